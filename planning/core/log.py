"""Appending to a bank's hash-chained log."""

import datetime as dt
import hashlib
import json
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from django.core.serializers.json import DjangoJSONEncoder
from django.db import transaction
from django.utils import timezone
from django_scopes import scope

from planning.core.actors import Actor, current_actor
from planning.models import Bank, LogEntry, LogHead


def sha256(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def canonical(data: object) -> str:
    """The value as JSON text that is the same however a database ordered its keys or wrote its numbers."""
    plain = json.loads(json.dumps(data, cls=DjangoJSONEncoder), parse_float=_number)
    return json.dumps(plain, sort_keys=True, separators=(",", ":"))


def _number(text: str) -> int | float:
    number = Decimal(text)
    return int(number) if number == number.to_integral_value() else float(number)


def hash_of(log_entry: LogEntry) -> str:
    """A log entry's hash. The logs of every earlier release are checked with this, so it must never change."""
    at = log_entry.at.astimezone(dt.UTC).isoformat(timespec="microseconds")
    event = [log_entry.actor, log_entry.action, log_entry.subject, log_entry.data]
    return sha256(canonical([log_entry.previous_hash, log_entry.sequence, at, *event]))


def append(
    *, bank: Bank, action: str, subject: str = "", data: Mapping[str, Any] | None = None, actor: Actor | None = None
) -> LogEntry:
    """Add a log entry. Call it in the transaction of the event, so that both are kept or neither."""
    with scope(bank=bank), transaction.atomic(savepoint=False):
        head, _ = LogHead.objects.select_for_update().get_or_create(bank=bank)
        log_entry = LogEntry(
            bank=bank,
            sequence=head.sequence + 1,
            at=timezone.now(),
            actor=(actor or current_actor()).label,
            action=action,
            subject=subject,
            data=json.loads(canonical(data or {})),
            previous_hash=head.hash,
        )
        log_entry.hash = hash_of(log_entry)
        log_entry.save()
        LogHead.objects.update(sequence=log_entry.sequence, hash=log_entry.hash)
    return log_entry


def lock_bank(bank: Bank) -> None:
    """Make the bank's other transactions that write to the log wait until this one ends."""
    LogHead._base_manager.select_for_update().get_or_create(bank=bank)
