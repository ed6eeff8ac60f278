"""Reads all that a bank has stored, through the API and the commands. Tables come back as rows, by column name."""

import csv
import io
import re

BANK_ROUTE = "/api/v1/banks/{bank}/"
EXPORTS = ("vaults", "lanes", "positions", "forecast", "actuals", "flows", "openings")


def readable_routes(client):
    """Return each GET route of a bank, with the queries that it is read with: for JSON, and for CSV if it has that."""
    document = client.send("GET", "/api/v1/schema/", headers={"Accept": "application/json"}).json()
    routes = {}
    for route, operations in document["paths"].items():
        if "get" not in operations:
            continue
        media_types = operations["get"]["responses"]["200"]["content"]
        is_paged = any(parameter.get("name") == "page_size" for parameter in operations["get"]["parameters"])
        queries = []
        if "application/json" in media_types:
            queries.append("?page_size=1000" if is_paged else "")
        if "text/csv" in media_types:
            queries.append("?format=csv")
        routes[route.removeprefix(BANK_ROUTE)] = queries
    return routes


def addresses(api, route):
    """Return the addresses that a route stands for, such as `plans/1/` and `plans/2/` for `plans/{id}/`."""
    placeholder = re.search(r"\{(\w+)\}", route)
    if not placeholder:
        return [route]
    collection = route[: placeholder.start()]
    rest = route[placeholder.end() :]
    listing = api.send("GET", collection)
    rows = listing.json()["results"] if listing.status == 200 else []  # Only an approved plan has sheets.
    if not collection.startswith(("plans/", "runs/", "forecasts/")):
        rows = rows[-1:]  # The list has shown them all, and these have nothing below them.
    key = "name" if placeholder[1] == "name" else "id"
    return [address for row in rows for address in addresses(api, f"{collection}{row[key]}{rest}")]


def read(api, address):
    response = api.send("GET", address)
    if response.status != 200:
        return {"status": response.status}
    is_table = response.headers.get_content_type() == "text/csv"
    return {"status": 200, "body": table_rows(response.text) if is_table else response.json()}


def read_exports(deployment, bank):
    """Return what `export` gives for each kind, and what `ledger` writes."""
    ledger = f"ledger --bank {bank} --out ledger.csv"
    printed = deployment.commands([*(f"export --bank {bank} {kind}" for kind in EXPORTS), ledger])
    printed[ledger] = (deployment.folder / "ledger.csv").read_text("utf-8-sig")
    (deployment.folder / "ledger.csv").unlink()
    return {line: table_rows(text) for line, text in printed.items()}


def table_rows(text):
    return list(csv.DictReader(io.StringIO(text)))
