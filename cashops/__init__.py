"""Settings, URLs, the Celery app and the `cashops` command."""
