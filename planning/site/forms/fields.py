"""Fields that several forms share."""

import datetime as dt
from collections.abc import Iterable, Mapping
from typing import Any, cast

from django import forms

from planning.models import Denomination, Vault
from planning.site import figures
from solvers.problem import FED

MAX_BRICKS = 10_000_000
MAX_TIME_LIMIT_ON_SITE = 3600
MIN_YEAR, MAX_YEAR = 2000, 2099


class DayField(forms.DateField):
    widget = forms.DateInput(
        attrs={"type": "date", "min": f"{MIN_YEAR}-01-01", "max": f"{MAX_YEAR}-12-31"}, format="%Y-%m-%d"
    )

    def validate(self, value: dt.date | None) -> None:
        super().validate(value)
        if value and not MIN_YEAR <= value.year <= MAX_YEAR:
            raise forms.ValidationError(f"Enter a day between {MIN_YEAR} and {MAX_YEAR}.")


class DayForm(forms.Form):
    day = DayField(required=False)


def day_asked(query: Mapping[str, Any]) -> dt.date | None:
    """The `day` in a query string, or None when it is absent or no date."""
    form = DayForm(query)
    return form.cleaned_data["day"] if form.is_valid() else None


class SearchForm(forms.Form):
    find = forms.CharField(label="Find a vault", required=False, widget=forms.SearchInput)

    def words(self) -> str:
        return self.cleaned_data["find"] if self.is_valid() else ""


def time_limit_field() -> forms.FloatField:
    return forms.FloatField(label="Time limit, seconds", min_value=1, max_value=MAX_TIME_LIMIT_ON_SITE)


def vault_choices(vaults: Iterable[Vault]) -> list[tuple[str, str]]:
    choices = [(vault.code, f"{vault.name} ({vault.code})" if vault.name else vault.code) for vault in vaults]
    return sorted(choices, key=lambda choice: choice[1])


def end_choices(vaults: Iterable[Vault]) -> list[tuple[str, str]]:
    return [("", figures.MISSING), (FED, figures.place(FED)), *vault_choices(vaults)]


def offer(form: forms.Form, **choices: Iterable[tuple[object, str]]) -> None:
    """Fill the form's choice fields, by name."""
    for name, offered in choices.items():
        cast(forms.ChoiceField, form.fields[name]).choices = list(offered)


class LoadForm(forms.Form):
    """A form with a field of bricks for each of the bank's denominations."""

    def __init__(self, *args: Any, load: Mapping[str, int] | None = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        denominations = Denomination.objects.filter(active=True).order_by("brick_value")
        self.codes = {f"bricks_{denomination.pk}": denomination.code for denomination in denominations}
        for name, code in self.codes.items():
            self.fields[name] = forms.IntegerField(
                label=figures.denomination(code),
                initial=(load or {}).get(code),
                min_value=0,
                max_value=MAX_BRICKS,
                required=False,
            )

    def load_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.codes]

    def load(self) -> dict[str, int]:
        return {code: self.cleaned_data[name] for name, code in self.codes.items() if self.cleaned_data.get(name)}
