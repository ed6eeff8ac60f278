"""Filtering the audit trail."""

import datetime as dt
from collections.abc import Iterable
from typing import Any

from django import forms
from django.db.models import QuerySet

from planning.models import Bank, LogEntry
from planning.site.forms.fields import DayField, offer


class TrailFilter(forms.Form):
    kind = forms.ChoiceField(label="What", required=False)
    actor = forms.CharField(label="Who", required=False, widget=forms.SearchInput)
    since = DayField(label="From", required=False)
    until = DayField(label="To", required=False)

    def __init__(self, *args: Any, kinds: Iterable[tuple[str, str]], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        offer(self, kind=[("", "Everything"), *sorted(kinds, key=lambda kind: kind[1])])

    def lookups(self, bank: Bank, *, who: str, when: str) -> dict[str, object]:
        """Filters on the fields named `who` and `when`. Days begin and end on the bank's own clock."""
        given = self.cleaned_data
        lookups = {
            f"{who}__icontains": given["actor"],
            f"{when}__gte": given["since"] and dt.datetime.combine(given["since"], dt.time.min, bank.tzinfo),
            f"{when}__lte": given["until"] and dt.datetime.combine(given["until"], dt.time.max, bank.tzinfo),
        }
        return {lookup: value for lookup, value in lookups.items() if value}


class LogFilter(TrailFilter):
    subject = forms.CharField(required=False, widget=forms.SearchInput(attrs={"placeholder": "plan 12"}))

    field_order = ["kind", "actor", "subject"]

    def log_entries(self, bank: Bank) -> QuerySet[LogEntry]:
        if not self.is_valid():
            return LogEntry.objects.none()
        found = LogEntry.objects.filter(**self.lookups(bank, who="actor", when="at")).order_by("-sequence")
        if action := self.cleaned_data["kind"]:
            found = found.filter(action=action)
        if subject := self.cleaned_data["subject"]:
            found = found.filter(subject__iexact=subject)
        return found
