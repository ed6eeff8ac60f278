"""A model's row as JSON. The model's own rules check every write, as they do in the admin."""

from collections.abc import Sequence
from typing import Any

from django.db import models
from rest_framework import serializers

from planning.api.fields import ByCode, ById, Exact, Place, Strict
from planning.models import Vault
from planning.models.base import CodedRow
from planning.models.fields import ExactDecimalField


class Row(Strict, serializers.ModelSerializer):
    serializer_field_mapping = serializers.ModelSerializer.serializer_field_mapping | {ExactDecimalField: Exact}
    parts: Sequence[str] = ()
    """Fields that are kept as rows of another table. `save_parts` stores them."""

    def build_relational_field(self, field_name: str, relation_info: Any) -> tuple[Any, dict[str, Any]]:
        _, options = super().build_relational_field(field_name, relation_info)
        return ByCode if issubclass(relation_info.related_model, CodedRow) else ById, options

    def get_validators(self) -> list[Any]:
        return []

    def get_uniqueness_extra_kwargs(self, field_names: Any, declared_fields: Any, extra_kwargs: Any) -> Any:
        return extra_kwargs, {}

    def create(self, validated_data: dict[str, Any]) -> models.Model:
        model: Any = self.Meta.model
        return self.update(model(), validated_data)

    def update(self, instance: models.Model, validated_data: dict[str, Any]) -> models.Model:
        parts = {name: validated_data.pop(name) for name in self.parts if name in validated_data}
        for name, value in validated_data.items():
            setattr(instance, name, value)
        instance.full_clean()
        instance.save()
        if parts:
            self.save_parts(instance, **parts)
        return instance

    def save_parts(self, row: Any, **parts: Any) -> None:
        raise NotImplementedError


class RowWithEnds(Row):
    from_ = Place(source="source", queryset=Vault.objects)
    to = Place(source="target", queryset=Vault.objects)


def row_serializer(model: type[models.Model], fields: str, base: type[Row] = Row) -> type[Row]:
    """Fields are listed, so that a new column never becomes part of the API by accident."""
    meta = type("Meta", (), {"model": model, "fields": ["id", *fields.split()]})
    return type(f"{model.__name__}Serializer", (base,), {"Meta": meta})
