"""Runs the code of the walk-through in docs/api.md, as it stands there, against a live server."""

import datetime as dt
import re
from pathlib import Path
from zoneinfo import ZoneInfo

from benchmarks.installation import Installation, free_port
from tests.planning.running.processes import wait_until_ready

from planning.models.banks import DEFAULT_TIME_ZONE
from solvers.calendar import business_days
from solvers.files import write_problem
from tests.planning.factories import small_problem

DOCS = Path(__file__).parents[3] / "docs" / "api.md"


def test_the_walk_through_goes_from_a_key_to_the_ledger():
    section = DOCS.read_text().partition("## Walk-through")[2].partition("\n## ")[0]
    blocks = dict(re.findall(r"```(sh|python)\n(.*?)```", section, re.DOTALL))
    today = dt.datetime.now(ZoneInfo(DEFAULT_TIME_ZONE)).date()
    with Installation(CASHOPS_WEB_PROCESSES="1") as installation:
        port = free_port()
        write_problem(small_problem(days=business_days(today, 3)), installation.folder / "problem.json")
        (installation.folder / "walk_through.py").write_text(blocks["python"].replace(":8000", f":{port}"))
        installation.run("cashops", "import", "--bank", "demo", "problem", "problem.json")
        installation.start("cashops", "serve", "--port", str(port))
        wait_until_ready(port)
        installation.run("bash", "-ec", f"exec > printed\n{blocks['sh']}")
        printed = (installation.folder / "printed").read_text()

    assert re.search(r"^Imported \d+ rows", printed), printed
    assert re.search(r"^Plan \d+ costs \$\d+\.\d\d$", printed, re.MULTILINE), printed
    assert re.search(r"^Z \d{4}-\d\d-\d\d 20 \d+ \d+ \d+\.\d\d$", printed, re.MULTILINE), printed
