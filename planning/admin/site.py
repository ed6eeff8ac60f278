"""The admin site, which works on one bank at a time and inside that bank's scope."""

from collections import defaultdict
from collections.abc import Callable
from contextlib import ExitStack
from functools import update_wrapper
from typing import Any

from django.contrib import admin
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import SimpleTemplateResponse, TemplateResponse
from django.urls import path, reverse
from django.utils import timezone
from django.views.decorators.http import require_POST

from planning.core.actors import Actor
from planning.core.tenancy import actor_for, banks_of, choose_bank, chosen_bank, in_bank, role_of
from planning.models import Bank, Role

SECTIONS = ("Vaults", "Carriers and contracts", "Cash", "The Fed", "Bank", "Integration", "Records")
# Passwords change through the site, and Django's link to an object's own page looks rows up in every bank.
_DROPPED_URLS = {"password_change", "password_change_done", "view_on_site"}


def banks_administered(request: HttpRequest) -> list[Bank]:
    if not hasattr(request, "_banks_administered"):
        banks = [bank for bank in banks_of(request.user) if role_of(user=request.user, bank=bank) == Role.ADMIN]
        chosen = chosen_bank(request)
        request._banks_administered = sorted(banks, key=lambda bank: bank != chosen)  # type: ignore[attr-defined]
    return request._banks_administered  # type: ignore[attr-defined]


def current_bank(request: HttpRequest) -> Bank | None:
    """The bank chosen on the site if the user administers it, or else the first that they do."""
    return next(iter(banks_administered(request)), None)


def actor_of(request: HttpRequest) -> Actor:
    return actor_for(user=request.user, bank=current_bank(request))


class BankSite(admin.AdminSite):
    site_header = site_title = "Cashops admin"
    index_title = "Master data and records"
    enable_nav_sidebar = False  # the lists need the width
    empty_value_display = "–"

    def has_permission(self, request: HttpRequest) -> bool:
        return request.user.is_active and (request.user.is_superuser or current_bank(request) is not None)

    def admin_view(self, view: Any, cacheable: bool = False) -> Any:
        guarded = super().admin_view(view, cacheable)

        def inner(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
            if not request.user.is_authenticated:
                return redirect_to_login(request.get_full_path())
            if not self.has_permission(request):
                raise PermissionDenied("The admin is for members with the admin role.")
            return self._in_bank(request, lambda: guarded(request, *args, **kwargs))

        return update_wrapper(inner, guarded)

    def _in_bank(self, request: HttpRequest, respond: Callable[[], HttpResponse]) -> HttpResponse:
        bank = current_bank(request)
        with ExitStack() as stack:
            if bank:
                stack.enter_context(in_bank(bank, actor_of(request)))
                stack.enter_context(timezone.override(bank.tzinfo))
            # A form says which bank it was filled in for, since another tab may have chosen another since.
            if bank and request.POST.get("_bank", bank.code) != bank.code:
                context = self.each_context(request) | {"title": "Nothing was saved"}
                response: HttpResponse = TemplateResponse(request, "admin/bank_changed.html", context, status=409)
            else:
                response = respond()
            # Templates run queries too, so they render before the scope ends.
            return response.render() if isinstance(response, SimpleTemplateResponse) else response

    def get_urls(self) -> list[Any]:
        kept = [url for url in super().get_urls() if getattr(url, "name", None) not in _DROPPED_URLS]
        return [path("bank/", self.admin_view(require_POST(self.choose)), name="choose_bank"), *kept]

    def choose(self, request: HttpRequest) -> HttpResponse:
        for bank in banks_administered(request):
            if bank.code == request.POST.get("bank"):
                choose_bank(request, bank)
                return redirect("admin:index")
        raise Http404

    def login(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        """Redirect to the site's sign-in, the only one, which locks out password guessers."""
        return redirect_to_login(request.GET.get("next") or reverse("admin:index"))

    def each_context(self, request: HttpRequest) -> dict[str, Any]:
        banks = sorted(banks_administered(request), key=lambda bank: bank.code)
        return super().each_context(request) | {"bank": current_bank(request), "banks": banks}

    def get_app_list(self, request: HttpRequest, app_label: str | None = None) -> list[Any]:
        """Group the models by subject, since they all belong to one app."""
        sections: dict[str, list[Any]] = defaultdict(list, {section: [] for section in SECTIONS})
        for app in super().get_app_list(request, app_label):
            for model in app["models"]:
                page = self.get_model_admin(model["model"])
                section = getattr(page, "section", "Bank")
                sections[section].append(model | {"name": getattr(page, "title", model["name"])})
        order = list(self._registry)
        return [
            {"name": name, "app_label": "planning", "models": sorted(models, key=lambda m: order.index(m["model"]))}
            for name, models in sections.items()
            if models
        ]

    def app_index(self, request: HttpRequest, app_label: str, extra_context: Any = None) -> Any:
        return redirect("admin:index")
