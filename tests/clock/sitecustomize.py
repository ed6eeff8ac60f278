"""Sets the clock of every Python process that a test starts. Python imports it by itself, from PYTHONPATH."""

import os
import sys
import time

# time-machine would import pytest, which slows every start.
sys.modules["pytest"] = None
import time_machine  # noqa: E402

del sys.modules["pytest"]
time_machine.travel(time.time() + float(os.environ["TEST_CLOCK_OFFSET"])).start()
time.time()  # the clock starts to tick when it is first read
