"""Pages by cursor, in order of ID: unique and unchanging, so no row is skipped or repeated while others write."""

from typing import Any

from rest_framework.exceptions import NotFound, ValidationError
from rest_framework.pagination import Cursor, CursorPagination
from rest_framework.request import Request

from planning.api.limits import MAX_ID, MAX_PAGE_SIZE, PAGE_SIZE


class OldestFirst(CursorPagination):
    ordering = "id"
    page_size = PAGE_SIZE
    page_size_query_param = "page_size"
    page_size_query_description = f"Rows on a page: {PAGE_SIZE} unless given, and at most {MAX_PAGE_SIZE}."
    cursor_query_description = "Where the page starts. Follow `next` and `previous`; do not build it."

    def get_page_size(self, request: Request) -> int:
        size = request.query_params.get("page_size", str(PAGE_SIZE))
        if not _is_whole(size) or not 1 <= int(size) <= MAX_PAGE_SIZE:
            raise ValidationError({"page_size": [f"Give a whole number from 1 to {MAX_PAGE_SIZE}."]})
        return int(size)

    def decode_cursor(self, request: Request) -> Cursor | None:
        invalid = ValidationError({"cursor": ["This is not a cursor from `next` or `previous`."]})
        try:
            cursor = super().decode_cursor(request)
        except NotFound:
            raise invalid from None
        if cursor and not _is_whole(str(cursor.position)):
            raise invalid
        return cursor


class NewestFirst(OldestFirst):
    ordering = "-id"


class AsListed(OldestFirst):
    """Pages of rows that are worked out rather than stored: the cursor is a place in their fixed order."""

    def paginate_queryset(self, queryset: Any, request: Request, view: Any = None) -> list[Any]:
        self.base_url = request.build_absolute_uri()
        cursor = self.decode_cursor(request)
        self.size = self.get_page_size(request)
        self.start = int(cursor.position or 0) if cursor else 0
        self.count = len(queryset)
        return queryset[self.start : self.start + self.size]

    def get_next_link(self) -> str | None:
        return self._link(self.start + self.size) if self.start + self.size < self.count else None

    def get_previous_link(self) -> str | None:
        return self._link(max(0, self.start - self.size)) if self.start else None

    def _link(self, start: int) -> str:
        return self.encode_cursor(Cursor(offset=0, reverse=False, position=start))


def _is_whole(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) <= len(str(MAX_ID))
