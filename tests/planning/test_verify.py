"""Whatever is altered behind the product's back is found and named."""

import threading

import pytest
from django.db import connection

from planning.core import log
from planning.core.tenancy import in_bank
from planning.models import LogEntry, LogHead, PlanFile
from planning.verify import verify
from tests.planning.factories import make_bank, make_plan


def sql(statement, *values):
    with connection.cursor() as cursor:
        cursor.execute(statement, values)
        assert cursor.rowcount > 0


def test_an_untouched_bank_is_intact(bank, plan):
    found = verify(bank=bank)
    assert (found.faults, found.entries, found.forecasts, found.runs, found.plans) == ([], 6, 1, 1, 1)


def test_an_altered_load_is_named_with_what_it_was(bank, plan):
    shipment = plan.shipments.first()
    sql("UPDATE planning_shipmentload SET bricks = 59 WHERE shipment_id = %s", shipment.pk)
    assert verify(bank=bank).faults == [
        f"Plan {plan.pk}, shipment {shipment.pk} (A to FED on 2027-01-11) has been altered: "
        "load is 59 bricks of 20, but was 60 bricks of 20."
    ]


def test_a_deleted_shipment_is_named(bank, plan):
    last = plan.shipments.last().pk
    sql("DELETE FROM planning_shipmentload WHERE shipment_id = %s", last)
    sql("DELETE FROM planning_shipment WHERE id = %s", last)
    assert verify(bank=bank).faults == [f"Plan {plan.pk}: a shipment (FED to C on 2027-01-13) is missing."]


def test_an_added_shipment_is_named(bank, plan):
    columns = "bank_id, plan_id, source_id, day, arrives, lane_code, route_code, total_bricks, dollars"
    sql(f"INSERT INTO planning_shipment ({columns}) SELECT {columns} FROM planning_shipment WHERE total_bricks = 60")
    [fault] = verify(bank=bank).faults
    assert f"shipment {plan.shipments.last().pk} (A to FED on 2027-01-11) is not in the plan" in fault


@pytest.mark.parametrize(
    ("statement", "named"),
    [
        ("UPDATE planning_shipment SET dollars = 1 WHERE total_bricks = 60", "dollars is 1.00, but was 1200000.00"),
        ("UPDATE planning_shipment SET arrives = '2027-01-12' WHERE total_bricks = 60", "arrives is 2027-01-12"),
        ("UPDATE planning_shipment SET carrier_id = NULL WHERE total_bricks = 60", "carrier is empty"),
        ("UPDATE planning_stock SET bricks = 6 WHERE bricks = 5", "(denomination 20, vault A, day 2027-01-11)"),
        ("UPDATE planning_custodialmove SET bricks = 9", "custodial move"),
        ("UPDATE planning_ledgerentry SET fee = 0", "fee is 0.00, but was 260.00"),
        ("DELETE FROM planning_ledgerentry", "ledger entry (denomination 20, zone Z, week 2027-01-11) is missing"),
        ("UPDATE planning_plan SET total_cost = 1", "total cost is"),
        ("UPDATE planning_plan SET status = 'optimal'", "status is optimal, but was feasible"),
        ("UPDATE planning_planfile SET text = text || ' '", "its file has been altered"),
        ("DELETE FROM planning_planfile", "its file is missing"),
        ("UPDATE planning_snapshot SET problem = replace(problem, '300', '30')", "frozen problem has been altered"),
        ("UPDATE planning_snapshot SET \"references\" = '{}'", "references is"),
        (
            "UPDATE planning_run SET requested_by = 'nobody'",
            'requested by is "nobody", but log entry 4 recorded "test"',
        ),
        ("UPDATE planning_run SET state = 'queued'", "log entry 6 recorded run.succeeded"),
        ("UPDATE planning_entrant SET cost = 1", "entrants is"),
        ("UPDATE planning_forecastline SET bricks = 61 WHERE bricks = 60", "Forecast 1: its lines have been altered"),
        ("UPDATE planning_logentry SET actor = 'nobody' WHERE sequence = 4", "Log entry 4 (run.created"),
        ("UPDATE planning_logentry SET data = '[]' WHERE sequence = 5", "Log entry 5 (plan.stored"),
        ("UPDATE planning_logentry SET at = '2020-01-01 00:00:00' WHERE sequence = 1", "Log entry 1 (bank.created"),
        ("DELETE FROM planning_logentry WHERE sequence = 1", "Log entry 1 is missing"),
        ("DELETE FROM planning_logentry WHERE sequence > 4", "Log entries 5 to 6 are missing"),
    ],
)
def test_raw_sql_is_found_and_named(bank, plan, statement, named):
    sql(statement)
    assert named in "\n".join(verify(bank=bank).faults)


def test_a_plan_moved_to_another_bank_is_missed(bank, plan, other_bank):
    sql("UPDATE planning_plan SET bank_id = %s", other_bank.pk)
    assert f"Plan {plan.pk} is missing: log entry 5 recorded it." in verify(bank=bank).faults


def test_a_rehashed_entry_breaks_the_link_to_the_next(bank, plan):
    entry = LogEntry.objects.get(sequence=1)
    entry.actor = "nobody"
    sql("UPDATE planning_logentry SET actor = %s, hash = %s WHERE id = %s", entry.actor, log.hash_of(entry), entry.pk)
    assert verify(bank=bank).faults == ["Log entry 2 does not follow from entry 1: one of the two was rewritten."]


def test_a_log_cut_back_cleanly_is_exposed_by_an_earlier_head(bank):
    before = verify(bank=bank).head
    log.append(bank=bank, action="note")
    head = verify(bank=bank).head
    sql("DELETE FROM planning_logentry WHERE sequence = 4")
    LogHead.objects.update(sequence=3, hash=before)
    assert verify(bank=bank, known_hash=before).faults == []
    assert "rewritten, or cut back" in verify(bank=bank, known_hash=head).faults[0]


def test_a_plan_is_audited_again_even_if_its_hash_was_forged(bank, plan):
    text = PlanFile.objects.get().text.replace('{"20": 40}', '{"20": 39}')
    sql("UPDATE planning_planfile SET text = %s", text)
    sql("UPDATE planning_plan SET file_hash = %s", log.sha256(text))
    assert any("fails its audit" in fault for fault in verify(bank=bank).faults)


def test_one_banks_tampering_is_not_anothers_fault(bank, plan, other_bank):
    make_plan(other_bank)
    sql("UPDATE planning_shipment SET dollars = 1 WHERE bank_id = %s", other_bank.pk)
    assert verify(bank=bank).faults == []


def test_an_entry_hashes_alike_after_the_database_has_rewritten_its_json(bank):
    log.append(bank=bank, action="note", data={"z": [1.0, 1e22, 1e-7, -0.0, 0.1], "é": {"b": None, "a": "“"}})
    assert verify(bank=bank).faults == []


def test_writers_at_the_same_moment_make_one_unbroken_chain(transactional_db):
    bank, start = make_bank("busy"), threading.Barrier(4)

    def write():
        start.wait()
        for _ in range(5):
            log.append(bank=bank, action="note")
        connection.close()

    threads = [threading.Thread(target=write) for _ in range(start.parties)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    with in_bank(bank):
        found = verify(bank=bank)
    assert (found.faults, found.entries) == ([], 23)
