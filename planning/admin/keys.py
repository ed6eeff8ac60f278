"""API keys: made here, shown once, then only revoked."""

from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse

from planning.admin.base import BankAdmin, register
from planning.admin.site import actor_of
from planning.core.keys import create_key, revoke_key
from planning.models import ApiKey


@register(ApiKey)
class ApiKeyAdmin(BankAdmin):
    section = "Integration"
    list_display = ["name", "prefix", "role", "state", "created_by", "created_at", "expires_at"]
    list_select_related = ["created_by"]
    list_filter = ["role"]
    search_fields = ["name", "prefix"]
    ordering = ["-id"]
    actions: Any = ["revoke"]

    def get_fields(self, request: HttpRequest, obj: ApiKey | None = None) -> Any:
        return [*self.list_display, "revoked_at"] if obj else ["name", "role", "expires_at"]

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    has_delete_permission = has_change_permission

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        obj.made, obj.secret = create_key(bank=self.bank(request), actor=actor_of(request), **form.cleaned_data)

    def response_add(self, request: HttpRequest, obj: Any, post_url_continue: str | None = None) -> HttpResponse:
        # A page of its own, because a message would carry the secret in a cookie.
        shown = {"title": "Copy the key now", "opts": self.opts, "key": obj.made, "secret": obj.secret}
        context = self.admin_site.each_context(request) | shown
        return TemplateResponse(request, "admin/planning/apikey/created.html", context)

    @admin.action(description="Revoke selected keys", permissions=["add"])
    def revoke(self, request: HttpRequest, keys: QuerySet[ApiKey]) -> None:
        for key in keys:
            revoke_key(key=key, actor=actor_of(request))
        self.message_user(request, "Revoked. The API refuses these keys from now on.")
