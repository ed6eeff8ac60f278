"""A plan's sheets, to read, print or download."""

from django.http import Http404, HttpResponse

from planning.review.decisions import state_of
from planning.sheets import sheets
from planning.sheets.sheet import Reader, Sheet
from planning.site.pages import BankRequest, as_file, bank_page, wants_file
from planning.site.sheet_tables import SheetTable
from planning.site.summary import get_plan
from planning.site.views.plans import plan_page


@bank_page()
def index(request: BankRequest, pk: int) -> HttpResponse:
    plan = get_plan(pk)
    made = sheets(plan=plan, reprint=True) if state_of(plan) in ("approved", "superseded") else []
    if name := request.GET.get("sheet"):
        view, shown = "one", [sheet for sheet in made if sheet.name == name]
        if not shown:
            raise Http404
        if wants_file(request):
            [sheet] = shown
            return as_file(request, f"{plan.day}-{sheet.file_name}", sheet.header, sheet.rows, sheet.printing)
    elif request.GET.get("show") == "vaults":
        view, shown = "vaults", _for(Reader.VAULT, made)
    else:
        view, shown = "trucks", (_for(Reader.OFFICE, made) or _for(Reader.FED, made)) + _for(Reader.CARRIER, made)
    return plan_page(request, "sheets", plan, has_sheets=bool(made), view=view, tables=list(map(SheetTable, shown)))


def _for(reader: Reader, made: list[Sheet]) -> list[Sheet]:
    return [sheet for sheet in made if sheet.reader == reader]
