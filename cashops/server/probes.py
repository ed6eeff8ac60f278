"""/healthz, /readyz and /metrics.

They are answered by the first middleware, because probes and scrapers call a container by its address over plain
HTTP, which the host check and the redirect to HTTPS would refuse.
"""

import logging
from collections.abc import Callable

from django.conf import settings
from django.db import Error, connection
from django.db.migrations.executor import MigrationExecutor
from django.http import HttpRequest, HttpResponse, HttpResponseNotAllowed, HttpResponseNotFound, JsonResponse
from django.utils.crypto import constant_time_compare
from prometheus_client import CONTENT_TYPE_LATEST

from cashops.server.metrics import exposition
from planning.workers.capacity import live_workers

logger = logging.getLogger(__name__)

View = Callable[[HttpRequest], HttpResponse]


def probes(get_response: View) -> View:
    views: dict[str, View] = {"/healthz": _liveness, "/readyz": _Readiness(), "/metrics": _metrics}

    def middleware(request: HttpRequest) -> HttpResponse:
        view = views.get(request.path_info.rstrip("/"))
        if view is None:
            return get_response(request)
        response = view(request) if request.method in ("GET", "HEAD") else HttpResponseNotAllowed(["GET", "HEAD"])
        response["Cache-Control"] = "no-store"
        return response

    return middleware


def _liveness(request: HttpRequest) -> HttpResponse:
    return JsonResponse({"status": "ok"})


class _Readiness:
    """The view of /readyz. Ready means that the database answers and is migrated.

    Redis and workers are left out: without them plans can still be read and approved, and new runs wait.
    """

    _migrated = False

    def __call__(self, request: HttpRequest) -> HttpResponse:
        try:
            if not self._migrated:
                executor = MigrationExecutor(connection)
                self._migrated = not executor.migration_plan(executor.loader.graph.leaf_nodes())
            if not self._migrated:
                return JsonResponse({"status": "unmigrated"}, status=503)
            return JsonResponse({"status": "ok", "workers": live_workers().exists()})
        except Error as error:
            logger.warning("Not ready: %s", error)
            return JsonResponse({"status": "no database"}, status=503)


def _metrics(request: HttpRequest) -> HttpResponse:
    token = settings.CASHOPS_METRICS_TOKEN
    if not token:
        return HttpResponseNotFound()
    if not constant_time_compare(request.headers.get("Authorization", ""), f"Bearer {token}"):
        return HttpResponse(status=401, headers={"WWW-Authenticate": "Bearer"})
    return HttpResponse(exposition(), content_type=CONTENT_TYPE_LATEST)
