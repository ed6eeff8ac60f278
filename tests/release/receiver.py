"""A webhook receiver on loopback, which keeps what it is sent."""

import base64
import hmac
import json
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer

from benchmarks.installation import eventually


class Receiver(HTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.address = f"127.0.0.1:{self.server_port}"
        self.received = []

    def wait_for(self, event, run):
        """Wait for an event about a run, and return its headers and body."""

        def look():
            for headers, body in self.received:
                payload = json.loads(body)
                if payload.get("type") == event and payload.get("data", {}).get("run") == run:
                    return headers, body
            return None

        return eventually(look, f"the webhook {event} with data.run {run}", seconds=60)


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        self.server.received.append((self.headers, body))
        self.send_response(204)
        self.end_headers()

    def log_message(self, *_):
        """Say nothing."""


@contextmanager
def receiving():
    with Receiver() as receiver:
        threading.Thread(target=receiver.serve_forever, daemon=True).start()
        try:
            yield receiver
        finally:
            receiver.shutdown()


def is_signed(headers, body, secret):
    """Check a delivery's signature as docs/webhooks.md says."""
    key = base64.b64decode(secret.removeprefix("whsec_"))
    signed = f"{headers['webhook-id']}.{headers['webhook-timestamp']}.".encode() + body
    return headers["webhook-signature"].encode() == b"v1," + base64.b64encode(hmac.digest(key, signed, "sha256"))
