"""The Celery app: `celery -A cashops worker`."""

import os
from typing import Any

from celery import Celery, signals
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "cashops.settings")

app = Celery("cashops", include=["cashops.tasks"])
app.conf.update(
    broker_url=settings.REDIS_URL or None,
    broker_transport_options={"socket_timeout": 5, "socket_connect_timeout": 2, "socket_keepalive": True},
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    task_default_queue=settings.CELERY_QUEUE,
    # A message only says "there is work". It is acknowledged at once, and a lost one is sent again by the sweeper.
    task_acks_late=False,
    task_ignore_result=True,
    worker_cancel_long_running_tasks_on_connection_loss=False,
    worker_enable_prefetch_count_reduction=False,
    # A busy worker must leave messages to idle ones.
    worker_disable_prefetch=True,
    worker_prefetch_multiplier=1,
    worker_concurrency=settings.CASHOPS_CONCURRENCY or None,
    worker_proc_alive_timeout=60,
    worker_redirect_stdouts=False,
)


@signals.setup_logging.connect
def keep_django_logging(**_: Any) -> None:
    """Keep the LOGGING setting in force: Celery sets up no logging of its own if this signal has a receiver."""
