"""Requests a minute for each key, counted where every web process sees the same number.

The count stays out of the database, so that a read never waits for SQLite's one writer.
"""

import fcntl
import functools
import logging
import os
import time
from pathlib import Path
from typing import Any

import redis
from django.conf import settings
from redis.backoff import NoBackoff
from redis.retry import Retry
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

logger = logging.getLogger(__name__)

WINDOW_SECONDS = 60
NUMBER_BYTES = 8
REDIS_TIMEOUT_SECONDS = 0.5
REDIS_REST_SECONDS = 10


class KeyRate(BaseThrottle):
    def allow_request(self, request: Request, view: object) -> bool:
        key: Any = request.auth
        window, self.elapsed = divmod(time.time(), WINDOW_SECONDS)
        return counter(settings.REDIS_URL).add(key.prefix, int(window)) <= settings.CASHOPS_API_RATE

    def wait(self) -> float:
        return WINDOW_SECONDS - self.elapsed


class FileCounter:
    """Counts for the processes of one machine, in a locked file for each key that holds the window and its count."""

    def add(self, name: str, window: int) -> int:
        folder = Path(settings.DATA_DIR) / "rates"
        folder.mkdir(parents=True, exist_ok=True)
        with os.fdopen(os.open(folder / name, os.O_RDWR | os.O_CREAT, 0o600), "r+b") as file:
            fcntl.flock(file, fcntl.LOCK_EX)
            stored_window = int.from_bytes(file.read(NUMBER_BYTES))
            stored_count = int.from_bytes(file.read(NUMBER_BYTES))
            count = stored_count + 1 if stored_window == window else 1
            file.seek(0)
            file.write(window.to_bytes(NUMBER_BYTES) + count.to_bytes(NUMBER_BYTES))
        return count


class RedisCounter(FileCounter):
    """Counts for several machines. While Redis is away each machine counts for itself, and the API stays up."""

    def __init__(self, url: str) -> None:
        self.client = redis.Redis.from_url(
            url,
            socket_timeout=REDIS_TIMEOUT_SECONDS,
            socket_connect_timeout=REDIS_TIMEOUT_SECONDS,
            retry=Retry(NoBackoff(), 0),
        )
        self.resting_until = 0.0

    def add(self, name: str, window: int) -> int:
        if time.monotonic() >= self.resting_until:
            key = f"cashops:rate:{name}:{window}"
            try:
                pipeline = self.client.pipeline()
                pipeline.incr(key)
                pipeline.expire(key, 2 * WINDOW_SECONDS)
                return int(pipeline.execute()[0])
            except redis.RedisError as error:
                logger.warning("Counting API requests on this machine alone, as Redis did not answer: %s", error)
                self.resting_until = time.monotonic() + REDIS_REST_SECONDS
        return super().add(name, window)


@functools.cache
def counter(redis_url: str) -> FileCounter:
    return RedisCounter(redis_url) if redis_url else FileCounter()
