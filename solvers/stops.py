"""The rule for a route's stops."""

from collections.abc import Sequence


def repeated_stops(stops: Sequence[object]) -> list[int]:
    """The positions at which a route calls at a place again. Only a round trip may, by ending where it began."""
    is_round_trip = len(stops) > 2 and stops[0] == stops[-1]
    calls = stops[:-1] if is_round_trip else stops
    return [position for position, stop in enumerate(calls) if stop in calls[:position]]
