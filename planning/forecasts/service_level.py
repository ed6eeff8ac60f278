"""Safety stock from past forecast errors."""

import math
from collections.abc import Sequence
from statistics import NormalDist, fmean, stdev

DEFAULT_SERVICE_LEVEL = 0.99
MIN_SERVICE_LEVEL, MAX_SERVICE_LEVEL = 0.5, 0.9999
MIN_ERRORS = 10


def buffer_for(errors: Sequence[float], service_level: float) -> int:
    """The bricks that cover a day's error on that share of days. An error is the actual flow less its forecast.

    A normal curve is fitted because a few weeks of errors say little about their own 99th percentile.
    """
    return max(0, math.ceil(NormalDist().inv_cdf(service_level) * stdev(errors) - fmean(errors)))
