"""What each route takes, returns and requires, said once for the checks on a request and for the schema."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from rest_framework.serializers import BaseSerializer

from planning.models import Role

Handler = TypeVar("Handler", bound=Callable[..., Any])


class OwnSerializer(BaseSerializer):
    """Stands for the view's `serializer_class` in handlers that several views share."""


@dataclass(frozen=True, kw_only=True)
class Operation:
    role: Role | None = None
    """None: the view's `read_role` for a GET, and its `write_role` otherwise."""
    query: type[BaseSerializer] | None = None
    body: type[BaseSerializer] | None = None
    upload: bool = False
    """The body may be a file, and may be large."""
    freezes_problem: bool = False
    returns: Any = OwnSerializer
    status: int = 200
    paged: bool = False
    formats: tuple[str, ...] = ("json",)
    headers: tuple[str, ...] = ()
    errors: tuple[int, ...] = ()
    """Statuses beyond those that any route with this method can answer."""

    @staticmethod
    def resolve(serializer: Any, view: Any) -> Any:
        return view.serializer_class if serializer is OwnSerializer else serializer


TABLES = ("csv", "xlsx")
JSON_OR_TABLES = ("json", *TABLES)


def operation(**traits: Any) -> Callable[[Handler], Handler]:
    def describe(handler: Handler) -> Handler:
        handler.operation = Operation(**traits)  # type: ignore[attr-defined]
        return handler

    return describe
