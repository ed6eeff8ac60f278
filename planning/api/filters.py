"""The lists' filters. They compare plain values within one bank, so another bank's ID or code matches nothing."""

from collections.abc import Iterable
from typing import Any

import django_filters
from django import forms
from django.db.models import Q, QuerySet
from django_filters import Filter

from planning.api.limits import MAX_ID
from solvers.problem import FED


class WholeNumberFilter(django_filters.NumberFilter):
    field_class = forms.IntegerField

    def get_max_validator(self) -> None:
        return None


class PlaceFilter(django_filters.CharFilter):
    """Filters by one end of a lane or shipment, where the Fed is stored as no vault."""

    def filter(self, qs: QuerySet, value: Any) -> QuerySet:
        return qs.filter(**{f"{self.field_name}__isnull": True}) if value == FED else super().filter(qs, value)


def by_text(*names: str) -> dict[str, Filter]:
    return {name: django_filters.CharFilter(name) for name in names}


def by_code(*relations: str) -> dict[str, Filter]:
    return {name: django_filters.CharFilter(f"{name}__code", label=f"The {name}'s code.") for name in relations}


def by_id(*relations: str) -> dict[str, Filter]:
    return {name: whole_number(name, f"The {name}'s ID.") for name in relations}


def whole_number(field: str, label: str, lookup: str = "exact") -> Filter:
    return WholeNumberFilter(field, lookup, label=label, min_value=0, max_value=MAX_ID)


def by_flag(*names: str) -> dict[str, Filter]:
    choices = [("true", "true"), ("false", "false")]
    return {
        name: django_filters.TypedChoiceFilter(name, choices=choices, coerce=lambda text: text == "true")
        for name in names
    }


def by_choice(name: str, values: Iterable[str], **how: Any) -> dict[str, Filter]:
    return {name: django_filters.ChoiceFilter(name, choices=[(value, value) for value in values], **how)}


def by_day(name: str = "day", field: str | None = None) -> dict[str, Filter]:
    lookups = {name: ("exact", "On"), f"{name}_from": ("gte", "On or after"), f"{name}_to": ("lte", "On or before")}
    return {
        parameter: django_filters.DateFilter(
            field or name, lookup, label=f"{when} this day.", input_formats=["%Y-%m-%d"]
        )
        for parameter, (lookup, when) in lookups.items()
    }


def by_ends() -> dict[str, Filter]:
    label = f"A vault's code, or {FED}."
    return {"from": PlaceFilter("source__code", label=label), "to": PlaceFilter("target__code", label=label)}


def by_either_end() -> dict[str, Filter]:
    def touching(rows: QuerySet, name: str, code: str) -> QuerySet:
        return rows.filter(Q(source__code=code) | Q(target__code=code))

    return {"vault": django_filters.CharFilter(method=touching, label="The code of a vault at either end.")}
