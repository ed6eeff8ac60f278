"""What all tests share: the `database` mark, a quiet garbage collector, and one clock.

The clock starts on the morning of the test data's first day, whenever they run, and ticks on.
A test that needs another moment calls `time_machine.move_to`. PostgreSQL keeps the real time, and only leases use it.
"""

import datetime as dt
import gc
import os
import time
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest
import time_machine

START = dt.datetime(2027, 1, 11, 8, tzinfo=ZoneInfo("America/New_York"))
DATABASE_FIXTURES = {"db", "transactional_db", "live_server", "django_db_setup"}
YOUNG_OBJECTS = 50_000
"""How many new objects start a garbage collection. With Python's 700, collecting takes much of the tests' time."""


def pytest_configure(config):
    config.addinivalue_line("markers", "database: uses the test database. Every such test gets this mark by itself")


def pytest_itemcollected(item):
    if item.get_closest_marker("django_db") or DATABASE_FIXTURES.intersection(item.fixturenames):
        item.add_marker("database")


def pytest_collection_finish():
    """Keep the garbage collector from walking through every imported module again and again."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(YOUNG_OBJECTS)


@pytest.fixture(scope="session", autouse=True)
def clock_of_the_test_data():
    with pytest.MonkeyPatch.context() as environment:
        environment.setenv("TEST_CLOCK_OFFSET", str(START.timestamp() - time.time()))
        environment.setenv("PYTHONPATH", str(Path(__file__).parent / "clock"), prepend=os.pathsep)
        with time_machine.travel(START.timestamp()):
            time.time()  # the clock starts to tick when it is first read
            yield
