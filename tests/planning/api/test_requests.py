"""What holds for any route: limits, strictness, pages and the one error format."""

import base64
import json

import pytest
from django.db import OperationalError, connection
from django.test.utils import CaptureQueriesContext

from planning.api import limits
from planning.api.views import master
from tests.planning.api.client import DATE, body, faulty_fields, problem
from tests.planning.api.world import HOOK_HOST, World, master_data, routes
from tests.planning.factories import make_plan, make_run, make_user


def post_text(api, text, path="carriers/", **extra):
    return api.generic("POST", path, text, "application/json", **extra)


def test_a_body_that_is_not_one_plain_json_object_is_refused_with_its_cause(api):
    for text, cause in {
        b'{"code": ': "not JSON",
        b"[1]": "JSON object",
        b'{"code": NaN}': "not a number",
        b'{"code": "a", "code": "b"}': "twice",
        b'{"code": "a\\u0000"}': "null character",
        b'{"\\ud800": 1}': "surrogate",
        b'{"code": "\xff"}': "not JSON",
        b'{"code": 1e9999999999999999999}': "too large",
        b'{"code": ' + b"9" * 5000 + b"}": "not JSON",
        b'{"code": ' + b"[" * limits.MAX_NESTING + b"]" * limits.MAX_NESTING + b"}": "nested",
        b"[" * 500_000: "nested",
    }.items():
        assert cause in problem(post_text(api, text), 400)["detail"], text[:40]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_json_as_windows_saves_it_is_read(api, encoding):
    assert body(post_text(api, '{"code": "Señor"}'.encode(encoding)), 201)["code"] == "Señor"


def test_a_body_over_its_routes_limit_is_refused(api):
    padded = json.dumps({"rows": []}).ljust(3 * limits.MAX_BODY_BYTES)
    problem(post_text(api, padded), 413)
    assert problem(post_text(api, padded, "forecasts/"), 400)["type"].endswith(":import_refused")
    problem(post_text(api, "{}", "forecasts/", CONTENT_LENGTH=str(limits.MAX_DISCARDED_BYTES + 1)), 413)


def test_a_chunked_body_is_not_taken_for_an_empty_one(api):
    problem(post_text(api, "{}", "runs/", CONTENT_LENGTH="", HTTP_TRANSFER_ENCODING="chunked"), 411)


def test_a_form_is_refused_where_json_is_due(api):
    problem(api.generic("POST", "runs/", "date=2027-01-11", "application/x-www-form-urlencoded"), 415)


def test_a_parameter_that_cannot_be_honoured_is_named(api):
    forged = base64.b64encode(b"p=abc").decode()
    for query in ["zoen=Z", "zone=Z&zone=Y", "active=maybe", "page_size=0", "page_size=1001", "format=pdf"]:
        assert faulty_fields(api.get(f"vaults/?{query}")) == [query.partition("=")[0]]
    for query in ["cursor=!", f"cursor={forged}", "day=11/01/2027", "lane=1e99", "lane=" + "9" * 30, "vault=%00"]:
        assert faulty_fields(api.get(f"closures/?{query}")) == [query.partition("=")[0]]
    for path in ("ledger/", "positions/differences/"):
        for day in ("0001-01-01", "9999-12-31"):
            assert faulty_fields(api.get(path, {"date": day})) == ["date"]
    assert faulty_fields(api.post("runs/?dry_run=true", {})) == ["dry_run"]


def test_an_unknown_route_answers_in_the_same_format(api):
    problem(api.post("runs", {}), 404)
    problem(api.get("/api/v2/"), 404)
    problem(api.get("vaults/", headers={"Accept": "text/html"}), 406)


@pytest.mark.parametrize(("error", "status"), [(OperationalError("secret"), 503), (KeyError("secret"), 500)])
def test_a_failure_of_the_server_tells_the_client_nothing_of_its_cause(api, monkeypatch, caplog, error, status):
    def fail(view):
        raise error

    monkeypatch.setattr(master.Vaults, "get_queryset", fail)
    api.raise_request_exception = False
    assert "secret" not in json.dumps(problem(api.get("vaults/"), status))
    assert "secret" in caplog.text


def test_pages_neither_skip_nor_repeat_while_rows_come_and_go(api):
    everything = [lane["id"] for lane in api.rows("lanes/")]
    page = api.read("lanes/", page_size=3)
    seen = [lane["id"] for lane in page["results"]]
    assert api.remove(f"lanes/{seen[0]}/").status_code == 204
    added = api.send("lanes/", page["results"][1] | {"code": "new"}, 201)["id"]
    while page["next"]:
        page = api.read(page["next"])
        seen += [lane["id"] for lane in page["results"]]
    assert seen == [*everything, added]


def test_a_lists_query_count_does_not_grow_with_its_rows(db, settings):
    settings.CASHOPS_WEBHOOK_HOSTS = [HOOK_HOST]
    world = World("first")
    ids = {}
    for resource, sent in master_data("more", ids):
        dated = {name: f"2029{value[4:]}" for name, value in sent.items() if name in ("day", "valid_from")}
        ids[resource] = world.api.send(f"{resource}/", sent | dated, 201)["id"]
    make_user(world.bank, "planner")
    make_plan(world.bank)
    make_run(world.bank)
    row = {"date": DATE, "denomination": "20", "bricks": 1}
    for path in ("flows/", "forecasts/"):
        world.api.send(path, {"rows": [row | {"vault": "B"}]}, 201)
    for days in (1, 2):
        world.api.send("forecast-jobs/", {"date": "2027-01-12", "days": days}, 202)
    world.api.send("openings/", {"zone": "Z", "day": "2027-04-07", "week_orders": {"20": 4}}, 201)

    short = []
    for route in routes():
        if route.action == "list":
            counts = []
            for size in (1, 1000):
                with CaptureQueriesContext(connection) as queries:
                    rows = world.api.rows(world.path(route), page_size=size)
                counts.append(len(queries))
            most = 12 if route.path == "orders/" else 8  # an order comes with its releases, entries and loads
            assert counts[0] == counts[1] <= most, (str(route), counts)
            short += [route.path] * (len(rows) < 2)
    # With fewer than two rows the counts could not have differed. These are read as plain values, in one query.
    assert short == ["plans/{plan}/custodial-moves/", "plans/{plan}/exceptions/", "plans/{plan}/ledger/"]
