"""Whether someone can approve a plan, and someone would hear of a night that goes wrong."""

from collections.abc import Iterator

from django.contrib.auth.models import User

from planning.core import mail
from planning.models import ApiKey, Bank, Membership, Role, Webhook
from planning.models.webhooks import Event
from planning.readiness.findings import Code, Finding
from planning.workers import alerts


def check(bank: Bank) -> Iterator[Finding]:
    if bank.separate_approver and not _has_second_person():
        yield Finding(
            Code.NO_SECOND_APPROVER,
            "A second person must approve each plan, and the bank has nobody who could, so no truck can be released.",
            "Invite an approver, or stop requiring a second approver.",
        )
    if bank.active and bank.nightly_enabled:
        yield from _unheard_alerts(bank)


def _has_second_person() -> bool:
    """Whether one person can ask for a plan and another approve it. A key acts as the person who made it."""
    members = Membership.objects.filter(user__is_active=True).values_list("user", "role")
    operators = User.objects.filter(is_active=True, is_superuser=True).values_list("pk", flat=True)
    roles: list[tuple[object, str]] = [*members, *((user, Role.ADMIN) for user in operators)]
    roles += [(key.created_by_id or str(key), key.role) for key in ApiKey.objects.all() if key.state == "active"]
    planners = {person for person, role in roles if Role(role).includes(Role.PLANNER)}
    return len(planners) > 1 and any(Role(role).includes(Role.APPROVER) for _, role in roles)


def _unheard_alerts(bank: Bank) -> Iterator[Finding]:
    result = "so nobody would hear that the nightly run had failed or was late."
    if any(Event.RUN_FAILED in webhook.events for webhook in Webhook.objects.filter(active=True)):
        result = "so nobody would hear that the nightly run was late or could not start. Webhooks are not told of that."
    if not alerts.recipients(bank):
        yield Finding(
            Code.NO_ALERT_RECIPIENT,
            f"The bank has no alert address, and no member who can start a run has an e-mail address, {result}",
            "Give an address for alerts.",
        )
    if not mail.has_mail_server():
        yield Finding(
            Code.NO_MAIL_SERVER,
            f"This installation has no mail server, {result}",
            "Have its operator set EMAIL_URL, or turn off the nightly run.",
        )
