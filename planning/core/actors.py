"""Who is doing something: a person, an API key, a command or the scheduler."""

import getpass
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Self

from django.contrib.auth.models import User

from planning.models import Bank, Role
from planning.models.history import author


@dataclass(frozen=True)
class Actor:
    label: str
    """What history and the log call them."""
    role: str = Role.ADMIN
    bank: Bank | None = None
    """Where the role holds. None is everywhere."""
    user: User | None = None
    on_site: bool = False
    """They work on the site or in the admin, where a doubt can be put to them."""

    @classmethod
    def command(cls) -> Self:
        """The person at the command line. They can open the database, so no role limits them."""
        try:
            return cls(f"command:{getpass.getuser()}")
        except (KeyError, OSError):  # a container's user may have no name
            return cls("command")

    @property
    def is_operator(self) -> bool:
        """Whether they are an admin of every bank, as superusers and commands are."""
        return self.bank is None and self.role == Role.ADMIN


@contextmanager
def acting_as(actor: Actor) -> Iterator[None]:
    previous = author.get()
    author.set(actor)
    try:
        yield
    finally:
        author.set(previous)


def current_actor() -> Actor:
    return author.get() or Actor("system")
