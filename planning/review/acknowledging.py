"""Ties an approval to the concerns that the approver read.

An acknowledgement is a concern's code and fingerprint, as in `inputs_changed:5f0c2a9be417`. A code alone stands for the
concern as this actor was last shown it.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from planning.core import log
from planning.core.actors import Actor
from planning.core.doubts import is_strict
from planning.core.errors import Conflict, ServiceError
from planning.core.tenancy import has_role, in_bank
from planning.models import Plan, Role, ShownConcern

CONCERNS = ("inputs_changed", "shortfalls", "replaces_approved", "day_passed", "alters_orders", "cut_off_missed")
DOUBTS = ("alters_orders",)
"""Concerns that are doubts: without strict checks, the API and the command report them and go ahead."""
FINGERPRINT_LENGTH = 12


@dataclass(frozen=True)
class Concern:
    code: str
    message: str
    substance: str = ""
    """Whatever the message leaves out, but must differ when the concern does."""

    @property
    def fingerprint(self) -> str:
        return log.sha256(log.canonical([self.code, self.message, self.substance]))[:FINGERPRINT_LENGTH]

    @property
    def acknowledgement(self) -> str:
        return f"{self.code}:{self.fingerprint}"


class Unacknowledged(Conflict):
    """Refuses an approval, and so shows the approver these concerns."""

    def __init__(self, plan: Plan, concerns: Sequence[Concern]) -> None:
        causes = [f"{item.code}: {item.message} To accept it, give {item.acknowledgement}" for item in concerns]
        message = f"Approving plan {plan.pk} takes an acknowledgement."
        super().__init__(message, fields={"acknowledge": causes}, code="acknowledgement_needed")
        self.plan = plan
        self.concerns = concerns


def require_known(acknowledge: Collection[str]) -> None:
    if unknown := sorted(given for given in set(acknowledge) if given.partition(":")[0] not in CONCERNS):
        advice = f"{', '.join(unknown)}: choose from {', '.join(CONCERNS)}."
        raise ServiceError("There is no such concern.", fields={"acknowledge": [advice]})


def note_shown(*, plan: Plan, actor: Actor, concerns: Sequence[Concern]) -> None:
    """Remember what an approver was shown. Nothing is kept for an actor who cannot approve."""
    if not has_role(actor=actor, bank=plan.bank, role=Role.APPROVER):
        return
    with in_bank(plan.bank):
        for concern in concerns:
            shown = {"fingerprint": concern.fingerprint}
            ShownConcern.objects.update_or_create(
                shown, bank=plan.bank, plan=plan, actor=actor.label, code=concern.code
            )


def accepted(
    *, plan: Plan, actor: Actor, raised: Sequence[Concern], acknowledge: Collection[str], notes: list[str]
) -> dict[str, str]:
    """The message of each concern that the actor accepts, by code. It is empty for one that they may not have read.

    Raises Unacknowledged for a concern that they have not accepted as it now stands. Doubts are added to `notes`.
    """
    is_lenient = not is_strict(bank=plan.bank, actor=actor)
    shown = dict(ShownConcern.objects.filter(plan=plan, actor=actor.label).values_list("code", "fingerprint"))
    messages, unanswered = {}, []
    for concern in raised:
        read = {given.partition(":")[2] for given in acknowledge if given.startswith(f"{concern.code}:")}
        is_by_code = not read and concern.code in acknowledge
        if is_by_code and concern.code in shown:
            read = {shown[concern.code]}
        if concern.fingerprint in read:
            messages[concern.code] = concern.message
        elif is_lenient and not read and is_by_code:
            messages[concern.code] = ""
            notes.append(f"{concern.code} was acknowledged unread: {concern.message}")
        elif is_lenient and not read and concern.code in DOUBTS:
            notes.append(concern.message)
        else:
            unanswered.append(concern)
    if unanswered:
        raise Unacknowledged(plan, unanswered)
    return messages
