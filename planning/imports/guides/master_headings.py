"""The columns of the files of master data: vaults, lanes, routes, closures and custodial caps."""

from planning.imports.guides.guide import REQUIRED, Heading

_ONE_SUBJECT = "Required: vault, from or route"
_PRICES = [
    Heading("fixed_cost", "Dollars for each truck.", ("Rate per trip", "Base rate"), "Required if it is new"),
    Heading("cost_per_brick", "Dollars for each brick of 1,000 notes.", ("Rate per brick",)),
    Heading("cost_per_thousand", "Dollars for each $1,000 carried.", ("Rate per $1,000", "Ad valorem")),
    Heading("fuel_surcharge", "A percentage, such as 8%, added to the price of each truck.", ("Fuel", "FSC")),
    Heading("truck_dollars", "The most dollars on one truck. Blank is no limit.", ("Liability limit", "Max value")),
    Heading("weekdays", "The days that trucks leave, such as Mon Wed Fri. The default is Mon-Fri.", ("Service days",)),
]
_OTHER_TERMS = [
    Heading("cost_per_brick_20", "For each denomination: its own dollars for a brick, or “closed” if not carried."),
    Heading("notice_days", "Business days ahead that a truck is ordered.", ("Days of notice",)),
    Heading("cut_off", "The local time by which it is ordered, such as 2:30 pm.", ("Cut-off time",)),
    Heading("carrier", "The carrier’s code or name. A new one is added."),
    Heading("contract", "The contract’s code. A new one is added.", need="Required if several fit"),
    Heading("valid_from", "The first day of a new contract."),
    Heading("valid_to", "Its last day."),
    Heading("active", "Yes, or no to retire it."),
]

VAULTS = [
    Heading("code", "The short code that other files name the vault by.", ("Vault", "Vault ID"), REQUIRED),
    Heading("name", "Its name on pages and sheets.", ("Vault name",)),
    Heading("city", "The town, which puts it on the map.", ("Town", "City, State")),
    Heading("state", "Such as TX or Texas.", ("ST",)),
    Heading("fed_office", "The Fed cash office that serves it, such as Dallas.", ("FRB", "Servicing Fed")),
    Heading("capacity_dollars", "The most dollars that it may hold. Blank is no limit.", ("Insurance limit",)),
    Heading("minimum_dollars", "Dollars that always stay in it.", ("Minimum balance", "Min cash")),
    Heading("capacity_bricks", "Its space, in bricks of 1,000 notes. Blank is no limit."),
    Heading("emergency_cost", "Dollars that running out costs. Blank is the bank’s figure.", ("Run-out cost",)),
    Heading("process_balance_20", "For each denomination: bricks that are never shipped."),
    Heading("safety_stock_20", "For each denomination: bricks that plans keep in hand above those."),
    Heading("address", "Where trucks call."),
    Heading("fed_endpoint", "The Fed’s number for the vault."),
    Heading("zone", "The code of its Fed zone, in place of the office. A new one is added.", ("Fed zone",)),
    Heading("zone_office", "That zone’s office, as the sheets name it."),
    Heading("zone_address", "That office’s address."),
    Heading("latitude", "Degrees north, in place of the town’s.", ("Lat",)),
    Heading("longitude", "Degrees east, so below 0 in the US.", ("Lon", "Lng")),
    Heading("active", "Yes, or no to retire it."),
]
LANES = [
    Heading("from", "A vault’s code or name, or FED, or a Fed office.", ("Origin", "Ship from"), REQUIRED),
    Heading("to", "Likewise.", ("Destination", "Ship to"), REQUIRED),
    Heading("direction", "“Both” or “one way”. The title may say so instead.", ("Ways",)),
    Heading("both_ways", "The same, as yes or no.", ("Either direction",)),
    *_PRICES,
    Heading("transit_days", "Business days on the road: 0, which is the default, or more.", ("Days in transit",)),
    Heading("max_trucks", "The most trucks in a day. Blank is no limit.", ("Trucks per day",)),
    Heading("surcharges", "Dollars added above a load’s value, as in “150 above 8000000 and 300 above 12000000”."),
    Heading("code", "Tells apart two lanes with the same ends.", ("Lane",)),
    *_OTHER_TERMS,
]
ROUTES = [
    Heading("route", "The route’s code.", ("Route ID", "Route name"), REQUIRED),
    Heading("stops", "Its calls in order, as in FED > DAL > FTW > FED.", ("Itinerary",), "Required if it is new"),
    Heading("stop", "In place of stops: one call on each row, with the prices on the first.", ("Location",)),
    Heading("position", "That call’s number, if the rows are not in order.", ("Sequence", "Stop no")),
    *_PRICES,
    *_OTHER_TERMS,
]
CLOSURES = [
    Heading("date", "The day, or the first of a span.", ("Start date", "Closed on"), REQUIRED),
    Heading("last_date", "The last day of a span. Its weekdays are closed.", ("End date", "Through")),
    Heading("reopens", "The first day after a span, in place of its last.", ("Reopen date",)),
    Heading("status", "A row that says open or cancelled is skipped."),
    Heading("vault", "The code or name of a vault that is closed.", ("Location",), _ONE_SUBJECT),
    Heading("from", "Where a closed lane starts.", ("Origin",), _ONE_SUBJECT),
    Heading("to", "Where it ends. The way back needs its own row.", ("Destination",), "Required with from"),
    Heading("route", "The code of a route that is closed.", ("Route code",), _ONE_SUBJECT),
    Heading("denomination", "Closes a lane or route to this denomination alone.", ("Denom",)),
    Heading("reason", "A remark.", ("Note", "Holiday")),
    Heading("contract", "Closes only this contract’s lane or route."),
    Heading("transit_days", "Closes only the lane that takes this many days.", ("Days in transit",)),
    Heading("code", "Closes only the lane with this code.", ("Lane",)),
]
CUSTODIAL_CAPS = [
    Heading("vault", "The vault’s code or name.", ("Vault ID", "Location"), REQUIRED),
    Heading("denomination", "One that the Fed lets vaults hold, such as 20.", ("Denom",), REQUIRED),
    Heading("valid_from", "The first day.", ("Effective date", "Week of"), REQUIRED),
    Heading("valid_to", "The last day. Blank is no end.", ("Expires", "Through")),
    Heading("cap", "The most custodial stock, in bricks or dollars. Name the unit.", ("Cap ($)", "Max"), REQUIRED),
    Heading("minimum", "The least, in the same unit.", ("Minimum bricks", "Min")),
]
