"""How fast the API reads a 58-vault plan, with the machine idle and during a solve.

A fresh installation with default settings plans a generated bank, and serves it with `cashops serve`. Eight clients
on the same machine, each with its own connection, then read in turn from a mix of routes with no pause between
requests. A request is timed from sending to the last byte. The solve is an `auto` run of the same bank on every core.
`--services` uses PostgreSQL, Redis and a worker in place of the embedded mode.
"""

import argparse
import datetime as dt
import http.client
import json
import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from typing import Any

from benchmarks.installation import Installation, eventually, free_port
from solvers.files import write_problem
from solvers.generate import generate

CLIENTS, REQUESTS_EACH, TARGET_MS = 8, 45, 150
MIXES = {
    "the plan, and pages of 100 of its rows": ["", "shipments/", "stocks/", "exceptions/", "ledger/"],
    "all of it: the plan file, every shipment as JSON and as CSV": [
        *("file/", "shipments/?page_size=1000", "shipments/?format=csv")
    ],
}


class Client:
    def __init__(self, port: int, key: str) -> None:
        self.port = port
        self.headers = {"Authorization": f"Bearer {key}", "Content-Type": "application/json"}

    def connect(self) -> closing[http.client.HTTPConnection]:
        return closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=120))

    def fetch(self, connection: http.client.HTTPConnection, path: str, body: object = None) -> bytes:
        method, text = ("GET", None) if body is None else ("POST", json.dumps(body))
        connection.request(method, f"/api/v1/banks/bench/{path}", text, self.headers)
        response = connection.getresponse()
        content = response.read()
        if response.status >= 300:
            raise RuntimeError(f"{path} answered {response.status}: {content[:500]!r}")
        return content

    def ask(self, path: str, body: object = None) -> Any:
        with self.connect() as connection:
            return json.loads(self.fetch(connection, path, body))

    def is_served(self) -> bool:
        try:
            return bool(self.ask(""))
        except ConnectionError:
            return False

    def milliseconds(self, paths: list[str], requests: int) -> list[float]:
        """The time of every request of all the clients."""

        def read(first: int) -> list[float]:
            times = []
            with self.connect() as connection:
                for turn in range(first, first + requests):
                    started = time.perf_counter()
                    self.fetch(connection, paths[turn % len(paths)])
                    times.append(1000 * (time.perf_counter() - started))
            return times

        with ThreadPoolExecutor(CLIENTS) as clients:
            return [each for times in clients.map(read, range(CLIENTS)) for each in times]


def serve(installation: Installation, *, services: bool) -> Client:
    if services:
        installation.start_postgres()
        installation.start_redis()
    write_problem(generate(vaults=58, start=dt.datetime.now(dt.UTC).date()), installation.folder / "problem.json")
    installation.run("cashops", "import", "--bank", "bench", "problem", "problem.json")
    installation.run("sh", "-c", "cashops token --bank bench --role planner > key")
    client = Client(free_port(), (installation.folder / "key").read_text().strip())
    installation.start("cashops", "serve", "--port", str(client.port))
    if services:
        installation.start("cashops", "worker")
    eventually(client.is_served, "the web server")
    return client


def start_run(client: Client, seconds: int) -> str:
    day = client.ask("forecasts/")["results"][0]["first_day"]
    return f"runs/{client.ask('runs/', {'date': day, 'time_limit': seconds, 'gap': 0})['id']}/"


def report(client: Client, plan: int, machine: str) -> None:
    for mix, parts in MIXES.items():
        paths = [f"plans/{plan}/{part}" for part in parts]
        client.milliseconds(paths, len(paths))  # warms every process and thread
        times = client.milliseconds(paths, REQUESTS_EACH)
        median, p95 = statistics.median(times), statistics.quantiles(times, n=20)[-1]
        target = f"under {TARGET_MS} ms" if machine == "idle" else "none"
        print(f"| {mix} | {machine} | {target} | {p95:.0f} ms | {median:.0f} ms |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--services", action="store_true")
    services = parser.parse_args().services
    with Installation(CASHOPS_API_RATE="1000000") as installation:
        client = serve(installation, services=services)
        run = start_run(client, seconds=5)
        plan = eventually(lambda: client.ask(run)["plan"], "the plan")
        print(f"| {CLIENTS} clients read, of a 58-vault plan | machine | target p95 | p95 | median |")
        print("|---|---|---|---|---|")
        report(client, plan, "idle")

        run = start_run(client, seconds=900)
        eventually(lambda: client.ask(run)["progress"]["cost"], "the solve")
        report(client, plan, "solving")
        if client.ask(f"{run}cancel/", {})["state"] != "cancelled":
            raise RuntimeError("The solve ended before the readings did.")


if __name__ == "__main__":
    main()
