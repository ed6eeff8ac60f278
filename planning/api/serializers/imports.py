"""Tables sent in, and what became of them."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from planning.api.fields import Strict, texts
from planning.tabular.options import CHOICES, HELP


class ImportOptionsSerializer(Strict):
    dry_run = serializers.BooleanField(required=False, help_text="Check everything, and store nothing.")
    label_ = serializers.CharField(required=False, max_length=200, help_text="In place of the file's name.")

    def get_fields(self) -> dict[str, serializers.Field]:
        fields = super().get_fields()
        for name, text in HELP.items():
            options: dict[str, Any] = {"required": False, "help_text": text}
            if name in CHOICES:
                fields[name] = serializers.ChoiceField(CHOICES[name], **options)
            else:
                fields[name] = serializers.CharField(max_length=100, **options)
        return fields


@extend_schema_field({"type": "array", "items": {"type": "object"}})
class Rows(serializers.Field):
    """A table's rows, as a list of objects. The importer reads the cells itself, much faster than nested fields."""

    def to_internal_value(self, data: Any) -> list[dict[str, Any]]:
        if not isinstance(data, list) or not all(isinstance(row, dict) for row in data):
            raise serializers.ValidationError("Give a list of objects, each with a value for each column.")
        return data


class TableSerializer(ImportOptionsSerializer):
    rows = Rows(help_text="An object for each row, with the columns of the file as its fields.")


class UploadSerializer(ImportOptionsSerializer):
    file = serializers.FileField()


class ReportSerializer(serializers.Serializer):
    dry_run = serializers.BooleanField()
    summary = serializers.CharField()
    rows = serializers.IntegerField()
    created = serializers.IntegerField()
    updated = serializers.IntegerField()
    unchanged = serializers.IntegerField()
    notes = texts(help_text="What the import did beyond copying: cash moved off a weekend, columns ignored.")


class ForecastReportSerializer(ReportSerializer):
    id = serializers.IntegerField(source="version.pk", allow_null=True, help_text="The new version; null in a dry run.")
