import pytest
from django.template import Context, Template
from django.urls import reverse
from typer.testing import CliRunner

from cashops.cli import build_app
from planning.models import Position, Role, Vault
from planning.readiness.findings import Code
from planning.site.templatetags.readiness import REMEDIES
from tests.planning.api.client import DATE, Api, faulty_fields
from tests.planning.factories import make_user


@pytest.fixture
def zoneless(ready):
    Vault.objects.filter(code="B").update(zone=None)
    return ready


def cashops(*arguments):
    return CliRunner().invoke(build_app(), [*arguments, "--bank", "first"])


def test_the_api_gives_findings_to_any_role_and_with_a_new_run(ready):
    viewer, planner = Api(ready, Role.VIEWER), Api(ready, Role.PLANNER)
    assert viewer.read("readiness/") == {"ready": True, "date": DATE, "findings": []}
    assert viewer.read("readiness/", date="2027-01-16")["date"] == "2027-01-19"
    assert faulty_fields(viewer.get("readiness/", {"date": "0001-01-01"})) == ["date"]

    Vault.objects.filter(code="B").update(zone=None)
    readiness = viewer.read("readiness/")
    [finding] = readiness["findings"]
    assert (readiness["ready"], finding["code"], finding["vaults"]) == (False, "no_zone", ["B"])
    started = planner.send("runs/", status=202)
    assert started.pop("readiness") == readiness
    assert started.keys() == viewer.read(f"runs/{started['id']}/").keys()


def test_the_command_exits_with_1_until_the_bank_is_ready(ready):
    result = cashops("ready")
    assert (result.exit_code, result.stdout) == (0, "first is ready to plan from 2027-01-11.\n")
    Vault.objects.filter(code="B").update(zone=None, code="B\x1b[2J{0}")
    result = cashops("ready")
    assert result.exit_code == 1
    assert "- No Fed office is set for B\\x1b[2J{0}, so" in result.stdout
    assert result.stdout.endswith("[no_zone]\n")


def test_planning_by_command_warns_first_and_only_on_standard_error(zoneless):
    Position.objects.all().delete()
    result = cashops("plan")
    assert result.stdout == ""
    first, second, refusal, *_ = result.stderr.splitlines()
    assert first.startswith("Warning: No Fed office is set for B")
    assert second.endswith("[no_count]")
    assert "cannot be planned" in refusal


def test_the_page_that_starts_a_run_links_each_remedy_for_those_who_may_use_it(zoneless, client):
    link = f'<a href="{reverse("site:settings-vaults", args=["first"])}">Open vaults</a>'
    for role, has_link in ((Role.PLANNER, False), (Role.ADMIN, True)):
        client.force_login(make_user(zoneless, role))
        page = client.get(reverse("site:new-run", args=["first"])).text
        assert "No Fed office is set for B" in page
        assert (link in page) == has_link


def test_the_tag_leaves_out_the_codes_that_a_page_shows_in_its_own_way(zoneless):
    Position.objects.all().delete()
    template = Template('{% load readiness %}{% readiness leave_out="no_zone no_history" %}')
    shown = template.render(Context({"bank": zoneless, "holds": {}}))
    assert "no count" in shown
    assert "Fed office" not in shown


def test_every_code_has_a_page_that_mends_it_and_a_line_in_the_manual(pytestconfig):
    manual = (pytestconfig.rootpath / "docs/readiness.md").read_text()
    for code in Code:
        assert reverse(f"site:{REMEDIES[code].page}", args=["first", *REMEDIES[code].arguments])
        assert f"| `{code}` |" in manual
