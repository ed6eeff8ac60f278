"""The tutorial, run from its own text. Whatever it has in bold is used, in order."""

import datetime as dt
import re
import shlex
from pathlib import Path
from zoneinfo import ZoneInfo

from tests.planning.site import test_browser
from tests.planning.site.newcomer import CASHOPS, approved_plan, new_installation, newcomer_at

pytestmark = test_browser.pytestmark

TUTORIAL = (Path(__file__).parents[3] / "docs" / "tutorial.md").read_text()
AFTER_THE_CUT_OFF = dt.datetime(2027, 3, 18, 15, tzinfo=ZoneInfo("America/New_York"))
ACTION = re.compile(
    r"(?P<open>[Oo]pen the link)|(?:`(?P<value>[^`]+)` in |(?P<copy>copy the ))?\*\*(?P<name>.+?)\*\*|opens the plan"
)


def follow_steps(person):
    steps = " ".join(TUTORIAL.partition("## Steps")[2].partition("\n## ")[0].split())
    for action in ACTION.finditer(steps):
        if action["open"]:
            person.open_link()
        elif action["value"]:
            person.enter(action["name"], action["value"])
        elif action["copy"]:
            person.copy_link(action["name"])
        elif action["name"]:
            person.click(action["name"])
        else:
            person.wait_for_plan("Proposed")


def test_the_tutorial_leads_to_an_approved_plan(django_db_blocker):
    samples, serve = map(shlex.split, re.findall(r"^cashops (.*)", TUTORIAL, re.MULTILINE))
    assert serve == ["serve"]
    with new_installation(AFTER_THE_CUT_OFF) as installation:
        installation.run(*CASHOPS, *samples)
        with newcomer_at(installation, installation.folder / samples[-1]) as person:
            follow_steps(person)
            person.wait_for_plan("Approved")
        problem, plan, _ = approved_plan(installation, django_db_blocker)
    assert (len(problem.vaults), len(problem.lanes), len(problem.days)) == (4, 12, 10)
    assert all(vault.zone and vault.reserves and vault.process_balance for vault in problem.vaults)
    assert not plan.shortfalls
    assert any(truck.target == "FED" for truck in plan.shipments)
    first_order = min(truck.day for truck in plan.shipments if truck.source == "FED")
    assert first_order >= dt.date(2027, 3, 22)  # it is too late to order for Friday
