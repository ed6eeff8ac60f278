import pytest

from tests.planning.factories import make_bank, make_user


@pytest.fixture
def bank(db):
    """A bank whose scope is not entered, so that a page which forgets to enter it raises."""
    return make_bank("first")


@pytest.fixture
def member(bank, client):
    user = make_user(bank, "admin")
    client.force_login(user)
    return user


@pytest.fixture
def row(bank):
    def find(model, **filters):
        return model._base_manager.filter(**{"bank": bank} | filters).order_by("pk").first()

    return find
