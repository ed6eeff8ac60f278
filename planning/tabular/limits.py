"""How large a table may be. A ten-day forecast for 5,800 vaults fits twice over."""

MB = 1024 * 1024

MAX_FILE_BYTES = 64 * MB
MAX_ROWS = 1_000_000
MAX_COLUMNS = 500
MAX_CELLS = 10_000_000

MAX_UNPACKED_BYTES = 256 * MB
# Worksheets are streamed, but a workbook's other parts (styles, shared text) are held in memory.
MAX_PART_BYTES = 32 * MB
MAX_PARTS = 1_000

# Rows searched for the header, below a title or a report's preamble.
HEADER_SEARCH_ROWS = 50
