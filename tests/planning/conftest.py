import pytest

from planning.services.tenancy import in_bank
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
