import datetime as dt

import pytest

from planning.actuals.recording import confirm, record, reverse
from planning.core.actors import Actor
from planning.core.errors import Conflict, Forbidden, ServiceError
from planning.core.tenancy import in_bank
from planning.models import Actual, ActualFlow, ActualLoad, LogEntry, Role
from planning.orders.movements import movements, open_orders
from planning.review.adjust import Adjustment, replan
from planning.review.decisions import approve
from planning.runs.storing import store_plan
from planning.sheets import sheets
from planning.snapshot import build_problem
from planning.verify.actuals import decision_and_entry_faults
from tests.planning.daily import TUESDAY, enter, entry, flows, solved
from tests.planning.factories import DAY, fed_only_plan, make_bank, make_plan, make_run, small_problem


def moved(bank):
    values = {"20": 20_000, "100": 100_000}
    orders = movements(bank=bank, since=DAY, until=DAY)
    return sorted((m.source, m.target, *((code, n / values[code]) for code, n in m.dollars.items())) for m in orders)


AS_RELEASED = [("A", "FED", ("20", 60)), ("C", "CUSTODIAL", ("20", 8)), ("FED", "C", ("100", 20))]


def test_only_approval_releases_and_only_the_first_day(bank, plan, actor):
    assert moved(bank) == []
    for service in (lambda: sheets(plan=plan), lambda: confirm(plan=plan, actor=actor)):
        with pytest.raises(Conflict, match="not the approved plan"):
            service()
    approve(plan=plan, actor=actor)
    assert moved(bank) == AS_RELEASED
    assert open_orders(bank=bank, day=TUESDAY) == []


def test_confirming_records_what_has_no_entry_and_counts_nothing_twice(bank, approved, actor):
    enter(bank, entry("A", "FED", {"20": 55}))
    assert len(confirm(plan=approved, actor=actor).created) == 2
    assert moved(bank) == [("A", "FED", ("20", 55)), *AS_RELEASED[1:]]
    assert open_orders(bank=bank, day=DAY) == []


def test_a_carriers_record_of_a_confirmed_truck_is_known_by_its_load(bank, approved, actor):
    confirm(plan=approved, actor=actor)
    assert enter(bank, entry("A", "FED", {"20": 60}, reference="M-1")).repeated == 1
    with pytest.raises(ServiceError, match="Reverse it to correct it"):
        enter(bank, entry("A", "FED", {"20": 59}, reference="M-1"))
    assert moved(bank) == AS_RELEASED


def test_an_extra_truck_adds_to_the_released_one_once(bank, approved):
    rush = entry("FED", "C", {"100": 20}, extra=True, reference="rush")
    assert (enter(bank, rush).repeated, enter(bank, rush).repeated) == (0, 1)
    assert moved(bank) == [*AS_RELEASED, ("FED", "C", ("100", 20))]


def test_two_references_are_two_trucks(bank):
    assert len(enter(bank, *(entry("A", "B", {"20": 2}, reference=digit) for digit in "12")).created) == 2


def test_the_same_truck_twice_in_one_batch_is_refused(bank):
    with pytest.raises(ServiceError, match=r"entries\[1\].bricks: An earlier one"):
        enter(bank, entry("A", "B", {"20": 2}), entry("A", "B", {"20": 2}))


def test_an_empty_load_says_that_a_released_truck_did_not_run(bank, approved):
    enter(bank, entry("A", "FED", {}))
    assert moved(bank) == AS_RELEASED[1:]


def test_a_correction_is_a_reversing_entry_and_a_new_one(bank, approved, actor):
    wrong = enter(bank, entry("A", "FED", {"20": 6})).created[0]
    reversal = reverse(actual=wrong, actor=actor, reason="Mistyped", replacement=entry("A", "FED", {"20": 61}))
    assert [actual.bricks for actual in Actual.objects.order_by("pk")] == [{"20": 6}, {"20": -6}, {"20": 61}]
    assert moved(bank) == [("A", "FED", ("20", 61)), *AS_RELEASED[1:]]
    for again in (wrong, reversal):
        with pytest.raises(Conflict):
            reverse(actual=again, actor=actor, reason="Again")
    assert list(decision_and_entry_faults(bank=bank)) == []


def test_a_faulty_replacement_undoes_the_reversal(bank, actor):
    first = enter(bank, entry("A", "B", {"20": 2})).created[0]
    with pytest.raises(ServiceError):
        reverse(actual=first, actor=actor, reason="Mistyped", replacement=entry("A", "Q", {"20": 2}))
    assert Actual.objects.count() == 1


def test_a_superseded_plan_releases_nothing_more(bank, approved, actor):
    approve(plan=make_plan(bank), actor=actor, acknowledge=["replaces_approved"])
    assert moved(bank) == AS_RELEASED


@pytest.mark.parametrize(
    ("bad", "field", "cause"),
    [
        (entry("Q", "A", {"20": 1}), "from", "no vault 'Q'"),
        (entry("A", "A", {"20": 1}), "to", "must differ"),
        (entry("FED", "CUSTODIAL", {"20": 1}), "to", "must be a vault"),
        (entry("A", "B", {"7": 1}), "bricks", "no denomination '7'"),
        (entry("A", "B", {"20": 0}), "bricks", "load is empty"),
        (entry("A", "CUSTODIAL", {"100": 1}), "bricks", "may not be held"),
        (entry("A", "B", {"20": 1}, dt.date(1999, 1, 4)), "day", "too long ago"),
        (entry("A", "B", {"20": 1}, dt.date(2127, 1, 13)), "day", "still to come"),
        (entry("C", "CUSTODIAL", {"20": 1}, arrives=TUESDAY), "arrives", "within one day"),
        (entry("A", "B", {"20": 1}, order=9), "order", "no order 9"),
        (entry(None, "B", {"20": 1}), "from", "or the order's number"),
        (entry("A", "B", {"20": 1}, dollars={"20": 50_000}), "dollars", "not the 1 bricks"),
        (entry("A", "B", {}, dollars={"20": 10**15}), "dollars", "The limit is"),
        (entry("A", "B", {"20": 1}, arrives=dt.date(2027, 1, 8)), "arrives", "within 31 days"),
        (entry("A", "B", {"20": 1}, extra=True), "reference", "needs a reference"),
    ],
)
def test_one_bad_entry_is_named_and_records_nothing(bank, bad, field, cause):
    with pytest.raises(ServiceError) as refusal:
        enter(bank, entry("B", "C", {"20": 1}), bad)
    assert cause in refusal.value.fields[f"entries[1].{field}"][0]
    assert not Actual.objects.exists()


def test_a_viewer_records_nothing_and_neither_does_a_dry_run(bank, actor):
    entries = [entry("A", "B", {"20": 1})]
    with pytest.raises(Forbidden):
        record(bank=bank, actor=Actor("viewer", Role.VIEWER, bank), entries=entries)
    assert len(record(bank=bank, actor=actor, entries=entries, dry_run=True).created) == 1
    assert not Actual.objects.exists()


def test_a_load_added_behind_the_log_is_found(bank):
    actual = enter(bank, entry("A", "B", {"20": 1})).created[0]
    hundreds = type(actual.loads.get().denomination).objects.get(code="100")
    ActualLoad.objects.create(bank=bank, actual=actual, denomination=hundreds, bricks=5)
    assert list(decision_and_entry_faults(bank=bank)) == [f"Entry {actual.pk} differs from the log."]


def test_a_later_flow_replaces_the_earlier_and_the_log_keeps_both(bank):
    flows(bank, DAY, {"A": {"20": 5, "100": 1}})
    assert flows(bank, DAY, {"A": {"20": 7, "100": 1}, "B": {"20": 0}}) == (1, 1, 1)
    assert ActualFlow.objects.get(vault__code="A", denomination__code="20").bricks == 7
    assert LogEntry.objects.order_by("sequence").last().data["corrections"] == [["A", "2027-01-11", "20", 5, 7]]


def test_the_rest_of_a_short_delivery_is_sent_even_if_it_equals_what_came(bank, approved, actor):
    enter(bank, entry("FED", "C", {"100": 10}))
    problem = build_problem(bank=bank, day=DAY)
    rest = fed_only_plan(problem)
    halved = [
        shipment.model_copy(update={"bricks": {"100": 10}}) if shipment.bricks == {"100": 20} else shipment
        for shipment in rest.shipments
    ]
    second = store_plan(run=make_run(bank), plan=rest.model_copy(update={"shipments": halved}))
    approve(plan=second, actor=actor, acknowledge=["replaces_approved"])
    assert moved(bank).count(("FED", "C", ("100", 10))) == 2
    assert [line.status for line in sheets(plan=second)[0].lines] == ["kept", "to send"]


def test_a_plan_made_after_a_reversal_sends_the_truck_again(bank, approved, actor):
    reverse(actual=enter(bank, entry("FED", "C", {"100": 20})).created[0], actor=actor, reason="It never came")
    approve(plan=make_plan(bank), actor=actor, acknowledge=["replaces_approved"])
    assert moved(bank) == AS_RELEASED


def test_a_reversal_opens_the_order_that_a_later_plan_holds_as_committed(bank, approved, actor):
    deposit = enter(bank, entry("A", "FED", {"20": 60})).created[0]
    approve(plan=solved(make_run(bank)), actor=actor, acknowledge=["replaces_approved"])
    reverse(actual=deposit, actor=actor, reason="It never left", replacement=entry("A", "FED", {}))
    assert ("A", "FED", ("20", 60)) not in moved(bank)


def test_a_later_plans_custodial_move_does_not_add_to_the_recorded_one(bank, approved, actor):
    enter(bank, entry("C", "CUSTODIAL", {"20": 6}))
    approve(plan=make_plan(bank), actor=actor, acknowledge=["replaces_approved"])
    assert [move for move in moved(bank) if move[1] == "CUSTODIAL"] == [("C", "CUSTODIAL", ("20", 6))]


@pytest.mark.parametrize("load", [{"20": 3}, {}])
def test_a_corrected_entry_still_arrives_as_released(bank, plan, actor, load):
    overnight = Adjustment(action="pin", source="A", target="C", day=DAY, bricks={"20": 2})
    approve(plan=solved(replan(plan=plan, actor=actor, adjustments=[overnight])), actor=actor)
    reverse(actual=enter(bank, entry("A", "C", {"20": 30})).created[0], actor=actor, reason="Mistyped")
    assert enter(bank, entry("A", "C", load)).created[0].arrives == TUESDAY


def test_correcting_one_truck_leaves_another_on_the_same_way_released(db, actor):
    lanes = [{"from": "A", "to": "B", "code": code, "fixed_cost": 100} for code in "xy"]
    pins = [
        {"from": "A", "to": "B", "day": DAY, "arrives": DAY, "lane": code, "bricks": {"20": bricks}}
        for code, bricks in (("x", 2), ("y", 5))
    ]
    bank = make_bank("twice", small_problem(lanes=[*small_problem().lanes[:6], *lanes], committed=pins))
    with in_bank(bank):
        approve(plan=solved(make_run(bank)), actor=actor)
        wrong = enter(bank, entry("A", "B", {"20": 20})).created[0]
        reverse(actual=wrong, actor=actor, reason="Mistyped", replacement=entry("A", "B", {"20": 2}))
        assert [load for *ends, load in moved(bank) if ends == ["A", "B"]] == [("20", 2), ("20", 5)]
