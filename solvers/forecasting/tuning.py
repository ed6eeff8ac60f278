"""The forecaster's tuning numbers. Days are open days, and a half-life is the age at which a day counts half."""

MIN_DAYS = 5
"""The days of history that each vault needs."""
MAX_YEARS = 4
"""Older history is left out."""
SHORT_HISTORY = 40
"""With fewer days a vault leans on the others, and a note says so."""
STALE_DAYS = 5
"""A note names the vaults with nothing recorded for this long."""

# Series
MIN_GROSS_DAYS = 40
"""Deposits and withdrawals are forecast apart once they are known for this many days, or for all that there are."""
LIFT = 4.0
"""A net flow that takes both signs is raised until its mean is this many standard deviations above zero."""
MAX_CLOSED_SHARE = 0.05
"""At a vault that is idle on fewer of its days than this, an idle day is a closure and not a sign of less trade."""
MAX_CLOSURE = 5
"""A vault that is still idle after this many days is taken to have stopped."""

# Seasons
TREND_HALF_LIFE = 40
WEEKDAY_HALF_LIFE = 30
"""In weeks."""
WEEKDAY_PRIOR = 2.0
"""The other vaults' weekday shape counts as this many weeks of a series' own."""
PENALTIES = (1, 3, 10, 30, 100, 300, 1e3, 1e4, 1e6)
"""The ridge penalties, of which each fit takes the one that best predicts days left out."""
EFFECT_SIZES = {
    "day of the month": 0.35,
    "part of the month": 0.5,
    "payday": 0.8,
    "week of the month": 0.4,
    "fortnight": 0.4,
    "any holiday": 2.0,
    "one holiday": 1.5,
    "Christmas": 2.5,
    "time of year": 0.8,
}
"""How large each kind of calendar effect is thought to be, beside the others. A larger one is shrunk less."""
MIN_FACTOR = 0.05
"""The least share of an ordinary day's flow that the calendar can forecast."""
SPIKE_QUANTILE, SPIKE_MULTIPLE = 0.98, 1.5
"""A miss beyond this multiple of that quantile of a series' misses is a one-off, and is cut back to it."""
EVENT_SPREAD = {-3: 0.1, -2: 0.1, -1: 0.2, 0: 1.0, 1: 0.2, 2: 0.1}
"""By days from an event, how large a share of the flow its effect is thought to be before it has been seen."""

# Levels
LEVEL_HALF_LIFE = 14
OTHER_HALF_LIVES = (2, 7, 80)
SHIFT_DAYS, SHIFT_MISSES = 4, 3.0
"""The level has shifted when this many days in a row miss it on one side, each by this many usual misses."""
LAGS = 3
"""The latest days whose surprises, at the vault and across the bank, correct a forecast."""
FITTED_STEPS = (1, 2, 3, 4, 5, 7, 10, 20, 40)
"""The days ahead for which corrections are fitted. Other days take the nearest."""
CORRECTION_PRIOR = 200.0
"""Corrections are shrunk as if this many days had shown no need for them."""
SHARED_PENALTY = 1.0
MAX_SAMPLES = 150_000

# Errors
ERROR_HALF_LIFE = 40
ERROR_PRIOR = 5.0
"""The other series' errors count as this many days of a series' own."""
USUAL_MISS = 0.35
"""The miss, as a share of the flow, that is assumed until there is evidence."""
SHAPE_PRIOR = 40.0
"""A normal curve counts as this many days in the shape of a series' errors."""
SHAPE_DAYS = 260
MIN_MISSES = 10
"""A bank's own forecasts need this many past errors before reserves are sized from them."""
WEEKDAY_ERROR = 0.7
SEASON_ERROR = 1.0
BLEND_PRIOR = 100.0

# Reserves
TAIL_DEGREES = 5
TIER_ERRORS = (0.8, 1.4, 2.0, 2.8, 4.0)
EMERGENCY_SHARE = 1.0
UNTIL_ORDER = 0.5
BEFORE_ORDER = 0.3
SCALE = 1.0
WEEK = 5
