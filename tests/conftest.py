import datetime as dt

import pytest

from planning.models import Bank

TODAY = dt.date(2026, 12, 19)


@pytest.fixture(autouse=True)
def pinned_today(request, monkeypatch):
    """The tests' fixed dates stay in the future, whenever they run. Other processes keep the real date."""
    if not request.node.get_closest_marker("real_today"):
        monkeypatch.setattr(Bank, "today", lambda bank: TODAY)
