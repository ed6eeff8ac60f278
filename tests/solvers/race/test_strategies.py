import pytest

from solvers import bounds, generate
from solvers.race import strategies
from solvers.race.lineup import Entrant
from solvers.search import run
from tests.solvers.test_properties import RecordingJob


@pytest.mark.parametrize(("strategy", "stream"), [("search", 0), ("bound", 1)])
def test_a_search_that_had_to_compile_gets_extra_time_first(monkeypatch, strategy, stream):
    events = []
    monkeypatch.setattr(strategies, "COMPILING_SECONDS", -1)
    monkeypatch.setattr(bounds, "run", lambda job: None)
    monkeypatch.setattr(run, "load_kernel", lambda: events.append("compile"))
    monkeypatch.setattr(run, "search", lambda job, **options: events.append(("search", options["stream"])))
    strategies.run_strategy(RecordingJob(generate(2)), Entrant(name=strategy, strategy=strategy), None, events.append)
    assert events == ["compile", strategies.SECONDS_AFTER_COMPILING, ("search", stream)]


@pytest.mark.parametrize(("strategy", "extended"), [("search", [strategies.SECONDS_AFTER_LOADING]), ("bound", [])])
def test_only_an_entrant_that_starts_with_a_search_gets_time_after_loading(monkeypatch, strategy, extended):
    asked = []
    monkeypatch.setattr(bounds, "run", lambda job: None)
    monkeypatch.setattr(run, "load_kernel", lambda: None)
    monkeypatch.setattr(run, "search", lambda job, **options: None)
    strategies.run_strategy(RecordingJob(generate(2)), Entrant(name=strategy, strategy=strategy), None, asked.append)
    assert asked == extended
