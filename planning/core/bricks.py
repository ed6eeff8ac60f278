"""Turns dollars into whole bricks and loose dollars."""

from decimal import Decimal


def split(dollars: Decimal, brick_value: Decimal, rounding: str) -> tuple[int, Decimal]:
    """An amount as whole bricks, rounded that way, and the loose dollars that make up the difference."""
    bricks = int((dollars / brick_value).to_integral_value(rounding))
    return bricks, round(dollars - bricks * brick_value, 2)
