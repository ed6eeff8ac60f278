import pytest

from planning.models import Bank, StockLevel
from tests.planning.readiness.changes import level_of


@pytest.fixture
def ready(bank):
    """The small bank with nothing amiss. Its own forecast covers the plan, and safety stock protects each vault."""
    Bank.objects.filter(pk=bank.pk).update(fed_notice_days=1, alert_emails="desk@example.com", reserves_enabled=True)
    bank.refresh_from_db()
    for vault in "ABC":
        StockLevel.objects.update_or_create(**level_of(bank, vault), defaults={"safety_stock": 1})
    return bank
