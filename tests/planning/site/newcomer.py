"""A person at a new installation: `cashops serve` as a real process, and Chromium. Every click is counted here."""

import os
import re
import sys
import time
from contextlib import contextmanager
from urllib.parse import urlsplit

from playwright.sync_api import expect, sync_playwright

from benchmarks.installation import Installation, eventually, free_port
from planning.models import Plan
from planning.runs.stored import plan_of, problem_of
from solvers.warm_up import warm_up
from tests.planning.site.test_browser import CHROMIUM, OFFLINE, TIMEOUT_MS
from tests.planning.workers.conftest import inside
from tests.planning.workers.processes import wait_until_ready

CASHOPS = [sys.executable, "-m", "cashops"]


class Newcomer:
    """Opening a link, choosing a file or an option, a tick, and going to a field each count as a click."""

    def __init__(self, page, link, folder):
        self.page, self.link, self.folder = page, link, folder
        self.clicks = 0

    def _use(self, control):
        self.clicks += 1
        control.wait_for()
        self.page.wait_for_load_state()
        return control

    def open_link(self):
        """Open the link that the server printed, or else the one that was copied."""
        self.clicks += 1
        self.page.goto(self.link)

    def copy_link(self, label):
        self.link = self._use(self.page.get_by_label(label)).input_value()

    def click(self, name):
        """Click the button or link of this name, or the choice that begins with it."""
        button, link = (self.page.get_by_role(role, name=name, exact=True) for role in ("button", "link"))
        choice = self.page.get_by_role("radio", name=re.compile(f"^{re.escape(name)}"))
        self._use(button.or_(link).or_(choice)).click()

    def enter(self, label, value):
        """Type the value in a field, or choose the option or file of that name."""
        field = self._use(self.page.get_by_label(label, exact=True))
        kind = field.evaluate("field => field.type")
        if kind == "file":
            field.set_input_files(self.folder / value)
        elif kind == "select-one":
            field.select_option(label=value)
        else:
            field.fill(value)

    def wait_for_plan(self, state):
        expect(self.page.get_by_role("heading", level=1)).to_contain_text(state, timeout=TIMEOUT_MS)


def new_installation(now):
    """An empty data folder, whose processes' clock starts at `now`."""
    warm_up()
    offset = float(os.environ["TEST_CLOCK_OFFSET"]) + now.timestamp() - time.time()
    return Installation(TEST_CLOCK_OFFSET=str(offset), CASHOPS_WEB_PROCESSES="1", CASHOPS_CONCURRENCY="2")


@contextmanager
def newcomer_at(installation, folder):
    """Serve, and browse. Fails on an error in the console, and on a request for the admin or for another server."""
    port = free_port()
    installation.start(*CASHOPS, "serve", "--port", str(port))
    faults = []

    def check(request):
        address = urlsplit(request.url)
        if address.netloc != f"127.0.0.1:{port}" or address.path.startswith("/admin"):
            faults.append(request.url)

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE)
        page = browser.new_page()
        page.set_default_timeout(TIMEOUT_MS)
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("request", check)
        link = eventually(lambda: re.search(r"http://\S+/start/\w+", installation.log.read_text()), "the first link")
        wait_until_ready(port)
        yield Newcomer(page, link[0], folder)
        browser.close()
    assert faults == []


def approved_plan(installation, blocker):
    """The problem and the plan that were approved, and who asked for the plan and who approved it."""
    with inside(installation, blocker):
        stored = Plan.objects.get(decision__state="approved")
        return problem_of(stored.run), plan_of(stored), (stored.run.requested_by, stored.decision.decided_by)
