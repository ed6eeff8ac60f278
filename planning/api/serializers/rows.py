"""A model's row as JSON. These only read and show values: `core.master_data` checks and stores them."""

from typing import Any

from django.db import models
from rest_framework import serializers

from planning.api.fields import ByCode, ById, Exact, LocalTime, Place, Strict
from planning.models import Vault
from planning.models.base import CodedRow
from planning.models.fields import ExactDecimalField


class Row(Strict, serializers.ModelSerializer):
    serializer_field_mapping = serializers.ModelSerializer.serializer_field_mapping | {
        ExactDecimalField: Exact,
        models.TimeField: LocalTime,
    }

    def build_relational_field(self, field_name: str, relation_info: Any) -> tuple[Any, dict[str, Any]]:
        _, options = super().build_relational_field(field_name, relation_info)
        return ByCode if issubclass(relation_info.related_model, CodedRow) else ById, options

    def get_validators(self) -> list[Any]:
        return []

    def get_uniqueness_extra_kwargs(self, field_names: Any, declared_fields: Any, extra_kwargs: Any) -> Any:
        return extra_kwargs, {}


class RowWithEnds(Row):
    from_ = Place(source="source", queryset=Vault.objects)
    to = Place(source="target", queryset=Vault.objects)


def row_serializer(model: type[models.Model], fields: str, base: type[Row] = Row) -> type[Row]:
    """Make a serializer of a model's ID and `fields`, which are listed so that no new column joins the API unasked."""
    meta = type("Meta", (), {"model": model, "fields": ["id", *fields.split()]})
    return type(f"{model.__name__}Serializer", (base,), {"Meta": meta})
