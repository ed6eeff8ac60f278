"""A bank's own settings. Only a superuser adds a bank, or sets its share of the workers."""

from typing import Any

from django.db import models
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from planning.admin.base import register
from planning.admin.editing import GuardedEditing
from planning.admin.history import WithHistory
from planning.admin.site import actor_of, current_bank
from planning.core.banks import create_bank
from planning.core.master_data import OPERATOR_FIELDS
from planning.core.tenancy import choose_bank
from planning.models import Bank


@register(Bank)
class BankSettingsAdmin(GuardedEditing, WithHistory):
    section = "Bank"
    title = "Bank settings"
    fieldsets = [
        (None, {"fields": ["code", "name", "time_zone", "date_order", "separate_approver", "strict_checks"]}),
        ("Costs", {"fields": ["annual_rate", "closing_nights", "penalty_per_brick", "safety_penalty_per_brick"]}),
        ("Planning", {"fields": ["horizon_days", "one_way_days", "strategy", "time_limit", "gap"]}),
        ("Notice for Fed orders", {"fields": ["fed_notice_days", "fed_cut_off"]}),
        ("Reserves", {"fields": ["reserves_enabled", "emergency_cost", "service_level"]}),
        ("Nightly run", {"fields": ["nightly_enabled", "nightly_forecast", "nightly_time", "alert_emails"]}),
        ("Set by the operator", {"fields": OPERATOR_FIELDS}),
    ]

    def get_queryset(self, request: HttpRequest) -> models.QuerySet:
        bank = current_bank(request)
        return Bank.objects.filter(pk=bank.pk) if bank else Bank.objects.none()

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        return self.fieldsets if obj else [(None, {"fields": ["code", "name", "time_zone"]})]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        if obj is None:
            return []
        return ["code"] if request.user.is_superuser else ["code", *OPERATOR_FIELDS]

    def save_model(self, request: HttpRequest, obj: Bank, form: Any, change: bool) -> None:
        if change:
            super().save_model(request, obj, form, change)
        else:
            obj.pk = create_bank(actor=actor_of(request), code=obj.code, name=obj.name, time_zone=obj.time_zone).pk
            choose_bank(request, obj)

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        """Go straight to the bank's own page, since the list would have one row."""
        bank = current_bank(request)
        return redirect("admin:planning_bank_change", bank.pk) if bank else redirect("admin:planning_bank_add")

    def list_history_view(self, request: HttpRequest) -> HttpResponse:
        """Go to the bank's own page too, since the history of the whole table would show every bank's."""
        return self.changelist_view(request)

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.admin_site.has_permission(request)

    has_module_permission = has_change_permission = has_view_permission

    def has_add_permission(self, request: HttpRequest) -> bool:
        return request.user.is_superuser

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False
