"""The contract columns of the lanes and routes files. They add a contract that is new, and never alter a stored one."""

from typing import Any

from planning.imports.master import Changes, checked
from planning.imports.places import by_unique_name
from planning.models import Bank, Carrier, Contract
from planning.models.contracts import DEFAULT_CODE
from planning.tabular.codes import CodesOrNew, fold_code
from planning.tabular.report import ImportReport, quoted
from planning.tabular.table import Column, Row
from planning.text import listed

COLUMNS = [Column("contract"), Column("carrier"), Column("valid_from"), Column("valid_to")]


def cells(contract: Contract) -> list[object]:
    return [contract.code, contract.carrier.code, contract.valid_from, contract.valid_to]


class Contracts:
    def __init__(self, bank: Bank) -> None:
        self._stored = {row.code: row for row in Contract.objects.select_related("carrier")}
        self._contracts = CodesOrNew("contract", self._stored, lambda code: Contract(bank=bank, code=code))
        carriers = {row.code: row for row in Carrier.objects.all()}
        codes = set(map(fold_code, carriers))
        carriers |= {row.name: row for name, row in by_unique_name(carriers.values()).items() if name not in codes}
        self._carriers = CodesOrNew("carrier", carriers, lambda code: Carrier(bank=bank, code=code))

    def of(self, row: Row, holders: list[Contract]) -> Contract | None:
        """The row's contract. `holders` are those that already have this lane or route, for a row that names none."""
        for column in ("contract", "carrier"):
            checked(row, Contract, {"code": row.text(column, required=False)}, column)
        terms: dict[str, Any] = {
            "carrier": row.code("carrier", self._carriers, required=False) if row.ok else None,
            "valid_from": row.date("valid_from", required=False),
            "valid_to": row.date("valid_to", required=False),
        }
        if not row.ok:
            return None
        if row.is_blank("contract"):
            contract = self._implied(row, holders, terms["carrier"])
        else:
            contract = row.code("contract", self._contracts)
        if contract:
            self._settle(row, contract, {name: value for name, value in terms.items() if value})
        return contract

    def add_new(self, changes: Changes, report: ImportReport) -> None:
        for codes in (self._carriers, self._contracts):
            for record in codes.new:
                changes.put(record, {})
            if named := [record for record in codes.new if record.code != DEFAULT_CODE]:
                report.notes.append(f"New {codes.noun}s: {listed(map(quoted, named))}.")

    def _implied(self, row: Row, holders: list[Contract], carrier: Carrier | None) -> Contract | None:
        def of_carrier(contracts: list[Contract]) -> list[Contract]:
            return [contract for contract in contracts if carrier in (None, contract.carrier)]

        active = [contract for contract in self._stored.values() if contract.active]
        candidates = of_carrier(holders) or of_carrier(active)
        if len(candidates) > 1:
            row.error("contract", f"Name the contract, which could be {listed(map(quoted, candidates))}.")
            return None
        return candidates[0] if candidates else self._contracts.find(carrier.code if carrier else DEFAULT_CODE)

    def _settle(self, row: Row, contract: Contract, terms: dict[str, object]) -> None:
        if not hasattr(contract, "carrier"):  # the first row of a new contract gives its terms
            for name, value in ({"carrier": terms.get("carrier") or self._carriers.find(DEFAULT_CODE)} | terms).items():
                setattr(contract, name, value)
            if contract.valid_from and contract.valid_to and contract.valid_to < contract.valid_from:
                row.error("valid_to", "The last day cannot come before the first.")
        for name, value in terms.items():
            if (known := getattr(contract, name)) != value:
                mend = "Change it under Settings, or name a new contract" if contract.pk else "Make its rows agree"
                row.error(name, f"The contract {quoted(contract)} has {quoted(known) if known else 'none'}. {mend}.")
