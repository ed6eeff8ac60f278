"""Explains why a row that is in use cannot be deleted."""

from typing import Any

from django.contrib import admin
from django.db import models
from django.http import HttpRequest


class CountsReferences(admin.ModelAdmin):
    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        """Count the rows that prevent a deletion. Django would list them, and there can be a million forecast lines."""
        keys = objs.values("pk") if isinstance(objs, models.QuerySet) else [row.pk for row in objs]
        references = [
            f"{count:,} {meta.verbose_name if count == 1 else meta.verbose_name_plural}"
            for meta, count in self._count_references(keys).items()
            if count
        ]
        return ([], {}, set(), references) if references else super().get_deleted_objects(objs, request)

    def _count_references(self, keys: Any) -> dict[Any, int]:
        counts: dict[Any, int] = {}
        for relation in self.opts.get_fields(include_hidden=True):
            if isinstance(relation, models.ManyToOneRel) and relation.on_delete is models.PROTECT:
                model: Any = relation.related_model
                rows = model._default_manager.filter(**{f"{relation.field.name}__in": keys})
                counts[model._meta] = counts.get(model._meta, 0) + rows.count()
        return counts
