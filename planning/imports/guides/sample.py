"""The codes and days that an example is filled with: the bank's own, or made-up ones until it has any."""

from decimal import Decimal
from typing import NamedTuple

from planning.core.calendar import business_days, previous_business_day
from planning.models import Bank, Denomination, Vault

MAX_VAULTS = 2
DAYS_AHEAD = 3


class Banknote(NamedTuple):
    code: str
    brick_value: Decimal
    custodial_allowed: bool


MADE_UP_VAULTS = ("EXAMPLE-1", "EXAMPLE-2")
"""The example of a vaults file adds these to a bank that has none, so that the other examples import after it."""
_USUAL_NOTES = (Banknote("20", Decimal(20_000), True), Banknote("100", Decimal(100_000), False))


class Sample:
    """Use it inside the bank's scope."""

    def __init__(self, bank: Bank) -> None:
        self.bank = bank
        self.own_vaults = list(Vault.objects.filter(active=True).select_related("zone")[:MAX_VAULTS])
        self.vaults = [vault.code for vault in self.own_vaults] or list(MADE_UP_VAULTS)

        active = Denomination.objects.filter(active=True).values_list(*Banknote._fields)
        own_notes = [Banknote(*row) for row in active] or list(_USUAL_NOTES)
        usual_values = [note.brick_value for note in _USUAL_NOTES]
        own_notes.sort(key=lambda note: note.brick_value not in usual_values)
        self.notes = own_notes[: len(_USUAL_NOTES)]
        """The bank's $20s and $100s, or else its smallest notes."""
        self.custodial_note = next((note for note in own_notes if note.custodial_allowed), own_notes[0])

        self.days = business_days(bank=bank, start=bank.today(), count=DAYS_AHEAD)
        """The next business days, from today if that is one."""
        self.last_day = previous_business_day(bank=bank, day=bank.today())
