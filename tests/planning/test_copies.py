"""The copies of banks that the factories hand out are as good as banks made afresh."""

import datetime as dt

from django.apps import apps
from django.db import transaction
from django.utils import timezone

from planning.verify import verify
from tests.planning.factories import make_bank


def every_row():
    return {model: list(model._base_manager.order_by("pk").values()) for model in apps.get_models()}


def test_a_copy_has_every_row_of_its_original_and_verifies(db):
    with transaction.atomic():
        make_bank("copied")
        original = every_row()
        transaction.set_rollback(True)
    bank = make_bank("copied")
    assert every_row() == original
    assert verify(bank=bank).faults == []


def test_a_bank_is_made_afresh_once_the_clock_has_moved(db, time_machine):
    with transaction.atomic():
        make_bank("moved")
        transaction.set_rollback(True)
    tomorrow = timezone.now() + dt.timedelta(1)
    time_machine.move_to(tomorrow)
    assert make_bank("moved").created_at >= tomorrow
