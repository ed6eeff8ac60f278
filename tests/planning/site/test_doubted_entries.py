"""The site's forms let a person accept what they have checked."""

from decimal import Decimal

from django.urls import reverse

from planning.core.tenancy import in_bank
from planning.models import Actual
from tests.planning.factories import DAY
from tests.planning.site.reading import Page


def test_a_load_that_is_hard_to_believe_is_recorded_once_it_is_ticked(client, bank, sign_in):
    sign_in(bank, "planner")
    url = reverse("site:record", args=[bank.code])
    fields = [field["name"] for field in Page(client.get(url)).all("input")]
    assert "accept_doubts" not in fields
    bricks = next(name for name in fields if "bricks" in name)
    entry = {"source": "FED", "target": "A", "day": DAY, bricks: 4000}
    refused = client.post(url, entry)
    assert "has room for 500" in refused.text and 'name="accept_doubts"' in refused.text
    assert client.post(url, entry | {"accept_doubts": "on"}).status_code == 302
    with in_bank(bank):
        assert Actual.objects.get().dollars == {"20": Decimal(80_000_000)}
