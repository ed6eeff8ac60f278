"""Sets the clock of every Python process that the tests start, and of the processes that those start in turn.

Python imports this module by itself, because its folder is on PYTHONPATH.
"""

import os
import time

import time_machine

time_machine.travel(time.time() + float(os.environ["TEST_CLOCK_OFFSET"]), tick=True).start()
time.time()  # The clock starts to tick when it is first read.
