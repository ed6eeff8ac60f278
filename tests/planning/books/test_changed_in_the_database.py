"""`verify` names whatever the books rest on that was changed, added or deleted in the database."""

import datetime as dt
import re
from importlib import import_module

import pytest
from django.apps import apps
from django.db import connection, transaction

from planning import models
from planning.actuals.recording import reverse
from planning.core import log, seals
from planning.core.alterations import MAX_NAMED
from planning.core.history import create_rows
from planning.core.tenancy import in_bank
from planning.review.decisions import approve
from planning.verify import verify
from tests.cashops.cli.test_daily_cycle import cashops
from tests.planning.daily import count, enter, entry, flows
from tests.planning.factories import DAY, TESTER, import_bank, make_plan
from tests.planning.imports.importing import load
from tests.planning.test_verify import sql

LONG_AGO = "'2020-01-01 00:00:00'"


def fill(bank):
    """A day's books, with a row of each kind."""
    vault, twenty = models.Vault.objects.get(code="B"), models.Denomination.objects.get(code="20")
    plan = make_plan(bank)
    models.Baseline.objects.create(bank=bank, run=plan.run, total_cost=3000, penalties=0, unmet_bricks=0)
    approve(plan=plan, actor=TESTER)
    [wrong, _] = enter(bank, entry("A", "B", {"20": 2}), entry("A", "FED", {"20": 60})).created
    reverse(actual=wrong, actor=TESTER, reason="Mistyped")
    flows(bank, DAY, {"A": {"20": 60}})
    models.Arrival.objects.create(bank=bank, vault=vault, day=DAY, denomination=twenty, bricks=4)
    models.FitShare.objects.create(bank=bank, zone=vault.zone, denomination=twenty, share=1)


@pytest.fixture
def upgraded(db):
    """A bank whose records are from before there were seals, and whose orders the upgrade made."""
    with pytest.MonkeyPatch.context() as before_seals:
        before_seals.setattr(seals, "_seal_added", lambda *_: None)
        bank = import_bank("first")
        with in_bank(bank, TESTER):
            fill(bank)
            sql("UPDATE planning_actual SET order_id = NULL")
            sql("DELETE FROM planning_release")
            sql("DELETE FROM planning_order")
            import_module("planning.migrations.0004_number_orders").number_orders(apps, connection.schema_editor())
    with in_bank(bank, TESTER):
        yield bank


def assert_each_is_named(bank, cases):
    assert verify(bank=bank).faults == []
    for statement, named in cases.items():
        with transaction.atomic():
            sql(statement)
            assert re.search(named, "\n".join(verify(bank=bank).faults)), statement
            transaction.set_rollback(True)


MASTER_DATA = {
    "UPDATE planning_position SET bricks = 6 WHERE bricks = 5": r"\(20 at A on 2027-01-11\).*bricks is 6, but was 5",
    "UPDATE planning_position SET loose_dollars = 20 WHERE bricks = 5": "loose dollars is 20.00, but was 0.00",
    "UPDATE planning_arrival SET bricks = 40": r"Arrival \d+ \(20 arriving at B.*bricks is 40, but was 4",
    "DELETE FROM planning_arrival": r"Arrival \d+ .* is missing",
    "UPDATE planning_fee SET per_brick = 0": r"\(Fee on 20\) has been altered: per brick is 0, but was 6.5",
    "UPDATE planning_fitshare SET share = 0.5": "Fit share of 20 in Z.* share is 0.5, but was 1",
    "UPDATE planning_zoneopening SET allowance_left = 875": "allowance left is 875, but was 10",
    "UPDATE planning_bank SET separate_approver = true": "separate approver is True, but was False",
    "DELETE FROM planning_historicalarrival": r"Arrival \d+ .* is not in the history",
    "INSERT INTO planning_region (bank_id, code, name) SELECT id, 'N', '' FROM planning_bank": r"\(N\) is not in the",
    "UPDATE planning_actualflow SET bricks = 6": "The flows of 2027-01-11 differ",
    "UPDATE planning_actualflow SET as_given = false": "The flows of 2027-01-11 differ",
}
SEALED = {
    "UPDATE planning_historicalfee SET history_actor = 'nobody'": r"History record \d+ of fee \d+ has been altered",
    "DELETE FROM planning_historicalfitshare": r"History record \d+ of fit shares is missing",
    "UPDATE planning_baseline SET total_cost = 9000": r"Baseline of run \d+ has been altered",
    "DELETE FROM planning_baseline": r"The baseline with the ID \d+ is missing",
    f"UPDATE planning_bank SET terms_kept_from = {LONG_AGO}": "The bank has been altered",
    f"UPDATE planning_decision SET decided_at = {LONG_AGO}": r"Plan \d+ approved has been altered",
    f"UPDATE planning_actual SET recorded_at = {LONG_AGO}": r"Entry \d+ has been altered",
    "UPDATE planning_actual SET order_id = NULL": r"Entry \d+ has been altered",
    "UPDATE planning_actualload SET loose_dollars = 20": r"Load of entry \d+ has been altered",
    "UPDATE planning_order SET zone_id = NULL WHERE number = 1": "Order 1 has been altered",
    "UPDATE planning_release SET change = 'cancelled'": "Order 2 cancelled has been altered",
    "DELETE FROM planning_release": r"The release with the ID \d+ is missing",
    "UPDATE planning_seal SET digests = '{}'": r"The seals of log entry \d+ have been altered or removed",
    "UPDATE planning_seal SET columns = '[\"gone\"]'": "cannot be read",
    "DELETE FROM planning_seal": r"The seals of log entry \d+ have been altered or removed",
}
CARRIED_OVER = {
    f"UPDATE planning_decision SET decided_at = {LONG_AGO}": "The decision on plan .* is timed 2020-01-01",
    f"UPDATE planning_actual SET recorded_at = {LONG_AGO}": r"Entry \d+ is timed 2020-01-01 .*logged at 2027-01-11",
    "UPDATE planning_actual SET order_id = NULL": r"Entry \d+ has no order",
    "UPDATE planning_actual SET order_id = (SELECT id FROM planning_order WHERE number = 2)": "not belong to order 2",
    "UPDATE planning_actualload SET loose_dollars = 20": r"Entry \d+ differs from the log",
    "UPDATE planning_order SET number = 99 WHERE number = 2": "Order 99 stands where order 2 should",
    "UPDATE planning_release SET bricks = '{\"20\": 1}'": r"Order 1 is not as plan \d+ released it",
    "UPDATE planning_release SET change = 'cancelled'": r"Order 1 is not as plan \d+ released it",
    "UPDATE planning_release SET plan_id = NULL": "Order 1 has a release that neither a plan nor the upgrade made",
    "DELETE FROM planning_release": "released C to CUSTODIAL on 2027-01-11, but no order says so",
}


def test_flows_counts_fees_baselines_orders_and_times_that_were_changed_are_named(bank):
    fill(bank)
    assert_each_is_named(bank, MASTER_DATA | SEALED)


def test_the_command_fails_and_names_the_row(bank):
    sql("UPDATE planning_fee SET per_brick = 0")
    assert "(Fee on 20) has been altered: per brick is 0, but was 6.5." in cashops("verify --bank first", 1)


def test_what_an_upgrade_carried_over_is_checked_against_its_history_plans_and_log(upgraded):
    assert not models.Seal.objects.exists()
    assert_each_is_named(upgraded, MASTER_DATA | CARRIED_OVER)


def test_the_first_write_after_an_upgrade_seals_what_was_there(upgraded):
    count(upgraded, "A", DAY, "100", 1)
    assert_each_is_named(upgraded, SEALED)


def test_flows_that_were_logged_only_by_their_count_are_sealed_by_the_next_flows(bank):
    cell = {"vault": models.Vault.objects.first(), "denomination": models.Denomination.objects.first()}
    models.ActualFlow.objects.create(bank=bank, day=dt.date(2027, 1, 8), bricks=9, **cell)
    log.append(bank=bank, action="flows.recorded", data={"new": 1, "corrections": []})
    for bricks in (1, 2):
        flows(bank, DAY, {"A": {"20": bricks}})
    assert models.LogEntry.objects.filter(action="flows.sealed").count() == 1
    statement = "UPDATE planning_actualflow SET bricks = 90 WHERE bricks = 9"
    assert_each_is_named(bank, {statement: "The flows of 2027-01-08 differ"})


def test_a_history_forged_to_match_is_named_even_after_further_writes(bank):
    columns = "id, bank_id, policy_id, denomination_id, history_date, history_actor"
    sql("UPDATE planning_fee SET per_brick = 0")
    sql(
        f"INSERT INTO planning_historicalfee ({columns}, history_type, per_brick) "
        f"SELECT {columns}, '~', 0 FROM planning_historicalfee"
    )
    fee = models.Fee.objects.get()
    forged = fee.history.latest("history_id").pk
    fee.save()
    assert verify(bank=bank).faults == [f"History record {forged} of fee {fee.pk} was added with no seal."]


@pytest.mark.parametrize("way", ["save", "delete", "import"])
def test_an_altered_count_is_still_named_after_the_product_has_written_over_it(bank, way):
    sql("UPDATE planning_position SET bricks = 50 WHERE bricks = 5")
    if way == "import":
        load(bank, "positions", "vault,date,denomination,bricks\nA,2027-01-11,20,51\n")
    else:
        getattr(models.Position.objects.get(bricks=50), way)()
    [fault] = verify(bank=bank).faults
    assert fault.endswith("(20 at A on 2027-01-11) was altered before log entry 4.")


def test_a_whole_table_that_was_changed_names_some_rows_and_counts_the_rest(bank):
    days = (DAY + dt.timedelta(n) for n in range(MAX_NAMED + 3))
    create_rows(models.InterestRate(bank=bank, valid_from=day, annual_rate=0) for day in days)
    sql("UPDATE planning_interestrate SET annual_rate = 1")
    assert verify(bank=bank).faults[MAX_NAMED:] == ["3 more interest rates have such faults."]


def test_a_decision_that_names_another_successor_is_named(bank, approved):
    approve(plan=make_plan(bank), actor=TESTER, acknowledge=["replaces_approved"])
    statement = "UPDATE planning_decision SET superseded_by_id = plan_id WHERE state = 'superseded'"
    assert_each_is_named(bank, {statement: f"The decision on plan {approved.pk} differs from the log"})


def test_renaming_a_denomination_that_only_an_entry_uses_is_no_fault(bank):
    enter(bank, entry("A", "B", {"20": 2}))
    twenty = models.Denomination.objects.get(code="20")
    twenty.code = "twenty"
    twenty.save()
    assert verify(bank=bank).faults == []
