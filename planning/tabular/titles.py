"""Reads what the text around a table says of its amounts, among its words on other matters."""

import re
from collections.abc import Iterable

from planning.tabular import vocabulary
from planning.tabular.captions import Caption, Direction, only_one, read_caption, tidied

_CLAUSE_END = re.compile(r"[;|\n]|,(?!\d{3})|\.\s| [-–—/] | and | but ")


def read_title(lines: Iterable[str]) -> Caption:
    """What the text around a table says of its amounts. `rest` is from the clauses that give a scale.

    A title has words on other matters too. So a unit counts only beside a scale, alone, or as in `in dollars`.
    """
    clauses = [clause for line in lines for clause in _CLAUSE_END.split(tidied(line))]
    parts = [part for clause in clauses for part in re.split(r"[():\[\]]", clause) if part.strip()]
    plain = [read_caption(part) for part in parts if _is_plainly_a_unit(part)]
    scaled = [caption for caption in map(read_caption, clauses) if caption.has_scale]
    scale = only_one(caption.scale for caption in scaled)
    return Caption(
        unit=only_one(caption.unit for caption in scaled) or only_one(caption.unit for caption in plain),
        scale=scale,
        has_unclear_scale=bool(scaled) and scale is None,
        direction=_direction_of_title(clauses),
        currency=only_one(caption.currency for caption in [*scaled, *plain]) or "",
        rest=tuple(word for caption in scaled for word in caption.rest),
    )


def direction_words(lines: Iterable[str]) -> list[str]:
    """A title's words for a direction. What was answered of `demand` says nothing of `credits`."""
    patterns = (vocabulary.OUT, vocabulary.IN, vocabulary.UNCLEAR)
    return sorted({word for line in lines for pattern in patterns for word in pattern.findall(tidied(line))})


def is_only_a_scale(text: str) -> bool:
    """Whether a text gives a scale for all amounts, and says nothing else."""
    caption = read_caption(text)
    return caption.has_scale and not (caption.rest or caption.direction)


def _is_plainly_a_unit(part: str) -> bool:
    caption = read_caption(part)
    return set(caption.rest) <= {caption.currency.casefold()} or bool(vocabulary.PREPOSITION.search(part))


def _direction_of_title(clauses: list[str]) -> Direction | None:
    """A clause on signs, such as `payouts are positive`, comes before a mere mention of a direction."""
    asides = [aside for clause in clauses for aside in re.findall(r"\(([^()]+)", clause)]
    for clause in (*clauses, *asides):
        direction = read_caption(clause).direction
        is_negative, is_positive = vocabulary.NEGATIVE.search(clause), vocabulary.POSITIVE.search(clause)
        if direction == Direction.UNCLEAR and vocabulary.SHORT_OF_CASH.search(clause):
            direction = Direction.OUT
        if direction in (Direction.IN, Direction.OUT) and bool(is_negative) != bool(is_positive):
            return Direction.REVERSED if (direction == Direction.OUT) == bool(is_positive) else None
    if any(map(vocabulary.SIGN_RULE.search, clauses)):
        return Direction.UNKNOWN_RULE
    mentioned = []
    for clause in clauses:
        caption = read_caption(clause)
        direction = caption.direction
        is_in_passing = caption.rest and vocabulary.ALSO_NO_DIRECTION.search(clause)
        mentioned.append(Direction.UNCLEAR if direction == Direction.OUT and is_in_passing else direction)
    return only_one(mentioned)
