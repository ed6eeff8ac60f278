"""A doubt is a check that a right request can fail. The site always refuses it, and programs only by choice.

That keeps programs working that were written before the check.
"""

from collections.abc import Mapping

from planning.core.actors import Actor
from planning.core.errors import Conflict
from planning.models import Bank


def is_strict(*, bank: Bank, actor: Actor) -> bool:
    """Whether a doubt refuses this actor's request. If not, the request goes ahead and the doubt is reported."""
    return actor.on_site or bank.strict_checks


def refuse_or_report(*, bank: Bank, actor: Actor, refusal: str, doubts: Mapping[str, list[str]]) -> list[str]:
    """Raise Conflict with the doubts, which are by field, or else return them for the caller to report."""
    doubts = {field: causes for field, causes in doubts.items() if causes}
    if doubts and is_strict(bank=bank, actor=actor):
        raise Conflict(refusal, fields=doubts, code="doubtful")
    return [cause for causes in doubts.values() for cause in causes]
