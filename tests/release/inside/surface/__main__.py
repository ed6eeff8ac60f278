"""Prints the surface of whichever version of Cashops this Python imports, as JSON."""

import dataclasses
import importlib.util
import json
import os
from pathlib import Path
from unittest import mock

import typer
from django.urls import get_resolver
from run_commands import cashops_main, run

from . import service
from .commands import describe_command
from .facts import Surface
from .library import describe_library
from .schemas import describe_api, describe_example, describe_input, describe_output
from .settings import recording_settings

PACKAGES = ("cashops", "planning", "solvers")
METRICS_TOKEN = "metrics-token"


def command_tree():
    """Return the command that `cashops` would run, without running it."""
    with mock.patch.object(typer.Typer, "__call__", autospec=True) as call:
        cashops_main()()
    return typer.main.get_command(call.call_args.args[0])


def describe_solvers(surface):
    import solvers  # only now, so that any settings that it reads are recorded

    describe_library(surface, solvers)
    if importlib.util.find_spec("solvers.forecasting"):
        describe_library(surface.offer("forecasting"), importlib.import_module("solvers.forecasting"))
    # An error's attributes exist only on an instance.
    try:
        solvers.parse_problem({})
    except Exception as error:
        faults = getattr(error, "faults", [])
        for name in ("field", "cause"):
            if faults and hasattr(faults[0], name):
                surface.offer(type(error).__name__).offer("attribute faults").offer(f"attribute {name}")


def describe_files(surface):
    problem = json.loads(run("schema", "problem"))
    describe_input(surface.offer("problem"), problem, problem)

    plan = json.loads(run("schema", "plan"))
    describe_input(surface.offer("plan, as accepted"), plan, plan)
    describe_output(surface.offer("plan, as written"), plan, plan)

    run("replay", "--vaults", "2", "--days", "1", "--time-limit", "0.05", "--out", "replay.json")
    report = json.loads(Path("replay.json").read_text())
    describe_example(surface.offer(report["format"]), report)


def describe_all():
    os.environ["CASHOPS_METRICS_TOKEN"] = METRICS_TOKEN
    surface = Surface()
    with recording_settings(surface.offer("settings"), PACKAGES):
        run("migrate")
        service.describe_processes(surface.offer("processes"))
        describe_command(surface.offer("commands"), command_tree())
        describe_solvers(surface.offer("solvers"))
        describe_files(surface.offer("files"))
    schema = service.get("/api/v1/schema/", accept="application/json").json()
    describe_api(surface.offer("api"), schema)
    service.describe_routes(surface.offer("routes"), get_resolver().url_patterns)
    service.describe_probes(surface.offer("routes"), METRICS_TOKEN)
    service.describe_migrations(surface.offer("migrations"), PACKAGES)
    return surface


print(json.dumps(dataclasses.asdict(describe_all())))
