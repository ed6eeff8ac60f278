"""The Django project: settings, URLs, the Celery app, the servers and the `cashops` command."""
