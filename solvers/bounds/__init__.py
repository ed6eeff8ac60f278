"""Lower bounds and proofs."""

from solvers.model import exact
from solvers.race.job import Job


def run(job: Job) -> None:
    exact.run(job, "tight")
