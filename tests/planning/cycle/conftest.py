import pytest

from planning.cycle.decisions import approve


@pytest.fixture
def approved(plan, actor):
    """On its first day A deposits 60 bricks of $20s, and C orders 20 of $100s and puts 8 of $20s in custodial stock."""
    approve(plan=plan, actor=actor)
    return plan
