"""What a version offers to programs and demands of them, and the comparison of two versions."""

import math
from dataclasses import dataclass, field


@dataclass
class Surface:
    """A tree of things that a program can use, such as commands > solve > option --seed > default 0.

    A later version may add to `parts`, but must keep those that were released. With `demands` it is the other way
    round: a later version may drop or loosen one, but must not add one to anything that was released.
    """

    parts: dict[str, "Surface"] = field(default_factory=dict)
    demands: dict[str, float] = field(default_factory=dict)
    """How strict each demand is. The higher the number, the fewer programs meet it."""

    def offer(self, name):
        """Add a part unless it is there already, and return it."""
        return self.parts.setdefault(name, Surface())

    def demand(self, name, strictness=1):
        """Add a demand. Of two with one name, as from the alternatives of a schema, the looser one holds."""
        self.demands[name] = min(strictness, self.demands.get(name, math.inf))

    @classmethod
    def from_dict(cls, tree):
        parts = {name: cls.from_dict(part) for name, part in tree["parts"].items()}
        return cls(parts, tree["demands"])


def breaks(released, current, path=()):
    """Return a line for each way in which a program written for `released` could fail on `current`."""
    found = []
    for name, part in released.parts.items():
        if name in current.parts:
            found += breaks(part, current.parts[name], (*path, name))
        else:
            found.append("gone: " + " > ".join((*path, name)))
    for name, strictness in current.demands.items():
        if name not in released.demands:
            found.append("new demand: " + " > ".join((*path, name)))
        elif strictness > released.demands[name]:
            found.append("stricter: " + " > ".join((*path, name)))
    return found
