"""The audit log, webhooks and their deliveries."""

from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from planning import models
from planning.api.base import Listing, Reading, TableListing
from planning.api.filters import by_choice, by_day, by_id, by_text, whole_number
from planning.api.operations import operation
from planning.api.pagination import NewestFirst
from planning.api.serializers.rows import Row, row_serializer
from planning.api.views.editing import Editing
from planning.models import Role
from planning.models.webhooks import DeliveryState, Event
from planning.webhooks.delivery import send_again


class Log(TableListing):
    serializer_class = row_serializer(models.LogEntry, "sequence at actor action subject data previous_hash hash")
    filters = {
        **by_text("actor", "action", "subject"),
        **by_day("date", "at__date"),
        "after": whole_number("sequence", "Entries after this sequence number.", "gt"),
    }


class WebhookSerializer(Row):
    events = serializers.ListField(child=serializers.ChoiceField(Event.values), allow_empty=False, required=False)

    class Meta:
        model = models.Webhook
        fields = ["id", "url", "events", "active", "secret"]


class Webhooks(Editing):
    serializer_class = WebhookSerializer
    read_role = Role.ADMIN


class DeliverySerializer(Row):
    attempts = row_serializer(models.WebhookAttempt, "at url status error")(many=True)

    class Meta:
        model = models.WebhookDelivery
        fields = ["id", "webhook", "event", "event_id", "body", "state", "next_attempt_at", "created_at", "attempts"]


class Deliveries(Listing, Reading):
    serializer_class = DeliverySerializer
    pagination_class = NewestFirst
    prefetch = ["attempts"]
    filters = by_id("webhook") | by_choice("state", DeliveryState.values) | by_choice("event", Event.values)
    read_role = Role.ADMIN

    @action(["post"], detail=True)
    @operation(status=202)
    def retry(self, request: Request, **path: str) -> Response:
        """Send it again now, under the same event ID."""
        delivery = self.get_object()
        send_again(delivery=delivery, actor=self.actor)
        return self.show(delivery)
