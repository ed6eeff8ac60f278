"""The files of routes, closures and custodial caps."""

import datetime as dt

from planning.models import Closure, CustodialCap, Route
from planning.snapshot import build_problem
from planning.verify import verify
from tests.planning.factories import DAY
from tests.planning.imports.importing import counts, exported, load, refusal

ROUTE = "route,stops,fixed_cost\nR1,FED > A > B > FED,500\n"
CAPS = "vault,denomination,valid_from,"


def stops(code):
    return " ".join(stop.vault.code if stop.vault else "FED" for stop in Route.objects.get(code=code).stops.all())


def assert_refused(bank, kind, causes):
    for text, cause in causes.items():
        assert cause in refusal(bank, kind, text).message


def test_a_route_reaches_the_problem_and_its_stops_can_change(bank):
    head = "Route,Stops,Rate per Trip,Fuel %,Per $1000,Service Days\n"
    load(bank, "routes", head + "R1,FRB Boston → Albany → B → Fed,500,10,0.01,MW\n")
    (route,) = build_problem(bank=bank, day=DAY).routes
    assert (route.stops, route.fixed_cost) == (["FED", "A", "B", "FED"], [550, None, 550])
    assert route.cost_per_brick == {"20": 0.2, "100": 1}
    for text, wanted in {"C-A": "C A", '"FED, A, B, C, FED"': "FED A B C FED", "B -> A->C": "B A C"}.items():
        assert counts(load(bank, "routes", f"route,stops\nr1,{text}\n")) == (0, 1, 0)
        assert stops("R1") == wanted
    assert counts(load(bank, "routes", "route,fixed_cost\nR1,9\n")) == (0, 1, 0)
    assert stops("R1") == "B A C"


def test_a_route_may_have_a_row_for_each_stop(bank):
    text = "Route,Seq,Stop,Trip Rate\nR1,2,A,500\nR1,1,FED,\nR2,1,B,70\nR2,2,C,70\nR1,3,C,\n"
    assert counts(load(bank, "routes", text)) == (2, 0, 0)
    assert (stops("R1"), stops("R2")) == ("FED A C", "B C")


def test_an_impossible_route_is_refused(bank):
    head = "route,stops,fixed_cost\n"
    causes = {
        head + "R,A,1": "two places or more",
        head + "R,A > B > A > C,1": "first and the last stop",
        head + "R,A > Q,1": "no vault 'Q'",
        head + "R,,1": "cannot be blank",
        head + "R,A > B,1\nr,B > C,1": "same route as row 2",
        "route,stops\nR,A > B": "needs the column 'fixed_cost'",
        "route,stop,fixed_cost\nR,A,1\nR,B,2": "one set of terms",
        "route,position,stop,fixed_cost\nR,1,A,1\nR,1,B,": "same place in this route",
    }
    assert_refused(bank, "routes", causes)


def test_closures_are_added_by_day_or_span_and_never_removed(bank):
    load(bank, "routes", ROUTE)
    load(bank, "lanes", "from,to,code,fixed_cost,direction\nA,B,night,1,one way\n")
    text = (
        "vault,from,to,route,date,through,denomination,reason\n"
        "Camden,,,,2027-01-08,2027-01-11,,Move\n,A,B,,2027-01-12,,,\n,,,r1,2027-01-13,,$100,\n"
    )
    assert counts(load(bank, "closures", text)) == (5, 0, 0)
    problem = build_problem(bank=bank, day=DAY)
    prices = {(lane.source, lane.target, lane.code): lane.fixed_cost for lane in problem.lanes}
    assert (prices["FED", "C", None], prices["A", "B", "night"]) == ([None, 300, 300], [1, None, 1])
    assert problem.routes[0].cost_per_brick == {"20": 0, "100": [0, 0, None]}
    assert counts(load(bank, "closures", "Vault,From,To,Reason\nC,2027-01-11,2027-01-12,\n")) == (1, 0, 1)
    reasons = Closure.objects.filter(vault__code="C").values_list("day__day", "reason")
    assert list(reasons) == [(8, "Move"), (11, "Move"), (12, "")]


def test_an_impossible_closure_is_refused(bank):
    causes = {
        "vault,route,date\nA,R,2027-01-11": "Name one thing",
        "date,reason\n2027-01-11,Snow": "Name one thing",
        "from,to,date\nB,C,2027-01-11": "no such lane",
        "vault,date,denomination\nA,2027-01-11,20": "all denominations",
        "vault,date,last_date\nA,2027-01-11,2027-01-10": "before the first",
        "vault,date,last_date\nA,2027-01-11,2072-01-11": "at most 370 days",
    }
    assert_refused(bank, "closures", causes)


def test_custodial_caps_in_dollars_are_rounded_to_keep_the_feds_terms(bank):
    text = 'Vault,Denom,Effective,Through,Cap ($),Minimum ($)\nA,$20,2027-01-11,2027-01-15,"1,019,000","41,000"\n'
    assert "rounded" in load(bank, "custodial-caps", text).notes[-1]
    cap = CustodialCap.objects.get(vault__code="A")
    assert (cap.cap, cap.minimum, cap.valid_to) == (50, 3, dt.date(2027, 1, 15))
    assert counts(load(bank, "custodial-caps", CAPS + "cap_bricks\nA,20,2027-01-11,60\n")) == (0, 1, 0)
    cap.refresh_from_db()
    assert (cap.cap, cap.minimum) == (60, 3)


def test_an_impossible_custodial_cap_is_refused(bank):
    causes = {
        CAPS + "cap_bricks\nA,100,2027-01-11,5": "not marked as allowed",
        CAPS + "cap_bricks\nA,20,2027-01-11,": "blank",
        CAPS + "cap_dollars\nA,20,2027-01-11,-20000": "negative",
        CAPS + "cap_dollars\nA,20,2027-01-11,500": "less than one brick",
        CAPS + "cap\nA,20,2027-01-11,2000000": "bricks or dollars",
        CAPS + "valid_to,cap_bricks\nA,20,2027-01-11,2027-01-01,5": "before the first",
        CAPS + "cap_bricks\nA,20,2027-01-11,5\nA,20,2027-01-11,6": "same cap as row 2",
    }
    assert_refused(bank, "custodial-caps", causes)


def test_exports_import_again_unchanged_and_the_history_verifies(bank):
    files = {
        "routes": "route,stops,fixed_cost,fuel,per M,cost_per_brick_20\n=R,FED > A-1 > B,1.1250,8.125%,1.1250,closed\n",
        "closures": "vault,from,to,code,route,date,reason\nA,,,,,2027-01-16,=x\n,A,B,night,,2027-01-11,\n"
        ",A,B,,,2027-01-12,\n,,,,=R,2027-01-11,\n",
        "custodial-caps": CAPS + "cap_bricks,minimum_bricks\nA-1,20,2027-01-11,12000,1\n",
    }
    bank.strict_checks = True
    load(bank, "vaults", "code\nA-1\n", accept_doubts=True)
    load(bank, "lanes", "from,to,code,fixed_cost,direction\nA,B,night,1,one way\n")
    for kind in files:
        assert load(bank, kind, exported(bank, kind)).created == 0
    for kind, text in files.items():
        dry = load(bank, kind, text, dry_run=True)
        assert {len(row) for row in dry.preview} == {len(dry.preview_header)}
        assert load(bank, kind, text).created == dry.created > 0
        for format in ("csv", "xlsx"):
            report = load(bank, kind, exported(bank, kind, format))
            assert counts(report) == (0, 0, report.rows)
    load(bank, "routes", "route,stops\n=R,B > A\n")
    assert verify(bank=bank).faults == []
