"""A mixed-integer program as arrays."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

from solvers.network import Floats, Ints

Flags = NDArray[np.bool_]

ABSENT = -1
"""Stands for a row or column that the program does not need."""


@dataclass(frozen=True)
class Program:
    cost: Floats
    lower: Floats
    upper: Floats
    is_integer: Flags
    matrix: sparse.csr_array
    row_lower: Floats
    row_upper: Floats

    def admits(self, values: Floats, tolerance: float = 1e-6) -> bool:
        activity = self.matrix @ values
        excess = (self.lower - values, values - self.upper, self.row_lower - activity, activity - self.row_upper)
        return all((amounts <= tolerance).all() for amounts in excess)

    def with_cuts(self, matrix: sparse.csr_array, rhs: Floats) -> "Program":
        return replace(
            self,
            matrix=sparse.vstack([self.matrix, matrix], format="csr"),
            row_lower=np.append(self.row_lower, rhs),
            row_upper=np.append(self.row_upper, np.full(len(rhs), np.inf)),
        )

    def relaxed(self) -> "Program":
        return replace(self, is_integer=np.zeros_like(self.is_integer))

    def fixing(self, columns: Ints, values: ArrayLike) -> "Program":
        lower, upper = self.lower.copy(), self.upper.copy()
        lower[columns] = upper[columns] = values
        return replace(self, lower=lower, upper=upper)


class Numbering:
    """Numbers rows or columns a block at a time, and collects an attribute of each under every keyword."""

    def __init__(self) -> None:
        self.count = 0
        self._blocks: dict[str, list[NDArray]] = {}

    def add(self, needed: Flags, **attributes: ArrayLike) -> Ints:
        numbers = np.full(needed.shape, ABSENT, dtype=np.int64)
        numbers[needed] = self.count + np.arange(needed.sum())
        self.count += int(needed.sum())
        for name, values in attributes.items():
            self._blocks.setdefault(name, []).append(np.broadcast_to(values, needed.shape)[needed])
        return numbers

    def collected(self, name: str) -> Floats:
        return np.concatenate(self._blocks[name], dtype=float)


def read(values: Floats | Flags, columns: Ints) -> Floats:
    """The values of a block of columns; an absent one is 0."""
    return np.append(values, 0)[columns]
