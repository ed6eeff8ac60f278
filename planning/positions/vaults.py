"""Adds or changes a vault, with all that follows from its town, its Fed office and its minimum balance."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from planning.core.actors import Actor, acting_as
from planning.core.errors import ServiceError
from planning.core.fed_offices import Office
from planning.core.master_data import save_row
from planning.core.places import is_off_the_map, new_zone, with_place
from planning.core.seals import sealing
from planning.core.tenancy import require_role
from planning.models import Denomination, Role, Vault, Zone
from planning.positions.minimums import follow_changes, store_process_balances
from planning.positions.shares import kept_cash, worth
from planning.text import dollars


def save_vault(
    *,
    actor: Actor,
    vault: Vault,
    values: Mapping[str, Any],
    new_office: Office | None = None,
    process_balance: Mapping[str, int] | None = None,
) -> list[str]:
    """Give a new or stored vault these values, and return notes on what followed. It refuses as `save_row` does.

    `new_office` puts it in a new zone at that office. `process_balance` is bricks by the code of each denomination in
    service; with none at all, the minimum balance is shared out afresh.
    """
    bank = vault.bank
    require_role(actor=actor, bank=bank, role=Role.ADMIN)
    with acting_as(actor), sealing(bank):
        before = kept_cash(bank=bank, vaults=[vault.pk])
        for name, value in with_place(vault, values).items():
            setattr(vault, name, value)
        if new_office:
            taken = list(Zone.objects.filter(bank=bank).values_list("code", flat=True))
            vault.zone = new_zone(bank, new_office, taken)
            save_row(actor=actor, row=vault.zone)
            vault.zone_id = vault.zone.pk
        notes = save_row(actor=actor, row=vault)
        if process_balance is not None:
            store_process_balances(bank=bank, balances={vault.pk: _checked_bricks(vault, process_balance)})
        notes += follow_changes(bank=bank, vaults=[vault.pk], before=before)
    return notes + notes_on_place(vault)


def notes_on_place(vault: Vault) -> list[str]:
    if not is_off_the_map(vault):
        return []
    return [f"{vault.place} is not a town that is known, so {vault} is not on the map. Plans are the same without it."]


def _checked_bricks(vault: Vault, process_balance: Mapping[str, int]) -> Counter[int]:
    denominations = Denomination.objects.filter(bank=vault.bank, active=True)
    bricks = +Counter({row.pk: process_balance.get(row.code, 0) for row in denominations})
    held = worth(bricks, {row.pk: row.brick_value for row in denominations})
    if bricks and held < (vault.minimum_dollars or 0):
        raise ServiceError(
            f"The process balance comes to {dollars(held)}, which is less than the minimum balance of "
            f"{dollars(vault.minimum_dollars)}. Add bricks, or empty them all to have the minimum shared out."
        )
    return bricks
