"""Who changed master data, when, and to what. Each change copies the row to a history table."""

from contextvars import ContextVar
from typing import Any

from django.db import models
from django_scopes import get_scope
from django_scopes.exceptions import ScopeError
from simple_history.manager import HistoryManager
from simple_history.models import HistoricalRecords

LABEL_LENGTH = 300

author: ContextVar[Any] = ContextVar("author", default=None)
"""The Actor that changes are put down to. `core.actors.acting_as` sets it."""


def author_label() -> str:
    actor = author.get()
    return actor.label if actor else "system"


def _author_user(**_: object) -> Any:
    actor = author.get()
    return actor.user if actor else None


class Authored(models.Model):
    """Adds the author's label to a history row, since keys and commands have no user."""

    history_actor = models.CharField(max_length=LABEL_LENGTH, default=author_label)

    class Meta:
        abstract = True


class ScopedHistory(HistoryManager):
    """Limits a table's history to the bank in scope. A row's own history is open to whoever holds the row."""

    def get_super_queryset(self) -> Any:
        records, scope = super().get_super_queryset(), get_scope()
        if self.instance is not None or not scope.get("_enabled", True):
            return records
        if "bank" not in scope:
            raise ScopeError("A scope on dimension(s) bank needs to be active for this query.")
        return records.filter(bank=scope["bank"])


def history(*, scoped: bool = True, excluded_fields: list[str] | None = None) -> Any:
    return HistoricalRecords(
        inherit=True,
        excluded_fields=excluded_fields,
        bases=[Authored],
        get_user=_author_user,
        history_id_field=models.BigAutoField(primary_key=True),
        history_change_reason_field=models.TextField(null=True),
        history_manager=ScopedHistory if scoped else HistoryManager,
    )
