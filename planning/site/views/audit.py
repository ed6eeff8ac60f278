"""The audit trail: the chained log of runs, plans and decisions, and the history of master data."""

import json

from django.http import HttpResponse

from planning.models import LogEntry
from planning.site import edits, figures
from planning.site.forms.audit import LogFilter, TrailFilter
from planning.site.pages import BankRequest, as_file, bank_page, page, paged, wants_file

LOG_COLUMNS = ["sequence", "at", "actor", "action", "subject", "hash", "data"]


@bank_page()
def log(request: BankRequest) -> HttpResponse:
    actions = LogEntry.objects.order_by().values_list("action", flat=True).distinct()
    form = LogFilter(request.GET, kinds=[(action, figures.words(action)) for action in actions])
    log_entries = form.log_entries(request.bank)
    if wants_file(request) and form.is_valid():
        rows = ([*row, json.dumps(data, sort_keys=True)] for *row, data in log_entries.values_list(*LOG_COLUMNS))
        return as_file(request, "audit-log", LOG_COLUMNS, rows)
    return page(request, "audit/log", form=form, rows=paged(request, log_entries))


@bank_page()
def master_data(request: BankRequest) -> HttpResponse:
    form = TrailFilter(request.GET, kinds=edits.kinds())
    if not form.is_valid():
        return page(request, "audit/master_data", form=form)
    lookups = form.lookups(request.bank, who="history_actor", when="history_date")
    shown = paged(request, edits.newest_first(request.bank, form.cleaned_data["kind"], lookups))
    return page(request, "audit/master_data", form=form, rows=shown, edits=edits.read(request.bank, shown))
