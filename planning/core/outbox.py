"""Queues webhook events in the transaction of the change they report: never lost, and never sent for a rollback."""

import json
import uuid

from django.utils import timezone

from planning.models import Bank, Plan, Run, Webhook, WebhookDelivery
from planning.models.webhooks import Event

ENDINGS = {"succeeded": Event.RUN_FINISHED, "failed": Event.RUN_FAILED, "cancelled": Event.RUN_CANCELLED}


def run_ended(*, run: Run) -> None:
    data = {
        "run": run.pk,
        "date": run.day.isoformat(),
        "state": run.state,
        "plan": Plan.objects.filter(run=run).values_list("pk", flat=True).first(),
        "what_if": run.what_if,
        "error": run.error,
    }
    _announce(run.bank, ENDINGS[run.state], data)


def plan_approved(*, plan: Plan, orders: list[dict[str, object]]) -> None:
    data = {"plan": plan.pk, "run": plan.run_id, "date": plan.day.isoformat(), "total_cost": f"{plan.total_cost:.2f}"}
    _announce(plan.bank, Event.PLAN_APPROVED, data | {"orders": orders})


def _announce(bank: Bank, event: Event, data: dict[str, object]) -> None:
    now = timezone.now()
    event_id = uuid.uuid4()
    payload = {"id": str(event_id), "type": event, "timestamp": now.isoformat(), "bank": bank.code, "data": data}
    body = json.dumps(payload)
    WebhookDelivery.objects.bulk_create(
        WebhookDelivery(bank=bank, webhook=webhook, event=event, event_id=event_id, body=body, next_attempt_at=now)
        for webhook in Webhook.objects.filter(bank=bank, active=True)
        if event in webhook.events
    )
