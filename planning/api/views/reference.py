"""The schema and the page that shows it. Neither holds a bank's data, so neither needs a key."""

import functools
from collections.abc import Hashable
from typing import Any, cast

from csp.decorators import csp_update
from django.http import HttpResponse
from django.utils.decorators import method_decorator
from drf_spectacular.plumbing import get_lib_doc_excludes
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView
from rest_framework.request import Request

from planning.api.base import BankView, PartListing
from planning.api.fields import Strict
from planning.api.schema import Generator
from planning.api.serializers.plans import Values
from planning.api.serializers.rows import Row


@functools.cache
def _rendered(renderer: Any) -> bytes:
    """The schema in one format. It is cached, since it takes seconds to make and anyone may ask for it."""
    return renderer().render(Generator().get_schema(public=True), renderer_context={})


class Schema(SpectacularAPIView):
    throttle_classes = ()
    schema = None

    def get(self, request: Request, *args: Any, **kwargs: Any) -> HttpResponse:
        renderer: Any = request.accepted_renderer
        return HttpResponse(_rendered(cast(Hashable, type(renderer))), content_type=renderer.media_type)


@method_decorator(csp_update({"style-src": ["'self'", "'unsafe-inline'"]}), name="dispatch")
class Docs(SpectacularSwaggerSplitView):
    throttle_classes = ()
    schema = None
    url_name = "api:schema"


def internal_classes() -> list[type]:
    """The classes whose docstrings the schema leaves out, since they are not written for the API's callers."""
    return [*get_lib_doc_excludes(), Strict, Row, Values, BankView, PartListing]
