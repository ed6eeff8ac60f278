import pytest

from tests.planning.api.client import Api
from tests.planning.factories import make_bank, make_plan


@pytest.fixture
def bank(db):
    """With no scope entered, so that a view which forgets its own would raise."""
    return make_bank("first")


@pytest.fixture
def api(bank):
    return Api(bank)


@pytest.fixture
def plan(bank):
    return make_plan(bank)
