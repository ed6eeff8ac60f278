"""The kinds of column, with the limits of the problem format."""

from decimal import Context, Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models

from solvers import limits

PLACES = 12
SIGNIFICANT_DIGITS = 15  # what SQLite keeps of a decimal
EVERY_WEEKDAY = "12345"


def plain(number: Decimal) -> Decimal:
    """The same number with no trailing zeros and no exponent."""
    return Decimal(f"{number.normalize():f}")


def exact(number: float) -> Decimal:
    """The nearest number that an ExactDecimalField holds."""
    return plain(round(Context(prec=SIGNIFICANT_DIGITS).create_decimal(repr(number)), PLACES))


def cents(dollars: float | Decimal) -> Decimal:
    return Decimal(f"{dollars:.2f}")


def validate_digits(number: Decimal) -> None:
    if len(number.normalize().as_tuple().digits) > SIGNIFICANT_DIGITS:
        raise ValidationError(f"Give at most {SIGNIFICANT_DIGITS} significant digits.", code="max_digits")


def validate_positive(number: Decimal) -> None:
    if number <= 0:
        raise ValidationError("This must be above 0.", code="min_value")


class MoneyField(models.DecimalField):
    """Dollars and cents."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        kwargs = {"max_digits": 28, "decimal_places": 2} | kwargs
        super().__init__(*args, **kwargs)


class ExactDecimalField(models.DecimalField):
    """A price, limit or rate, which may be finer than a cent. It is never negative, and reads back as it was typed."""

    default_validators = [MinValueValidator(0), MaxValueValidator(limits.DOLLARS), validate_digits]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        kwargs = {"max_digits": 16 + PLACES, "decimal_places": PLACES} | kwargs
        super().__init__(*args, **kwargs)

    def from_db_value(self, value: Decimal | None, *_: object) -> Decimal | None:
        return None if value is None else plain(value)


class BricksField(models.PositiveIntegerField):
    """Whole bricks of 1,000 notes."""

    default_validators = [MaxValueValidator(limits.BRICKS)]


class CodeField(models.CharField):
    """What files and plans call a row."""

    default_validators = [RegexValidator(r"[\x00-\x1f\x7f-\x9f]", "Leave out control characters.", inverse_match=True)]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        kwargs.setdefault("max_length", limits.CODE_LENGTH)
        super().__init__(*args, **kwargs)


def name_field() -> "models.CharField[str, str]":
    return models.CharField(max_length=limits.TEXT_LENGTH, blank=True)


def address_field(help_text: str) -> "models.CharField[str, str]":
    return models.CharField(max_length=limits.TEXT_LENGTH, blank=True, help_text=help_text)


def active_field() -> "models.BooleanField[bool, bool]":
    return models.BooleanField(default=True, help_text="Clear this to retire it: new plans leave it out.")
