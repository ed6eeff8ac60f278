"""Inputs that show what a stored value means."""

from typing import Any

from django import forms
from django.contrib.admin.widgets import AutocompleteSelect

from planning.imports.weekdays import name_weekdays
from planning.models.fields import EVERY_WEEKDAY
from solvers.problem import FED


class VaultOrFedSelect(AutocompleteSelect):
    """A choice of vault that reads FED while none is chosen."""

    def build_attrs(self, base_attrs: Any, extra_attrs: Any = None) -> dict[str, Any]:
        return super().build_attrs(base_attrs, extra_attrs) | {"data-placeholder": FED}


class WeekdaysField(forms.MultipleChoiceField):
    """A box to tick for each weekday. The days are stored as a string of digits."""

    widget = forms.CheckboxSelectMultiple(attrs={"class": "weekdays"})

    def __init__(self, **kwargs: Any) -> None:
        choices = [(digit, name_weekdays(digit)) for digit in EVERY_WEEKDAY]
        super().__init__(choices=choices, initial=EVERY_WEEKDAY, **kwargs)

    def prepare_value(self, value: Any) -> list[str]:
        return list(value or ())

    def clean(self, value: Any) -> str:
        return "".join(sorted(set(super().clean(value))))
