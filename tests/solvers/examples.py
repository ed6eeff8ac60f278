"""Tiny problems that each turn on one rule, with the optimal cost of each."""

from pathlib import Path

from solvers.files import read_problem

FOLDER = Path(__file__).parent / "rules"
OPTIMA = {
    "fed-faq-example": 1495,
    "shared-allowance": 1462.5,
    "zones-apart": 0,
    "over-the-weekend": 0,
    "week-so-far": 1300,
    "new-quarter": 650,
    "fit-share": 2600,
    "trade-beats-fee": 400,
    "holiday-weekend": 1020,
    "custodial": 80,
    "noon-arrival": 900,
    "relay-from-stock": 200,
    "one-way-days": 900,
    "insurance-cap": 370,
    "no-way-out": 45000,
    "closed-denomination": 500,
    "third-guard": 600,
    "second-truck": 1100,
    "round-trip": 450,
    "round-trip-full": 600,
    "already-under-way": 600,
    "safety-stock": 320,
    "safety-stock-too-dear": 200,
    "reserves": 190,
    "reserves-not-worth-a-truck": 100,
    "reserves-in-custodial": 120,
    "mixed-load": 600,
    "paper-figure-1": 900,
}
RULES = {name: (read_problem(FOLDER / f"{name}.json"), cost) for name, cost in OPTIMA.items()}
