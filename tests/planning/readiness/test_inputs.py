import pytest

from planning.core.errors import ServiceError
from planning.forecasts.making import make_forecast
from planning.forecasts.protection import is_protected
from planning.forecasts.versions import create_forecast_version
from planning.models import ActualFlow, CustodialCap, DatedStockLevel, Position, StockLevel, Vault
from planning.snapshot import build_problem
from tests.planning.factories import DAY, DAYS
from tests.planning.readiness.changes import add_flows, findings, found, later, level_of, undone


def import_forecast(bank, actor, codes, days=DAYS, ranged=""):
    cells = {code: level_of(bank, code) for code in codes}
    places = {
        (code, day): (cell["vault"].pk, day, cell["denomination"].pk) for code, cell in cells.items() for day in days
    }
    lines = [(vault, denomination, day, -5) for vault, day, denomination in places.values()]
    ranges = {place: (-9, -1, 3.0) for (code, _), place in places.items() if code in ranged}
    create_forecast_version(bank=bank, actor=actor, lines=lines, ranges=ranges)


def test_history_is_needed_as_the_forecaster_needs_it_where_no_imported_forecast_covers_the_plan(ready, actor):
    import_forecast(ready, actor, "AB")
    assert found(ready) == {"no_history": "C"}
    import_forecast(ready, actor, "ABC", DAYS[:2])
    add_flows(ready, "AB", 4)
    ActualFlow.objects.create(**level_of(ready, "A"), day=later(-2), bricks=1)  # a Saturday is no business day
    assert found(ready) == {"no_history": "ABC"}
    add_flows(ready, "A", 1, last=later(-7))
    assert found(ready) == {"no_history": "C"}
    with pytest.raises(ServiceError, match="none for C"):
        make_forecast(bank=ready, actor=actor)
    add_flows(ready, "C", 1)
    assert found(ready) == {}
    assert make_forecast(bank=ready, actor=actor).first_day == DAY


def test_history_goes_stale_after_a_week_unless_an_imported_forecast_stands_in(ready, actor):
    add_flows(ready, "AB", 5, last=later(-7))
    add_flows(ready, "C", 5, last=later(-8))
    assert found(ready) == {}
    make_forecast(bank=ready, actor=actor)
    assert found(ready) == {"stale_history": "C"}


def test_a_count_is_missing_just_when_the_run_is_refused_for_it(ready):
    counts = Position.objects.filter(vault__code="B")
    for days_ago, with_flows, expected in (
        (20, True, {}),
        (20, False, {"no_count": "B"}),
        (93, True, {"no_count": "B"}),
    ):
        with undone(ready):
            counts.update(day=later(-days_ago))
            if with_flows:
                add_flows(ready, "B", 70)
            assert found(ready) == expected, days_ago
            if expected:
                with pytest.raises(ServiceError, match="No opening stock on 2027-01-11 for B"):
                    build_problem(bank=ready)
            else:
                assert build_problem(bank=ready).days[0] == DAY
    counts.update(day=later(1))
    assert found(ready) == {"no_count": "B"}


def test_protection_is_foreseen_as_the_plan_will_find_it(ready, actor):
    StockLevel.objects.filter(vault__code="B").update(safety_stock=0)
    b = level_of(ready, "B")

    def with_flows_and(**settings):
        add_flows(ready, "B", 11)
        vars(ready).update(settings)

    cases = {
        "nothing": (lambda: None, "B"),
        "ten days of flows": (lambda: add_flows(ready, "B", 10), "B"),
        "eleven days of flows": (with_flows_and, ""),
        "flows long before the others'": (
            lambda: (add_flows(ready, "B", 11, later(-200)), add_flows(ready, "A", 80)),
            "B",
        ),
        "reserves off": (lambda: with_flows_and(reserves_enabled=False), "B"),
        "running out is free": (lambda: with_flows_and(emergency_cost=0), "B"),
        "safety stock is free to lack": (lambda: with_flows_and(safety_penalty_per_brick=0), "AC"),
        "imported ranges": (lambda: import_forecast(ready, actor, "ABC", ranged="B"), ""),
        "a made forecast": (lambda: (add_flows(ready, "ABC", 5), make_forecast(bank=ready, actor=actor)), ""),
        "dated safety stock": (lambda: DatedStockLevel.objects.create(**b, valid_from=later(1), safety_stock=2), ""),
        "later safety stock": (lambda: DatedStockLevel.objects.create(**b, valid_from=later(9), safety_stock=2), "B"),
        "safety stock set aside": (
            lambda: DatedStockLevel.objects.create(**level_of(ready, "A"), valid_from=DAY, safety_stock=0),
            "AB",
        ),
        "a custodial minimum": (lambda: CustodialCap.objects.create(**b, valid_from=DAY, cap=9, minimum=4), ""),
        "one within the process balance": (
            lambda: CustodialCap.objects.create(**b, valid_from=DAY, cap=9, minimum=3),
            "B",
        ),
    }
    for name, (change, bare) in cases.items():
        with undone(ready):
            change()
            problem = build_problem(bank=ready)
            assert "".join(vault.code for vault in problem.vaults if not is_protected(vault, problem)) == bare, name
            assert found(ready) == ({"no_protection": bare} if bare else {}), name


def test_the_remedy_for_no_protection_names_its_cause(ready):
    StockLevel.objects.all().delete()
    assert "11 business days of flows" in findings(ready)["no_protection"].remedy
    add_flows(ready, "ABC", 11)
    Vault.objects.update(emergency_cost=0)
    assert "emergency cost above 0" in findings(ready)["no_protection"].remedy
    ready.reserves_enabled = False
    assert "Turn on reserves" in findings(ready)["no_protection"].remedy
