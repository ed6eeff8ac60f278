"""A small HTTP client for a server on this machine: the API with a key, and the site with a password."""

import http.client
import json
import re
from dataclasses import dataclass
from email.message import Message
from urllib.parse import urlencode

from benchmarks.installation import eventually


@dataclass
class Response:
    status: int
    headers: Message
    text: str

    def json(self):
        return json.loads(self.text)


@dataclass
class Client:
    port: int

    def send(self, method, path, body=None, headers=None):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        try:
            # One host name on every port, so that links in answers are the same before and after an upgrade.
            connection.request(method, path, body, {"Host": "localhost", **(headers or {})})
            response = connection.getresponse()
            return Response(response.status, response.headers, response.read().decode("utf-8-sig"))
        finally:
            connection.close()

    def is_ready(self):
        try:
            return self.send("GET", "/readyz").status == 200
        except OSError:
            return False


@dataclass
class Api:
    """One bank's API, as one key sees it. Paths are relative to the bank's address."""

    client: Client
    bank: str
    key: str

    def send(self, method, path, body=None, headers=None):
        headers = {"Authorization": f"Bearer {self.key}", "Content-Type": "application/json", **(headers or {})}
        content = None if body is None else json.dumps(body, default=str)
        return self.client.send(method, f"/api/v1/banks/{self.bank}/{path}", content, headers)

    def get(self, path):
        return self._succeed("GET", path)

    def rows(self, path):
        return self.get(path)["results"]

    def post(self, path, body=None, **fields):
        return self._succeed("POST", path, (body or {}) | fields)

    def patch(self, path, **fields):
        return self._succeed("PATCH", path, fields, {"If-Match": "*"})

    def delete(self, path):
        return self._succeed("DELETE", path, None, {"If-Match": "*"})

    def ended(self, run):
        """Wait for a run to end, and return it."""

        def look():
            latest = self.get(f"runs/{run['id']}/")
            return None if latest["state"] in ("queued", "running") else latest

        return eventually(look, f"the end of run {run['id']}")

    def plan_of(self, run):
        """Wait for a run to succeed, and return the ID of its plan."""
        run = self.ended(run)
        assert run["state"] == "succeeded", run
        return run["plan"]

    def approve(self, plan):
        concerns = self.rows(f"plans/{plan}/concerns/")
        self.post(f"plans/{plan}/approve/", acknowledge=[concern["code"] for concern in concerns])

    def _succeed(self, method, path, body=None, headers=None):
        response = self.send(method, path, body, headers)
        assert response.status < 300, f"{method} {path} answered {response.status}: {response.text[:2000]}"
        return response.json() if response.text else None


class Browser:
    """Keeps cookies and fills in forms. It ignores when cookies expire, since the server's clock is not ours."""

    def __init__(self, client):
        self._client = client
        self._cookies = {}

    def get(self, path):
        return self._send("GET", path)

    def submit(self, path, **fields):
        token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', self.get(path).text)[1]
        return self._send("POST", path, urlencode({"csrfmiddlewaretoken": token, **fields}))

    def sign_in(self, username, password):
        """Return whether the password was accepted."""
        return self.submit("/sign-in/", username=username, password=password).status == 302

    def _send(self, method, path, body=None):
        headers = {"Cookie": "; ".join(self._cookies.values()), "Content-Type": "application/x-www-form-urlencoded"}
        response = self._client.send(method, path, body, headers)
        for header in response.headers.get_all("Set-Cookie", []):
            cookie = header.partition(";")[0]
            self._cookies[cookie.partition("=")[0]] = cookie
        return response
