import datetime as dt
import subprocess
import sys

from benchmarks.installation import Installation
from tests.conftest import START

PRINT_TIME = [sys.executable, "-c", "import time; print(time.time())"]


def test_the_tests_and_the_processes_that_they_start_share_the_datas_day():
    before = dt.datetime.now(dt.UTC)
    plain = subprocess.run(PRINT_TIME, capture_output=True, text=True, check=True).stdout
    with Installation() as installation:
        installation.run(*PRINT_TIME)
        installed = installation.log.read_text()
    assert before.date() == START.date()
    for printed in (plain, installed):
        assert abs(dt.datetime.fromtimestamp(float(printed), dt.UTC) - before) < dt.timedelta(minutes=5)
