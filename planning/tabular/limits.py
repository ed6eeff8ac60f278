"""How large a table may be."""

from typing import NamedTuple

MB = 1024 * 1024


class Limits(NamedTuple):
    file_bytes: int
    rows: int
    cells: int


MAX_FILE_BYTES = 64 * MB
MAX_COLUMNS = 500

IMPORT_LIMITS = Limits(MAX_FILE_BYTES, rows=1_000_000, cells=10_000_000)
"""For a table that a bank stores. A ten-day forecast for 5,800 vaults fits twice over."""
HISTORY_LIMITS = Limits(256 * MB, rows=5_000_000, cells=50_000_000)
"""For a history that a command reads on the user's own machine. Two years of 580 vaults fit twice over."""

MAX_UNPACKED_BYTES = 256 * MB
# Worksheets are streamed, but a workbook's other parts (styles, shared text) are held in memory.
MAX_PART_BYTES = 32 * MB
MAX_PARTS = 1_000

# Rows searched for the header, below a title or a report's preamble.
HEADER_SEARCH_ROWS = 50
