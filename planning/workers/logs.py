"""Puts the bank and run on every line logged while working on them."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from django.conf import settings

_subject: ContextVar[str] = ContextVar("subject", default="")


class SubjectFilter(logging.Filter):
    def filter(self, record: logging.LogRecord) -> bool:
        record.subject = _subject.get()
        return True


@contextmanager
def about(**names: object) -> Iterator[None]:
    token = _subject.set("".join(f"{name}={value} " for name, value in names.items() if value is not None))
    try:
        yield
    finally:
        _subject.reset(token)


def log_as_service() -> None:
    """Log at the configured level, as long-running processes do. One-off commands log only warnings."""
    for package in ("planning", "cashops"):
        logging.getLogger(package).setLevel(settings.CASHOPS_LOG_LEVEL)
