"""Two synthetic banks dated from today, and users to look at them with. Nothing else in the database is touched."""

import datetime as dt
import itertools
from collections import defaultdict
from dataclasses import dataclass
from statistics import fmean
from zoneinfo import ZoneInfo

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django_scopes import scopes_disabled

from planning.actuals.flows import Flow, record_flows
from planning.core import log
from planning.core.actors import Actor
from planning.core.calendar import business_days_between, next_business_day
from planning.core.errors import Conflict
from planning.core.history import create_rows, update_rows
from planning.core.members import add_member, random_password, save_user
from planning.core.tenancy import find_bank, in_bank, require_operator
from planning.demo.notice import FED_NOTICE_DAYS, with_emergency_lanes, with_first_days_stocked
from planning.forecasts.making import make_forecast
from planning.forecasts.versions import latest_forecast
from planning.imports.problem import import_problem
from planning.imports.problem.rows import Decimals, Importer
from planning.imports.problem.vaults import add_morning
from planning.models import (
    ActualFlow,
    Bank,
    Denomination,
    LogEntry,
    Membership,
    Plan,
    Position,
    Region,
    Role,
    Vault,
    Zone,
)
from planning.models.banks import DEFAULT_TIME_ZONE
from planning.positions.computed import MAX_COUNT_AGE
from planning.replay.synthetic_flows import synthetic_history
from solvers.calendar import business_days
from solvers.generate import generate
from solvers.problem import Problem

LOADED_ACTION = "demo.loaded"
USERS = {"demo": Role.ADMIN, "demo-approver": Role.APPROVER}
HORIZON_DAYS, FORECAST_DAYS = 10, 20
HISTORY = dt.timedelta(365)
REGIONS = {"WEST": -104, "CENTRAL": -85, "EAST": 180}
"""The longitude of each region's eastern edge."""


@dataclass(frozen=True)
class Sample:
    code: str
    name: str
    vaults: int
    seed: int
    time_limit: int
    contracts: bool = False
    separate_approver: bool = False
    emergency_cost: int | None = None

    def problem(self, day: dt.date) -> Problem:
        return generate(self.vaults, FORECAST_DAYS, self.seed, day, contracts=self.contracts, name=self.name)


SAMPLES = (
    Sample("demo", "Sample National Bank (synthetic)", vaults=58, seed=1, time_limit=15, emergency_cost=10_000),
    Sample("demo-small", "Sample State Bank (synthetic)", 6, 2, time_limit=4, contracts=True, separate_approver=True),
)


@transaction.atomic
def load_samples(*, actor: Actor) -> list[tuple[Bank, dt.date]]:
    """Give each sample bank a year of flows, and a position for its next business day. Returns each with that day."""
    require_operator(actor)
    found = [(sample, find_bank(sample.code)) for sample in SAMPLES]
    return [_refresh(actor, sample, bank) if bank else _create(actor, sample) for sample, bank in found]


def _create(actor: Actor, sample: Sample) -> tuple[Bank, dt.date]:
    [day] = business_days(timezone.now().astimezone(ZoneInfo(DEFAULT_TIME_ZONE)).date(), 1)
    problem = with_first_days_stocked(sample.problem(day), since=day - HISTORY, seed=sample.seed)
    bank, _ = import_problem(
        actor=actor,
        code=sample.code,
        problem=with_emergency_lanes(problem),
        fed_notice_days=FED_NOTICE_DAYS,
        strict_checks=True,
        date_order="month-first",
        horizon_days=HORIZON_DAYS,
        time_limit=sample.time_limit,
        separate_approver=sample.separate_approver,
        emergency_cost=sample.emergency_cost,
        nightly_enabled=False,  # nobody counts its vaults tomorrow
    )
    with in_bank(bank, actor):
        _add_regions(bank)
        _add_addresses()
        _add_history(bank, actor, problem, sample.seed)
        log.append(bank=bank, action=LOADED_ACTION, subject=f"bank {bank.code}")
    return bank, day


def _add_regions(bank: Bank) -> None:
    longitudes = defaultdict(list)
    for key, longitude in Vault.objects.values_list("zone_id", "longitude"):
        longitudes[key].append(longitude or 0)
    code_of = {zone: next(code for code, end in REGIONS.items() if fmean(at) <= end) for zone, at in longitudes.items()}
    rows = create_rows(Region(bank=bank, code=code, name=code.title()) for code in sorted(set(code_of.values())))
    regions = {region.code: region for region in rows}
    zones = list(Zone.objects.all())
    for zone in zones:
        zone.region = regions[code_of[zone.pk]]
    update_rows(zones, ["region"])


def _add_addresses() -> None:
    """Give the sheets something to print. No such streets, offices or endpoints exist."""
    vaults, zones = list(Vault.objects.all()), list(Zone.objects.all())
    for number, vault in enumerate(vaults, start=1):
        vault.address = f"{number} Sample Street"
        vault.fed_endpoint = f"SAMPLE-{number:04}"
    for number, zone in enumerate(zones, start=1):
        zone.office = f"Sample Fed office {number}"
        zone.address = f"{number} Sample Plaza"
    update_rows(vaults, ["address", "fed_endpoint"])
    update_rows(zones, ["office", "address"])


def _refresh(actor: Actor, sample: Sample, bank: Bank) -> tuple[Bank, dt.date]:
    with in_bank(bank, actor):
        if not LogEntry.objects.filter(action=LOADED_ACTION).exists():
            raise _not_the_demos(f"The bank {bank.code!r}")
        day = next_business_day(bank=bank)
        problem = sample.problem(day)
        if not Position.objects.filter(day=day).exists():
            if bank.fed_notice_days:
                problem = with_first_days_stocked(problem, since=day - HISTORY, seed=sample.seed)
            into = Importer(bank, actor, problem, Decimals())
            into.vaults = {vault.code: vault for vault in Vault.objects.all()}
            codes = [denomination.code for denomination in into.problem.denominations]
            into.denominations = {row.code: row for row in Denomination.objects.filter(code__in=codes)}
            add_morning(into)
        _add_history(bank, actor, problem, sample.seed)
    return bank, day


def _add_history(bank: Bank, actor: Actor, problem: Problem, seed: int) -> None:
    """Record synthetic flows on those days of the year before the problem that have none.

    They stop before any count that stock is still computed from, since no trucks were recorded to balance them.
    """
    day = problem.days[0]
    first_count = Position.objects.filter(day__gte=day - MAX_COUNT_AGE, day__lte=day).earliest("day").day
    days = business_days_between(bank=bank, first=day - HISTORY, last=first_count - dt.timedelta(1))
    recorded = set(ActualFlow.objects.filter(day__gte=days[0]).values_list("day", flat=True).distinct())
    if recorded.issuperset(days):
        return
    history = synthetic_history(problem, days=days, seed=seed)
    assert history.withdrawals is not None
    places = itertools.product(history.vaults, days, history.denominations)
    amounts = zip(history.net.astype(int).ravel().tolist(), history.withdrawals.ravel().tolist(), strict=True)
    flows = (Flow(*place, *amount) for place, amount in zip(places, amounts, strict=True))
    record_flows(bank=bank, actor=actor, flows=(flow for flow in flows if flow.day not in recorded))


def forecast_sample(*, bank: Bank, actor: Actor, day: dt.date) -> None:
    """Forecast from the bank's history, unless that was done for this day. Call it outside any transaction."""
    latest = latest_forecast(bank=bank)
    if not (latest and latest.method and latest.first_day == day):
        make_forecast(bank=bank, actor=actor, day=day, days=FORECAST_DAYS)


def plan_for(*, bank: Bank, day: dt.date) -> Plan | None:
    return Plan.objects.filter(bank=bank, day=day, run__what_if=False).first()


@transaction.atomic
def add_sample_users(*, actor: Actor, banks: list[Bank]) -> str:
    """Give the sample users a new password, and returns it."""
    password = random_password()
    for username, role in USERS.items():
        user = User.objects.filter(username=username).first()
        if user and not _is_only_a_sample(user, banks):
            raise _not_the_demos(f"The user {username!r}")
        user = save_user(actor=actor, user=user or User(username=username), password=password)
        for bank in banks:
            add_member(bank=bank, actor=actor, user=user, role=role)
    return password


def _is_only_a_sample(user: User, banks: list[Bank]) -> bool:
    with scopes_disabled():
        theirs = set(Membership.objects.filter(user=user).values_list("bank_id", flat=True))
    return bool(theirs) and theirs <= {bank.pk for bank in banks} and not user.is_superuser


def _not_the_demos(what: str) -> Conflict:
    return Conflict(f"{what} is not the demo's. Run the demo elsewhere: set CASHOPS_DATA_DIR, and no DATABASE_URL.")
