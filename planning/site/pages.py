"""What every page of a bank shares: access, the frame, paging and downloads."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import wraps
from typing import Any, Concatenate, cast

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.forms import BaseForm
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.functional import SimpleLazyObject
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods
from django_htmx.http import HttpResponseClientRefresh
from django_htmx.middleware import HtmxDetails
from pydantic import ValidationError

from planning.core import tenancy
from planning.core.actors import Actor
from planning.core.errors import Forbidden, NotFound, ServiceError
from planning.models import Bank, Role
from planning.site.summary import place_names
from planning.tabular.download import download
from planning.tabular.printing import Printing
from planning.tabular.writer import CONTENT_TYPES, Rows, TableFormat
from solvers.errors import ProblemError

ROWS_PER_PAGE = 50


class BankRequest(HttpRequest):
    bank: Bank
    actor: Actor
    htmx: HtmxDetails


View = Callable[Concatenate[BankRequest, ...], HttpResponse]


def bank_page(
    role: Role = Role.VIEWER, *, methods: Sequence[str] = ("GET", "HEAD")
) -> Callable[[View], Callable[..., HttpResponse]]:
    """Run a view in the scope of the bank in its URL, for members who hold `role`. Others find nothing there."""

    def decorate(view: View) -> Callable[..., HttpResponse]:
        @never_cache
        @require_http_methods(list(methods))
        @wraps(view)
        def enter(request: BankRequest, bank: str, **arguments: Any) -> HttpResponse:
            if not request.user.is_authenticated:
                # A redirect would put the sign-in page inside a part of this one.
                return HttpResponseClientRefresh() if request.htmx else redirect_to_login(request.get_full_path())
            try:
                request.bank = tenancy.get_bank(bank)
                request.actor = tenancy.actor_for(user=request.user, bank=request.bank)
                tenancy.require_role(actor=request.actor, bank=request.bank, role=role)
                if not request.htmx:  # polling in one tab must not change the bank of another
                    tenancy.choose_bank(request, request.bank)
                with tenancy.in_bank(request.bank, request.actor):
                    return view(request, **arguments)
            except NotFound as error:
                raise Http404 from error
            except Forbidden as error:
                raise PermissionDenied(error.message) from error
            except ServiceError as error:
                return render(request, "site/refused.html", {"error": error}, status=error.status)

        return enter

    return decorate


def form_page(role: Role) -> Callable[[View], Callable[..., HttpResponse]]:
    return bank_page(role, methods=("GET", "HEAD", "POST"))


def posted(request: HttpRequest) -> Any:
    """The data to bind a form to, or None to leave it unbound."""
    return request.POST if request.method == "POST" else None


def page(request: BankRequest, template: str, /, **context: object) -> HttpResponse:
    holds = {role.value: tenancy.has_role(actor=request.actor, bank=request.bank, role=role) for role in Role}
    frame = {
        "bank": request.bank,
        "banks": tenancy.banks_of(request.user),
        "holds": holds,
        "section": template.split("/")[0],
        "names": SimpleLazyObject(place_names),
    }
    return render(request, f"site/{template}.html", frame | context)


@contextmanager
def refusals_on(form: BaseForm) -> Iterator[None]:
    """Show a service's refusal on the form that asked, beside the field where it names one."""
    try:
        yield
    except NotFound:
        raise
    except ValidationError as error:
        for field, cause in ProblemError.from_pydantic(error).faults:
            form.add_error(field if field in form.fields else None, cause)
    except ServiceError as error:
        form.add_error(None, error.message)
        for field, messages in error.fields.items():
            for message in messages:
                if message != error.message:
                    form.add_error(field if field in form.fields else None, message)


def paged(request: HttpRequest, rows: QuerySet[Any, Any] | Sequence[Any]) -> Page[Any]:
    return Paginator(rows, ROWS_PER_PAGE).get_page(request.GET.get("page"))


def wants_file(request: HttpRequest) -> bool:
    return request.GET.get("format") in CONTENT_TYPES


def as_file(
    request: BankRequest, name: str, header: Sequence[str], rows: Rows, printing: Printing | None = None
) -> HttpResponse:
    format = cast(TableFormat, request.GET["format"] if wants_file(request) else "csv")
    return download(f"{request.bank.code}-{name}", header, rows, format, printing)
