"""The bank's cross-shipping ledger for a quarter."""

import dataclasses
import datetime as dt

from django.http import HttpResponse

from planning.core.calendar import next_business_day
from planning.positions.ledger import WeekRow, bank_ledger
from planning.site.forms.fields import day_asked
from planning.site.pages import BankRequest, as_file, bank_page, page, paged, wants_file

MID_QUARTER = dt.timedelta(days=45)


@bank_page()
def quarter(request: BankRequest) -> HttpResponse:
    day = day_asked(request.GET) or next_business_day(bank=request.bank)
    ledger = bank_ledger(bank=request.bank, day=day)
    zone = request.GET.get("zone", "")
    weeks = [row for row in ledger.rows if zone in ("", row.zone)]
    if wants_file(request):
        header = [field.name for field in dataclasses.fields(WeekRow)]
        return as_file(request, f"ledger-{ledger.quarter}", header, map(dataclasses.astuple, weeks))
    totals = ("allowance", "allowance_used", "allowance_left", "fee_so_far", "expected_allowance_left", "expected_fee")
    return page(
        request,
        "ledger/quarter",
        day=day,
        ledger=ledger,
        zone=zone,
        rows=paged(request, weeks),
        totals={name: sum(getattr(total, name) for total in ledger.zones) for name in totals},
        earlier=ledger.start - MID_QUARTER,
        later=ledger.end + MID_QUARTER,
    )
