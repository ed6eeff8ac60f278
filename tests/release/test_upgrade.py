"""What a release stored opens whole after the upgrade, on SQLite and on PostgreSQL, and the work goes on."""

import json

import pytest

from benchmarks.installation import Installation, postgres_folder
from tests.release.client import Api, Browser
from tests.release.deployment import Deployment
from tests.release.inside.surface.facts import Surface, breaks
from tests.release.inside.surface.schemas import describe_example
from tests.release.losses import lost_answers, lost_rows, lost_values
from tests.release.receiver import is_signed, receiving
from tests.release.sample import daily_work, slips
from tests.release.sample.banks import MAIN_BANK, OTHER_BANK, ROLES, SLIPS_BANK, TODAY, YESTERDAY
from tests.release.upgrade import BANKS, store, upgrade
from tests.release.versions import CHECKOUT, RELEASES

pytestmark = pytest.mark.timeout(600)

CASES = [
    pytest.param((release, database), id=f"{release.name}-{database}", marks=marks)
    for release in RELEASES
    for database, marks in [("sqlite", []), ("postgresql", [pytest.mark.services])]
]
# Workers take their rows with them when they stop, and nightly runs follow PostgreSQL's clock, which cannot be set.
EMPTY_TABLES = {"planning_worker", "planning_night"}
# Sizing safety stock takes weeks of flows and forecasts, and reads nothing that other routes do not.
UNREAD_ROUTES = {"safety-stock/"}
# The release moved the planned volumes of two past trucks along with their vaults. No fee rests on that column.
CORRECTIONS = {
    SLIPS_BANK: [
        "changed: ledger/ > body > rows > [0] > planned_orders was 100, and is 0",
        "changed: ledger/ > body > rows > [1] > planned_orders was 530, and is 630",
        "changed: ledger/?format=csv > body > [0] > planned_orders was '100', and is '0'",
        "changed: ledger/?format=csv > body > [1] > planned_orders was '530', and is '630'",
    ]
}
MAX_LINES = 40


@pytest.fixture(scope="module", params=CASES)
def case(request):
    return request.param


@pytest.fixture(scope="module")
def receiver(case):
    with receiving() as receiver:
        yield receiver


@pytest.fixture(scope="module")
def release(case, receiver, tmp_path_factory):
    """The release, on an empty database."""
    version, database = case
    if database == "postgresql" and not postgres_folder():
        pytest.skip("needs the server programs of PostgreSQL (initdb)")
    with Installation() as servers:
        if database == "postgresql":
            servers.start_postgres("-c", "fsync=off")
        yield Deployment(
            version,
            tmp_path_factory.mktemp(database),
            DATABASE_URL=servers.settings["DATABASE_URL"],
            CASHOPS_WEBHOOK_HOSTS=receiver.address,
            CASHOPS_API_RATE="100000",
        )


@pytest.fixture(scope="module")
def stored(release, receiver):
    return store(release, receiver)


@pytest.fixture(scope="module")
def upgraded(stored, release):
    return upgrade(stored, release, Deployment(CHECKOUT, release.folder, **release.settings))


@pytest.fixture(scope="module")
def client(upgraded):
    """The checkout's `cashops serve`, on the upgraded database."""
    with upgraded.deployment.serving(execute_runs=True) as client:
        yield client


@pytest.fixture(scope="module")
def new_work(stored, client):
    """Go on working after the upgrade. Gives the ID of a run for each webhook event that this causes."""
    admin = stored.sample.api(client)
    queued = stored.sample.queued_run
    stored.sample.api(client, "approver").approve(admin.plan_of(queued))
    entry = {"day": TODAY, "from": "FED", "to": "CAE", "bricks": {"10": 1}, "extra": True, "reference": "Seal 18"}
    admin.post("actuals/", entries=[entry])
    return {
        "run.finished": queued["id"],
        "plan.approved": queued["id"],
        "run.failed": daily_work.fail_a_run(admin)["id"],
        "run.cancelled": daily_work.cancel_a_run(admin)["id"],
    }


def assert_none(losses):
    shown = losses[:MAX_LINES]
    assert not losses, "\n".join([f"The upgrade lost something ({len(shown)} of {len(losses)} shown):", *shown])


def assert_verified(upgraded, stored):
    """The log is intact, and still holds the entry with which it ended under the release."""
    upgraded.deployment.commands([f"verify --bank {bank} --head {stored.log_heads[bank]}" for bank in BANKS])


def shape_of(events):
    surface = Surface()
    for event in events:
        describe_example(surface.offer(event["type"]), event)
    return surface


def test_the_release_stored_some_of_everything(stored):
    empty = {name for name, table in stored.tables.items() if name.startswith("planning_") and not table["rows"]}
    assert empty <= EMPTY_TABLES, "Add rows of these kinds in tests/release/sample."
    assert stored.unread_routes <= UNREAD_ROUTES
    assert all(stored.exports.values())

    def states(collection):
        return {row["state"] for row in stored.answers[MAIN_BANK][f"{collection}/?page_size=1000"]["body"]["results"]}

    assert states("runs") == {"queued", "succeeded", "failed", "cancelled"}
    assert states("plans") == {"approved", "rejected", "superseded", "what_if"}


def test_every_row_and_column_keeps_its_value(stored, upgraded):
    assert_none(lost_rows(stored.tables, upgraded.tables))


@pytest.mark.parametrize("bank", BANKS)
def test_the_api_gives_the_same_answers_to_old_keys(stored, upgraded, bank):
    losses = lost_answers(stored.answers[bank], upgraded.answers[bank])
    assert_none([loss for loss in losses if loss not in CORRECTIONS.get(bank, [])])


def test_exports_and_the_ledger_read_the_same(stored, upgraded):
    assert_none(lost_values(stored.exports, upgraded.exports))


def test_stock_and_fees_are_the_same_after_every_slip(stored, upgraded):
    assert upgraded.books == stored.books
    opening = {
        vault["code"]: vault["opening"]["20"] for vault in upgraded.books.problem["vaults"] if "opening" in vault
    }
    assert opening == slips.OWN_STOCK_TODAY
    assert ["LEFT-SHORT", "20", "0", "30"] in [line[:4] for line in upgraded.books.stock]
    zones = upgraded.answers[SLIPS_BANK]["ledger/"]["body"]["zones"]
    assert {zone["zone"]: zone["fee_so_far"] for zone in zones} == {"NEW": "0.00", "OLD": "195.00"}


def test_every_entry_has_an_order_and_no_order_two_that_stand(upgraded):
    entries = upgraded.tables["planning_actual"]["rows"]
    assert all(entry["order_id"] for entry in entries)
    undone = {entry["reverses_id"] for entry in entries}
    orders = [entry["order_id"] for entry in entries if not entry["reverses_id"] and entry["id"] not in undone]
    assert len(orders) == len(set(orders))


def test_each_slip_becomes_the_right_orders(stored, client):
    orders = stored.sample.api(client, bank=SLIPS_BANK).rows("orders/")
    assert [order["number"] for order in orders] == list(range(1, len(orders) + 1))
    assert slips.by_vault(orders, YESTERDAY) == slips.ORDERS_YESTERDAY


def test_a_superseded_plans_sheet_can_be_reprinted(stored, client):
    api = stored.sample.api(client, bank=SLIPS_BANK)
    printed = stored.sample.superseded_sheet
    reprinted = api.get(f"plans/{stored.sample.superseded_plan}/sheets/fed/?reprint=true")
    assert reprinted["title"].startswith("SUPERSEDED")
    status = printed["header"].index("status")
    assert [row[:status] for row in reprinted["rows"]] == [row[:status] for row in printed["rows"]]


def test_a_replan_left_undecided_sends_only_what_is_still_needed(stored, upgraded, client):
    api = stored.sample.api(client, bank=SLIPS_BANK)
    api.approve(stored.sample.undecided_plan)
    orders = slips.by_vault(api.rows("orders/"), TODAY)
    assert orders["LEFT"] == [slips.Order("received", "new kept", 50, entries=1)]
    assert orders["LEFT-SHORT"] == [slips.Order("received", "new", 30, entries=1), slips.Order("released", "new", 20)]
    assert_verified(upgraded, stored)


def test_the_log_verifies(stored, upgraded):
    assert_verified(upgraded, stored)


def test_reserves_and_nightly_forecasts_stay_off(upgraded):
    for bank in BANKS:
        settings = upgraded.answers[bank][""]["body"]
        assert (settings["reserves_enabled"], settings["nightly_forecast"]) == (False, False)


def test_the_same_request_freezes_the_same_problem(stored, upgraded):
    queued = stored.sample.queued_run
    assert upgraded.repeated_run["notes"] == queued["notes"]
    assert upgraded.repeated_run["problem_hash"] == queued["problem_hash"]


def test_old_keys_keep_their_role_and_bank(stored, client):
    for role in ROLES:
        api = stored.sample.api(client, role)
        assert api.send("GET", "vaults/").status == 200
        assert api.send("GET", "members/").status == (200 if role == "admin" else 403)
        assert Api(client, OTHER_BANK, api.key).send("GET", "vaults/").status == 404


def test_a_revoked_key_stays_refused(stored, client):
    assert stored.sample.api(client, "revoked").send("GET", "vaults/").status == 401


def test_old_passwords_sign_in(stored, client):
    assert stored.sample.passwords.keys() == set(ROLES)
    for username, password in stored.sample.passwords.items():
        browser = Browser(client)
        assert browser.sign_in(username, password), username
        assert browser.get(f"/banks/{MAIN_BANK}/plans/").status == 200
    assert not Browser(client).sign_in("viewer", "a-wrong-password")


def test_a_repeated_request_gets_its_first_answer(stored, client):
    response = stored.sample.api(client, "planner").send(**daily_work.QUEUED_RUN)
    assert response.headers["Idempotent-Replayed"] == "true"
    assert response.json() == stored.sample.queued_run


def test_the_queued_run_finishes(stored, client):
    api = stored.sample.api(client)
    plan = api.plan_of(stored.sample.queued_run)
    assert api.rows(f"plans/{plan}/shipments/")


def test_the_log_verifies_after_new_work(stored, upgraded, new_work):
    assert_verified(upgraded, stored)


def test_the_old_webhook_gets_the_same_events_signed_with_its_secret(stored, receiver, new_work):
    deliveries = [receiver.wait_for(event, run) for event, run in new_work.items()]
    assert all(is_signed(headers, body, stored.sample.webhook_secret) for headers, body in deliveries)
    events = [json.loads(body) for _, body in deliveries]
    assert_none(breaks(shape_of(stored.events), shape_of(events), ("webhooks",)))
