"""The vaults and denominations that a file of amounts may name: a bank's, a problem's, or the file's own."""

from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from planning.tabular.cells import as_plain_text
from planning.tabular.codes import Codes, CodesOrNew, DenominationCodes, face_value, fold_denomination
from planning.tabular.report import Unreadable, quoted
from solvers import limits

NOTES_IN_A_BRICK = 1_000
US_NOTES = ("1", "2", "5", "10", "20", "50", "100")


class Note(NamedTuple):
    code: str
    brick_value: Decimal | None
    """None for a denomination known only from a file, whose code is no face value."""


class Catalog:
    """A fixed set of vaults and denominations, by ID. Any other code is an error."""

    def __init__(self, vaults: Mapping[int, str], denominations: Mapping[int, Note]) -> None:
        self.vaults = dict(vaults)
        self.denominations = dict(denominations)
        self.vault_codes = Codes("vault", {code: key for key, code in vaults.items()})
        by_code = {note.code: key for key, note in denominations.items()}
        self.denomination_codes: Codes[int] = DenominationCodes(by_code)

    def headings(self) -> list[str]:
        """The denominations that may have a column of their own."""
        return [note.code for note in self.denominations.values()]


class GrowingCatalog(Catalog):
    """A catalog that takes in any other code as a new vault or denomination. IDs count from 0."""

    def __init__(self, vaults: list[str], denominations: list[Note]) -> None:
        super().__init__(dict(enumerate(vaults)), dict(enumerate(denominations)))
        self.vault_codes = CodesOrNew("vault", {code: key for key, code in enumerate(vaults)}, self._add_vault)
        known = {note.code: key for key, note in enumerate(denominations)}
        self.denomination_codes = _DenominationsOrNew("denomination", known, self._add_denomination)

    def headings(self) -> list[str]:
        known = super().headings()
        face_values = set(map(face_value, known))
        return [*known, *(code for code in US_NOTES if code not in face_values)]

    def _add_vault(self, text: str) -> int:
        key = len(self.vaults)
        self.vaults[key] = _checked(text)
        return key

    def _add_denomination(self, text: str) -> int:
        key = len(self.denominations)
        dollars = face_value(fold_denomination(text))
        if dollars and Decimal(dollars):
            self.denominations[key] = Note(dollars, Decimal(dollars) * NOTES_IN_A_BRICK)
        else:
            self.denominations[key] = Note(_checked(text), None)
        return key


class _DenominationsOrNew(CodesOrNew[int]):
    def fold(self, text: str) -> str:
        return fold_denomination(text)


def _checked(code: str) -> str:
    if len(code) > limits.CODE_LENGTH:
        raise Unreadable(f"{quoted(code)} is longer than {limits.CODE_LENGTH} characters.")
    if "\t" in code or len(code.splitlines()) > 1:
        raise Unreadable(f"{quoted(code)} holds a tab or a line break.")
    return as_plain_text(code)
