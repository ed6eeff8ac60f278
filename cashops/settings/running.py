"""Settings for executing runs, scheduling, e-mail and logs. docs/operations.md describes each."""

import environ
from django.core.exceptions import ImproperlyConfigured

_env = environ.Env()


def _at_least(name: str, default: int, least: int) -> int:
    text = _env.str(name, default="").strip() or str(default)
    if not text.isdecimal() or int(text) < least:
        raise ImproperlyConfigured(f"{name} must be a whole number of at least {least}, not {text!r}.")
    return int(text)


REDIS_URL = _env.str("REDIS_URL", default="").strip()
if REDIS_URL and not REDIS_URL.startswith(("redis://", "rediss://")):
    raise ImproperlyConfigured("REDIS_URL must start with redis:// or rediss://.")

CASHOPS_CONCURRENCY = _at_least("CASHOPS_CONCURRENCY", 0, 0)
CASHOPS_WEB_PROCESSES = _at_least("CASHOPS_WEB_PROCESSES", 2, 1)
CASHOPS_BANK_TASKS = _at_least("CASHOPS_BANK_TASKS", 16, 1)
CASHOPS_LEASE_SECONDS = _at_least("CASHOPS_LEASE_SECONDS", 30, 3)
CASHOPS_TASK_TRIES = _at_least("CASHOPS_TASK_TRIES", 3, 1)
CASHOPS_SOLVE_MEMORY_MB = _at_least("CASHOPS_SOLVE_MEMORY_MB", 4096, 1)
CASHOPS_LATE_MINUTES = _at_least("CASHOPS_LATE_MINUTES", 60, 1)
CASHOPS_METRICS_TOKEN = _env.str("CASHOPS_METRICS_TOKEN", default="")
CASHOPS_HEARTBEAT_FILE = _env.str("CASHOPS_HEARTBEAT_FILE", default="")
CASHOPS_SITE_URL = _env.str("CASHOPS_SITE_URL", default="").rstrip("/")

# Without a mail server, messages go to standard output, where an operator can still find them.
globals().update(_env.email_url_config(_env.str("EMAIL_URL", default="") or "consolemail://"))
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = _env.str("CASHOPS_FROM_EMAIL", default="") or "cashops@localhost"

CASHOPS_LOG_LEVEL = _env.str("CASHOPS_LOG_LEVEL", default="").upper() or "INFO"
if CASHOPS_LOG_LEVEL not in ("DEBUG", "INFO", "WARNING", "ERROR"):
    raise ImproperlyConfigured(f"CASHOPS_LOG_LEVEL must be DEBUG, INFO, WARNING or ERROR, not {CASHOPS_LOG_LEVEL!r}.")

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "filters": {"subject": {"()": "planning.running.logs.SubjectFilter"}},
    "formatters": {"line": {"format": "%(asctime)s %(levelname)s %(name)s %(subject)s%(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "filters": ["subject"], "formatter": "line"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {"django": {"handlers": [], "level": "WARNING"}},
}
