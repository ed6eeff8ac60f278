"""A table as an HTTP attachment."""

from collections.abc import Sequence

from django.http import HttpResponse
from django.utils.text import slugify

from planning.tabular.printing import Printing
from planning.tabular.writer import CONTENT_TYPES, Rows, TableFormat, write_table


def download(
    name: str, header: Sequence[str], rows: Rows, format: TableFormat, printing: Printing | None = None
) -> HttpResponse:
    stem = slugify(name) or "table"
    return HttpResponse(
        write_table(header, rows, format, title=stem, printing=printing),
        content_type=CONTENT_TYPES[format],
        headers={"Content-Disposition": f'attachment; filename="{stem}.{format}"'},
    )
