"""No change of master data makes cash vanish, or restates it, in silence."""

import pytest

from planning.core.tenancy import in_bank
from planning.models import Denomination, Vault
from planning.review.decisions import approve
from tests.planning.admin.pages import filled_in, url
from tests.planning.api.client import problem
from tests.planning.books.vault_books import FRIDAY, MONDAY, TUESDAY, Vaults
from tests.planning.factories import TESTER, make_plan, make_user, noon
from tests.planning.imports.importing import refusal

pytestmark = pytest.mark.django_db


@pytest.fixture
def books():
    """A has $3m, and $0.8m more is on its way from B."""
    books = Vaults(A={"20": 150}, B={"20": 40})
    books.enter("B", "A", MONDAY, bricks={"20": 40}, arrives=str(TUESDAY))
    return books


def retire(books, route="vaults", code="A"):
    return books.api.change(books.address_of(route, code), {"active": False})


def retire_in_the_admin(client, books, model, code):
    client.force_login(make_user(books.bank, "admin"))
    address = url(model, "change", model._base_manager.get(code=code).pk)
    form = filled_in(client, address)
    del form["active"]
    page = client.post(address, form)
    assert model._base_manager.get(code=code).active
    return page.text


def test_a_vault_with_cash_in_it_and_on_the_road_is_not_retired_by_any_way_in(books, client):
    refusals = [
        str(problem(retire(books), 409)),
        refusal(books.bank, "vaults", "code,active\nA,no").message,
        retire_in_the_admin(client, books, Vault, "A"),
    ]
    for text in refusals:
        assert "A holds $3,000,000.00 of 20, has $800,000.00 of 20 on the road" in text
        assert "a count of 0" in text
    assert books.api.remove(books.address_of("vaults", "A")).status_code == 409


def test_a_vault_is_retired_once_its_cash_has_been_sent_away(books, time_machine):
    time_machine.move_to(noon(TUESDAY))
    assert "holds $3,800,000.00" in str(problem(retire(books), 409))
    books.enter("A", "FED", TUESDAY, bricks={"20": 190})
    assert retire(books).status_code == 200


def test_an_old_count_holds_a_vault_until_it_is_counted_empty(time_machine):
    books = Vaults(A={"100": 1})
    time_machine.move_to(noon(FRIDAY.replace(month=6)))
    assert retire(books).status_code == 409
    books.send("positions", ("A", FRIDAY.replace(month=6), "100", 0))
    assert retire(books).status_code == 200


def test_an_empty_vault_with_an_open_order_is_not_retired():
    books = Vaults(A={})
    books.flows(("A", FRIDAY, "20", 0))
    books.forecast(("A", MONDAY, "20", -1_000_000))
    with in_bank(books.bank):
        approve(plan=make_plan(books.bank), actor=TESTER)
    assert "A has open order 1." in str(problem(retire(books), 409))


def test_retiring_a_denomination_that_is_held_is_a_doubt(books, client):
    assert "A holds $3,000,000.00 of 20" in retire_in_the_admin(client, books, Denomination, "20")
    assert "A holds $3,000,000.00 of 20" in retire(books, "denominations", "20")["Cashops-Doubts"]
    assert "Cashops-Doubts" not in retire(books, "denominations", "100")
    assert [row["active"] for row in books.api.rows("denominations/")] == [False, False]


def test_a_new_brick_value_is_a_doubt_for_whole_bricks_and_refused_for_exact_amounts(books):
    address = books.address_of("denominations", "20")
    assert "restates" in books.api.change(address, {"brick_value": "10000"})["Cashops-Doubts"]
    books.flows(("A", FRIDAY, "20", -4_500))
    assert "restates" in str(problem(books.api.change(address, {"brick_value": "20000"}), 409))
