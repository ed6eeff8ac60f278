from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

from planning.core.actors import Actor, acting_as
from planning.models import Role

View = Callable[[HttpRequest], HttpResponse]


def acting_as_user(respond: View) -> View:
    """Attribute whatever a request changes to the signed-in user, even if its view forgets to say who acts."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if not request.user.is_authenticated:
            return respond(request)
        with acting_as(Actor(request.user.get_username(), Role.VIEWER, user=request.user)):
            return respond(request)

    return middleware
