import datetime as dt
import math
from itertools import accumulate

import pytest
from django.db import connection

from planning.core.errors import Conflict, ServiceError
from planning.forecasts.history import history_digest, stored_history
from planning.forecasts.making import SPARE_DAYS, make_forecast
from planning.forecasts.overrides import Figure, override_forecast
from planning.forecasts.versions import LINE_COLUMNS, create_forecast_version, latest_forecast
from planning.models import DatedEvent, ForecastVersion, LogEntry
from planning.runs.stored import problem_of
from planning.verify import verify
from solvers.forecasting.tuning import MIN_DAYS
from tests.planning.factories import DAY, DAYS, make_run
from tests.planning.forecasts.flows import USUAL, figures_of, record, record_history


def test_a_forecast_from_history_is_an_ordinary_version_that_says_how_it_was_made(bank, actor):
    days = record_history(bank)
    version = make_forecast(bank=bank, actor=actor)
    assert version == latest_forecast(bank=bank)
    assert (version.first_day, version.line_count) == (DAY, 3 * 2 * (bank.horizon_days + SPARE_DAYS))
    assert version.method
    assert (version.history_first_day, version.history_last_day) == (days[0], days[-1])
    assert version.history_vault_days == 3 * len(days)
    assert version.history_digest == history_digest(stored_history(bank=bank, before=DAY), [])
    for (vault, _, code), (bricks, p10, p90, error) in figures_of(version).items():
        assert bricks == pytest.approx(USUAL.get((vault, code), 0), abs=5)
        assert p10 <= bricks <= p90
        assert error > 0 or (vault, code) not in USUAL
    needs = problem_of(make_run(bank)).vaults[1].requirements["20"]
    lines = version.lines.filter(vault__code="B", denomination__code="20", day__in=DAYS).order_by("day")
    assert all(line.loose_dollars for line in lines)
    expected = accumulate(line.bricks + line.loose_dollars / 20_000 for line in lines)
    assert list(accumulate(needs)) == [math.floor(total) for total in expected]
    assert LogEntry.objects.get(action="forecast.made").actor == actor.label
    assert verify(bank=bank).faults == []


def test_flows_from_the_first_day_on_change_nothing(bank, actor):
    record_history(bank)
    before = make_forecast(bank=bank, actor=actor, days=2)
    record(bank, ("A", DAY, "20", 9000))
    after = make_forecast(bank=bank, actor=actor, days=2)
    assert (after.digest, after.history_digest) == (before.digest, before.history_digest)


def test_the_banks_events_reach_the_forecaster(bank, actor):
    days = record_history(bank, weeks=26)
    fairs = days[10::17]
    record(bank, *(("B", day, "20", -60) for day in fairs))
    plain = figures_of(make_forecast(bank=bank, actor=actor))
    for day in [*fairs, DAYS[1]]:
        DatedEvent.objects.create(bank=bank, name="Fair", day=day)
    assert figures_of(make_forecast(bank=bank, actor=actor))["B", DAYS[1], "20"][0] < plain["B", DAYS[1], "20"][0]


def test_no_history_is_refused_with_how_much_is_needed(bank, actor):
    with pytest.raises(ServiceError, match=f"at least {MIN_DAYS} business days of recorded flows"):
        make_forecast(bank=bank, actor=actor)


def test_a_vault_with_too_little_history_is_named_and_nothing_is_stored(bank, actor):
    record_history(bank, vaults="AB")
    with pytest.raises(ServiceError, match=rf"{MIN_DAYS} business days.*\bC\b"):
        make_forecast(bank=bank, actor=actor)
    assert ForecastVersion.objects.count() == 1


@pytest.mark.parametrize("request_", [{"days": 0}, {"days": 371}, {"day": dt.date(9999, 12, 31)}])
def test_days_that_cannot_be_forecast_are_refused(bank, actor, request_):
    record_history(bank)
    with pytest.raises(ServiceError) as refusal:
        make_forecast(bank=bank, actor=actor, **request_)
    assert refusal.value.fields


def test_a_retired_bank_makes_no_forecast(bank, actor):
    bank.active = False
    with pytest.raises(Conflict):
        make_forecast(bank=bank, actor=actor)


def test_verify_finds_each_altered_fact_of_a_version(bank, actor):
    record_history(bank)
    made = make_forecast(bank=bank, actor=actor)
    version = override_forecast(version=made, actor=actor, figures=[Figure("A", DAY, "20", 1)], reason="Strike")
    alterations = {
        "forecastversion": [
            *("method = ''", "method = 'other'", "notes = '[\"Trust it\"]'", "based_on_id = NULL"),
            *("history_first_day = NULL", "history_last_day = '2020-01-01'", "history_vault_days = 1"),
            *("history_digest = ''", "created_at = '2020-01-01 00:00:00'", "first_day = '2020-01-01'"),
        ],
        "forecastline": [
            "p10 = p10 - 1",
            "p90 = NULL",
            "error = error + 0.001",
            "p10 = NULL, p90 = NULL, error = NULL",
        ],
        "forecastoverride": ["reason = 'None'", "made_by = 'other'", '"old" = 0', '"new" = 0', "made_in = 1"],
    }
    for table, changes in alterations.items():
        key = "id" if table == "forecastversion" else "version_id"
        for change in changes:
            savepoint = connection.savepoint()
            with connection.cursor() as cursor:
                cursor.execute(f"UPDATE planning_{table} SET {change} WHERE {key} = {version.pk}")
            assert any(str(version) in fault for fault in verify(bank=bank).faults), change
            connection.savepoint_rollback(savepoint)
    assert verify(bank=bank).faults == []


def test_verify_finds_a_deleted_version(bank, actor):
    record_history(bank)
    version = make_forecast(bank=bank, actor=actor)
    with connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM planning_forecastline WHERE version_id = {version.pk}")
        cursor.execute(f"DELETE FROM planning_forecastversion WHERE id = {version.pk}")
    [fault] = verify(bank=bank).faults
    assert fault.startswith("Forecast 2 is missing")


def test_an_imported_range_is_vouched_for_and_one_that_makes_no_sense_is_refused(bank, actor):
    vault, denomination, day, _ = line = latest_forecast(bank=bank).lines.values_list(*LINE_COLUMNS).first()

    def create(*range_):
        return create_forecast_version(
            bank=bank, actor=actor, lines=[line], ranges={(vault, day, denomination): range_}
        )

    assert create(1, 9, 3).digest != create(1, 9, 1 / 3).digest
    assert verify(bank=bank).faults == []
    for range_ in [(9, 1, 3), (1, 9, -1), (1, 9, float("nan"))]:
        with pytest.raises(ServiceError, match="range"):
            create(*range_)
