"""Rules that the database enforces, each with the sentence that a form shows for it."""

from django.db import models
from django.db.models import F, Q
from django.db.models.functions import Coalesce


def check(name: str, condition: Q, message: str) -> models.CheckConstraint:
    return models.CheckConstraint(name=f"%(class)s_{name}", condition=condition, violation_error_message=message)


def not_negative(*fields: str) -> models.CheckConstraint:
    condition = Q(*(Q(**{f"{field}__gte": 0}) for field in fields))
    return check("not_negative", condition, "Amounts cannot be negative.")


def positive(*fields: str) -> models.CheckConstraint:
    condition = Q(*(Q(**{f"{field}__gt": 0}) for field in fields))
    return check("positive", condition, f"{' and '.join(fields).replace('_', ' ').capitalize()} must be above 0.")


def one_of(field: str, values: list[str]) -> models.CheckConstraint:
    return check(f"known_{field}", Q(**{f"{field}__in": values}), f"The {field} must be one of {', '.join(values)}.")


def exactly_one(*fields: str) -> models.CheckConstraint:
    alternatives = (Q(**{f"{other}__isnull": other != field for other in fields}) for field in fields)
    message = f"Choose exactly one of: {', '.join(fields)}."
    return check("one_subject", Q(*alternatives, _connector=Q.OR), message)


def dates_in_order() -> models.CheckConstraint:
    return check("dates_in_order", Q(valid_to__gte=F("valid_from")), "The last day cannot come before the first.")


def ends_differ() -> models.CheckConstraint:
    """The rule that source and target are different places. A null end is the Fed."""
    condition = Q(source__isnull=True, target__isnull=False) | Q(source__isnull=False, target__isnull=True)
    condition |= Q(source__isnull=False, target__isnull=False) & ~Q(source=F("target"))
    return check("ends_differ", condition, "The two ends must differ. An empty end is the Fed.")


def unique(*fields: str, nullable: tuple[str, ...] = (), name: str = "once") -> models.UniqueConstraint:
    """A uniqueness rule. SQL lets rows with a null repeat, so `nullable` keys are compared with 0 in its place."""
    if not nullable:
        return models.UniqueConstraint(fields=fields, name=f"%(class)s_{name}")
    keys = [Coalesce(field, 0, output_field=models.BigIntegerField()) for field in nullable]
    words = ", ".join(field.replace("_", " ") for field in (*nullable, *fields))
    return models.UniqueConstraint(
        *keys, *fields, name=f"%(class)s_{name}", violation_error_message=f"There is one already with the same {words}."
    )
