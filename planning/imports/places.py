"""The places that a transport file names: a vault by its code or its name, and the Fed by any of its offices."""

from collections.abc import Iterable
from typing import TypeVar

from planning.core.fed_offices import Office, find_office, names_the_fed
from planning.core.grouping import grouped
from planning.core.places import office_of
from planning.imports.upload import Upload
from planning.models import Carrier, Vault
from planning.tabular.codes import Codes, fold_code
from planning.text import listed
from solvers.problem import FED

Named = TypeVar("Named", Vault, Carrier)


def by_unique_name(rows: Iterable[Named]) -> dict[str, Named]:
    """The rows whose name no other has, by that name without its case and spacing."""
    alike = grouped(rows, lambda row: fold_code(row.name))
    return {name: namesakes[0] for name, namesakes in alike.items() if name and len(namesakes) == 1}


class Places(Codes[str]):
    """Looks up the code of a vault, or FED. A code wins over a name, and a vault's name over an office's."""

    def __init__(self, *, with_fed: bool = True) -> None:
        self.vaults = {vault.code: vault for vault in Vault.objects.select_related("zone")}
        codes = [FED, *self.vaults] if with_fed else self.vaults
        super().__init__("vault", {code: code for code in codes})
        self._with_fed = with_fed
        self._by_name = by_unique_name(self.vaults.values())

    def get(self, text: str) -> str | None:
        if code := super().get(text):
            return code
        if vault := self._by_name.get(fold_code(text)):
            return vault.code
        return FED if self._with_fed and names_the_fed(text) else None

    def own_office(self, code: str) -> Office | None:
        """The office that serves a vault, if its zone says."""
        vault = self.vaults.get(code)
        return office_of(vault.zone) if vault and vault.zone else None


class NamedOffices:
    """Gathers the Fed offices that a file's rows name for each vault. A plan knows only the office of its zone."""

    def __init__(self, places: Places) -> None:
        self._places = places
        self._lines: dict[str, dict[Office, int]] = {}
        """By vault and office, the first row that joins them."""

    def add(self, line: int, stops: Iterable[tuple[str, str]]) -> Office | None:
        """Note a row's stops, each as its text and its code. Returns the first office that they name."""
        stops = list(stops)
        offices = [office for text, code in stops if code == FED and (office := find_office(text))]
        for office in offices:
            for _, code in stops:
                if code != FED:
                    self._lines.setdefault(code, {}).setdefault(office, line)
        return offices[0] if offices else None

    def doubt_others(self, upload: Upload) -> None:
        """Doubt an office that is not the vault's own and, where its own is unknown, two offices for one vault."""
        causes = []
        for code, lines in self._lines.items():
            own = self._places.own_office(code)
            others = " and ".join(f"{office.name} (row {line})" for office, line in lines.items() if office != own)
            if own and others:
                causes.append(f"{code} is served by {own.name} but is priced with {others}")
            elif not own and len(lines) > 1:
                causes.append(f"{code} is priced with {others}")
        if causes:
            upload.doubt(f"{listed(causes)}. A vault deals only with the office of its own zone: check the zone.")
