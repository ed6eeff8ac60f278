"""A plan as the rows that stand for it. Storing writes these, and verifying compares with them."""

from collections.abc import Iterator
from typing import Any

from django.db import models

from planning.costs import COST_ITEMS
from planning.models import Carrier, Lane, Route
from planning.models.fields import cents, exact
from planning.snapshot.references import References
from solvers.plan import Plan
from solvers.problem import Problem, Shipment
from solvers.shipment_keys import shipment_key

Row = dict[str, Any]

STOCK_COLUMNS = ("vault_id", "day", "denomination_id", "bricks", "custodial_bricks")


class PlanRows:
    """Turns a plan into table rows. Each method gives one table's, in the order in which people read them."""

    def __init__(self, problem: Problem, plan: Plan, references: References) -> None:
        self.problem, self.plan, self.references = problem, plan, references
        self.day_index = {day: index for index, day in enumerate(problem.days)}
        self.brick_values = {denomination.code: denomination.brick_value for denomination in problem.denominations}
        self.custodial = {(held.vault, held.denomination, held.day): held.bricks for held in plan.custodial}

    def summary(self) -> Row:
        plan = self.plan
        return {
            "day": self.problem.days[0],
            "last_day": self.problem.days[-1],
            "status": plan.status,
            "strategy": plan.strategy or "",
            "seconds": plan.seconds,
            "total_cost": cents(plan.total_cost),
            "lower_bound": None if plan.lower_bound is None else cents(plan.lower_bound),
            **{item.column: cents(getattr(plan.costs, name)) for name, item in COST_ITEMS.items()},
        }

    def shipments(self) -> list[Row]:
        """The shipments' rows. In each, `load` holds the bricks by the denomination's ID."""
        # Ties keep the file's order. Stored rows are verified against this order, so it must never change.
        order = sorted(self.plan.shipments, key=lambda shipment: shipment_key(shipment)[:4])
        rows = [self._shipment(shipment) for shipment in order]
        for column, model in (("lane_id", Lane), ("route_id", Route), ("carrier_id", Carrier)):
            _forget_deleted(rows, column, model)
        return rows

    def _shipment(self, shipment: Shipment) -> Row:
        known = self.references
        transit = self.day_index[shipment.arrives] - self.day_index[shipment.day]
        lane = (shipment.source, shipment.target, transit, shipment.lane or "")
        found = known.routes.get(shipment.route) if shipment.route else known.lanes.get(lane)
        service, carrier = found or (None, None)
        load = {code: shipment.bricks[code] for code in self.brick_values if shipment.bricks.get(code)}
        return {
            "source_id": known.vaults.get(shipment.source),
            "target_id": known.vaults.get(shipment.target),
            "day": shipment.day,
            "arrives": shipment.arrives,
            "lane_id": None if shipment.route else service,
            "route_id": service if shipment.route else None,
            "carrier_id": carrier,
            "lane_code": shipment.lane or "",
            "route_code": shipment.route or "",
            "total_bricks": sum(load.values()),
            "dollars": cents(sum(bricks * self.brick_values[code] for code, bricks in load.items())),
            "load": {known.denominations[code]: bricks for code, bricks in load.items()},
        }

    def stocks(self) -> Iterator[Row]:
        none = [0] * len(self.problem.days)
        for vault in sorted(record.code for record in self.problem.vaults):
            stocks, vault_id = self.plan.stocks.get(vault, {}), self.references.vaults[vault]
            for day, index in self.day_index.items():
                for code in self.brick_values:
                    own, custodial = stocks.get(code, none)[index], self.custodial.get((vault, code, day), 0)
                    values = vault_id, day, self.references.denominations[code], own, custodial
                    yield dict(zip(STOCK_COLUMNS, values, strict=True))

    def custodial_moves(self) -> Iterator[Row]:
        balances = {(vault, code): 0 for vault, code, _ in self.custodial}
        for vault in self.problem.vaults:
            balances |= {(vault.code, code): bricks for code, bricks in vault.custodial_opening.items()}
        order = sorted(balances)
        for day in self.problem.days:
            for key in order:
                balance = self.custodial.get((*key, day), 0)
                if move := balance - balances[key]:
                    place = self._ids(vault=key[0], denomination=key[1])
                    yield place | {"day": day, "bricks": move, "balance": balance}
                balances[key] = balance

    def exceptions(self) -> Iterator[Row]:
        for warning in self.plan.warnings:
            yield self._ids(vault=warning.vault, zone=warning.zone, denomination=warning.denomination) | {
                "kind": warning.kind,
                "message": warning.message,
                "cause": warning.cause or "",
                "day": warning.day,
                "bricks": warning.bricks,
                "dollars": None if warning.dollars is None else cents(warning.dollars),
            }

    def ledger(self) -> Iterator[Row]:
        for row in self.plan.ledger:
            shares = ("cross_shipped", "exempt", "billed", "allowance_left")
            yield (
                self._ids(zone=row.zone, denomination=row.denomination)
                | {"week": row.week, "orders": row.orders, "deposits": row.deposits, "fee": cents(row.fee)}
                | {name: exact(round(getattr(row, name), 6)) for name in shares}
            )

    def _ids(self, **codes: str | None) -> Row:
        return {f"{kind}_id": getattr(self.references, f"{kind}s").get(code) for kind, code in codes.items()}


def _forget_deleted(rows: list[Row], column: str, model: type[models.Model]) -> None:
    """Clear references to deleted rows. A lane can be deleted while its run solves, and that must not lose the plan."""
    present = set(model._default_manager.values_list("id", flat=True))
    for row in rows:
        if row[column] not in present:
            row[column] = None
