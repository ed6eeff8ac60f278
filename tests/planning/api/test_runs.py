import hashlib
import json

from tests.planning.api.client import DATE, body, faulty_fields, problem
from tests.planning.factories import make_plan, make_run


def test_an_empty_request_plans_today_from_the_latest_forecast(api):
    for response in (api.post("runs/", {}), api.generic("POST", "runs/")):
        run = body(response, 202)
        assert (run["state"], run["plan"], run["date"]) == ("queued", None, DATE)
        assert (run["forecast"], run["requested_by"]) == (api.rows("forecasts/")[0]["id"], str(api.key))
        assert "No worker" in api.read(response["Location"])["progress"]["wait_reason"]


def test_options_given_replace_the_banks_and_the_rest_stay(api):
    api.change("", {"gap": "0.05"})
    options = api.send("runs/", {"date": DATE, "strategy": "tight", "time_limit": 2.5, "seed": 7}, 202)["options"]
    assert [options[name] for name in ("strategy", "time_limit", "seed", "gap")] == ["tight", 2.5, 7, 0.05]


def test_a_race_is_asked_for_with_true_or_with_its_strategies(api):
    papers = ["bigm1", "bigm2", "bigm3", "bigm4"]
    for asked, raced in ((True, papers), ([], papers), (["tight", "search"], ["tight", "search"]), (False, None)):
        assert api.send("runs/", {"date": DATE, "race": asked}, 202)["options"]["race"] == raced


def test_bad_options_are_named_and_no_run_is_made(api, settings):
    settings.CASHOPS_API_MAX_SECONDS = 120
    sent = {"date": "Monday", "strategy": "best", "time_limit": 121, "gap": 2, "race": ["auto"], "timelimit": 5}
    assert faulty_fields(api.post("runs/", sent)) == ["date", "gap", "race[0]", "strategy", "time_limit", "timelimit"]
    for name, value in (("time_limit", 0), ("time_limit", "nan"), ("gap", "nan"), ("seed", 2**40), ("workers", 9999)):
        assert faulty_fields(api.post("runs/", {"date": DATE, name: value})) == [name]
    assert api.rows("runs/") == []


def test_a_run_that_lacks_its_inputs_says_which(api):
    assert "forecast" in faulty_fields(api.post("runs/", {"date": "2027-06-01"}))


def test_a_run_is_cancelled_once(api, bank):
    path = f"runs/{make_run(bank).pk}/cancel/"
    assert api.send(path)["state"] == "cancelled"
    problem(api.post(path, {}), 409)


def test_runs_are_listed_newest_first_and_filtered(api, bank, plan):
    queued = make_run(bank)
    assert [(run["id"], run["plan"]) for run in api.rows("runs/")] == [(queued.pk, None), (plan.run_id, plan.pk)]
    assert [run["id"] for run in api.rows("runs/", state="succeeded", date=DATE)] == [plan.run_id]
    assert api.rows("runs/", date_from="2027-01-12") == []


def test_the_frozen_problem_is_served_byte_for_byte_whatever_changes_later(api, bank):
    run = make_plan(bank).run
    api.change("", {"annual_rate": "0.09"})
    frozen = api.get(f"runs/{run.pk}/problem/").content
    assert hashlib.sha256(frozen).hexdigest() == api.read(f"runs/{run.pk}/")["problem_hash"]
    assert json.loads(frozen)["annual_rate"] == 0.04
