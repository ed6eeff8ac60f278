"""A crawl of the whole site, for a bank whose names hold markup, quotes and a leading `=`."""

import csv
import io
import json
from collections import defaultdict
from urllib.parse import parse_qs, urldefrag, urljoin, urlsplit

import openpyxl
from django.urls import resolve

from planning.core.tenancy import in_bank
from planning.models import Bank, Carrier, Vault, Zone
from planning.review.decisions import approve
from solvers.problem import Problem
from tests.planning.factories import TESTER, make_bank, make_plan, small_problem
from tests.planning.reserved import add_history
from tests.planning.site.reading import ONLY_POSTED, Page, at, bank_routes

NAME = """=1+1 <mark onclick="x">'q' & </title></svg>"""
ZONE = """=<mark>"Z"""
VISITS_PER_ROUTE = 2


def hostile_bank():
    problem = json.loads(small_problem().to_json())
    problem["zones"][0]["code"] = ZONE
    for vault in problem["vaults"]:
        vault |= {"name": NAME, "zone": ZONE}
    bank = make_bank("first", Problem.model_validate(problem))
    Bank.objects.update(name=NAME)
    with in_bank(bank):
        Carrier.objects.update(name=NAME)
        Vault.objects.update(address=NAME, fed_endpoint=ZONE)
        Zone.objects.update(office=NAME, address=NAME)
    add_history(bank, vaults="A")  # so that pages name both risky and unprotected vaults
    return bank


def crawl(client, starts):
    """Responses by route name, following every link but only a few of each shape."""
    found, shapes, waiting = defaultdict(list), defaultdict(set), list(starts)
    while waiting:
        url = waiting.pop()
        parts = urlsplit(url)
        match, query = resolve(parts.path), parse_qs(parts.query)
        variant = *query.get("format", []), *query.get("show", []), "sheet" in query
        seen = shapes[match.view_name, match.kwargs.get("kind"), variant]
        if match.namespace != "site" or url in seen or len(seen) >= VISITS_PER_ROUTE:
            continue
        seen.add(url)
        response = client.get(url, follow=True)
        assert response.status_code == 200, url
        found[match.url_name].append(response)
        if "html" in response["Content-Type"]:
            waiting += [urldefrag(urljoin(url, link)).url for link in Page(response).links]
    return found


def cells_of(response):
    if "csv" in response["Content-Type"]:
        return [cell for row in csv.reader(io.StringIO(response.content.decode("utf-8-sig"))) for cell in row]
    cells = [cell for row in openpyxl.load_workbook(io.BytesIO(response.content)).active.iter_rows() for cell in row]
    assert "f" not in {cell.data_type for cell in cells}
    return [str(cell.value) for cell in cells]


def test_names_show_as_text_on_every_page_chart_and_download(client, db, furnish, sign_in):
    bank = hostile_bank()
    rows = furnish(bank)
    with in_bank(bank):
        approve(plan=rows.plan, actor=TESTER, acknowledge=["inputs_changed"])
    proposal = make_plan(bank)
    sign_in(bank, "admin")
    compared = f"{at(bank, 'compare')}?before={rows.plan.pk}&after={proposal.pk}"
    found = crawl(
        client, ["/", at(bank, "export", "vaults"), compared, rows.urls["sheets"], at(bank, "plan", proposal)]
    )

    assert set(bank_routes()) - set(found) == ONLY_POSTED, "every page is linked, and these are buttons"
    for name, responses in found.items():
        for response in responses:
            if "html" in response["Content-Type"]:
                page = Page(response)
                assert not page.all("mark"), name
                assert not [key for _, attributes in page.elements for key in attributes if key.startswith("on")], name
                assert NAME in page.text or name in ("without", "freshness", "change-password"), name
            elif "csv" in response["Content-Type"]:
                assert not [cell for cell in cells_of(response) if cell.startswith("=")], name

    for name in ("plan", "vault"):
        assert "<title>=1+1 &lt;mark" in found[name][0].text.partition("<svg viewBox")[2], "a chart's tooltip"
    for name, expected in {
        "shipments": NAME,
        "sheets": NAME,
        "export": NAME,
        "ledger": ZONE,
        "plan-ledger": ZONE,
    }.items():
        files = [response for response in found[name] if "html" not in response["Content-Type"]]
        assert any(expected in cell for file in files for cell in cells_of(file)), name
