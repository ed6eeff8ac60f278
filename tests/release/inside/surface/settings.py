"""Finds the settings: the environment variables that Cashops's own code really reads."""

import inspect
import os
from contextlib import contextmanager
from unittest import mock

# These only pass a read on, so the reader is whoever called them.
GO_BETWEENS = ("os", "collections", "_collections_abc", "environ")


@contextmanager
def recording_settings(surface, packages):
    """While open, add each variable that code in `packages` reads."""
    read = type(os.environ).__getitem__

    def record_and_read(environment, name):
        frame = inspect.currentframe().f_back
        # Copying the whole environment, as for a child process, reads every variable but uses none.
        copying = frame.f_code.co_name in ("__iter__", "copy", "__or__", "__ror__")
        while _package_of(frame) in GO_BETWEENS:
            frame = frame.f_back
        if _package_of(frame) in packages and not copying:
            surface.offer(name)
        return read(environment, name)

    with mock.patch.object(type(os.environ), "__getitem__", record_and_read):
        yield


def _package_of(frame):
    return frame.f_globals.get("__name__", "").partition(".")[0]
