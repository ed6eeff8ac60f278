"""The tuning numbers of forecasts and reserves. Days are open days; a half-life is the age at which a day counts half.

A *prior* is how many days of its own a series needs before they count as much as what is assumed without them.
"""

import datetime as dt

# History
MIN_DAYS = 5
MAX_YEARS = 4  # older history is left out
SHORT_HISTORY = 40  # a note names the vaults with fewer days
STALE = dt.timedelta(7)  # and those with nothing recorded for longer

# Series
MIN_GROSS_DAYS = 40  # deposits and withdrawals are forecast apart if they are known for this many latest days
BLEND_PRIOR = 100  # for an even blend of that forecast and the net flow's
LIFT = 4.0  # a net flow with both signs is raised until its mean is this many standard deviations above zero
MAX_CLOSED_SHARE = 0.05  # at a vault that is idle on fewer days, an idle day is a closure and not a fall in trade
MAX_CLOSURE = 5  # a vault that is still idle after this many days has stopped
USUAL_MISS = 0.35  # as a share of the flow; assumed until there is evidence
MIN_NOISE = 0.01  # as a share of the flow; keeps a series that never varies from dividing by zero

# Seasons
TREND_HALF_LIFE = 40
WEEKDAY_HALF_LIFE = 30  # weeks
WEEKDAY_PRIOR = 2  # weeks, for the other vaults' weekday shape
CLOSED_WEEKS = 8  # a series that has never moved on a weekday is closed on it, once this many are known
PENALTIES = (1, 3, 10, 30, 100, 300, 1e3, 1e4, 1e6)  # each ridge fit takes the one that best predicts days left out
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
EVENT_SPREADS = {0: 1.0, -1: 0.2, 1: 0.2, -2: 0.1, 2: 0.1, -3: 0.1}
"""By days from an event, how large a share of the flow its effect is thought to be before it has been seen."""
MIN_FACTOR = 0.05  # the least share of an ordinary day's flow that the calendar or an event can forecast
SPIKE_QUANTILE = 0.98
SPIKE_MULTIPLE = 1.5  # a miss beyond this multiple of that quantile of its series' misses is a one-off

# Levels and their corrections
LEVEL_HALF_LIFE = 14
OTHER_HALF_LIVES = (2, 7, 80)
SHIFT_DAYS = 4  # the level has shifted when this many days in a row miss it on one side,
SHIFT_MISSES = 3.0  # each by this many usual misses
LAGS = 3  # the latest days whose surprises, at the vault and across the bank, correct a forecast
MAX_SURPRISE = 2.0  # as a share of the level; a larger one counts as this
SPARSE_MISS = 0.9  # a series that usually misses by this share of its flow gets half of each correction
FITTED_STEPS = (1, 2, 3, 5, 10, 20, 40)  # the days ahead that have a regression; others take the nearest
CORRECTION_PRIOR = 200  # for no correction
SHARED_PENALTY = 1.0
MAX_SAMPLES = 60_000  # for each regression

# Errors
ERROR_HALF_LIFE = 40
ERROR_PRIOR = 5  # for the typical cell's misses
FEW_DAYS = 2  # variance grows by this over the number of days known, since the level is uncertain too
MAX_MISS = 2.0  # a miss counts as at most this multiple of SPIKE_QUANTILE of its cell's misses
MIN_SCALE = 0.25  # errors shrink with the level, down to this share of its mean
MIN_KIND = 0.5  # no kind of day has less than this share of the usual error
WEEKDAY_ERROR = 0.5  # the power at which a weekday's own misses count, since they are few
NOVELTY_PENALTY = 20  # a smaller one widens the range more on days that are unlike those seen
EVENT_ERROR = 2.0  # how many times larger errors are on the day of an event
SHAPE_DAYS = 260
SHAPE_PRIOR = 40  # for a normal curve
MIN_MISSES = 10  # the past errors of a bank's own forecasts that reserves need

# Reserves
ERRORS_TO_NOTHING = 2.0  # cash that only comes in is taken to be at least this many standard errors above nothing
TAIL_DEGREES = 5  # of the Student's t that errors in stock follow
CAUTION = 1.5  # times the chance is priced; in simulations this costs about as much as 1, with fewer run-outs
TIER_ERRORS = (0.8, 1.4, 2.0, 2.8, 4.0)  # the tiers' bricks, in standard errors
UNTIL_ORDER = 0.5  # the share of a day's variance that stays in stock if only another vault can make it good in time
BEFORE_ORDER = 0.3  # the same for the last day that an order can make good, since that may take an extra truck
