"""Has a release fill a database, upgrades it to the checkout, and reads everything before and after."""

import json
import re
from dataclasses import dataclass

from tests.release import readings
from tests.release.deployment import Deployment
from tests.release.moves import MOVES
from tests.release.sample.banks import MAIN_BANK, OTHER_BANK, SLIPS_BANK, TOMORROW
from tests.release.sample.daily_work import QUICK
from tests.release.sample.fill import Sample, fill, queue_a_run
from tests.release.sample.slips import freeze_problem

BANKS = (MAIN_BANK, OTHER_BANK, SLIPS_BANK)


@dataclass
class Books:
    """What the records of the bank with the slips add up to."""

    problem: dict
    """Today's, as a new run freezes it."""
    stock: list
    """The words of each line that `cashops stock` prints for tomorrow."""


@dataclass
class Stored:
    """What a release left behind, as the release itself read it."""

    sample: Sample
    answers: dict
    """What the API answered, by bank and address."""
    unread_routes: set
    exports: dict
    books: Books
    log_heads: dict
    events: list
    """The payloads that its webhook was sent."""
    tables: dict


@dataclass
class Upgraded:
    """The same data, as the checkout reads it before anything new is written."""

    deployment: Deployment
    tables: dict
    answers: dict
    exports: dict
    books: Books
    repeated_run: dict
    """What it then answered to the request of the run that the release left queued. That run was cancelled."""


def store(release, receiver):
    """Have the release fill its empty database and read it all back."""
    sample = fill(release, receiver)

    answers = {bank: {} for bank in BANKS}
    with release.serving(execute_runs=False) as client:
        books = read_books(release, sample.api(client, bank=SLIPS_BANK))
        queue_a_run(sample, client)
        routes = readings.readable_routes(client)
        unread_routes = set(routes)
        for bank in BANKS:
            api = sample.api(client, bank=bank)
            for route, queries in routes.items():
                for address in [path + query for path in readings.addresses(api, route) for query in queries]:
                    answer = readings.read(api, address)
                    if answer["status"] == 200:
                        answers[bank][address] = answer
                        unread_routes.discard(route)

    verdicts = release.commands([f"verify --bank {bank}" for bank in BANKS]).values()
    return Stored(
        sample=sample,
        answers=answers,
        unread_routes=unread_routes,
        exports=readings.read_exports(release, MAIN_BANK),
        books=books,
        log_heads={bank: re.search(r"Head: (\w+)", text)[1] for bank, text in zip(BANKS, verdicts, strict=True)},
        events=[json.loads(body) for _, body in receiver.received],
        tables=release.ask("dump_rows", {}),
    )


def upgrade(stored, release, checkout):
    """Have the checkout migrate the release's database, and read all that the release read."""
    checkout.run("cashops", "migrate")
    tables = checkout.ask("dump_rows", MOVES.get(release.version.name, {}))

    answers = {}
    with checkout.serving(execute_runs=False) as client:
        for bank in BANKS:
            api = stored.sample.api(client, bank=bank)
            answers[bank] = {address: readings.read(api, address) for address in stored.answers[bank]}
        exports = readings.read_exports(checkout, MAIN_BANK)
        books = read_books(checkout, stored.sample.api(client, bank=SLIPS_BANK))
        planner = stored.sample.api(client, "planner")
        repeated_run = planner.post("runs/", QUICK)
        planner.post(f"runs/{repeated_run['id']}/cancel/")
    return Upgraded(checkout, tables, answers, exports, books, repeated_run)


def read_books(deployment, api):
    stock = deployment.run("cashops", "stock", "--bank", api.bank, "--date", str(TOMORROW))
    return Books(freeze_problem(api), [line.split() for line in stock.splitlines()])
