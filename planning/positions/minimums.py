"""Stores a vault's minimum balance as its process balance, and keeps its free stock in step.

A count is stored as free stock, which is what lies above the process balance. So the shares stay as they are until the
minimum changes, and when they do change, the last count gives or takes the difference.

These are steps of a change whose service has checked the role, and holds the bank's lock.
"""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace
from decimal import Decimal

from django.db.models import Max

from planning.core.history import create_rows, update_rows
from planning.models import Bank, Position, StockLevel, Vault
from planning.positions.shares import Kept, kept_cash, missing_bricks
from planning.text import listed

SHARED = "Shared out from the minimum balance"
"""The reason in a level's history by which a split that nobody chose is known again."""
TOPPED_UP = "Raised to make the minimum balance"
RESTATED = "The process balance changed after this count"


def share_minimums(*, bank: Bank) -> list[str]:
    """Share out each minimum that was waiting for a history or a count. Returns notes."""
    vaults = list(Vault.objects.filter(bank=bank, minimum_dollars__gt=0).values_list("pk", flat=True))
    return follow_changes(bank=bank, vaults=vaults, before=kept_cash(bank=bank, vaults=vaults))


def follow_changes(*, bank: Bank, vaults: Collection[int], before: Mapping[int, Kept]) -> list[str]:
    """Make these vaults' process balances cover their minimums, and restate their counts. Returns notes.

    `before` is what `kept_cash` gave ahead of the change. A split that people gave is kept, and raised if it is short.
    """
    now = kept_cash(bank=bank, vaults=vaults)
    new_minimums = [vault for vault in now if vault in before and before[vault].minimum != now[vault].minimum]
    anew = _shared_out(bank, new_minimums)
    base = {vault: replace(kept, bricks=Counter()) if vault in anew else kept for vault, kept in now.items()}
    counted: defaultdict[int, dict[int, Decimal]] = defaultdict(dict)
    for count in _last_counts(bank, [vault for vault, kept in now.items() if kept.minimum]):
        held_back = now[count.vault_id].bricks[count.denomination_id] * count.denomination.brick_value
        counted[count.vault_id][count.denomination_id] = count.dollars + held_back
    missing = missing_bricks(bank=bank, kept=base, counted=counted)
    store_shares(bank=bank, kept=base, missing={vault: Counter() for vault in anew} | missing)
    return restate_counts(bank=bank, vaults=vaults, before=before)


def store_shares(*, bank: Bank, kept: Mapping[int, Kept], missing: Mapping[int, Counter[int]]) -> None:
    """Make the process balance of each vault in `missing` what it keeps, and these bricks more."""
    for reason, has_own in ((SHARED, False), (TOPPED_UP, True)):
        vaults = [vault for vault in missing if bool(kept[vault].bricks) == has_own]
        balances = {vault: kept[vault].bricks + missing[vault] for vault in vaults}
        store_process_balances(bank=bank, balances=balances, reason=reason)


def store_process_balances(*, bank: Bank, balances: Mapping[int, Counter[int]], reason: str = "") -> None:
    """Replace these vaults' standing process balances, which are bricks by the IDs of vault and denomination."""
    stored = StockLevel.objects.filter(bank=bank, vault__in=balances)
    levels = {(level.vault_id, level.denomination_id): level for level in stored}
    cells = {*levels, *((vault, denomination) for vault, bricks in balances.items() for denomination in bricks)}
    new: list[StockLevel] = []
    changed: list[StockLevel] = []
    for vault, denomination in sorted(cells):
        level = levels.get((vault, denomination)) or StockLevel(bank=bank, vault_id=vault, denomination_id=denomination)
        if level.process_balance != balances[vault][denomination]:
            level.process_balance = balances[vault][denomination]
            (changed if level.pk else new).append(level)
    create_rows(new, reason=reason)
    update_rows(changed, ["process_balance"], reason=reason)


def restate_counts(*, bank: Bank, vaults: Collection[int], before: Mapping[int, Kept]) -> list[str]:
    """Take each rise in a process balance off the last count's free stock, and give back each fall. Returns notes.

    That is done for a vault that has or had a minimum. Any other's count may have been made with the change in mind.
    """
    now = kept_cash(bank=bank, vaults=vaults)
    changed = [vault for vault in now if vault in before and before[vault].bricks != now[vault].bricks]
    with_minimum = [vault for vault in changed if now[vault].minimum or before[vault].minimum]
    restated = []
    for count in _last_counts(bank, with_minimum):
        vault, denomination = count.vault_id, count.denomination_id
        if rise := now[vault].bricks[denomination] - before[vault].bricks[denomination]:
            brick_value = count.denomination.brick_value
            count.bricks, count.loose_dollars = as_stored(count.dollars - rise * brick_value, brick_value)
            restated.append(count)
    update_rows(restated, ["bricks", "loose_dollars"], reason=RESTATED)
    return notes_on_counts(bank=bank, changed=changed, with_minimum=with_minimum)


def notes_on_counts(*, bank: Bank, changed: Collection[int], with_minimum: Collection[int]) -> list[str]:
    """What a change in these vaults' process balances means for those that have been counted."""
    counts = Position.objects.filter(bank=bank, vault__in=changed)
    codes = dict(counts.values_list("vault", "vault__code").distinct())
    notes = []
    if restated := sorted(code for vault, code in codes.items() if vault in with_minimum):
        notes.append(
            f"The last count of {listed(restated)} holds the same cash as before, so its free stock falls by as much "
            "as the process balance rises, and the other way round."
        )
    if left := sorted(code for vault, code in codes.items() if vault not in with_minimum):
        notes.append(
            f"The process balance of {listed(left)} changes, but the free stock that was counted stays as it is. "
            "If that is no longer right, import a new count."
        )
    return notes


def as_stored(free: Decimal, brick_value: Decimal) -> tuple[int, Decimal]:
    """Free stock as a count's bricks and loose dollars. What a vault lacks of its process balance is loose, below 0."""
    bricks = int(max(free, Decimal(0)) // brick_value)
    return bricks, round(free - bricks * brick_value, 2)


def _last_counts(bank: Bank, vaults: Collection[int]) -> list[Position]:
    """The counts that plans from today on start from: each denomination's last one so far, and any later ones."""
    counts = Position.objects.filter(bank=bank, vault__in=vaults)
    so_far = counts.filter(day__lte=bank.today()).values_list("vault", "denomination").annotate(Max("day")).order_by()
    last = {(vault, denomination): day for vault, denomination, day in so_far}
    recent = counts.filter(day__in=set(last.values())) | counts.filter(day__gt=bank.today())
    rows = recent.select_related("denomination").order_by("day")
    return [row for row in rows if row.day >= last.get((row.vault_id, row.denomination_id), dt.date.min)]


def _shared_out(bank: Bank, vaults: Collection[int]) -> set[int]:
    """Those of the vaults whose process balance was last changed by sharing out a minimum, and not by a person."""
    records = StockLevel.history.filter(bank=bank, vault_id__in=vaults).order_by("history_id")
    columns = ("vault_id", "denomination_id", "process_balance", "history_type", "history_change_reason")
    bricks: Counter[tuple[int, int]] = Counter()
    last_reasons = {}
    for vault, denomination, balance, kind, reason in records.values_list(*columns):
        after = 0 if kind == "-" else balance
        if after != bricks[vault, denomination]:
            bricks[vault, denomination] = after
            last_reasons[vault] = reason
    return {vault for vault, reason in last_reasons.items() if reason == SHARED}
