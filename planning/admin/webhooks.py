"""Webhooks and their delivery log."""

from typing import Any

from django import forms
from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest

from planning.admin.base import BankAdmin, ReadOnlyAdmin, ReadOnlyInline, register
from planning.admin.editing import BankForm
from planning.admin.site import actor_of
from planning.core.errors import ServiceError
from planning.models import Webhook, WebhookAttempt, WebhookDelivery
from planning.models.webhooks import Event, every_event
from planning.webhooks.delivery import send_again


class WebhookForm(BankForm):
    events = forms.MultipleChoiceField(choices=Event.choices, initial=every_event, widget=forms.CheckboxSelectMultiple)


@register(Webhook)
class WebhookAdmin(BankAdmin):
    section = "Integration"
    form = WebhookForm
    list_display = ["url", "told_of", "active"]
    list_filter = ["active"]
    search_fields = ["url"]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        return ["secret"] if obj else []

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        """Let a webhook's deliveries be deleted with it, though none can be deleted alone."""
        deleted, counts, _, protected = super().get_deleted_objects(objs, request)
        return deleted, counts, set(), protected

    def told_of(self, webhook: Webhook) -> str:
        return ", ".join(webhook.events)


class AttemptInline(ReadOnlyInline):
    model = WebhookAttempt
    fields = ["at", "url", "status", "error"]


@register(WebhookDelivery)
class WebhookDeliveryAdmin(ReadOnlyAdmin):
    section = "Integration"
    list_display = ["created_at", "webhook", "event", "state", "attempt_count", "next_attempt_at"]
    list_select_related = ["webhook"]
    list_filter = ["state", "event"]
    search_fields = ["event_id"]
    inlines = [AttemptInline]
    actions: Any = ["retry"]

    @admin.action(description="Send selected again", permissions=["view"])
    def retry(self, request: HttpRequest, deliveries: QuerySet[WebhookDelivery]) -> None:
        for delivery in deliveries:
            try:
                send_again(delivery=delivery, actor=actor_of(request))
            except ServiceError as refusal:
                self.message_user(request, f"{delivery}: {refusal}", messages.ERROR)
            else:
                self.message_user(request, f"{delivery} will be sent again.")
