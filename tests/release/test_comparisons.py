"""The comparisons can fail: each kind of break is reported by name, and additions are not."""

import copy
import os
from dataclasses import dataclass, replace
from types import SimpleNamespace
from typing import Annotated, Literal

import pytest
import typer
from django.urls import path

from tests.release.deployment import Deployment
from tests.release.inside.surface.commands import describe_command
from tests.release.inside.surface.facts import Surface, breaks
from tests.release.inside.surface.library import describe_library
from tests.release.inside.surface.schemas import describe_api
from tests.release.inside.surface.service import describe_routes
from tests.release.inside.surface.settings import recording_settings
from tests.release.losses import lost_answers, lost_rows, lost_values
from tests.release.versions import CHECKOUT


def compare(describe, released, current):
    surfaces = Surface(), Surface()
    describe(surfaces[0], released)
    describe(surfaces[1], current)
    return breaks(*surfaces)


CODE = {"type": "string", "maxLength": 20}
STATE = {"type": "string", "enum": ["open", "shut"]}
VAULT = {"properties": {"code": CODE, "state": STATE}, "required": ["code"]}
REQUEST = "POST /vaults/ > request json"
RESPONSE = "POST /vaults/ > response 201 > json"


def api(route="/vaults/", request=VAULT, response=VAULT, query=("dry_run",), role="planner"):
    operation = {
        "x-role": role,
        "parameters": [{"in": "query", "name": name, "schema": {"type": "boolean"}} for name in query],
        "requestBody": {"content": {"json": {"schema": request}}},
        "responses": {"201": {"content": {"json": {"schema": {"$ref": "#/components/Vault"}}}}},
    }
    return {"paths": {route: {"post": operation}}, "components": {"Vault": response}}


def vault(**fields):
    return VAULT | {"properties": {name: field for name, field in (VAULT["properties"] | fields).items() if field}}


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"route": "/safes/"}, "gone: POST /vaults/"),
        ({"query": ()}, "gone: POST /vaults/ > query parameter dry_run"),
        ({"role": "admin"}, "stricter: POST /vaults/ > role"),
        ({"request": vault(state=None)}, f"gone: {REQUEST} > field state"),
        ({"request": vault(state=STATE | {"enum": ["open"]})}, f"gone: {REQUEST} > field state > value 'shut'"),
        ({"request": vault(code=CODE | {"type": "integer"})}, f"gone: {REQUEST} > field code > type string"),
        ({"request": vault(code=CODE | {"maxLength": 10})}, f"stricter: {REQUEST} > field code > maxLength"),
        ({"request": VAULT | {"required": ["code", "state"]}}, f"new demand: {REQUEST} > field state is required"),
        ({"response": vault(state=None)}, f"gone: {RESPONSE} > field state"),
        ({"response": VAULT | {"required": []}}, f"gone: {RESPONSE} > field code > always present"),
        (
            {"response": vault(code={"type": ["string", "null"]})},
            f"new demand: {RESPONSE} > field code > readers must expect null",
        ),
    ],
)
def test_a_break_of_the_api_is_named(change, expected):
    assert compare(describe_api, api(), api(**change)) == [expected]


def test_the_api_may_grow():
    grown = vault(code=CODE | {"maxLength": 30}, address={"properties": {"city": CODE}, "required": ["city"]})
    assert compare(describe_api, api(), api(request=grown, response=grown, query=("dry_run", "label"))) == []


def test_a_lost_page_is_named_but_a_renamed_placeholder_is_no_loss():
    released = [path("plans/<int:pk>/", print), path("runs/", print)]
    assert compare(describe_routes, released, [path("plans/<int:plan>/", print)]) == ["gone: /runs/"]


def command_of(function):
    app = typer.Typer(add_completion=False)
    app.command()(function)
    return typer.main.get_command(app)


Seed = Annotated[int, typer.Option("--seed", "-s")]
LongSeed = Annotated[int, typer.Option("--seed")]
Kind = Literal["lanes", "vaults"]


def released_command(kind: Kind, file: str, seed: Seed = 0): ...
def without_short_flag(kind: Kind, file: str, seed: LongSeed = 0): ...
def without_option(kind: Kind, file: str): ...
def without_choice(kind: Literal["lanes"], file: str, seed: Seed = 0): ...
def with_other_default(kind: Kind, file: str, seed: Seed = 1): ...
def with_other_order(file: str, kind: Kind, seed: Seed = 0): ...
def with_required_option(kind: Kind, file: str, bank: Annotated[str, typer.Option()], seed: Seed = 0): ...
def with_further_option(kind: Kind, file: str, seed: Seed = 0, quiet: bool = False): ...


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        (without_short_flag, "gone: option -s"),
        (without_option, "gone: option --seed"),
        (without_choice, "gone: argument 1 > choice vaults"),
        (with_other_default, "gone: option --seed > default 0"),
        (with_other_order, "gone: argument 1 > named KIND"),
        (with_required_option, "new demand: option --bank is required"),
    ],
)
def test_a_break_of_a_command_is_named(command, expected):
    assert expected in compare(describe_command, command_of(released_command), command_of(command))


def test_a_command_may_grow():
    assert compare(describe_command, command_of(released_command), command_of(with_further_option)) == []


def library(**names):
    return SimpleNamespace(__name__="tests", __all__=list(names), **names)


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        ({}, ["gone: solve"]),
        ({"solve": lambda problem: None}, ["gone: solve > argument seed"]),
        ({"solve": lambda problem, *, seed=0: None}, ["gone: solve > argument seed > at position 2"]),
        ({"solve": lambda problem, seed=0, *, gap: None}, ["new demand: solve > argument gap is required"]),
        ({"solve": lambda problem, seed=0, gap=0: None}, []),
    ],
)
def test_a_break_of_a_function_is_named(names, expected):
    assert compare(describe_library, library(solve=lambda problem, seed=0: None), library(**names)) == expected


def test_a_lost_field_is_named_even_in_a_class_without_a_public_name():
    @dataclass
    class Shipment:
        day: str

    @dataclass
    class Truck:
        pass

    def plan_of(row):
        @dataclass
        class Plan:
            shipments: list[row]

        return library(Plan=Plan)

    found = compare(describe_library, plan_of(Shipment), plan_of(Truck))
    assert "gone: Plan > attribute shipments > attribute day" in found


def test_only_variables_that_the_project_reads_are_settings():
    settings = Surface()
    with recording_settings(settings, ["tests"]):
        os.environ.get("CASHOPS_READ")
        os.environ.copy()
        os.path.expandvars("$READ_BY_A_LIBRARY")
    assert list(settings.parts) == ["CASHOPS_READ"]


TABLES = {"vault": {"columns": ["id", "name"], "rows": [{"id": 1, "name": "Main"}, {"id": 2, "name": "Annex"}]}}


@pytest.mark.parametrize(
    ("migrate", "expected"),
    [
        (lambda tables: tables.clear(), ["gone: table vault"]),
        (lambda tables: tables["vault"]["columns"].pop(), ["gone: column vault.name"]),
        (lambda tables: tables["vault"]["rows"].pop(), ["gone: vault row with id 2"]),
        (
            lambda tables: tables["vault"]["rows"][0].update(name=""),
            ["changed: vault row with id 1 > name was 'Main', and is ''"],
        ),
        (lambda tables: tables["vault"]["rows"].insert(0, {"id": 3, "name": "New"}), []),
    ],
)
def test_a_loss_in_the_database_is_named(migrate, expected):
    migrated = copy.deepcopy(TABLES)
    migrate(migrated)
    assert lost_rows(TABLES, migrated) == expected


@pytest.mark.parametrize(
    ("after", "expected"),
    [
        ({"rows": [{}]}, ["gone: rows > [0] > cost"]),
        ({"rows": []}, ["changed: rows had 1 items, and has 0"]),
        ({"rows": [{"cost": 1.5}]}, ["changed: rows > [0] > cost was '1.5', and is 1.5"]),
        ({"rows": [{"cost": "1.5", "fee": "0"}]}, []),
    ],
)
def test_a_loss_in_an_answer_is_named(after, expected):
    assert lost_values({"rows": [{"cost": "1.5"}]}, after) == expected


FED_SHEET = {"name": "fed", "header": ["vault", "bricks"], "rows": [["A", 50], ["B", 20]]}
WIDER_SHEET = FED_SHEET | {"header": ["vault", "bricks", "order"], "rows": [["A", 50, 1], ["B", 20, 2]]}
VAULT_SHEET = FED_SHEET | {"name": "vault-a"}


def lost_from(address, before, after):
    return lost_answers({address: {"body": before}}, {address: {"body": after}})


def test_sheets_may_grow_at_their_ends():
    assert lost_from("plans/1/sheets/fed/", FED_SHEET, WIDER_SHEET) == []
    assert lost_from("plans/1/sheets/", {"results": [FED_SHEET]}, {"results": [WIDER_SHEET, VAULT_SHEET]}) == []


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"header": ["order", "vault", "bricks"]}, "header > [0] was 'vault', and is 'order'"),
        ({"header": ["vault"]}, "header had 2 items, and has 1"),
        ({"rows": [["A", 51, 1], ["B", 20, 2]]}, "rows > [0] > [1] was 50, and is 51"),
        ({"rows": [["B", 20, 2], ["A", 50, 1]]}, "rows > [0] > [0] was 'A', and is 'B'"),
        ({"rows": [["A", 50, 1], ["B", 20, 2], ["C", 5, 3]]}, "rows had 2 items, and has 3"),
    ],
)
def test_any_other_change_of_a_sheet_is_named(change, expected):
    found = lost_from("plans/1/sheets/fed/", FED_SHEET, WIDER_SHEET | change)
    assert found[0] == f"changed: plans/1/sheets/fed/ > body > {expected}"


@pytest.mark.parametrize(
    ("sheets", "expected"),
    [
        ([VAULT_SHEET, FED_SHEET], "results > [0] > name was 'fed', and is 'vault-a'"),
        ([], "results had 1 items, and has 0"),
    ],
)
def test_a_sheet_that_moved_or_went_is_named(sheets, expected):
    found = lost_from("plans/1/sheets/", {"results": [FED_SHEET]}, {"results": sheets})
    assert found == [f"changed: plans/1/sheets/ > body > {expected}"]


def test_only_sheets_may_grow_at_their_ends():
    assert lost_from("plans/1/shipments/", {"results": [FED_SHEET]}, {"results": [FED_SHEET, VAULT_SHEET]})


def test_a_version_that_would_run_other_code_is_refused(tmp_path):
    with pytest.raises(AssertionError, match="would run"):
        Deployment(replace(CHECKOUT, home=tmp_path), tmp_path)
