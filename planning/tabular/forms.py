"""The upload form that the admin and the site share. It holds all that a page has settled, so the server need not."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile

from planning.tabular.cards import ANSWER_FIELD, Cards
from planning.tabular.limits import MAX_FILE_BYTES, MB
from planning.tabular.options import CHOICES, HELP, LABELS, ImportOptions
from planning.tabular.questions import DOUBT, read_answers, short_digest
from planning.tabular.report import ImportReport

_REREADS = {"class": "rereads"}
"""Marks a field whose change calls for a new preview."""


def _choice(option: str, label: str) -> forms.ChoiceField:
    choices = [("", "Ask if unclear"), *((value, LABELS[value]) for value in CHOICES[option])]
    widget = forms.Select(_REREADS)
    return forms.ChoiceField(label=label, choices=choices, required=False, help_text=HELP[option], widget=widget)


def _name(option: str, max_length: int) -> forms.CharField:
    widget = forms.TextInput(_REREADS)
    return forms.CharField(required=False, max_length=max_length, help_text=HELP[option], widget=widget)


@dataclass(frozen=True)
class Preview:
    """What a page shows of a report, and sends back to say what was shown."""

    cards: Cards
    file: str
    """A digest of the file."""
    reading: str
    """A digest of the file with the options and answers that it was read by."""
    remember: bool


class ImportForm(forms.Form):
    file = forms.FileField(
        help_text=f"CSV or xlsx, up to {MAX_FILE_BYTES // MB} MB.",
        widget=forms.FileInput({"accept": ".csv,.tsv,.txt,.xlsx", **_REREADS}),
    )
    date_order = _choice("date_order", "Date order")
    decimal_mark = _choice("decimal_mark", "Decimal mark")
    unit = _choice("unit", "Unit")
    blank = _choice("blank", "Blank amounts")
    repeats = _choice("repeats", "Repeated rows")
    encoding = _name("encoding", 40)
    sheet = _name("sheet", 100)

    answers: Mapping[str, str] = {}
    """What the page sent, once the form is validated."""
    content = b""

    @property
    def option_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in HELP]

    @property
    def has_options(self) -> bool:
        return any(field.value() for field in self.option_fields)

    @property
    def remember(self) -> bool:
        """Whether to remember the answers. The tick says so, on a page that has one."""
        return "remember" in self.data or "asks_to_remember" not in self.data

    @property
    def was_previewed(self) -> bool:
        """Whether it is safe to import: the page showed this very reading, or else nothing has been answered."""
        seen = self.data.get("previewed_reading")
        return seen == self._reading(self.answers) if seen or self.answers else True

    def clean_file(self) -> UploadedFile:
        file = self.cleaned_data["file"]
        if file.size > MAX_FILE_BYTES:
            raise forms.ValidationError(f"The file is larger than {MAX_FILE_BYTES // MB} MB.")
        self.content = file.read()
        return file

    def clean(self) -> dict[str, Any]:
        """Gather the answers. A suggestion needs the button that confirms it, and an accepted doubt the same file."""
        data: Any = self.data
        unconfirmed = [] if "confirm" in data else data.getlist("suggested")
        sent = [value for name, value in data.items() if name.startswith(ANSWER_FIELD) and value]
        try:
            answers = read_answers(value for value in sent if value not in unconfirmed)
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None
        is_same_file = data.get("previewed_file") == self._file_digest
        self.answers = {key: value for key, value in answers.items() if is_same_file or not key.startswith(f"{DOUBT}:")}
        return self.cleaned_data

    def options(self) -> ImportOptions:
        chosen: dict[str, Any] = {name: self.cleaned_data[name] or None for name in HELP}
        return ImportOptions(answers=self.answers, **chosen)

    def preview(self, report: ImportReport | None) -> Preview:
        cards = Cards(report, self.answers)
        if report is None:
            return Preview(cards, "", "", self.remember)
        return Preview(cards, self._file_digest, self._reading(read_answers(cards.answers)), self.remember)

    @cached_property
    def _file_digest(self) -> str:
        return hashlib.sha256(self.content).hexdigest()

    def _reading(self, answers: Mapping[str, str]) -> str:
        options = [self.cleaned_data[name] for name in HELP]
        return short_digest(repr([self._file_digest, options, sorted(answers.items())]))
