"""The search's tuning numbers. They change how soon it finds a good plan, never what a plan costs.

Numba compiles them in as constants, so they live in the kernel's folder, whose sources key the compiled cache.
A *typical truck* is the median fixed cost. Temperatures are in typical trucks, so they suit costs of any scale.
"""

# Cooling. A *visit* is a run of moves at one vault, and a *sweep* visits every vault once.
HOT = 0.2  # the temperature at which a pass starts
COLD = 0.03  # the temperature at which its geometric cooling ends
QUENCH_SHARE = 0.04  # the last part of a pass, in which the temperature falls from COLD to 0
MIN_SWEEPS = 100  # in a pass; visits are shortened to allow for them
MAX_MOVES_PER_VISIT = 200
MOVES_PER_STEP = 4000  # between two looks at the clock
VAULTS_IN_CACHE = 400  # a network up to this size fits in the CPU's cache, so the order of a sweep does not matter

# Passes. Their lengths are in moves per vault-day.
FIRST_PASS = 20  # short, to have a plan at once
FIRST_PASS_SHARE = 0.2  # of the time, at most
MIN_FIRST_PASS_SECONDS = 0.3  # allowed even when no time is left
PASS_GROWTH = 10  # each pass is this many times as long as the last
MAX_PASS_PER_VAULT = 400  # the longest pass, for each vault in the network
QUICK_PASS = 200  # the only pass of `quick_plan`
MIN_QUICK_MOVES = 20_000  # in that pass, however small the network
REPLAN_HEAT = 0.3  # passes from an earlier plan stay cool: 0 is COLD, 1 is HOT
REPLAN_REHEAT = 0.6  # the same for reheats
REPLAN_DISCOUNT = 0.05  # typical trucks off the fixed cost of each trip of the earlier plan, so that most stay

# Reheats. A *cluster* is the few neighbouring vaults that one reheat anneals.
REHEATING_SHARE = 0.15  # of the time, kept back from the passes
MAX_FAILED_REHEATS_PER_VAULT = 150  # in a row, after which the search stops early
ADOPTION_MOVES = 100  # per vault, to settle another entrant's plan before comparing it with ours
MIN_CLUSTER, MAX_CLUSTER = 3, 10  # vaults
MIN_CLUSTER_DAYS = 5  # a shorter horizon leaves a vault few decisions, so clusters grow to make up for it
RUNNING_TRIP_WEIGHT = 0.3  # added to a running trip's acceptance rate when a cluster grows along trips
REHEAT_MOVES = (70, 350)  # per vault-day, drawn log-uniformly
REHEAT_SPREAD = (0.7, 1.3)  # a random factor on the starting heat
REHEAT_SWEEPS = 12
REHEAT_QUENCH = (0.7 * COLD, 0.3 * COLD, 0.0)  # the temperatures of the sweeps that follow those
MAX_REHEAT_GAP = 3  # typical trucks above the best plan, beyond which a cooled cluster is not worth quenching
MAX_INFLATED_TRIPS = 3  # of the best plan's, made dearer during a reheat
INFLATION = 3  # the factor on their fixed costs
FORCE_SIDE_CHANCE = 0.25  # that a reheat forces a zone's fee onto the greater of orders and deposits
FORCE_ALL_CHANCE = 0.5  # that it does so for every denomination, not one
MAX_FORCED_ZONE = 30  # vaults; the whole zone joins the cluster

# Time for the auditor, and for *polishing*, in which HiGHS chooses the loads of the best plan's trucks.
AUDITED_VAULT_DAYS_PER_SECOND = 20_000
AUDIT_PAUSE = 50  # the next plan is offered after this many times the length of the last audit
POLISH_START_SECONDS = 1.2  # to load HiGHS and build its model
POLISHED_VAULT_DAYS_PER_SECOND = 1500
MAX_POLISH_SHARE = 1 / 15  # of the time; if polishing needs more, none is kept back for it
MIN_POLISH_SECONDS = 1  # left over, for polishing to run although none was kept back
RESCUE_SHARE = 0.5  # of the time left, for polishing when the flows give no valid plan
MIN_RESCUE_SECONDS = 10.0
QUICK_RESCUE_SECONDS = 60  # the same in `quick_plan`

# Kinds of move. All other moves open and close trips.
FEE_MOVE_CHANCE = 0.03
NATURAL_SHARE_CHANCE = 0.6  # that a fee move tries the fee share that matches the volumes
WHOLE_SHARE_CHANCE = 0.25  # that it tries -1, 0 or 1; otherwise it tries a fraction
MIN_FEE_GAIN = 1e-6  # typical trucks that any share but the matching one must save
CAP_MOVE_CHANCE = 0.03
LIFT_CAPS_CHANCE = 0.2  # that a cap move lifts a vault's caps; otherwise it reduces a load
SPARE_TRIP_CHANCE = 0.5  # that another trip opens for the rest of a reduced load

# Chains of trips.
MIN_CHAIN, MAX_CHAIN = 2, 4  # each move draws its limit on trips from this range
OPEN_FIRST_CHANCE = 0.45  # that a chain starts by opening a trip, not closing one
SERVE_CHANCE = 0.7  # of opening a trip at a port that lost one
REPLACE_CHANCE = 0.45  # of closing a trip at a port that gained one
EXTRA_CHANCE = 0.22  # of either at any other port
RELAY_CHANCE = 0.05  # failing those, of continuing at the vault's other port
MAX_OPEN_DAYS, MAX_CLOSE_DAYS = 5, 3  # between a trip and the next one that the chain opens, or closes
CANDIDATE_DRAWS = 6  # idle trips drawn, of which one is opened
PRIOR_TRIES = 20  # an untried trip counts as accepted once in this many tries
MAX_TRIES = 2000  # a trip's counts are halved here, so that its acceptance rate follows the temperature

# Giving up early on a move.
LOAD_DAYS = 3  # a typical load is this many days of a vault's turnover
LOAD_SHARE_WITH_RESERVES = 0.2  # of that load: a gain per brick falls at each tier, and each tier slows a trial
OPTIMISM = 1.2  # the factor on estimated gains; less saves time, but rejects moves that would have paid
GIVE_UP_MARGIN = 0.02  # typical trucks by which a move may seem to pass its threshold
FULL_TRIAL_CHANCE = 0.01  # that a move is seen through whatever the estimate
FULL_TRIAL_CHANCE_WITH_RESERVES = 0.003  # the same with reserves, where a hopeless move must cross every tier
FULL_TRIAL_CHANCE_IN_BREACH = 0.2  # the same while the flows breach a rule

# Repair.
MAX_REPAIRS = 24  # caps set in one move
BUFFER_WEIGHT = 0.01  # how likely a brick of safety stock or reserves is to be drawn to make room, against any other
