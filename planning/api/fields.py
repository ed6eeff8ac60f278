"""How values are spelt: money as decimal strings, places and denominations by code."""

import datetime as dt
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from planning.api.limits import MAX_ID
from planning.core.calendar import YEARS
from planning.models.fields import PLACES
from solvers.limits import BRICKS, CODE_LENGTH, DOLLARS
from solvers.problem import FED


class Strict(serializers.Serializer):
    """Refuses fields that it does not know. Read-only ones pass, so that what was read can be sent back."""

    def get_fields(self) -> dict[str, serializers.Field]:
        # A trailing underscore stands for a name that Python or the framework keeps for itself, such as `from`.
        return {name.removesuffix("_"): field for name, field in super().get_fields().items()}

    def to_internal_value(self, data: Any) -> Any:
        given = data if isinstance(data, Mapping) else {}
        writable = ", ".join(name for name, field in self.fields.items() if not field.read_only) or "none"
        faults = {name: [f"Not a field here. The fields are: {writable}."] for name in given if name not in self.fields}
        try:
            values = super().to_internal_value(data)
        except serializers.ValidationError as error:
            raise serializers.ValidationError(faults | serializers.as_serializer_error(error)) from None
        if faults:
            raise serializers.ValidationError(faults)
        return values


class Money(serializers.DecimalField):
    def __init__(self, **kwargs: Any) -> None:
        super().__init__(max_digits=28, decimal_places=2, **kwargs)


class Exact(serializers.DecimalField):
    """A price, rate or share, with just the places that it needs."""

    def __init__(self, max_digits: int = 28, decimal_places: int = PLACES, **kwargs: Any) -> None:
        super().__init__(max_digits, decimal_places, **kwargs)

    def to_representation(self, value: Any) -> str:
        return f"{self.quantize(Decimal(str(value))).normalize():f}"


class Day(serializers.DateField):
    """A day to plan or report on. Weeks and quarters around it have to exist, which they do not in the year 1."""

    def to_internal_value(self, value: Any) -> dt.date:
        day = super().to_internal_value(value)
        if day.year not in YEARS:
            raise serializers.ValidationError(f"Give a day in the years {YEARS[0]} to {YEARS[-1]}.")
        return day


@extend_schema_field({"type": "string", "examples": ["04:00:00"]})
class LocalTime(serializers.TimeField):
    """A time of day with no offset, described as a string because the schema's `time` format would demand one."""

    input_formats = ["%H:%M", "%H:%M:%S", "%H:%M:%S.%f"]  # the framework's own would drop an offset in silence


class Id(serializers.IntegerField):
    def __init__(self, **kwargs: Any) -> None:
        super().__init__(min_value=1, max_value=MAX_ID, **kwargs)


class Bricks(serializers.DictField):
    def __init__(self, *, signed: bool = False, **kwargs: Any) -> None:
        kwargs.setdefault("help_text", "Bricks of 1,000 notes, by denomination code.")
        child = serializers.IntegerField(min_value=-BRICKS if signed else 0, max_value=BRICKS)
        super().__init__(child=child, **kwargs)


class Dollars(serializers.DictField):
    def __init__(self, *, signed: bool = False, **kwargs: Any) -> None:
        kwargs.setdefault("help_text", "Dollars, by denomination code.")
        most = Decimal(DOLLARS)
        super().__init__(child=Money(min_value=-most if signed else Decimal(0), max_value=most), **kwargs)


class ById(serializers.PrimaryKeyRelatedField):
    """A related row, by ID. It is looked up in the key's bank, so another bank's row is like one that never was."""

    default_error_messages = {"does_not_exist": "This bank has nothing of that kind with the ID {pk_value}."}

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(pk_field=Id(), **kwargs)


@extend_schema_field(str)
class ByCode(serializers.SlugRelatedField):
    default_error_messages = {"does_not_exist": "This bank has nothing of that kind with the code {value!r}."}

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(slug_field="code", **kwargs)

    def to_internal_value(self, data: Any) -> Any:
        return super().to_internal_value(serializers.CharField(max_length=CODE_LENGTH).run_validation(data))


class Place(ByCode):
    """A vault or the Fed, which is stored as no vault."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**{"help_text": f"A vault's code, or {FED}."} | kwargs)

    def run_validation(self, data: Any = serializers.empty) -> Any:
        return None if data == FED else super().run_validation(data)

    def get_attribute(self, instance: Any) -> Any:
        return super().get_attribute(instance) or FED

    def to_representation(self, obj: Any) -> str:
        return FED if obj in (None, FED) else obj.code


def texts(**kwargs: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(), **kwargs)
