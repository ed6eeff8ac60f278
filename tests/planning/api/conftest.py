import pytest

from tests.planning.api.client import Api
from tests.planning.factories import make_bank, make_plan


@pytest.fixture
def bank(db):
    """A bank whose scope is not entered, so that a view which forgets to enter it raises."""
    return make_bank("first")


@pytest.fixture
def api(bank):
    return Api(bank)


@pytest.fixture
def plan(bank):
    return make_plan(bank)
