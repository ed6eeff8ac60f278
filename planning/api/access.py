"""Who is asking, and whether they may."""

from typing import Any

from django.contrib.auth.models import AnonymousUser
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed, NotFound
from rest_framework.permissions import BasePermission
from rest_framework.request import Request

from planning.core.keys import actor_of, find_key
from planning.core.tenancy import require_role
from planning.models import ApiKey


class BearerKey(BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[Any, ApiKey] | None:
        scheme, _, secret = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() != "bearer":
            raise AuthenticationFailed("Send a key in the header Authorization: Bearer KEY.", "no_key")
        key = find_key(secret.strip())
        if key is None:
            raise AuthenticationFailed("This key is not known.", "bad_key")
        if key.state != "active":
            raise AuthenticationFailed(f"This key is {key.state}.", "bad_key")
        # No user: a browser's session must not lend its name to what a key does.
        return AnonymousUser(), key

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class RoleInBank(BasePermission):
    def has_permission(self, request: Request, view: Any) -> bool:
        key = request.auth
        assert isinstance(key, ApiKey)
        if view.kwargs["bank"] != key.bank.code:
            raise NotFound("This key opens no such bank.")
        require_role(actor=actor_of(key), bank=key.bank, role=view.role)
        return True
