from planning.core.actors import Actor, acting_as
from planning.core.history import changes, update_rows
from planning.core.tenancy import actor_for
from planning.models import Lane, Surcharge, Vault
from tests.planning.factories import make_user


def test_an_edit_keeps_who_before_and_after(bank):
    user, vault = make_user(bank, "admin"), Vault.objects.get(code="A")
    vault.capacity_bricks = 450
    with acting_as(actor_for(user=user, bank=bank)):
        vault.save()
    record = vault.history.first()
    assert (record.history_actor, record.history_user) == (user.username, user)
    assert changes(record) == [("capacity_bricks", 500, 450)]


def test_a_bulk_edit_by_a_key_keeps_the_same(bank):
    lane = Lane.objects.first()
    lane.fixed_cost = 310
    with acting_as(Actor("key:rates")):
        update_rows([lane], ["fixed_cost"], reason="lanes.csv")
    record = lane.history.first()
    assert (record.history_actor, record.history_user, record.history_change_reason) == ("key:rates", None, "lanes.csv")
    assert changes(record) == [("fixed_cost", 300, 310)]


def test_an_imported_row_has_a_history_from_its_birth(bank):
    record = Vault.objects.get(code="A").history.get()
    assert record.history_change_reason == "Imported from a problem file"
    assert ("name", None, "Albany") in changes(record)


def test_a_row_deleted_with_its_parent_keeps_what_it_held(bank):
    lane = Lane.objects.first()
    Surcharge.objects.create(bank=bank, lane=lane, above_dollars=8_000_000, cost=150)
    lane.delete()
    assert ("cost", 150, None) in changes(Surcharge.history.get(history_type="-"))
