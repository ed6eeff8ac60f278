"""The product's settings, kept away from the user's own data."""

import atexit
import os
import shutil
import tempfile

_scratch = tempfile.mkdtemp(prefix="cashops-tests-")
atexit.register(shutil.rmtree, _scratch, ignore_errors=True)
os.environ["CASHOPS_DATA_DIR"] = _scratch
os.environ.pop("REDIS_URL", None)  # tests that need a broker start their own

from cashops.settings import *  # noqa: E402, F403
from cashops.settings import DATA_DIR, DATABASES, storage  # noqa: E402

# Processes that tests start use the product's settings.
os.environ["DJANGO_SETTINGS_MODULE"] = "cashops.settings"

if DATABASES["default"]["ENGINE"] == storage.SQLITE:
    # A file, because threads share it.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
