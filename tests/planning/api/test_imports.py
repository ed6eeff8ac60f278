import io
import json
from urllib.parse import urlencode

import openpyxl
from django.core.files.uploadedfile import SimpleUploadedFile

from planning.tabular.writer import CONTENT_TYPES
from tests.planning.api.client import DATE, body, faulty_fields, problem
from tests.planning.imports.asking import SHADE, put

CSV = b"vault,date,denomination,bricks\nA,2027-01-11,20,61\nB,2027-01-12,20,-40\n"
ROWS = [
    {"vault": "A", "date": "2027-01-11", "denomination": "20", "bricks": 61},
    {"vault": "B", "date": "2027-01-12", "denomination": 20, "bricks": -40.0},
]


def upload(api, path, content, name="monday.csv", **fields):
    return api.post(path, {"file": SimpleUploadedFile(name, content), **fields}, format="multipart")


def test_a_forecast_is_the_same_as_json_as_a_form_or_as_a_bare_file(api):
    workbook, saved = openpyxl.Workbook(), io.BytesIO()
    for line in CSV.decode().splitlines():
        workbook.active.append(line.split(","))
    workbook.save(saved)
    responses = [
        api.post("forecasts/", {"rows": ROWS, "label": "Model 7"}),
        upload(api, "forecasts/", CSV.decode().replace(",", ";").encode("utf-16")),
        api.generic("POST", "forecasts/", CSV, "text/csv"),
        api.generic("POST", "forecasts/", saved.getvalue(), CONTENT_TYPES["xlsx"]),
    ]
    assert [body(response, 201)["rows"] for response in responses] == [2, 2, 2, 2]
    # A forecast that says just what the latest does is that version again.
    [address] = {response["Location"] for response in responses}
    version = api.read(address)
    assert (version["number"], version["label"], version["created_by"]) == (2, "Model 7", str(api.key))
    lines = api.rows(f"forecasts/{version['id']}/lines/", vault="B", day="2027-01-12", denomination="20")
    no_range = {"p10": None, "p90": None, "error": None}
    amount = {"bricks": -40, "dollars": "-800000.00"}
    assert lines == [{"vault": "B", "day": "2027-01-12", "denomination": "20", **amount, **no_range}]


def test_a_dry_run_stores_nothing_wherever_it_is_asked_for(api):
    for response in [
        api.post("forecasts/", {"rows": ROWS, "dry_run": True}),
        api.post("forecasts/?dry_run=true", {"rows": ROWS}),
        upload(api, "forecasts/?dry_run=1", CSV),
        upload(api, "forecasts/", CSV, dry_run="true"),
    ]:
        report = body(response, 200)
        assert (report["dry_run"], report["rows"], report["id"]) == (True, 2, None)
    assert faulty_fields(api.post("forecasts/?dry_run=false", {"rows": ROWS, "dry_run": True})) == ["dry_run"]
    assert faulty_fields(upload(api, "forecasts/", CSV, dryrun="true")) == ["dryrun"]
    assert len(api.rows("forecasts/")) == 1


def test_a_refused_import_names_each_row_and_column_and_stores_nothing(api):
    errors = problem(upload(api, "forecasts/", CSV + b"Q,2027-01-11,20,1\nA,soon,20,1\n"), 400)["errors"]
    assert [(error["row"], error["field"]) for error in errors] == [(4, "vault"), (5, "date")]
    assert len(api.rows("forecasts/")) == 1


def test_an_ambiguity_names_the_option_that_settles_it(api):
    repeated = CSV + b"A,2027-01-11,20,9\n"
    assert problem(upload(api, "forecasts/", repeated), 400)["errors"][0]["option"] == "repeats"
    version = body(upload(api, "forecasts/?repeats=sum", repeated), 201)["id"]
    assert api.rows(f"forecasts/{version}/lines/", vault="A", day=DATE, denomination="20")[0]["bricks"] == 70


def test_an_import_with_no_table_says_what_is_missing(api):
    assert faulty_fields(api.post("forecasts/", {})) == ["rows"]
    assert faulty_fields(api.post("forecasts/", {"rows": [1]})) == ["rows"]
    assert faulty_fields(api.post("forecasts/", {"label": "x"}, format="multipart")) == ["file"]
    assert faulty_fields(api.post("forecasts/", {"rows": [ROWS[0] | {"bricks": {"a": [1]}}]})) == ["bricks"]


def test_a_version_is_compared_with_the_one_before_it_page_by_page(api):
    first = api.rows("forecasts/")[0]["id"]
    exported = api.get(f"forecasts/{first}/export/").content
    edited = exported.replace(b"A,2027-01-11,20,60", b"A,2027-01-11,20,61").replace(b",-40", b",-45")
    second = body(upload(api, "forecasts/", edited), 201)["id"]

    page = api.read(f"forecasts/{second}/difference/", page_size=1)
    change = {"old": 60, "new": 61, "change": 1, "dollars": "20000.00"}
    assert page["results"] == [{"vault": "A", "day": DATE, "denomination": "20", **change}]
    last = api.read(page["next"])
    assert ([row["change"] for row in last["results"]], last["next"]) == ([-5], None)
    assert api.read(last["previous"]) == page
    assert [row["change"] for row in api.rows(f"forecasts/{first}/difference/", against=second)] == [-1, 5]
    assert faulty_fields(api.get(f"forecasts/{first}/difference/")) == ["against"]


def test_an_export_imports_again_unchanged(api):
    for kind, path in (("vaults", "vaults/import/"), ("lanes", "lanes/import/"), ("positions", "positions/")):
        for format in ("csv", "xlsx"):
            report = body(upload(api, path, api.get(f"{kind}/export/", {"format": format}).content), 201)
            assert (report["created"], report["updated"], report["unchanged"] > 0) == (0, 0, True), kind


def test_positions_are_recorded_and_then_listed_by_day(api):
    rows = [{"vault": "A", "date": "2027-01-12", "denomination": code, "bricks": 9} for code in ("20", "100")]
    assert api.send("positions/", {"rows": rows}, 201)["created"] == 2
    assert [(row["vault"], row["bricks"]) for row in api.rows("positions/", day_from="2027-01-12")] == [("A", 9)] * 2


def test_a_refusal_lists_its_questions_and_their_answers_are_remembered(api, monkeypatch):
    readings = put(monkeypatch, SHADE)
    refusal = upload(api, "forecasts/", CSV).json()
    [question], [error] = refusal["questions"], refusal["errors"]
    assert (question["key"], question["sample"], error["question"]) == (SHADE.key, ["<i>ruby</i>"], SHADE.key)
    assert question["choices"] == [{"value": "red", "label": "Red ink"}, {"value": "blue", "label": "Blue ink"}]

    blue = json.dumps({SHADE.key: "blue"})
    body(upload(api, "forecasts/", CSV, answers=blue, remember="false"), 201)
    body(api.generic("POST", "forecasts/?" + urlencode({"answers": blue, "dry_run": 1}), CSV, "text/csv"), 200)
    assert upload(api, "forecasts/", CSV).status_code == 400
    body(api.post("forecasts/", {"rows": ROWS, "answers": {SHADE.key.upper(): "red"}}), 201)
    assert body(upload(api, "forecasts/", CSV), 201)["questions"][0]["answer"] == "red"
    assert readings == [[None], ["blue"], ["blue"], [None], ["red"], ["red"]]
    for wrong in ("red", "[]", '{"a": 1}', "[" * 5000):
        assert faulty_fields(upload(api, "forecasts/", CSV, answers=wrong)) == ["answers"]


def test_under_strict_checks_a_doubt_has_to_be_accepted(api, bank, monkeypatch):
    put(monkeypatch, doubt="This looks odd.")
    assert "This looks odd." in body(upload(api, "forecasts/", CSV), 201)["doubts"]
    bank.strict_checks = True
    bank.save()
    assert upload(api, "forecasts/", CSV).json()["questions"][0]["text"] == "This looks odd."
    assert "This looks odd." in body(upload(api, "forecasts/", CSV, accept_doubts="true"), 201)["doubts"]
