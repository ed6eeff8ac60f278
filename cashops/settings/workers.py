"""Settings for executing runs, scheduling, e-mail and logs. docs/operations.md describes each."""

import environ
from django.core.exceptions import ImproperlyConfigured

from cashops.settings import environment

_env = environ.Env()

REDIS_URL = _env.str("REDIS_URL", default="").strip()
if REDIS_URL and not REDIS_URL.startswith(("redis://", "rediss://")):
    raise ImproperlyConfigured("REDIS_URL must start with redis:// or rediss://.")
CELERY_QUEUE = "cashops"

CASHOPS_CONCURRENCY = environment.whole_number("CASHOPS_CONCURRENCY", default=0, minimum=0)
CASHOPS_WEB_PROCESSES = environment.whole_number("CASHOPS_WEB_PROCESSES", default=2)
CASHOPS_BANK_TASKS = environment.whole_number("CASHOPS_BANK_TASKS", default=16)
CASHOPS_LEASE_SECONDS = environment.whole_number("CASHOPS_LEASE_SECONDS", default=30, minimum=3)
CASHOPS_TASK_TRIES = environment.whole_number("CASHOPS_TASK_TRIES", default=3)
CASHOPS_SOLVE_MEMORY_MB = environment.whole_number("CASHOPS_SOLVE_MEMORY_MB", default=4096)
CASHOPS_LATE_MINUTES = environment.whole_number("CASHOPS_LATE_MINUTES", default=60)
CASHOPS_METRICS_TOKEN = _env.str("CASHOPS_METRICS_TOKEN", default="")
CASHOPS_HEARTBEAT_FILE = _env.str("CASHOPS_HEARTBEAT_FILE", default="")
CASHOPS_SITE_URL = environment.site_address().geturl()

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
    "filters": {"subject": {"()": "planning.workers.logs.SubjectFilter"}},
    "formatters": {"line": {"format": "%(asctime)s %(levelname)s %(name)s %(subject)s%(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "filters": ["subject"], "formatter": "line"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {"django": {"handlers": [], "level": "WARNING"}},
}
