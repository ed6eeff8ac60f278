import pytest

from planning.core.tenancy import in_bank
from planning.review.decisions import approve
from tests.planning import factories


@pytest.fixture
def actor():
    return factories.TESTER


@pytest.fixture
def bank(db, actor):
    """The small problem as a bank. The test runs inside its scope."""
    bank = factories.make_bank("first")
    with in_bank(bank, actor):
        yield bank


@pytest.fixture
def other_bank(db):
    return factories.make_bank("second")


@pytest.fixture
def run(bank):
    return factories.make_run(bank)


@pytest.fixture
def plan(bank, run):
    return factories.make_plan(bank, run)


@pytest.fixture
def approved(plan, actor):
    """On its first day A deposits 60 bricks of $20s, and C orders 20 of $100s and puts 8 of $20s in custodial stock."""
    approve(plan=plan, actor=actor)
    return plan
