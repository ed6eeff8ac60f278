"""Finds the vault, zone or denomination that a cell names."""

import difflib
import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import Generic, TypeVar

from planning.tabular.report import Unreadable, quoted
from planning.text import listed

T = TypeVar("T")

# Looking for a near miss compares against every code, which a file full of wrong codes must not multiply.
_MAX_SUGGESTIONS = 20
_MAX_CHOICES_LISTED = 8
_FACE_VALUE = re.compile(r"\$? ?(\d{1,9}(?:\.0+)?|\d(?:\.\d{1,9})?e\+0?\d)(?:['’]?s| ?\$| ?usd)?")
_SPELT_OUT = {
    "ones": "1",
    "twos": "2",
    "fives": "5",
    "tens": "10",
    "twenties": "20",
    "fifties": "50",
    "hundreds": "100",
}


class UnknownCode(Unreadable):
    """A cell names a vault, zone or the like that is not there."""


class Codes(Generic[T]):
    """Looks up codes. An exact one wins; failing that, case and the zeros that Excel drops from 007 do not matter."""

    def __init__(self, noun: str, by_code: Mapping[str, T]) -> None:
        self.noun = noun
        self._by_code = dict(by_code)
        self._spellings = dict(by_code)
        self._alike: dict[str, list[str]] = defaultdict(list)
        for code in by_code:
            self._alike[self.fold(code)].append(code)
        self._suggestions: dict[str, str] = {}

    @property
    def known(self) -> list[str]:
        return list(self._by_code)

    def fold(self, text: str) -> str:
        return fold_code(text)

    def get(self, text: str) -> T | None:
        if text in self._spellings:
            return self._spellings[text]
        alike = self._alike.get(self.fold(text), [])
        if len(alike) > 1:
            raise Unreadable(f"{quoted(text)} could be the {self.noun} {' or '.join(map(quoted, alike))}.")
        if alike:
            self._spellings[text] = self._by_code[alike[0]]
        return self._spellings.get(text)

    def find(self, text: str) -> T:
        found = self.get(text)
        if found is None:
            raise UnknownCode(f"There is no {self.noun} {quoted(text)}.{self._suggest(text)}")
        return found

    def _suggest(self, text: str) -> str:
        if 0 < len(self._by_code) <= _MAX_CHOICES_LISTED:
            return f" The choices are {listed(self._by_code)}."
        if text not in self._suggestions and len(self._suggestions) < _MAX_SUGGESTIONS:
            near = difflib.get_close_matches(self.fold(text[:100]), self._alike, n=1, cutoff=0.7)
            self._suggestions[text] = f" Did you mean {quoted(self._alike[near[0]][0])}?" if near else ""
        return self._suggestions.get(text, "")


class CodesOrNew(Codes[T]):
    """Looks up codes in a column where an unknown one stands for something new, which `make` then makes."""

    def __init__(self, noun: str, by_code: Mapping[str, T], make: Callable[[str], T]) -> None:
        super().__init__(noun, by_code)
        self._make = make
        self.new: list[T] = []

    def find(self, text: str) -> T:
        found = self.get(text)
        if found is None:
            found = self._by_code[text] = self._spellings[text] = self._make(text)
            self._alike[self.fold(text)].append(text)
            self.new.append(found)
        return found


class DenominationCodes(Codes[T]):
    """Looks up denominations, and also takes $20, 20s, 20.00 and twenties for 20."""

    def __init__(self, by_code: Mapping[str, T]) -> None:
        super().__init__("denomination", by_code)

    def fold(self, text: str) -> str:
        return fold_denomination(text)


def fold_code(text: str) -> str:
    text = " ".join(unicodedata.normalize("NFKC", text).casefold().split())
    return text.lstrip("0") if text.isdigit() else text


def fold_denomination(text: str) -> str:
    text = fold_code(text)
    return face_value(text) or text


def face_value(text: str) -> str | None:
    """The note that text such as $20 or 20s names."""
    text = text.casefold()
    match = _FACE_VALUE.fullmatch(text)
    return f"{float(match[1]):.15g}" if match else _SPELT_OUT.get(text)
