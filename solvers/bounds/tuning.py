"""The numbers that tune the bounds. They change how fast a bound rises, never whether it is valid."""

# Which stages run, by the number of loads: arcs times denominations.
MAX_LOADS_FOR_PROOF = 2_500
MAX_LOADS_FOR_TREE = 25_000
MAX_LOADS_FOR_CUTS = 800_000
MAX_NONZEROS_FOR_SIMPLEX = 150_000  # of the program with its cuts, if HiGHS is to take it over
MAX_CHOICES_WITHOUT_CUTS = 30  # with so few integer choices, HiGHS has its proof before the cuts would be ready
CUTTING_SHARE = 1 / 3  # of the time left, for the cuts before a proof
SIDE_SOLVE_SHARE = 1 / 2  # of the time left, for the feasibility check or the simplex restart

# Lot sizing. A visit in use has its weight multiplied by exp(step size), which shrinks from round to round.
LOT_SIZING_ROUNDS = 15
FIRST_STEP_SIZE, LAST_STEP_SIZE = 0.5, 0.03

# Rounds of cuts.
STALL_ROUNDS, STALL_GAIN = 6, 5e-4  # cutting ends when this many rounds raise the bound by less than this share
SIMPLEX_ROUND = 10  # the round that restarts from the simplex duals, if the best plan pays a penalty
ROUNDS_PER_MEMBER, MAX_GROUP_SIZE = 3, 5  # groups may have one more member after this many rounds, up to this size
MAX_SLACK = 0.02  # a cut with a zero dual is dropped once it has this share of its demand to spare

# Separation. A cut's violation is the share of its group's demand that the fractional plan leaves unmet.
MIN_VIOLATION = 0.01  # for a cut to be kept
MIN_VIOLATION_TO_GROW = -0.3  # a group with more to spare takes in no further supplier
TIE = 1e-3  # this near a tie a cut counts the truck and not its load, which leaves the relaxation no cheap way round
MAX_LACKING = 0.4  # the share of a safety stock or a band of reserves that may be lacking if cuts are to count it
MIN_LOAD, MIN_TRUCKS = 1e-2, 1e-3  # groups are compared on the arcs that carry more than both
TERMS_PER_ARC, SPARE_TERMS = 10, 10_000  # the space for one round's cuts

# The gradient method. A column's scale is its typical value.
STEPS_PER_ROUND = 200
SCALE_DAYS, MIN_DAILY_BRICKS = 2, 2  # a column of bricks is scaled by this many days' requirement, each at least this
FEE_SCALE = 2  # a zone's cross-shipped bricks, as a multiple of the mean vault's scale
PRIMAL_WEIGHT_DIVISOR = 3  # a scaled row's typical dual is taken as the median truck's cost over this

# The discount on wide columns, which `Relaxation.improve` explains.
WIDE = 4  # a column is wide if its upper bound is over this many times its scale
FIRST_MARGIN_DIVISOR, MAX_MARGIN_DIVISOR = 200, 50  # the margin is the primal weight over these, at first and at most
MARGIN_GROWTH, MARGIN_DECAY = 1.25, 0.7  # its change in a round
MARGIN_LOSS_RATIO = 3  # it grows while it costs the bound less than this many times what the wide columns do
MAX_COST_DISCOUNT, MAX_CARRY_DISCOUNT = 0.4, 0.3  # shares of a column's cost; for a load, of a day's carrying if more

# Branching.
ROUNDS_BEFORE_SPLIT = 4  # how often a subproblem is improved before it is split
MAX_GROUP_SIZE_IN_TREE = 3
ROOT_PROBES, PROBES = 60, 2  # how many untried candidates are split on trial at the root, and at each later split
MIN_FRACTION = 0.05  # a candidate nearer than this to an integer is not split
MAX_TREE_BYTES = 400e6
