from decimal import Decimal
from hashlib import sha256

import pytest
from django.db import connection

from planning.actuals.flows import Flow, digest_of_day, record_flows
from planning.core import log
from planning.core.errors import ServiceError
from planning.models import ActualFlow, Denomination, LogEntry, Vault
from planning.verify import verify
from tests.planning.factories import DAY
from tests.planning.imports.importing import counts, exported, load

SIDES = "vault,date,denomination,deposits ($),withdrawals ($)\n"
MONDAY = SIDES + "A,2027-01-11,20,30000.25,90000\n"


def stored():
    return list(ActualFlow.objects.values_list("bricks", "withdrawals"))


def tamper(statement):
    with connection.cursor() as cursor:
        cursor.execute(statement.format(ActualFlow._meta.db_table))


def test_withdrawals_are_kept_unrounded_until_a_new_net_outdates_them(bank):
    load(bank, "flows", MONDAY)
    assert stored() == [(-3, 4.5)]
    assert counts(load(bank, "flows", exported(bank, "flows"))) == (0, 0, 1)
    assert counts(load(bank, "flows", SIDES + "A,2027-01-11,20,0,60000")) == (0, 1, 0)
    assert LogEntry.objects.latest("sequence").data["corrected_withdrawals"] == [["A", "2027-01-11", "20", 4.5, 3]]
    assert LogEntry.objects.latest("sequence").data["corrected_loose_dollars"][0][3:] == ["0.25", "0.00"]
    load(bank, "flows", "vault,date,denomination,bricks\nA,2027-01-11,20,7")
    assert stored() == [(7, None)]
    assert verify(bank=bank).faults == []


@pytest.mark.parametrize("withdrawals", [-1, float("nan"), float("inf")])
def test_withdrawals_must_be_an_amount(bank, actor, withdrawals):
    with pytest.raises(ServiceError, match=r"flows\[0\].withdrawals"):
        record_flows(bank=bank, actor=actor, flows=[Flow("A", DAY, "20", 1, withdrawals)])


@pytest.mark.parametrize(
    "statement",
    [
        *(f"UPDATE {{}} SET {change}" for change in ("withdrawals = 4.25", "bricks = 0", "loose_dollars = 0")),
        "DELETE FROM {}",
    ],
)
def test_an_altered_flow_fails_verify_even_after_its_day_is_added_to(bank, actor, statement):
    load(bank, "flows", MONDAY)
    tamper(statement)
    assert verify(bank=bank).faults[0] == "The flows of 2027-01-11 differ from the log."
    record_flows(bank=bank, actor=actor, flows=[Flow("B", DAY, "20", 1)])
    assert verify(bank=bank).faults[0].startswith("The flows of 2027-01-11 were altered before log entry")


def test_flows_that_were_logged_without_a_digest_verify_by_their_count(bank, actor):
    vault, denomination = Vault.objects.first(), Denomination.objects.first()
    ActualFlow.objects.create(bank=bank, vault=vault, day=DAY, denomination=denomination, bricks=1)
    assert verify(bank=bank).faults == ["The log records 0 flows, but the bank has 1."]
    log.append(bank=bank, action="flows.recorded", data={"new": 1, "corrections": []}, actor=actor)
    assert verify(bank=bank).faults == []
    record_flows(bank=bank, actor=actor, flows=[Flow(vault.code, DAY, denomination.code, 2, 3)])
    assert verify(bank=bank).faults == []


def test_the_digest_of_whole_bricks_is_the_one_that_old_logs_hold():
    assert digest_of_day({(1, 2): (-3, 4.5, Decimal("0.00"), False)}) == sha256(b"1,2,-3,4.5\n").hexdigest()[:32]
