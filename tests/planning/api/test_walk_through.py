"""Runs the code of the walk-through in docs/api.md, as it stands there, against a live server."""

import re
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path

from benchmarks.installation import Installation, free_port
from planning.tabular.limits import MAX_FILE_BYTES
from solvers.files import write_problem
from tests.planning.factories import small_problem
from tests.planning.workers.processes import wait_until_ready

DOCS = Path(__file__).parents[3] / "docs" / "api.md"


def status_of_oversized_upload(port, key):
    with closing(HTTPConnection("127.0.0.1", port)) as connection:
        headers = {"Authorization": f"Bearer {key}", "Content-Type": "text/csv"}
        connection.request("POST", "/api/v1/banks/demo/forecasts/", bytes(MAX_FILE_BYTES + 1), headers)
        return connection.getresponse().status


def test_the_walk_through_goes_from_a_key_to_the_ledger():
    section = DOCS.read_text().partition("## Walk-through")[2].partition("\n## ")[0]
    blocks = dict(re.findall(r"```(sh|python)\n(.*?)```", section, re.DOTALL))
    with Installation(CASHOPS_WEB_PROCESSES="1") as installation:
        port = free_port()
        write_problem(small_problem(), installation.folder / "problem.json")
        (installation.folder / "walk_through.py").write_text(blocks["python"].replace(":8000", f":{port}"))
        installation.run("cashops", "import", "--bank", "demo", "problem", "problem.json")
        installation.start("cashops", "serve", "--port", str(port))
        wait_until_ready(port)
        installation.run("bash", "-ec", f"exec > printed\n{blocks['sh']}printf %s $CASHOPS_KEY > key")
        printed = (installation.folder / "printed").read_text()
        # Only a real server shows that a client which is still sending gets to hear its 413.
        assert status_of_oversized_upload(port, (installation.folder / "key").read_text()) == 413

    assert re.search(r"^Imported \d+ rows", printed), printed
    assert re.search(r"^Plan \d+ costs \$\d+\.\d\d$", printed, re.MULTILINE), printed
    assert re.search(r"^Z \d{4}-\d\d-\d\d 20 \d+ \d+ \d+\.\d\d$", printed, re.MULTILINE), printed
