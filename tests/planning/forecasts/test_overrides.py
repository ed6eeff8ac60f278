import datetime as dt

import pytest

from planning.core.actors import Actor
from planning.core.errors import Conflict, ServiceError
from planning.forecasts.making import make_forecast
from planning.forecasts.overrides import Figure, override_forecast
from planning.forecasts.versions import LINE_COLUMNS, create_forecast_version, latest_forecast
from planning.models import ForecastVersion, LogEntry
from planning.verify import verify
from tests.planning.factories import DAY, DAYS, TESTER, noon
from tests.planning.forecasts.flows import figures_of, record, record_history

PLACE = "B", DAYS[1], "20"


def override(bank, *figures, reason="Concert"):
    analyst = Actor("ann", "planner", bank)
    figures = [Figure(*figure) for figure in figures]
    return override_forecast(version=latest_forecast(bank=bank), actor=analyst, figures=figures, reason=reason)


def standing(version):
    return list(version.overrides.values_list("vault__code", "day", "old", "new", "made_by", "reason", "made_in"))


@pytest.fixture
def made(bank):
    record_history(bank)
    return make_forecast(bank=bank, actor=TESTER)


def test_an_override_makes_a_version_in_which_one_line_and_its_range_have_moved(bank, made):
    before = figures_of(made)
    old, p10, p90, error = before[PLACE]
    version = override(bank, (*PLACE, old - 70))
    assert figures_of(version) == before | {PLACE: (old - 70, p10 - 70, p90 - 70, error)}
    assert (version.based_on, version.method, version.history_digest) == (made, made.method, made.history_digest)
    assert standing(version) == [("B", DAYS[1], old, old - 70, "ann", "Concert", version.number)]
    entry = LogEntry.objects.get(action="forecast.overridden")
    assert (entry.actor, entry.data["reason"]) == ("ann", "Concert")
    assert [(change["vault"], change["old"], change["new"]) for change in entry.data["changes"]] == [
        ("B", old, old - 70)
    ]
    assert verify(bank=bank).faults == []


def test_withdrawing_restores_the_forecasts_own_figure_however_often_it_was_overridden(bank, made):
    override(bank, (*PLACE, -90))
    override(bank, (*PLACE, -50))
    version = override(bank, (*PLACE, None), reason="Called off")
    assert (version.digest, standing(version)) == (made.digest, [])
    [change] = LogEntry.objects.order_by("sequence").last().data["changes"]
    assert (change["old"], change["new"], change["withdrawn"]) == (-50, figures_of(made)[PLACE][0], True)


def test_an_imported_forecast_can_be_overridden_where_it_left_a_denomination_out(bank):
    imported = latest_forecast(bank=bank)
    lines = imported.lines.exclude(vault__code="A", denomination__code="100").values_list(*LINE_COLUMNS)
    sparse = create_forecast_version(bank=bank, actor=TESTER, lines=lines)
    version = override(bank, ("A", DAY, "100", -4))
    assert figures_of(version) == figures_of(sparse) | {("A", DAY, "100"): (-4, None, None, None)}
    assert not version.method
    assert override(bank, ("A", DAY, "100", None)).digest == sparse.digest


def test_overrides_of_days_still_ahead_carry_into_the_next_forecast_from_history(bank, made, time_machine):
    first = override(bank, ("A", DAY, "20", 0), (*PLACE, -90))
    time_machine.move_to(noon(DAYS[1]))
    record(bank, ("B", DAY, "20", -35))
    version = make_forecast(bank=bank, actor=TESTER)
    assert figures_of(version)[PLACE][0] == -90
    own = figures_of(override(bank, (*PLACE, None)))
    assert standing(version) == [("B", DAYS[1], own[PLACE][0], -90, "ann", "Concert", first.number)]
    assert own == figures_of(make_forecast(bank=bank, actor=TESTER))
    assert verify(bank=bank).faults == []


def test_an_override_outlasts_a_forecast_that_does_not_reach_its_day(bank, made):
    override(bank, (*PLACE, -90))
    short = make_forecast(bank=bank, actor=TESTER, days=1)
    assert short.last_day == DAY
    assert figures_of(make_forecast(bank=bank, actor=TESTER))[PLACE][0] == -90


def test_an_import_ends_the_overrides(bank, made):
    override(bank, (*PLACE, -90))
    create_forecast_version(bank=bank, actor=TESTER, lines=made.lines.values_list(*LINE_COLUMNS))
    assert make_forecast(bank=bank, actor=TESTER).digest == made.digest


def test_only_the_latest_version_can_be_overridden(bank):
    replaced = latest_forecast(bank=bank)
    override(bank, (*PLACE, 1))
    with pytest.raises(Conflict, match="Forecast 2 has replaced Forecast 1"):
        override_forecast(version=replaced, actor=TESTER, figures=[Figure(*PLACE, 2)], reason="Late")


def test_every_bad_figure_is_named_and_nothing_is_stored(bank, time_machine):
    time_machine.move_to(noon(DAYS[1]))
    figures = [
        (*PLACE, 1),
        (*PLACE, 2),
        ("X", DAYS[1], "20", 1),
        ("A", DAYS[1], "7", 1),
        ("A", DAY, "20", 1),
        ("A", DAY + dt.timedelta(30), "20", 1),
        ("A", DAYS[1], "20", None),
        ("A", DAYS[2], "20", 10**10),
    ]
    with pytest.raises(ServiceError) as refusal:
        override(bank, *figures)
    names = ["day", "vault", "denomination", "day", "day", "bricks", "bricks"]
    assert list(refusal.value.fields) == [f"figures[{index}].{name}" for index, name in enumerate(names, start=1)]
    assert ForecastVersion.objects.count() == 1


@pytest.mark.parametrize("reason", ["", " \n", "a\0b", "a" * 501], ids=["empty", "blank", "control", "long"])
def test_an_override_needs_a_reason(bank, reason):
    with pytest.raises(ServiceError, match="reason"):
        override(bank, (*PLACE, 1), reason=reason)
