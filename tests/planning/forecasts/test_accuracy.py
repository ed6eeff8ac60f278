"""The small bank's first version, made on Monday morning, has 60, 0 and 10 bricks of $20s for A."""

import datetime as dt

import pytest

from planning.core.errors import ServiceError
from planning.forecasts.accuracy import Score, forecast_accuracy
from planning.forecasts.versions import create_forecast_version
from planning.models import Denomination, Vault
from tests.planning.factories import DAY, DAYS, TESTER
from tests.planning.forecasts.flows import record

WEEK = dt.timedelta(weeks=1)
MONDAY, TUESDAY, WEDNESDAY = DAYS


@pytest.fixture
def at(bank, time_machine):
    return lambda day, hour: time_machine.move_to(dt.datetime.combine(day, dt.time(hour), bank.tzinfo))


def forecast(bank, *lines):
    """Store lines of vault, day, denomination and bricks, with p10 and p90 after them if they have a range."""
    vaults, notes = (dict(model.objects.values_list("code", "pk")) for model in (Vault, Denomination))
    create_forecast_version(
        bank=bank,
        actor=TESTER,
        lines=[(vaults[vault], notes[code], day, bricks) for vault, day, code, bricks, *_ in lines],
        ranges={(vaults[vault], day, notes[code]): (*ends, 1.0) for vault, day, code, _, *ends in lines if ends},
    )


def test_a_forecast_is_scored_beside_weekday_means_by_vault_and_week(bank, other_bank, at):
    record(bank, ("A", MONDAY - WEEK, "20", 40), ("A", TUESDAY - WEEK, "20", 20))
    at(TUESDAY + WEEK, 8)
    forecast(bank, ("A", TUESDAY + WEEK, "20", 10, 5, 15), ("A", TUESDAY + WEEK, "100", 0, 0, 0))
    at(TUESDAY + WEEK, 18)
    record(bank, ("A", MONDAY, "20", 56), ("A", MONDAY, "100", 1), ("A", TUESDAY + WEEK, "20", 15))
    record(bank, ("B", TUESDAY, "20", -50))
    record(other_bank, ("C", MONDAY, "20", 1))
    found = forecast_accuracy(bank=bank)
    a, b = found.vaults
    # A missed by 4 + 1 and by 5. Weekday means missed by 16 + 1 and by 5.
    assert (a.vault, a.vault_days, a.miss, a.bias, a.baseline_miss) == ("A", 2, 5, 1, 11)
    assert (a.improvement, a.ranges, a.range_held) == (12 / 22, 1, 1)
    assert (b.vault, b.miss, b.bias, b.baseline_miss, b.improvement, b.range_held) == ("B", 10, -10, None, None, None)
    assert [(week.week, week.vault_days, week.miss) for week in found.weeks] == [(DAY, 2, 7.5), (DAY + WEEK, 1, 5)]
    assert found.total == Score(3, 20 / 3, -8 / 3, 11, 12 / 22, 1, 1)
    assert forecast_accuracy(bank=bank, weeks=1).total.vault_days == 1
    assert forecast_accuracy(bank=bank, day=MONDAY).total.vault_days == 1


@pytest.mark.parametrize(
    ("day", "hour", "miss"), [(MONDAY, 23, 0), (TUESDAY, 11, 0), (TUESDAY, 13, 7), (WEDNESDAY, 4, 7)]
)
def test_a_version_counts_only_if_it_was_made_by_the_days_morning(bank, at, day, hour, miss):
    at(day, hour)
    forecast(bank, ("A", TUESDAY, "20", 7))
    at(WEDNESDAY, 9)
    record(bank, ("A", TUESDAY, "20", 7))
    assert forecast_accuracy(bank=bank).total.miss == miss


def test_a_version_made_after_the_days_flows_were_recorded_does_not_count_even_in_the_morning(bank, at):
    at(TUESDAY, 9)
    record(bank, ("A", TUESDAY, "20", 7))
    at(TUESDAY, 10)
    forecast(bank, ("A", TUESDAY, "20", 7))
    assert forecast_accuracy(bank=bank).total.miss == 7


def test_what_lacks_flows_or_a_forecast_is_not_scored(bank):
    forecast(bank, ("A", MONDAY, "20", 5, 1, 9), ("C", MONDAY, "20", 5, 1, 9))
    record(bank, ("A", MONDAY, "20", 10), ("B", MONDAY, "20", 1000))
    found = forecast_accuracy(bank=bank)
    assert [score.vault for score in found.vaults] == ["A"]
    assert found.total == Score(1, 5, 5, None, None, 1, 0)


def test_a_bank_without_flows_has_no_figures(bank):
    found = forecast_accuracy(bank=bank)
    assert (found.total, found.vaults, found.weeks) == (Score(0, None, None, None, None, 0, None), [], [])


@pytest.mark.parametrize("request_", [{"weeks": 0}, {"weeks": 105}, {"day": dt.date.min}])
def test_a_period_that_cannot_be_shown_is_refused(bank, request_):
    with pytest.raises(ServiceError):
        forecast_accuracy(bank=bank, **request_)
