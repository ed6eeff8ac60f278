"""The columns of the files of cash: forecasts, flows, counts, actual shipments and opening figures."""

from planning.imports.guides.guide import REQUIRED, Heading

_AN_AMOUNT = "Required, or another amount"
_WITHOUT_ORDER = "Required without an order"
_VAULT = Heading("vault", "The vault’s code.", ("Vault code", "Vault ID"), REQUIRED)
_DENOMINATION = Heading(
    "denomination",
    "Such as 20, $20 or twenties. Or give each denomination a column of its own, headed $20, $100 and so on.",
    ("Denom",),
    "Required, or a column for each",
)
_MOVING = [
    _VAULT,
    Heading("date", "The day. Dates may also run across the columns.", ("Day", "Business date"), REQUIRED),
    _DENOMINATION,
    Heading("dollars", "Net dollars: above 0 cash comes in, below 0 it is paid out.", ("Net dollars",), _AN_AMOUNT),
    Heading("bricks", "The same in bricks of 1,000 notes.", ("Net bricks", "Bundles"), _AN_AMOUNT),
    Heading(
        "amount", "The same in the unit that the heading or the title names.", ("Net", "Amount ($000)"), _AN_AMOUNT
    ),
    Heading("deposits", "What customers pay in. Name the unit.", ("Deposits ($)", "Cash in"), _AN_AMOUNT),
    Heading(
        "withdrawals", "What they draw, in the same unit.", ("Withdrawals ($)", "Cash out"), "Required with deposits"
    ),
]

FLOWS = _MOVING
FORECAST = [
    *_MOVING,
    Heading("p10", "One day in ten is expected below this. It is in the unit of the net amount."),
    Heading("p90", "One day in ten is expected above this.", need="Required with p10"),
]
POSITIONS = [
    _VAULT,
    Heading("date", "The morning of the count. It may stand in the title instead.", ("As of", "Day"), REQUIRED),
    _DENOMINATION,
    Heading("dollars", "The bank’s own cash in dollars, without custodial stock.", ("USD",), _AN_AMOUNT),
    Heading("bricks", "The same in bricks of 1,000 notes.", ("Own bricks", "Bundles"), _AN_AMOUNT),
    Heading("amount", "The same in the unit that the heading or the title names.", ("Amount ($000)",), _AN_AMOUNT),
    Heading("custodial_dollars", "Dollars held for the Fed. Left out, the last count is carried forward."),
    Heading("custodial_bricks", "The same in bricks.", ("Custodial",)),
]
ACTUALS = [
    Heading("order", "The order’s number, as on the plan’s sheets.", ("Order number", "Order no")),
    Heading("date", "The day that the truck left.", ("Day", "Business date"), _WITHOUT_ORDER),
    Heading("from", "A vault’s code, FED or CUSTODIAL.", ("Source",), _WITHOUT_ORDER),
    Heading("to", "Likewise.", ("Destination",), _WITHOUT_ORDER),
    _DENOMINATION,
    Heading("dollars", "The load in dollars, or 0 if the truck did not run.", ("USD",), _AN_AMOUNT),
    Heading("bricks", "The same in whole bricks of 1,000 notes.", ("Bundles",), _AN_AMOUNT),
    Heading("amount", "The same in the unit that its heading, the title or a column gives.", need=_AN_AMOUNT),
    Heading("arrives", "The day that it arrived, if not as planned.", ("Arrived", "Arrival")),
    Heading("extra", "Yes for a further truck between the same ends that day."),
    Heading("reference", "The carrier’s or the Fed’s number.", ("Ref",), "Required for an extra truck"),
    Heading("note", "A remark.", ("Notes",)),
]
OPENINGS = [
    Heading("zone", "The code of the Fed zone.", need=REQUIRED),
    Heading("date", "The morning on which the figures stood.", ("As of", "Day"), REQUIRED),
    Heading(
        "allowance_left", "Bricks of the quarter’s allowance left before that week.", ("De minimis left",), REQUIRED
    ),
    Heading("denomination", "One that the zone ordered or deposited earlier that week.", ("Denom",)),
    Heading(
        "orders", "Bricks ordered from the Fed so far that week.", ("Week orders",), "Required with a denomination"
    ),
    Heading("deposits", "Bricks deposited with it.", ("Week deposits",), "Required with a denomination"),
]
