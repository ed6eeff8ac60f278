import datetime as dt

import numpy as np
from numpy.testing import assert_array_equal

from planning.forecasts.history import MAX_HISTORY, history_digest, stored_events, stored_history
from planning.models import ActualFlow, CalendarDay, DatedEvent, Denomination, Vault
from solvers.forecasting import Event
from tests.planning.factories import DAY
from tests.planning.forecasts.flows import record

WED, THU, FRI = (dt.date(2027, 1, day) for day in (6, 7, 8))
UNKNOWN = [np.nan, np.nan]


def test_a_vault_day_without_rows_is_unknown_and_a_denomination_left_out_is_zero(bank, other_bank):
    record(bank, ("A", WED, "20", 5), ("C", FRI, "100", -2), ("A", DAY, "20", 99))
    record(other_bank, ("B", THU, "20", 7))
    history = stored_history(bank=bank, before=DAY)
    assert (history.days, history.vaults, history.denominations) == ([WED, THU, FRI], ["A", "B", "C"], ["20", "100"])
    assert_array_equal(history.net, [[[5, 0], UNKNOWN, UNKNOWN], [UNKNOWN] * 3, [UNKNOWN, UNKNOWN, [0, -2]]])
    assert history.withdrawals is None


def test_withdrawals_are_known_only_where_they_were_recorded(bank):
    record(bank, ("A", WED, "20", 5), ("A", THU, "20", 5), ("A", FRI, "20", 5), ("A", FRI, "100", 1))
    ActualFlow.objects.filter(day__in=[WED, FRI], denomination__code="20").update(withdrawals=2.5)
    assert_array_equal(stored_history(bank=bank, before=DAY).withdrawals[0], [[2.5, 0], UNKNOWN, [2.5, np.nan]])


def test_retired_rows_and_very_old_flows_are_left_out(bank):
    long_ago = dt.date(2024, 1, 10)
    assert long_ago < DAY - MAX_HISTORY
    record(bank, ("A", FRI, "20", 1), ("B", FRI, "100", 2), ("C", FRI, "100", 3), ("C", long_ago, "100", 4))
    Vault.objects.filter(code="B").update(active=False)
    Denomination.objects.filter(code="20").update(active=False)
    history = stored_history(bank=bank, before=DAY)
    assert (history.days, history.vaults, history.denominations) == ([FRI], ["A", "C"], ["100"])
    assert_array_equal(history.net, [[[np.nan]], [[3]]])


def test_flows_of_a_closed_day_join_those_of_the_business_day_before(bank):
    saturday = FRI + dt.timedelta(1)
    record(bank, ("A", THU, "20", 1), ("A", FRI, "20", 70), ("A", saturday, "20", 5, None, 5_000), ("B", FRI, "20", 9))
    CalendarDay.objects.create(bank=bank, day=FRI, is_open=False)
    history = stored_history(bank=bank, before=DAY)
    assert history.days == [THU]
    assert_array_equal(history.net[:2, 0], [[76.25, 0], UNKNOWN])


def test_a_bank_without_flows_has_a_history_of_no_days(bank):
    assert stored_history(bank=bank, before=DAY).net.shape == (3, 0, 2)


def test_events_of_one_name_and_day_are_one(bank, other_bank):
    a, b, c = Vault.objects.all()
    Vault.objects.filter(pk=c.pk).update(active=False)
    for name, day, vault in [("Fair", WED, a), ("Fair", WED, b), ("Fair", THU, c), ("Pay", FRI, None), ("Pay", FRI, a)]:
        DatedEvent.objects.create(bank=bank, name=name, day=day, vault=vault)
    assert stored_events(bank=bank) == [Event("Fair", WED, frozenset("AB")), Event("Pay", FRI)]
    assert stored_events(bank=other_bank) == []


def test_the_digest_follows_the_flows_and_the_events(bank):
    def digest(*events):
        return history_digest(stored_history(bank=bank, before=DAY), events)

    record(bank, ("A", WED, "20", 5))
    digests = [digest(), digest(Event("Fair", DAY))]
    assert digest() == digests[0]
    for flow in [("B", WED, "20", 0), ("A", WED, "20", 6)]:
        record(bank, flow)
        digests.append(digest())
    assert len(set(digests)) == 4
