"""Settings, one module a topic. docs/operations.md lists the environment variables that they read."""

# ruff: noqa: F403

from cashops.settings.api import *
from cashops.settings.base import *
from cashops.settings.site import *
from cashops.settings.workers import *
