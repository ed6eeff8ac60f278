"""Replaces the parts of a row that stand in an order, such as a route's stops."""

from collections.abc import Callable, Mapping, Sequence

from planning.imports.master import Changes
from planning.models.base import MasterRow


def put_in_order(
    changes: Changes,
    stored: Sequence[MasterRow],
    wanted: Sequence[Mapping[str, object]],
    make: Callable[[int], MasterRow],
) -> bool:
    """Give the stored parts the wanted values in turn, and say whether that changes anything.

    Parts that are left over are removed. `make` gives each further one, counted from 1.
    """
    changed = len(stored) > len(wanted)
    for index, values in enumerate(wanted):
        part = stored[index] if index < len(stored) else make(index - len(stored) + 1)
        changed |= changes.put(part, values)
    for part in stored[len(wanted) :]:
        changes.remove(part)
    return changed
