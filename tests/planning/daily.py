import datetime as dt

import time_machine

from planning.actuals.entries import Entry
from planning.actuals.flows import Flow, record_flows
from planning.actuals.recording import record
from planning.core.tenancy import in_bank
from planning.forecasts.versions import create_forecast_version
from planning.models import Denomination, Position, Vault
from planning.runs.stored import problem_of
from planning.runs.storing import store_plan
from solvers.search.quick import quick_plan
from tests.planning.factories import DAY, DAYS, TESTER, make_plan, noon

TUESDAY, WEDNESDAY = DAY + dt.timedelta(1), DAY + dt.timedelta(2)


def solved(run):
    """The run's stored plan, from the real search but with no solver process."""
    plan = quick_plan(problem_of(run), effort=0.2)
    return store_plan(run=run, plan=plan.model_copy(update={"status": "feasible"}))


def entry(source, target, bricks, day=DAY, **more):
    return Entry(day=day, source=source, target=target, bricks=bricks, **more)


def enter(bank, *entries):
    return record(bank=bank, actor=TESTER, entries=entries)


def flows(bank, day, by_vault):
    rows = [Flow(vault, day, code, bricks) for vault, load in by_vault.items() for code, bricks in load.items()]
    return record_flows(bank=bank, actor=TESTER, flows=rows)


def forecast(bank, cells):
    """A new version from {(vault, day, denomination): bricks}."""
    vaults, denominations = (dict(model.objects.values_list("code", "pk")) for model in (Vault, Denomination))
    lines = [(vaults[vault], denominations[code], day, bricks) for (vault, day, code), bricks in cells.items()]
    return create_forecast_version(actor=TESTER, bank=bank, lines=lines)


def forecast_in_time(bank, cells):
    """The same, made on the day before its first."""
    with time_machine.travel(noon(min(day for _, day, _ in cells) - dt.timedelta(1))):
        return forecast(bank, cells)


def quiet_forecast(bank, days=20):
    return forecast(bank, {(vault, DAY + dt.timedelta(d), "20"): 0 for vault in "ABC" for d in range(days)})


def count(bank, vault, day, code, bricks, custodial=0):
    place = {"vault": Vault.objects.get(code=vault), "denomination": Denomination.objects.get(code=code)}
    Position.objects.update_or_create(
        bank=bank, day=day, **place, defaults={"bricks": bricks, "custodial_bricks": custodial}
    )


def vault_in(problem, code):
    return next(vault for vault in problem.vaults if vault.code == code)


def loads(plan):
    return {(each.source_code, each.target_code, each.day): each.bricks for each in plan.shipments.all()}


def plan_under_notice(bank):
    """Give the bank a day of notice, and plan one truck: 30 bricks of $20s from the Fed to B on Tuesday."""
    bank.fed_notice_days = 1
    bank.save()
    with in_bank(bank):
        quiet = {(vault, day, code): 0 for vault in "ABC" for day in DAYS for code in ("20", "100")}
        forecast(bank, quiet | {("B", TUESDAY, "20"): -30})
    return make_plan(bank)
