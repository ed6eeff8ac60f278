"""The schema and the page that shows it. Neither holds a bank's data, so neither needs a key."""

from csp.decorators import csp_update
from django.utils.decorators import method_decorator
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView


class Schema(SpectacularAPIView):
    throttle_classes = ()
    schema = None


@method_decorator(csp_update({"style-src": ["'self'", "'unsafe-inline'"]}), name="dispatch")
class Docs(SpectacularSwaggerSplitView):
    throttle_classes = ()
    schema = None
    url_name = "api:schema"
