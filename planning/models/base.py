"""The three kinds of row: a bank's row, master data that keeps its history, and a record that never changes."""

import datetime as dt
from typing import TYPE_CHECKING, Any, ClassVar, NoReturn, Self, TypeVar

from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.dispatch import Signal
from django_scopes import ScopedManager

from planning.models.fields import CodeField
from planning.models.history import history
from solvers.problem import FED


class FrozenError(Exception):
    """Code tried to change a record that is kept as evidence."""


Row = TypeVar("Row", bound=models.Model, covariant=True)

if TYPE_CHECKING:
    _Scoped = models.Manager
else:
    _Scoped = type(ScopedManager(bank="bank"))


def optional_key(to: type[Row], on_delete: Any, **options: Any) -> "models.ForeignKey[Any, Row | None]":
    """A foreign key that may be empty. It has no reverse accessor unless `related_name` gives one."""
    options.setdefault("related_name", "+")
    return models.ForeignKey(to, on_delete, null=True, blank=True, **options)


class BankManager(_Scoped[Row]):
    """The manager of django-scopes, under a name that type checks can follow."""


class BankRow(models.Model):
    """A row that belongs to one bank. A query outside a bank's scope raises."""

    bank = models.ForeignKey("planning.Bank", models.PROTECT, related_name="+")

    objects: ClassVar[BankManager[Self]] = BankManager()

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        self._refuse_other_banks()
        with transaction.atomic(savepoint=False):  # with its history and its seal
            super().save(*args, **kwargs)

    def clean(self) -> None:
        self._refuse_other_banks()

    def _refuse_other_banks(self) -> None:
        if self.bank_id is None:
            return
        foreign = [
            field.name
            for field in self._meta.concrete_fields
            if isinstance(field, models.ForeignKey) and self._bank_behind(field) not in (None, self.bank_id)
        ]
        if foreign:
            # The wording admits nothing about the other bank's row.
            raise ValidationError(dict.fromkeys(foreign, "Choose one of this bank's."))

    def _bank_behind(self, field: "models.ForeignKey[Any, Any]") -> int | None:
        model, key = field.related_model, getattr(self, field.attname)
        if key is None or not (isinstance(model, type) and issubclass(model, BankRow)):
            return None
        if field.is_cached(self):
            return getattr(self, field.name).bank_id
        return model._base_manager.filter(pk=key).values_list("bank_id", flat=True).first()


class MasterRow(BankRow):
    """Data that people edit. Every version of it is kept."""

    history = history()

    class Meta:
        abstract = True


class CodedRow(MasterRow):
    """Master data that files and plans name by its code."""

    code = CodeField(help_text="What files and plans call it.")

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.code

    def clean(self) -> None:
        super().clean()
        renamed = self.pk and type(self)._base_manager.filter(pk=self.pk).exclude(code=self.code).exists()
        if renamed and self.is_in_a_plan():
            raise ValidationError({"code": "Plans use this code, so it cannot change."})

    def is_in_a_plan(self) -> bool:
        return any(
            relation.related_model._base_manager.filter(**{relation.field.name: self}).exists()
            for relation in self._meta.get_fields(include_hidden=True)
            if isinstance(relation, models.ManyToOneRel) and getattr(relation.related_model, "part_of_plan", False)
        )


class DatedRow(MasterRow):
    """A figure for a span of days. Where spans overlap, the one that starts last holds."""

    valid_from = models.DateField(help_text="The first day.")
    valid_to = models.DateField(null=True, blank=True, help_text="The last day. Leave it empty for no end.")

    class Meta:
        abstract = True

    def covers(self, day: dt.date) -> bool:
        return self.valid_from <= day <= (self.valid_to or day)


bulk_created = Signal()
"""Sent with the `rows` that `bulk_create` has added to a table of frozen records."""


class FrozenQuerySet(models.QuerySet):
    def bulk_create(self, *args: Any, **kwargs: Any) -> list[Any]:
        with transaction.atomic(savepoint=False):
            rows = super().bulk_create(*args, **kwargs)
            bulk_created.send(self.model, rows=rows)
        return rows

    def update(self, **_: Any) -> NoReturn:
        raise FrozenError(f"A stored {self.model._meta.verbose_name} is never changed.")

    def delete(self) -> NoReturn:
        raise FrozenError(f"A stored {self.model._meta.verbose_name} is never deleted.")


class FrozenManager(BankManager[Row]):
    _queryset_class = FrozenQuerySet


class FrozenRow(BankRow):
    """A record that is written once, and never changed or deleted."""

    objects: ClassVar[FrozenManager[Self]] = FrozenManager()

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise FrozenError(f"A stored {self._meta.verbose_name} is never changed.")
        super().save(*args, **kwargs | {"force_insert": True})

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise FrozenError(f"A stored {self._meta.verbose_name} is never deleted.")


class Ends:
    """Gives the codes of a row's `source` and `target` vault, where none means the Fed."""

    @property
    def source_code(self: Any) -> str:
        return self.source.code if self.source_id else FED

    @property
    def target_code(self: Any) -> str:
        return self.target.code if self.target_id else FED
