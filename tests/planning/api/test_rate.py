import datetime as dt
import sys

import pytest

from benchmarks.installation import Installation, redis_program
from planning.api import rate
from tests.planning.api.client import Api, problem
from tests.planning.factories import DAY, noon

COUNT = """
from django.conf import settings
from planning.api import rate
rate.REDIS_TIMEOUT_SECONDS = 60
for _ in range(500):
    rate.counter(settings.REDIS_URL).add("key", 7)
"""


@pytest.fixture
def installation(settings):
    with Installation() as installation:
        settings.DATA_DIR = installation.folder / "data"
        yield installation


@pytest.fixture
def redis_url(installation, monkeypatch):
    if not redis_program():
        pytest.skip("needs the server program of Redis")
    monkeypatch.setattr(rate, "REDIS_TIMEOUT_SECONDS", 60)
    monkeypatch.setattr(rate, "REDIS_REST_SECONDS", 3600)
    installation.start_redis()
    return installation.settings["REDIS_URL"]


def count_in_two_processes(installation, folders):
    processes = [
        installation.start(sys.executable, "-c", COUNT, settings={"CASHOPS_DATA_DIR": str(installation.folder / name)})
        for name in folders
    ]
    assert [process.wait() for process in processes] == [0, 0], installation.log.read_text()


def test_a_key_over_its_rate_waits_for_the_next_minute_and_other_keys_do_not(api, bank, settings, time_machine):
    time_machine.move_to(noon(DAY) + dt.timedelta(seconds=15), tick=False)
    settings.CASHOPS_API_RATE = 2
    assert [api.get("").status_code for _ in range(2)] == [200, 200]
    refused = api.get("")
    problem(refused, 429)
    assert refused["Retry-After"] == "45"
    Api(bank).read("")
    time_machine.shift(45)
    api.read("")


def test_processes_on_one_machine_share_a_count(installation):
    count_in_two_processes(installation, ["data", "data"])
    assert rate.FileCounter().add("key", 7) == 1001


@pytest.mark.services
def test_machines_share_a_count_through_redis_and_count_alone_without_it(installation, redis_url):
    count_in_two_processes(installation, ["one", "two"])
    counter = rate.RedisCounter(redis_url)
    assert counter.add("key", 7) == 1001

    installation.kill_redis()
    assert [counter.add("key", 7) for _ in range(2)] == [1, 2]

    installation.start_redis()
    assert counter.add("key", 7) == 3
    counter.resting_until = 0
    assert counter.add("key", 7) == 1
