"""Keeps the docs' links and lists true."""

import re
from pathlib import Path

import pytest

from planning.models import Decision, RunState
from planning.models.runs import OPEN_STATES
from planning.review.acknowledging import CONCERNS

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_a_file_and_heading(page):
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not anchor or anchor in anchors_of(target), f"{name}#{anchor}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_source_files_that_a_page_names_exist(page):
    named = re.findall(r"`((?:cashops|planning|solvers|tests|benchmarks)/[\w/.]*)`", page.read_text())
    assert [path for path in named if not (ROOT / path).exists()] == []


def test_every_concern_is_explained():
    table = re.findall(r"^\| `(\w+)` \|", (ROOT / "docs/daily-cycle.md").read_text(), re.MULTILINE)
    assert set(CONCERNS) <= set(table)


def test_every_action_of_the_log_is_listed():
    source = "".join(path.read_text() for path in (ROOT / "planning").rglob("*.py"))
    actions = set(re.findall(r'action="(\w+\.\w+)"', source))
    assert "key.created" in actions
    actions |= {f"plan.{state}" for state in Decision.State.values}
    actions |= {f"run.{state}" for state in RunState.values if state not in OPEN_STATES}
    listed = set(re.findall(r"`(\w+\.\w+)`", (ROOT / "docs/audit.md").read_text()))
    assert actions - listed == set()
