"""The production web server: gunicorn, with a runner beside it when there is no Celery."""

import logging
import os
import socket
import subprocess
import sys
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.db import connections
from django.http.request import split_domain_port, validate_host
from django.urls import get_resolver, reverse
from gunicorn.app.base import BaseApplication
from gunicorn.arbiter import Arbiter

from planning.core.actors import Actor
from planning.core.first_account import issue_secret
from planning.workers.logs import log_as_service

logger = logging.getLogger(__name__)

THREADS = 4
TIMEOUT_SECONDS = 120
GRACE_SECONDS = 20
EVERY_ADDRESS = {"": "127.0.0.1", "0.0.0.0": "127.0.0.1", "::": "::1"}
"""The hosts that stand for all of a machine's addresses, each with one that a browser can open."""


def serve(*, host: str = "127.0.0.1", port: int = 8000) -> None:
    """Serve until stopped by a signal. Raises OSError if the address cannot be used."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    listener = socket.create_server((host, port), family=family)
    _offer_first_account(host, port=listener.getsockname()[1])
    site = _Site(listener.detach())
    # Forked web processes must not share this one's connection.
    connections.close_all()
    arbiter = Arbiter(site) if settings.REDIS_URL else _EmbeddedArbiter(site)
    arbiter.run()


def _offer_first_account(host: str, port: int) -> None:
    """Print the link that makes the first account, if the installation has none."""
    if secret := issue_secret(actor=Actor.command()):
        address = site_address(host, port)
        link = address + reverse("site:first-account-link", args=[secret])
        print(f"\nCashops has no account yet. Make the first with this link, which works once:\n\n  {link}\n")
        name, _ = split_domain_port(urlsplit(address).netloc)
        if not validate_host(name, settings.ALLOWED_HOSTS):
            print(f"The site does not answer to {name} yet. Set CASHOPS_SITE_URL={address}, and start it again.\n")
        sys.stdout.flush()


def site_address(host: str, port: int) -> str:
    """Where a browser finds the server: at the public address if one is set, or else where it listens."""
    if settings.CASHOPS_SITE_URL:
        return str(settings.CASHOPS_SITE_URL)
    name = EVERY_ADDRESS.get(host, host)
    return f"http://[{name}]:{port}" if ":" in name else f"http://{name}:{port}"


class _Site(BaseApplication):
    def __init__(self, listener: int) -> None:
        self._listener = listener
        super().__init__()

    def load_config(self) -> None:
        options = {
            "bind": f"fd://{self._listener}",
            "workers": settings.CASHOPS_WEB_PROCESSES,
            "worker_class": "gthread",
            "threads": THREADS,
            "preload_app": True,
            "timeout": TIMEOUT_SECONDS,
            "graceful_timeout": GRACE_SECONDS,
            "control_socket_disable": True,
            "loglevel": settings.CASHOPS_LOG_LEVEL.lower(),
        }
        for name, value in options.items():
            self.cfg.set(name, value)

    def load(self) -> Any:
        application = get_wsgi_application()
        log_as_service()
        # Import the views once, before forking, rather than in each process's first request.
        get_resolver().check()
        connections.close_all()
        return application


class _EmbeddedArbiter(Arbiter):
    """Keeps one runner alive. It is a process of its own, so that audits and merges do not slow pages down."""

    _runner: subprocess.Popen[bytes] | None = None

    def manage_workers(self) -> None:
        super().manage_workers()
        if self._runner is not None:
            if self._runner.poll() is None:
                return
            logger.error("The runner has died; starting another")
        # It gets our own import path, and never the working folder's files in place of ours.
        command = [sys.executable, "-P", "-m", "cashops.server.service", str(os.getpid())]
        env = os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
        self._runner = subprocess.Popen(command, env=env, stdin=subprocess.DEVNULL, start_new_session=True)

    def stop(self, graceful: bool = True) -> None:
        if self._runner is not None:
            self._runner.terminate()
        super().stop(graceful)
        if self._runner is not None:
            try:
                self._runner.wait(GRACE_SECONDS)
            except subprocess.TimeoutExpired:
                self._runner.kill()
