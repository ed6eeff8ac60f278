"""A bank with something behind every route, and the route table itself."""

import re
from contextlib import contextmanager
from dataclasses import dataclass

from django.db import transaction
from django.test import override_settings
from django.urls import URLResolver, get_resolver

from tests.planning.api.client import DATE, Api
from tests.planning.factories import make_bank, make_plan, make_run, make_user

# Only ever stored: nothing delivers in the tests that use this world.
HOOK_HOST = "hooks.invalid"
PARAMETER = re.compile(r"\(\?P<(\w+)>[^)]*\)|<\w+:(\w+)>")


@dataclass(frozen=True)
class Route:
    method: str
    path: str
    """Below the bank's address, with its parameters in braces."""
    view: type
    action: str

    @property
    def resource(self):
        return self.path.partition("/")[0]

    def __str__(self):
        return f"{self.method} {self.path}"


def routes(patterns=None, prefix=""):
    for url in get_resolver().url_patterns if patterns is None else patterns:
        path = prefix + PARAMETER.sub(lambda found: f"{{{found[1] or found[2]}}}", str(url.pattern)).strip("^$")
        if isinstance(url, URLResolver):
            yield from routes(url.url_patterns, path)
        elif path.startswith("api/v1/banks/"):
            for method, action in list(url.callback.actions.items()):
                if method != "head":
                    yield Route(method.upper(), path.partition("{bank}/")[2], url.callback.cls, action)


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def master_data(tag, ids):
    """A valid body for each kind of master data. Every code starts with `tag`."""
    vault, note, zone, contract = f"{tag}-vault", f"{tag}-note", f"{tag}-zone", f"{tag}-contract"
    held, day = {"vault": vault, "denomination": note}, "2027-03-01"
    yield "denominations", {"code": note, "brick_value": "5000", "custodial_allowed": True, "active": False}
    yield "interest-rates", {"valid_from": day, "annual_rate": "0.0425"}
    yield "carry-costs", {"denomination": note, "valid_from": day, "carry_per_brick": "0.125"}
    yield "calendar-days", {"day": day, "is_open": False, "name": "Storm"}
    yield "fee-policies", {"name": "Next year", "valid_from": "2028-01-01", "de_minimis": "900"}
    yield "fees", {"policy": ids["fee-policies"], "denomination": note, "per_brick": "6.75"}
    yield "regions", {"code": f"{tag}-region", "name": "North"}
    yield "zones", {"code": zone, "region": f"{tag}-region", "de_minimis": None, "active": False}
    yield "fit-shares", {"zone": zone, "denomination": note, "share": "0.8"}
    yield "vaults", {"code": vault, "zone": zone, "latitude": 40.5, "capacity_dollars": "2500000.5", "active": False}
    yield "stock-levels", {**held, "process_balance": 2, "safety_stock": 3}
    yield "dated-stock-levels", {**held, "valid_from": day, "safety_stock": 4}
    yield "custodial-caps", {**held, "valid_from": day, "cap": 10, "minimum": 1}
    yield "carriers", {"code": f"{tag}-carrier"}
    yield "contracts", {"code": contract, "carrier": f"{tag}-carrier", "valid_from": day}
    terms = {"contract": contract, "notice_days": 2, "cut_off": "14:30:00"}
    yield "lanes", {**terms, "from": vault, "to": "FED", "fixed_cost": "310.25", "weekdays": "135"}
    yield "surcharges", {"lane": ids["lanes"], "above_dollars": "1000000", "cost": "75"}
    yield "routes", {**terms, "code": "Loop", "stops": ["FED", vault, "A", "FED"], "fixed_cost": "500"}
    yield "denomination-prices", {"route": ids["routes"], "denomination": note, "cost_per_brick": None}
    yield "day-prices", {"lane": ids["lanes"], "day": day, "fixed_cost": "400"}
    yield "closures", {"vault": vault, "day": day, "reason": "Audit"}
    yield "dated-events", {"name": "State fair", "day": day, "vault": vault}
    yield "arrivals", {**held, "day": day, "bricks": 7}
    yield "commitments", {"lane": ids["lanes"], "from": vault, "to": "FED", "day": day, "bricks": {note: 2}}
    yield "webhooks", {"url": f"https://{HOOK_HOST}/{tag}", "events": ["plan.approved", "run.finished"]}


class World:
    def __init__(self, code):
        self.bank = make_bank(code)
        self.api = Api(self.bank, name=f"{code}-key")
        self.ids, self.bodies = {}, {}
        make_user(self.bank, "viewer")
        with override_settings(CASHOPS_WEBHOOK_HOSTS=[HOOK_HOST]):
            for resource, body in master_data(code, self.ids):
                self.bodies[resource] = body
                self.ids[resource] = self.api.send(f"{resource}/", body, 201)["id"]
        self._live_a_day()
        for resource in ("positions", "forecasts", "actuals", "openings", "webhook-deliveries"):
            self.ids[resource] = self.api.rows(f"{resource}/")[0]["id"]
        self.ids["orders"] = self.api.rows("orders/")[0]["number"]

    def _live_a_day(self):
        self.ids["plans"] = plan = make_plan(self.bank).pk
        self.ids["runs"] = make_run(self.bank).pk
        self.api.send(f"plans/{plan}/approve/")
        self.api.send(f"plans/{plan}/confirm/")
        self.api.send("flows/", {"rows": [{"vault": "A", "date": DATE, "denomination": "20", "bricks": 55}]}, 201)
        self.ids["forecast-jobs"] = self.api.send("forecast-jobs/", {"date": "2027-01-12"}, 202)["id"]
        self.api.send("openings/", {"zone": "Z", "day": "2027-04-06", "week_orders": {"20": 4}}, 201)

    def path(self, route, ids=None):
        """The route's address in this bank, with this bank's IDs or those given."""
        pk = (ids or self.ids).get(route.resource)
        return f"/api/v1/banks/{self.bank.code}/" + route.path.format(id=pk, number=pk, plan=pk, version=pk, name="fed")
