"""Every way of writing leaves a bank that verifies, at the cost of one log entry."""

import threading
from decimal import Decimal

import pytest
from django.db import connection, transaction

from planning import models
from planning.core import digests
from planning.core.history import update_rows
from planning.core.master_data import delete_row, save_row
from planning.core.seals import sealing
from planning.core.tenancy import actor_for, in_bank
from planning.models import Lane, LogEntry, Position, Seal, Vault
from planning.verify import verify
from tests.planning.admin.pages import filled_in, url, with_rows
from tests.planning.api.client import Api
from tests.planning.factories import TESTER, make_bank, make_user
from tests.planning.imports.importing import load

COUNTS = "vault,date,denomination,bricks\nA,2027-01-11,20,6\nB,2027-01-12,20,7\nC,2027-01-12,20,8\n"


def logged_since(count):
    return list(LogEntry.objects.filter(sequence__gt=count).values_list("action", "actor", "data__rows"))


def test_an_import_is_sealed_by_one_log_entry_and_a_dry_run_by_none(bank):
    before = LogEntry.objects.count()
    load(bank, "positions", COUNTS, dry_run=True)
    load(bank, "positions", COUNTS)
    [(action, actor, rows)] = logged_since(before)
    assert (action, actor, list(rows)) == ("records.sealed", "test", ["historical position"])
    assert verify(bank=bank).faults == []


def test_an_admin_page_with_inline_rows_is_sealed_by_one_log_entry(bank, client):
    client.force_login(make_user(bank, "admin", "treasurer"))
    level = {"denomination": models.Denomination.objects.first().pk, "process_balance": 1, "safety_stock": 2}
    form = with_rows(filled_in(client, url(Vault, "add")) | {"code": "D"}, "levels", level)
    before = LogEntry.objects.count()
    assert client.post(url(Vault, "add"), form).status_code == 302
    assert logged_since(before) == [
        ("records.sealed", "treasurer", {"historical vault": 1, "historical stock level": 1})
    ]
    assert verify(bank=bank).faults == []


def test_the_api_and_plain_code_leave_a_bank_that_verifies(bank):
    api, lane = Api(bank), Lane.objects.first()
    models.Surcharge.objects.create(bank=bank, lane=lane, above_dollars=Decimal("0.1") / 3, cost=150)
    assert api.change("", {"name": "Renamed"}).status_code == 200
    assert api.remove(f"lanes/{lane.pk}/").status_code == 204
    Position.objects.all().delete()
    assert verify(bank=bank).faults == []


def test_deleting_an_account_that_made_changes_leaves_a_bank_that_verifies(bank):
    user = make_user(bank, "admin")
    save_row(actor=actor_for(user=user, bank=bank), row=Vault.objects.first())
    user.delete()
    assert verify(bank=bank).faults == []


def test_a_bulk_edit_of_a_row_that_changed_since_it_was_read_has_a_true_history(bank):
    stale, fresh = Lane.objects.first(), Lane.objects.first()
    fresh.max_trucks = 2
    fresh.save()
    stale.fixed_cost = 310
    update_rows([stale], ["fixed_cost"])
    assert (stale.history.first().max_trucks, verify(bank=bank).faults) == (2, [])


def test_a_write_that_is_undone_inside_a_transaction_is_not_sealed(bank):
    with sealing(bank):
        with transaction.atomic():
            delete_row(actor=TESTER, row=Lane.objects.first())
            transaction.set_rollback(True)
        Vault.objects.first().save()
    assert LogEntry.objects.first().data["rows"] == {"historical vault": 1}
    assert verify(bank=bank).faults == []


def test_a_seal_holds_after_its_table_has_gained_a_column(bank, monkeypatch):
    columns = digests.sealed_columns
    with monkeypatch.context() as earlier_schema:
        earlier_schema.setattr(digests, "sealed_columns", lambda table: [c for c in columns(table) if c != "name"])
        vault = Vault.objects.first()
        vault.save()
    assert "name" not in Seal.objects.latest("pk").columns
    assert verify(bank=bank).faults == []


def test_a_row_has_the_same_digest_on_every_database_and_in_every_release(bank, run):
    models.Baseline.objects.create(
        id=900, bank=bank, run=run, total_cost=Decimal("1200.50"), penalties=0, unmet_bricks=3
    )
    found = digests.row_digests(models.Baseline, ["total_cost", "penalties", "unmet_bricks"], [900])
    assert found == {"900": "0b8df857e6bf7a4989f7283eb2ac84da"}  # of [900,"1200.5","0",3]


@pytest.mark.parametrize("same_row", [True, False])
def test_writers_at_the_same_moment_leave_a_bank_that_verifies(transactional_db, same_row):
    bank, start, errors = make_bank("busy"), threading.Barrier(3), []

    def write(place):
        try:
            with in_bank(bank):
                lanes = list(Lane.objects.order_by("pk"))
                start.wait()
                for cost in range(4):
                    lane = lanes[0 if same_row else place]
                    lane.fixed_cost = 10 * place + cost
                    lane.save() if cost % 2 else update_rows([lane, lanes[-1]], ["fixed_cost"])
        except Exception as error:
            errors.append(error)
        connection.close()

    threads = [threading.Thread(target=write, args=[place]) for place in range(start.parties)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert (errors, verify(bank=bank).faults) == ([], [])
