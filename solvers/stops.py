"""The rule for a route's stops."""

from collections.abc import Hashable, Sequence


def repeated_stops(stops: Sequence[Hashable]) -> list[int]:
    """The positions at which a route calls at a place again. Only a round trip may, by ending where it began."""
    is_round_trip = len(stops) > 2 and stops[0] == stops[-1]
    calls = stops[:-1] if is_round_trip else stops
    first_call: dict[Hashable, int] = {}
    return [position for position, stop in enumerate(calls) if first_call.setdefault(stop, position) != position]
