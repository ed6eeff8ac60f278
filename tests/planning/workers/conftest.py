"""Real installations, whose database the test process uses as its own."""

from contextlib import contextmanager

import pytest
import yaml
from django.db import connections
from django.test import override_settings
from django_scopes import scopes_disabled

from benchmarks.installation import ROOT, Installation, missing_services
from cashops.settings import storage

# Leases are short so that recovery is quick, and tries are many because a busy machine can let a short lease lapse.
SETTINGS = {"CASHOPS_LEASE_SECONDS": "6", "CASHOPS_TASK_TRIES": "10", "CASHOPS_WEB_PROCESSES": "1"}


@contextmanager
def inside(installation, blocker):
    """Point this process at the installation's database and broker."""
    config = storage.database(installation.settings["DATABASE_URL"], installation.folder / "data")
    usual, usual_config = connections["default"], connections.settings["default"]
    connections.settings["default"] = connections.configure_settings({"default": config})["default"]
    connections["default"] = connections.create_connection("default")
    try:
        with blocker.unblock(), scopes_disabled(), override_settings(REDIS_URL=installation.settings["REDIS_URL"]):
            yield installation
    finally:
        connections["default"].close()
        connections["default"], connections.settings["default"] = usual, usual_config


@pytest.fixture(scope="session")
def compose():
    return yaml.safe_load((ROOT / "docker-compose.yml").read_text())


@pytest.fixture(scope="session")
def _compiled_search():
    """Compile the search, so that no test's run spends its time on that."""
    from solvers.warm_up import warm_up

    warm_up()


@pytest.fixture(scope="module")
def cluster(compose, django_db_blocker, _compiled_search):
    if missing := missing_services():
        pytest.skip(f"needs the server programs of {' and '.join(missing)}")
    with Installation(**SETTINGS) as installation:
        installation.start_postgres("-c", "fsync=off")
        installation.start_redis()
        installation.run(*compose["services"]["migrate"]["command"])
        with inside(installation, django_db_blocker):
            yield installation


@pytest.fixture
def embedded(django_db_blocker, _compiled_search):
    with Installation(**SETTINGS) as installation, inside(installation, django_db_blocker):
        yield installation
        print(installation.log.read_text())


@pytest.fixture
def db(transactional_db):
    """A database that commits, as in production: a worker renews its lease from a thread that must see the rows."""
