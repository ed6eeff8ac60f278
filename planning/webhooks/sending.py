"""One POST to one receiver. `http.client` suits it: it follows no redirect and consults no proxy setting."""

import contextlib
import http.client
import socket
import threading
from dataclasses import dataclass

from django.core.exceptions import ValidationError

from planning.models.webhook_hosts import allowed_address

TIMEOUT_SECONDS = 10.0


@dataclass(frozen=True)
class Outcome:
    status: int | None
    error: str = ""


def post(*, url: str, body: bytes, headers: dict[str, str]) -> Outcome:
    try:
        # Checked at every attempt, because the operator may have taken the host off the list.
        address = allowed_address(url)
    except ValidationError as refusal:
        return Outcome(None, refusal.messages[0])
    connect = http.client.HTTPSConnection if address.secure else http.client.HTTPConnection
    connection = connect(address.host, address.port, timeout=TIMEOUT_SECONDS)
    late = threading.Event()
    # The socket's time-out is for each read, and a receiver that trickles its answer would never reach it.
    deadline = threading.Timer(TIMEOUT_SECONDS, _hang_up, [connection, late])
    deadline.start()
    try:
        connection.request("POST", address.path, body, {"Content-Type": "application/json", **headers})
        with connection.getresponse() as response:
            outcome = _outcome_of(response.status)
    except TimeoutError:
        late.set()
    except (OSError, UnicodeError) as error:
        outcome = Outcome(None, f"No answer: {error}")
    except http.client.HTTPException:
        outcome = Outcome(None, "The answer was not HTTP.")
    finally:
        deadline.cancel()
        connection.close()
    return Outcome(None, f"No answer within {TIMEOUT_SECONDS:g} seconds.") if late.is_set() else outcome


def _hang_up(connection: http.client.HTTPConnection, late: threading.Event) -> None:
    late.set()
    if (open_socket := connection.sock) is not None:
        with contextlib.suppress(OSError):
            open_socket.shutdown(socket.SHUT_RDWR)


def _outcome_of(status: int) -> Outcome:
    if 200 <= status < 300:
        return Outcome(status)
    if 300 <= status < 400:
        return Outcome(status, "The receiver answered with a redirect, which is never followed.")
    return Outcome(status, f"The receiver answered {status}.")
