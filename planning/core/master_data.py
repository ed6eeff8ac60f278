"""Saves and deletes a bank's settings, master data and members, one row at a time.

A row that breaks its model's rules raises Django's ValidationError, which forms and the API show field by field.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from django.core.exceptions import ValidationError
from django.dispatch import Signal

from planning import models
from planning.core.actors import Actor, acting_as
from planning.core.errors import Forbidden
from planning.core.seals import sealing
from planning.core.tenancy import require_operator, require_role
from solvers.stops import repeated_stops

DAILY_DATA = (models.Position, models.Arrival, models.Commitment, models.CommitmentLoad)
OPERATOR_FIELDS = ("max_running_tasks", "active")
"""The settings of a bank that its own admins may not change."""

checking = Signal()
"""Lets higher layers check a `row` that an `actor` is about to save. A receiver refuses, or may return doubts."""


def role_to_edit(model: type) -> models.Role:
    return models.Role.PLANNER if model in DAILY_DATA else models.Role.ADMIN


def is_own_membership(*, actor: Actor, row: object) -> bool:
    """Whether the row is the actor's own membership. They may not edit that, so that a bank always keeps an admin."""
    return isinstance(row, models.Membership) and row.user == actor.user and not actor.is_operator


def save_row(*, actor: Actor, row: Any, accept_doubts: bool = False) -> list[str]:
    """Check and save a row. Returns the doubts that did not refuse it.

    `accept_doubts` says that a person has checked a doubtful interest rate.
    """
    _require_right_to_edit(actor, row)
    if isinstance(row, models.Bank):
        unchanged = models.Bank.objects.filter(pk=row.pk, **{name: getattr(row, name) for name in OPERATOR_FIELDS})
        if not unchanged.exists():
            require_operator(actor)
    row.full_clean()
    answers = checking.send(type(row), row=row, actor=actor, accept_doubts=accept_doubts)
    with acting_as(actor):
        row.save()
    return [doubt for _, doubts in answers for doubt in doubts or ()]


def delete_row(*, actor: Actor, row: Any) -> None:
    """Delete a row with its parts. Raises ProtectedError if a plan or another record refers to it."""
    _require_right_to_edit(actor, row)
    with acting_as(actor), sealing(row.bank):
        row.delete()


def _require_right_to_edit(actor: Actor, row: Any) -> None:
    require_role(actor=actor, bank=row if isinstance(row, models.Bank) else row.bank, role=role_to_edit(type(row)))
    if is_own_membership(actor=actor, row=row):
        raise Forbidden("You cannot change or remove your own membership.")


def check_stops(stops: Sequence[models.Vault | None]) -> None:
    """Raise ValidationError unless a truck can call at these places in this order. None is the Fed."""
    if len(set(stops)) < 2:
        raise ValidationError("A route needs stops at two places or more.")
    if repeated_stops(stops):
        raise ValidationError("Only the first and the last stop may be at the same place.")


def set_stops(*, actor: Actor, route: models.Route, stops: Sequence[models.Vault | None]) -> None:
    _require_right_to_edit(actor, route)
    check_stops(stops)
    with sealing(route.bank, actor):
        if list(stops) == [stop.vault for stop in route.stops.all()]:
            return
        for stop in route.stops.all():
            delete_row(actor=actor, row=stop)
        for position, vault in enumerate(stops, start=1):
            save_row(actor=actor, row=models.RouteStop(bank=route.bank, route=route, position=position, vault=vault))


def set_load(*, actor: Actor, commitment: models.Commitment, bricks: Mapping[Any, int]) -> None:
    """Replace a committed shipment's load. `bricks` is by Denomination."""
    _require_right_to_edit(actor, commitment)
    bank = commitment.bank
    with sealing(bank, actor):
        if bricks == {load.denomination: load.bricks for load in commitment.loads.all()}:
            return
        for load in commitment.loads.all():
            delete_row(actor=actor, row=load)
        for denomination, count in bricks.items():
            load = models.CommitmentLoad(bank=bank, commitment=commitment, denomination=denomination, bricks=count)
            save_row(actor=actor, row=load)
