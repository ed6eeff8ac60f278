"""Where data is kept. With no settings it is one SQLite file in the user's data folder."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

import environ
from django.core.exceptions import ImproperlyConfigured
from platformdirs import user_data_path

SQLITE, POSTGRESQL = "django.db.backends.sqlite3", "django.db.backends.postgresql"


def data_folder() -> Path:
    return Path(os.environ.get("CASHOPS_DATA_DIR") or user_data_path("cashops")).expanduser().resolve()


def _make_folder(folder: Path) -> Path:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(f"The data folder {folder} cannot be made: {error.strerror}.") from None
    return folder


def generated_secret_key(folder: Path) -> str:
    """Read the secret key, or make it. A finished file is linked into place, so processes that race agree on one."""
    path = _make_folder(folder) / "secret-key"
    try:
        if not path.exists():
            with tempfile.NamedTemporaryFile("w", dir=folder) as draft, suppress(FileExistsError):
                draft.write(secrets.token_urlsafe(64))
                draft.flush()
                os.link(draft.name, path)
        key = path.read_text().strip()
    except OSError as error:
        raise ImproperlyConfigured(f"The secret key cannot be kept in {path}: {error.strerror}.") from None
    if not key:
        raise ImproperlyConfigured(f"{path} is empty. Delete it, and a new secret key will be made.")
    return key


def database(url: str, folder: Path) -> dict[str, Any]:
    if not url:
        path = _make_folder(folder) / "cashops.sqlite3"
        with suppress(OSError):  # it is there already, or opening it will say what is wrong
            path.touch(mode=0o600, exist_ok=False)
        return _sqlite(path)
    if url.startswith("sqlite:///"):
        return _sqlite(environ.Env.db_url_config(url)["NAME"])
    config: dict[str, Any] = {}
    if url.startswith(("postgres://", "postgresql://")):
        with suppress(ValueError):
            config = environ.Env.db_url_config(url)
    if not config.get("NAME"):
        raise ImproperlyConfigured("DATABASE_URL must look like postgresql://USER:PASSWORD@HOST:PORT/NAME.")
    # Keepalives let a worker notice a server that vanished without closing its socket.
    options = {"connect_timeout": 5, "keepalives_idle": 10, "keepalives_interval": 5, "keepalives_count": 3}
    options |= config.get("OPTIONS", {})
    return {"CONN_MAX_AGE": 60, **config, "ENGINE": POSTGRESQL, "CONN_HEALTH_CHECKS": True, "OPTIONS": options}


def _sqlite(path: Path | str) -> dict[str, Any]:
    # A transaction that reads and then writes fails at once if another is writing. One that starts IMMEDIATE waits.
    options = {"transaction_mode": "IMMEDIATE", "timeout": 60, "init_command": "PRAGMA journal_mode=WAL"}
    return {"ENGINE": SQLITE, "NAME": str(path), "CONN_MAX_AGE": 60, "OPTIONS": options}
