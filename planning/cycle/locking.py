from planning.models import Bank


def take_turn(bank: Bank) -> None:
    """Wait for the bank's other decisions and entries, and hold off new ones until this transaction ends.

    SQLite ignores the row lock, and needs none: its transactions take the write lock as they begin.
    """
    Bank.objects.select_for_update(no_key=True).get(pk=bank.pk)
