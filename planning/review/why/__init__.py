"""Why this truck? What it does at each end, and what the plan would cost without it."""

from planning.review.why.ends import CoveredDeficit, purpose
from planning.review.why.without import cost_without

__all__ = ["CoveredDeficit", "cost_without", "purpose"]
