"""Describes the running service, by asking Django and Celery."""

import hashlib
import inspect
import re
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from celery.app.utils import find_app
from django.conf import settings
from django.db.migrations.loader import MigrationLoader
from django.test import Client
from django.urls import URLResolver

PROBES = ("/healthz", "/readyz")


def get(path, **headers):
    return Client(SERVER_NAME="localhost").get(path, headers=headers)


def describe_routes(surface, patterns, prefix="/"):
    """Add the addresses of pages.

    A bank's API is left to its schema. The admin's inner pages are left out, since they follow the tables.
    """
    for pattern in patterns:
        route = prefix + str(pattern.pattern)
        if route.startswith("/api/v1/banks/"):
            continue
        if isinstance(pattern, URLResolver) and route != "/admin/":
            describe_routes(surface, pattern.url_patterns, route)
        else:
            surface.offer(re.sub(r"<[\w:]+>", "{}", route))


def describe_probes(surface, metrics_token):
    """Add the health probes with their fields, and the metrics. These are not among the URL patterns."""
    for path in PROBES:
        response = get(path)
        if response.status_code == 200:
            for name in response.json():
                surface.offer(path).offer(f"field {name}")
    metrics = get("/metrics", authorization=f"Bearer {metrics_token}").content.decode()
    for name, kind in re.findall(r"^# TYPE (\S+) (\S+)", metrics, re.MULTILINE):
        surface.offer("/metrics").offer(f"{kind} {name}")


def describe_processes(surface):
    """Add the names that operators put in their configuration, and those that a queued Celery message carries."""
    surface.offer(f"settings module {settings.SETTINGS_MODULE}")
    if callable(getattr(import_module("cashops.wsgi"), "application", None)):
        surface.offer("cashops.wsgi:application")
    if find_spec("cashops.__main__"):
        surface.offer("python -m cashops")
    if find_spec("solvers.warm_up"):
        surface.offer("python -m solvers.warm_up")
    app = find_app("cashops")  # as `celery -A cashops` does
    if app is find_app("cashops.celery"):
        surface.offer("celery -A cashops")
    surface.offer(f"queue {app.conf.task_default_queue}")
    app.loader.import_default_modules()
    for name in app.tasks:
        if not name.startswith("celery."):
            surface.offer(f"task {name}")


def describe_migrations(surface, packages):
    """Add each migration in `packages`, with a hash of its file."""
    for (app, name), migration in MigrationLoader(None).disk_migrations.items():
        if migration.__module__.partition(".")[0] in packages:
            content = Path(inspect.getfile(type(migration))).read_bytes()
            surface.offer(f"{app}.{name}").offer(f"the file as released, SHA-256 {hashlib.sha256(content).hexdigest()}")
