"""Files that a release wrote open whole in the checkout."""

import json

import pytest

from tests.release.deployment import Deployment
from tests.release.losses import lost_values
from tests.release.readings import table_rows
from tests.release.versions import CHECKOUT, RELEASES

pytestmark = pytest.mark.timeout(600)

TABLES = ("vaults", "lanes", "positions", "forecast")


@pytest.fixture(scope="module", params=RELEASES, ids=lambda release: release.name)
def checkout(request, tmp_path_factory):
    """The checkout with an empty database, in a folder of files that the release wrote."""
    folder = tmp_path_factory.mktemp("files")
    release = Deployment(request.param, folder, CASHOPS_DATA_DIR=str(folder / "released-data"))
    release.commands(
        [
            "generate --vaults 4 --days 5 --contracts --out problem.json",
            "solve problem.json --strategy search --time-limit 0.5 --workers 1 --out plan.json",
            "import --bank old problem problem.json",
            *(f"export --bank old {kind} --out {kind}.{suffix}" for kind in TABLES for suffix in ("csv", "xlsx")),
        ]
    )
    return Deployment(CHECKOUT, folder)


def test_a_problem_and_its_plan_keep_every_value(checkout):
    written = {kind: json.loads((checkout.folder / f"{kind}.json").read_text()) for kind in ("problem", "plan")}
    assert lost_values(written, checkout.ask("rewrite_files")) == []


def test_the_plan_passes_the_check(checkout):
    checkout.run("cashops", "check", "problem.json", "plan.json")


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_exported_tables_import_into_a_new_bank(checkout, suffix):
    bank = f"from-{suffix}"
    checkout.commands(
        [
            f"add-bank --bank {bank}",
            *(f"import --bank {bank} {kind} {kind}.{suffix}" for kind in TABLES),
            *(f"export --bank {bank} {kind} --out again-{kind}.csv" for kind in TABLES),
        ]
    )
    for kind in TABLES:
        written = table_rows((checkout.folder / f"{kind}.csv").read_text("utf-8-sig"))
        again = table_rows((checkout.folder / f"again-{kind}.csv").read_text("utf-8-sig"))
        assert lost_values(written, again, (kind,)) == []
