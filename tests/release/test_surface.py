"""A program written against a release keeps working: all that the release offered is still offered."""

import pytest

from tests.release.deployment import Deployment
from tests.release.inside.surface.facts import Surface, breaks
from tests.release.versions import CHECKOUT, RELEASES

pytestmark = pytest.mark.timeout(600)

# For each part of the surface, some things that every release has. Without them the comparison could pass on nothing.
LANDMARKS = {
    "api": [
        ["GET /api/v1/banks/{}/vaults/{}/", "response 200", "application/json", "field capacity_bricks"],
        ["POST /api/v1/banks/{}/webhooks/", "request application/json", "field events", "items", "value 'run.failed'"],
    ],
    "routes": [["/banks/{}/plans/{}/"], ["/readyz", "field workers"], ["/metrics", "gauge cashops_workers"]],
    "commands": [["command solve", "option --seed"], ["command import", "argument 1", "choice openings"]],
    "settings": [["DATABASE_URL"], ["CASHOPS_LEASE_SECONDS"], ["CASHOPS_CACHE_DIR"]],
    "processes": [["cashops.wsgi:application"], ["celery -A cashops"], ["python -m cashops"], ["task cashops.work"]],
    "solvers": [
        ["solve", "argument time_limit"],
        ["Plan", "attribute shipments", "attribute source"],
        ["ProblemError", "attribute faults", "attribute cause"],
    ],
    "files": [["problem", "field vaults", "items", "field opening"], ["cashops-replay/1", "field policies"]],
    "migrations": [["planning.0001_initial"]],
}


def surface_of(version, tmp_path_factory):
    deployment = Deployment(version, tmp_path_factory.mktemp("surface"))
    return Surface.from_dict(deployment.ask("surface"))


@pytest.fixture(scope="module", params=RELEASES, ids=lambda release: release.name)
def released(request, tmp_path_factory):
    return surface_of(request.param, tmp_path_factory)


@pytest.fixture(scope="module")
def current(tmp_path_factory):
    return surface_of(CHECKOUT, tmp_path_factory)


@pytest.mark.parametrize("part", LANDMARKS)
def test_nothing_released_has_gone(released, current, part):
    found = breaks(released.parts[part], current.parts[part], (part,))
    assert not found, "\n".join(["Programs written for the release would break:", *found])


def test_every_part_of_the_release_was_found(released):
    assert released.parts.keys() == LANDMARKS.keys()
    for part, paths in LANDMARKS.items():
        for path in paths:
            surface = released.parts[part]
            for name in path:
                assert name in surface.parts, f"{name} is not among {list(surface.parts)}"
                surface = surface.parts[name]
