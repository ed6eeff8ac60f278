"""Puts the steps together, in the order in which a bank would take them."""

from dataclasses import dataclass

from benchmarks.installation import eventually
from tests.release.client import Api
from tests.release.sample import banks, daily_work, slips
from tests.release.sample.banks import MAIN_BANK, OTHER_BANK, SLIPS_BANK, YESTERDAY
from tests.release.sample.master_data import add_master_data


@dataclass
class Sample:
    """What the users of the release still hold after the upgrade."""

    passwords: dict[str, str]
    keys: dict[tuple[str, str], str]
    webhook_secret: str = ""
    queued_run: dict | None = None
    superseded_plan: int = 0
    """This and the next two are of the bank with the slips."""
    superseded_sheet: dict | None = None
    undecided_plan: int = 0

    def api(self, client, role="admin", bank=MAIN_BANK):
        return Api(client, bank, self.keys[bank, role])


def fill(release, receiver):
    """Store everything but the queued run."""
    sample = Sample(*banks.open_banks(release))
    sample.keys[SLIPS_BANK, "admin"] = slips.open_bank(release)

    with release.serving(execute_runs=True) as client:
        admin = sample.api(client)
        planner = sample.api(client, "planner")
        other = sample.api(client, bank=OTHER_BANK)
        # Unlike the search, this strategy also stores a bound.
        other_run = other.post("runs/", daily_work.QUICK, date=YESTERDAY, strategy="tight", time_limit=60, gap=0.9)

        sample.webhook_secret = admin.post("webhooks/", url=f"http://{receiver.address}/cashops")["secret"]
        banks.revoke_key(client, sample.passwords, "revoked")
        add_master_data(admin)
        daily_work.revise_forecast(planner)
        approved = daily_work.plan_and_decide(planner, sample.api(client, "approver"))
        daily_work.record_what_happened(planner, approved)
        daily_work.fail_a_run(admin)
        daily_work.cancel_a_run(planner)
        other.approve(other.plan_of(other_run))
        slipping = sample.api(client, bank=SLIPS_BANK)
        sample.superseded_plan, sample.superseded_sheet = slips.work_yesterday(slipping)
        sample.undecided_plan = slips.work_today(slipping)
        eventually(lambda: not admin.rows("webhook-deliveries/?state=pending"), "the webhooks")
    return sample


def queue_a_run(sample, client):
    """Ask for a run. It stays queued, given a server that executes none."""
    sample.queued_run = sample.api(client, "planner").send(**daily_work.QUEUED_RUN).json()
    assert sample.queued_run.get("state") == "queued", sample.queued_run
