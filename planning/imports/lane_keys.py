"""The columns by which a file names a lane."""

import re

from planning.tabular.table import Column, Row
from planning.tabular.writer import as_text

FROM = Column("from", required=True, aliases=("source", "origin", "from vault", "ship from", "from location"))
TO = Column("to", required=True, aliases=("target", "destination", "dest", "to vault", "ship to", "to location"))
END_COLUMNS = [FROM, TO]
KEY_COLUMNS = [
    Column("transit_days", aliases=("transit", "days in transit")),
    Column("code", aliases=("lane", "lane code")),
]
_TRANSIT_WORDS = {"same day": 0, "next day": 1, "next business day": 1, "overnight": 1}
_DAYS = re.compile(r"([0-9]{1,3}) (business )?days?")


def read_transit_days(row: Row) -> int | None:
    """The row's transit days, which may be words such as `same day` or `2 days`."""
    words = " ".join(re.sub(r"\b-", " ", as_text(row.cell("transit_days")).casefold()).split())
    if days := _DAYS.fullmatch(words):
        return int(days[1])
    return _TRANSIT_WORDS[words] if words in _TRANSIT_WORDS else row.whole("transit_days", required=False, minimum=0)
