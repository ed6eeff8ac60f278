import json
import os
import re
from pathlib import Path

import pytest
import schemathesis
import yaml
from django.contrib.staticfiles import finders
from django.core.handlers.wsgi import WSGIHandler
from django.core.signals import request_finished, request_started
from django.db import close_old_connections
from drf_spectacular.drainage import GENERATOR_STATS
from hypothesis import HealthCheck, Phase, given, seed, settings
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.core.failures import FailureGroup
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_headers_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from tests.planning.api.world import HOOK_HOST, World, routes, undone

COMMITTED = Path(__file__).parents[3] / "docs" / "openapi.yaml"
CHECKS = [
    *(not_a_server_error, status_code_conformance, content_type_conformance),
    *(response_headers_conformance, response_schema_conformance),
]
EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", "3"))


@pytest.fixture(scope="module")
def document():
    return yaml.load(COMMITTED.read_text(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def test_the_committed_schema_is_the_one_served(client, document):
    GENERATOR_STATS.reset()
    served = json.loads(client.get("/api/v1/schema/", {"format": "json"}).content)
    assert not GENERATOR_STATS, "the schema has warnings"
    if served != document:
        pytest.fail("The API has drifted from docs/openapi.yaml. `make schemas` writes it again.")


def test_the_docs_page_needs_no_key_and_loads_only_local_files(client):
    page = client.get("/api/v1/docs/")
    addresses = re.findall(r'(?:src|href)="([^"]+)"', page.text)
    assert [address for address in addresses if not finders.find(address.removeprefix("/static/").lstrip("/"))] == [
        "/api/v1/docs/?script="
    ]
    assert "/api/v1/schema/" in client.get("/api/v1/docs/?script=").text
    assert "default-src 'self'" in page["Content-Security-Policy"]


@pytest.fixture
def world(db):
    return World("fuzzed")


@pytest.fixture
def application(world, settings):
    """The real WSGI application, kept inside the test's transaction."""
    settings.CASHOPS_WEBHOOK_HOSTS, settings.CASHOPS_API_RATE = [HOOK_HOST], 10**6
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    yield WSGIHandler()
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


def test_no_generated_request_gets_a_500_or_an_answer_outside_the_schema(world, application, document):
    """Addresses hold real IDs, or nearly every request would end at a 404. FUZZ_EXAMPLES makes it try harder."""
    schema = schemathesis.openapi.from_dict(document)
    schema.app, failures = application, {}

    def check(case, route):
        pk = world.ids.get(route.resource)
        real = {"bank": "fuzzed", "id": pk, "number": pk, "plan": pk, "version": pk, "name": "fed"}
        case.path_parameters = {name: real[name] for name in re.findall(r"{(\w+)}", case.path)}
        with undone():
            headers = {"Authorization": f"Bearer {world.api.secret}", "If-Match": "*"}
            try:
                case.validate_response(case.call(headers=headers), checks=CHECKS)
            except FailureGroup as found:
                failures[str(route)] = found.message

    for route in routes():
        operation = schema[f"/api/v1/banks/{{bank}}/{route.path}"][route.method]
        # A plain request first, so that the answer to a success is always checked.
        plain = {"body": {}, "media_type": "application/json"} if route.method == "PATCH" else {}
        check(operation.Case(**plain), route)

        @seed(1)
        @settings(
            max_examples=EXAMPLES,
            deadline=None,
            database=None,
            phases=[Phase.generate],
            suppress_health_check=list(HealthCheck),
        )
        @given(operation.as_strategy() | operation.as_strategy(generation_mode=GenerationMode.NEGATIVE))
        def fuzz(route, case):
            check(case, route)

        fuzz(route)

    assert not failures, "\n".join(failures.values())
