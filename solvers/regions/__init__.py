"""Plans a large network as regions of whole zones, in rounds whose borders differ so that every lane gets its turn.

A zone is never split, since that would spend its allowance twice. A region's bound is not the bank's.
"""

from solvers.regions.parts import Part, carve, merge
from solvers.regions.rounds import Round, schedule, time_share

__all__ = ["Part", "Round", "carve", "merge", "schedule", "time_share"]
