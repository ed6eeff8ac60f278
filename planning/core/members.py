"""People who can sign in. Nobody has a default password."""

import secrets

from django.contrib.auth.models import User
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError

from planning.core.errors import ServiceError

# Without the characters that are mistaken for each other on a screen.
_ALPHABET = "abcdefghijkmnpqrstuvwxyzACDEFGHJKLMNPQRTUVWXY34679"


def random_password() -> str:
    return "".join(secrets.choice(_ALPHABET) for _ in range(20))


def save_user(user: User, *, password: str | None = None) -> User:
    """Checks and stores a new or changed user. With no `password` theirs stays as it is."""
    try:
        user.full_clean(exclude=["password"])
    except ValidationError as error:
        raise ServiceError.from_validation(error) from None
    if password is not None:
        try:
            validate_password(password, user)
        except ValidationError as error:
            raise ServiceError("The password cannot be used.", fields={"password": error.messages}) from None
        user.set_password(password)
    user.save()
    return user
