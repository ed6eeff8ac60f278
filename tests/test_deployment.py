"""The container files' structure. tests/planning/running/test_workers.py starts the commands that they name."""

import re
from pathlib import Path

import pytest
import yaml

ROOT = Path(__file__).parent.parent
COMPOSE = yaml.safe_load((ROOT / "docker-compose.yml").read_text())
SERVICES = COMPOSE["services"]
DOCKERFILE = (ROOT / "Dockerfile").read_text()


@pytest.mark.parametrize("name", ["postgres", "redis", "web", "worker", "beat"])
def test_every_lasting_service_has_a_health_check_and_restarts(name):
    assert SERVICES[name]["healthcheck"]["test"][0] in ("CMD", "CMD-SHELL")
    assert SERVICES[name]["restart"] == "unless-stopped"


def test_nothing_starts_before_the_database_is_migrated():
    assert SERVICES["migrate"]["depends_on"] == {"postgres": {"condition": "service_healthy"}}
    for name in ("web", "worker", "beat"):
        assert SERVICES[name]["depends_on"]["migrate"] == {"condition": "service_completed_successfully"}


def test_workers_hold_nothing_that_two_could_not_share():
    assert not {"ports", "container_name", "hostname", "volumes"} & SERVICES["worker"].keys()


def test_data_is_on_declared_volumes():
    used = {mount.split(":")[0] for service in SERVICES.values() for mount in service.get("volumes", [])}
    assert used == set(COMPOSE["volumes"]) >= {"postgres", "redis"}


def test_only_the_site_is_published_and_no_secret_has_a_default():
    assert [name for name, service in SERVICES.items() if "ports" in service] == ["web"]
    assert SERVICES["postgres"]["environment"]["POSTGRES_PASSWORD"].startswith("${POSTGRES_PASSWORD:?")
    assert SERVICES["web"]["environment"]["CASHOPS_SECRET_KEY"].startswith("${CASHOPS_SECRET_KEY:?")


def test_the_image_does_not_run_as_root():
    last_stage = DOCKERFILE.rsplit("\nFROM ", 1)[1]
    assert int(re.findall(r"^USER (\d+)$", last_stage, re.MULTILINE)[-1]) > 0


def test_what_the_image_copies_exists_and_is_in_its_context():
    context = {line[1:] for line in (ROOT / ".dockerignore").read_text().split() if line.startswith("!")}
    copied = {name for line in re.findall(r"^COPY (?!--)(.+)$", DOCKERFILE, re.MULTILINE) for name in line.split()[:-1]}
    assert copied == context
    assert all((ROOT / name).exists() for name in copied)


def test_every_setting_is_on_the_operations_page():
    sources = "".join(
        path.read_text() for top in ("cashops", "planning", "solvers") for path in (ROOT / top).rglob("*.py")
    )
    read = set(re.findall(r'"(CASHOPS_[A-Z_]+|DATABASE_URL|REDIS_URL|EMAIL_URL)"', sources))
    documented = set(re.findall(r"^\| `([A-Z_]+)` \|", (ROOT / "docs/operations.md").read_text(), re.MULTILINE))
    assert read == documented
