"""Lanes files as carriers write them, and what their prices come to in a problem."""

from copy import copy
from decimal import Decimal
from pathlib import Path

from planning.core.banks import create_bank
from planning.core.tenancy import in_bank
from planning.models import Carrier, Closure, DayPrice, Denomination, Lane, Vault, Zone
from planning.snapshot import build_problem
from planning.tabular.questions import Stops
from tests.planning.factories import DAY, DAYS, TESTER
from tests.planning.imports.importing import attempt, counts, exported, load, refusal

PRICES = Path(__file__).parents[1] / "cases" / "new-bank" / "prices.xlsx"
SHEET = "Origin,Destination,Rate per Trip\n"
WAYS = "ways:origin, destination, rate per trip"


def lane(source, target):
    return Lane.objects.get(source__code=source, target__code=target)


def strict(bank):
    """The bank as it is with strict checks, which stop an import as the site does."""
    with_checks = copy(bank)
    with_checks.strict_checks = True
    return with_checks


def shown(report, *columns):
    return [tuple(row[report.preview_header.index(column)] for column in columns) for row in report.preview]


def ends(bank, text, **options):
    """The lanes that a file would write."""
    return ["".join(pair) for pair in shown(load(bank, "lanes", text, dry_run=True, **options), "from", "to")]


def test_a_carriers_sheet_imports_unedited_with_no_question(db):
    bank = create_bank(actor=TESTER, code="new")
    load(bank, "vaults", "code,zone\nDAL,Dallas\nFTW,Dallas\nHOU,Houston\nAUS,Houston\nELP,El Paso\n")
    report = load(strict(bank), "lanes", PRICES.read_bytes())
    assert (counts(report), report.questions) == ((18, 0, 0), {})
    assert shown(report, "from", "to", "truck_with_fuel")[:2] == [("FED", "DAL", "$307.80"), ("DAL", "FED", "$307.80")]
    with in_bank(bank):
        back = lane("ELP", None)
        assert (back.fixed_cost, back.cost_per_thousand, back.fuel_surcharge) == (260, Decimal("0.02"), Decimal("0.08"))
        assert (back.weekdays, back.truck_dollars, lane("HOU", "DAL").transit_days) == ("135", 15_000_000, 1)
    for content in (PRICES.read_bytes(), exported(bank, "lanes"), exported(bank, "lanes", "xlsx")):
        assert counts(load(strict(bank), "lanes", content)) == (0, 0, 18)


def test_fuel_and_the_price_by_value_reach_the_problem_on_top_of_every_other_price(bank):
    head = "from,to,fixed_cost,cost_per_brick,cost_per_thousand,fuel_surcharge,cost_per_brick_100,surcharges\n"
    load(bank, "lanes", head + "A,B,100,0.1,0.02,10%,0.5,5 above 9\nFED,A,285,0,0.02,8%,closed,\nFED,B,1,0.1,0,5%,,\n")
    DayPrice.objects.create(bank=bank, lane=lane("A", "B"), day=DAYS[1], fixed_cost=200, cost_per_brick=1)
    Closure.objects.create(bank=bank, lane=lane("A", "B"), day=DAYS[2])
    Closure.objects.create(bank=bank, lane=lane("A", "B"), day=DAY, denomination=Denomination.objects.get(code="100"))
    lanes = {(lane.source, lane.target): lane for lane in build_problem(bank=bank, day=DAY).lanes}
    assert lanes["A", "B"].fixed_cost == [110, 220, None]
    assert lanes["A", "B"].cost_per_brick == {"20": [0.5, 1.4, 0.5], "100": [None, 2.5, 2.5]}
    assert lanes["A", "B"].surcharges[0].cost == 5
    assert (lanes["FED", "A"].fixed_cost, lanes["FED", "A"].cost_per_brick) == (307.8, {"20": 0.4, "100": None})
    assert (lanes["FED", "B"].fixed_cost, lanes["FED", "B"].cost_per_brick) == (1.05, 0.1)


def test_prices_are_read_under_other_headings(bank):
    for text in (
        "Ship From,To,Trip Charge ($),Per M,FSC,Liability Limit,Transit\nA,B,$90,0.025,7.5%,$9000000,Same day",
        'From,To,Cost/Truck,$ per $1000,Fuel %,Max Value,Transit\nAlbany,buffalo,90,.025,7.5,"9,000,000",0 days',
        'Origin;Dest;Base Rate;Ad Valorem;Fuel Surcharge;Truck limit\nA;B;90;0,0250;"7,5 %";9000000',
    ):
        report = load(bank, "lanes", text, dry_run=True)
        [(to, *amounts, fuel)] = shown(
            report, "to", "fixed_cost", "cost_per_thousand", "truck_dollars", "fuel_surcharge"
        )
        assert (to, *map(float, amounts), fuel) == ("B", 90, 0.025, 9_000_000, "7.5%")


def test_terms_that_could_mean_two_things_are_refused(bank):
    for text, cause in {
        "from,to,Fuel %\nA,B,0.08": "could mean",
        "from,to,Fuel\nA,B,$25": "in dollars",
        "from,to,Fuel\nA,B,120%": "between 0% and 100%",
        "from,to,Service Days\nA,B,5": "a number of days",
        "from,to,Per $1000\nB,A,0.02": "no price for each trip",
        "from,to,Per $1000\nA,B,25": "25 cents as 0.25",
        "Plus 8% fuel surcharge\nfrom,to,fixed_cost\nA,B,100": "Is it to be added",
    }.items():
        assert cause in attempt(strict(bank), "lanes", text).errors[0].message
    load(bank, "lanes", "from,to,Per $1000\nB,A,0.02", answers={"trip-price:from, to": "none"})
    assert (lane("B", "A").fixed_cost, lane("B", "A").cost_per_thousand) == (0, Decimal("0.02"))
    text = "Fuel surcharge: 8%\nfrom,to,fixed_cost,Service Days\nA,B,100,Mon-Sat"
    report = load(bank, "lanes", text, answers={"fuel:from, to, fixed_cost": "add"})
    assert (lane("A", "B").truck_price, lane("A", "B").weekdays) == (108, "12345")
    assert any("Saturday" in note for note in report.notes)


def test_a_title_or_a_column_settles_one_way_or_both(bank):
    answered = {"answers": {WAYS: "both"}}
    for title in ("Good in both directions", "One-way rates; valid either way", "Bi-directional lanes"):
        assert ends(strict(bank), f"{title}\n{SHEET}B,C,5") == ["BC", "CB"]
    assert ends(strict(bank), f"Rates are one way only\n{SHEET}B,C,5", **answered) == ["BC"]
    for title in ("Rates do not apply in both directions", "Round trip rates", "One-way rates"):
        assert refusal(strict(bank), "lanes", f"{title}\n{SHEET}B,C,5").question == WAYS
    for heading, both, one in (("Direction", "Both", "One-way"), ("Ways", "⇄", "outbound"), ("Both ways?", "x", "")):
        text = f"Either direction\nOrigin,Destination,Rate per Trip,{heading}\nB,C,5,{both}\nC,A,5,{one}"
        assert ends(strict(bank), text, **answered) == ["BC", "CB", "CA"]
    round_trip = "from,to,fixed_cost,direction\nB,C,5,Round trip"
    assert ends(bank, round_trip) == ["BC"]
    assert refusal(strict(bank), "lanes", round_trip).question == "direction:round trip"


def test_a_sheet_that_does_not_say_is_asked_about_and_so_is_the_next_quarters(bank):
    question = attempt(strict(bank), "lanes", SHEET + "B,C,5").questions[WAYS].question
    assert (question.stops, question.suggested) == (Stops.STRICT, "both")
    assert ends(bank, SHEET + "B,C,5") == ["BC"]
    assert ends(strict(bank), SHEET + "B,A,5") == ["BA"]
    assert len(ends(strict(bank), SHEET + "B,C,5\nFED,A,1\nA,FED,2")) == 3
    both = {"answers": {WAYS: "both"}}
    assert counts(load(strict(bank), "lanes", SHEET + "B,C,5", **both)) == (2, 0, 0)
    assert counts(load(strict(bank), "lanes", SHEET + "B,C,6", **both)) == (0, 2, 0)
    assert ends(strict(bank), "from,to,fixed_cost\nB,C,7", **both) == ["BC"]
    assert load(strict(bank), "lanes", exported(bank, "lanes"), **both).questions == {}


def test_the_way_back_keeps_its_own_row_and_a_new_one_takes_all_the_lanes_terms(bank):
    load(bank, "lanes", "from,to,truck_dollars,surcharges,cost_per_brick_20\nA,B,900000,1 above 2,closed")
    load(bank, "lanes", "Both ways\nfrom,to,fixed_cost,transit\nA,B,7,0\nB,C,5,0\nC,B,6,1")
    back = lane("B", "A")
    assert (back.fixed_cost, back.truck_dollars, back.surcharges.get().cost) == (7, 900_000, 1)
    assert back.denomination_prices.get().cost_per_brick is None
    assert (lane("B", "C").fixed_cost, lane("C", "B").fixed_cost) == (5, 6)


def test_a_code_wins_over_a_name_and_a_shared_name_is_no_vault(bank):
    load(bank, "vaults", "code,name\nFRB Boston,B\nD,Camden\n")
    assert ends(bank, SHEET + "Federal Reserve,FRB Boston,1\nalbany,B,1") == ["FEDFRB Boston", "AB"]
    assert "no vault 'Camden'" in refusal(bank, "lanes", SHEET + "A,Camden,1").message
    load(bank, "lanes", "from,to,fixed_cost,carrier\nB,A,1,BB\n")
    Carrier.objects.filter(code="BB").update(name="Bluebonnet Armored")
    assert counts(load(bank, "lanes", "from,to,fixed_cost,carrier\nB,A,2,Bluebonnet Armored\n")) == (0, 1, 0)


def test_another_office_than_the_vaults_own_is_a_doubt_and_never_overwrites_it(bank):
    two_offices = SHEET + "FRB Boston,A,10\nPhiladelphia Fed,A,20"
    assert "another Fed office" in attempt(bank, "lanes", two_offices, repeats="last").errors[0].message
    Zone.objects.filter(code="Z").update(office="FRB Boston")
    assert "FRB Philadelphia (row 2)" in refusal(strict(bank), "lanes", SHEET + "FRB Philadelphia,A,20").message
    report = load(bank, "lanes", two_offices, repeats="last")
    assert lane(None, "A").fixed_cost == 10
    assert any("Left out" in note and "row 3" in note for note in report.notes)
    Vault.objects.filter(code="A").update(zone=None)
    assert "priced with" in refusal(strict(bank), "lanes", SHEET + "FRB Boston,A,1\nA,FRB Miami,1").message
