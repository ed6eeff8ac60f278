"""Fields for dollars, percentages and times, as people type them."""

import re
from decimal import Decimal
from typing import Any

from django import forms


class _WrittenNumberField(forms.DecimalField):
    """A number as people write it. The first group of `pattern` is its digits."""

    widget = forms.TextInput(attrs={"inputmode": "decimal"})
    pattern: re.Pattern[str]

    def to_python(self, value: Any) -> Any:
        text = "" if value is None else str(value).strip()
        if not text:
            return None
        if not (written := self.pattern.fullmatch(text)):
            raise forms.ValidationError(self.error_messages["invalid"], code="invalid")
        return Decimal(written[1].replace(",", ""))


class PercentField(_WrittenNumberField):
    pattern = re.compile(r"(\d*\.?\d+)\s*%?")
    default_error_messages = {"invalid": "Enter a percentage, such as 4.3."}


class DollarsField(_WrittenNumberField):
    pattern = re.compile(r"\$?\s*((?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?)")
    default_error_messages = {"invalid": "Enter dollars, such as 2,500."}


class TimeField(forms.TimeField):
    widget = forms.TimeInput({"type": "time"}, format="%H:%M")


def as_typed(value: object) -> object:
    """A stored value as a field shows it: a decimal with commas, and anything else as it is."""
    return f"{value:,f}" if isinstance(value, Decimal) else value
