"""Compiles what a solve needs ahead of time, so that the first one keeps its time: `python -m solvers.warm_up`."""

from solvers.bounds import proof
from solvers.search import run


def warm_up() -> None:
    run.load_kernel()
    proof.load_kernel()


if __name__ == "__main__":
    warm_up()
