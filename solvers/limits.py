"""The largest input that is accepted. docs/formats.md lists the same figures."""

FILE_BYTES = 256 * 2**20
NESTING = 20

VAULTS = 50_000
DAYS = 370
DENOMINATIONS = 50
ZONES = 50_000
LANES = 1_000_000
ROUTES = 200_000
STOPS = 50
SURCHARGES = 20
TIERS = 20
COMMITTED = 1_000_000

CELLS = 20_000_000
"""Vaults x days x denominations."""
TIER_CELLS = 100_000_000
"""Vaults x days x denominations x the most tiers in any reserves."""
LOADS = 200_000_000
"""Pairs of stops on lanes and routes x days x denominations."""

CODE_LENGTH = 200
TEXT_LENGTH = 10_000
BRICKS = 10**9
DOLLARS = 10**15
