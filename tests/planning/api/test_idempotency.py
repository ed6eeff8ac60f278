import datetime as dt
import threading
from concurrent.futures import ThreadPoolExecutor
from copy import copy

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.utils import timezone

from planning.api.views import runs
from planning.core.keys import delete_old_receipts
from planning.core.tenancy import in_bank
from planning.models import Receipt
from tests.planning.api.client import DATE, Api, body, faulty_fields, problem
from tests.planning.factories import make_bank

KEY = {"Idempotency-Key": "monday"}
RUN = {"date": DATE, "seed": 1}


def test_a_retry_returns_the_first_answer_and_does_nothing_more(api):
    first = api.post("runs/", RUN, headers=KEY)
    api.send(f"{first['Location']}cancel/")
    again = api.post("runs/", dict(reversed(RUN.items())), headers=KEY)
    assert (again.status_code, again.content, again["Location"]) == (202, first.content, first["Location"])
    assert (first.get("Idempotent-Replayed"), again["Idempotent-Replayed"]) == (None, "true")
    assert len(api.rows("runs/")) == 1


def test_the_same_key_with_another_body_or_address_is_refused(api):
    api.post("runs/", RUN, headers=KEY)
    problem(api.post("runs/", RUN | {"seed": 2}, headers=KEY), 422)
    problem(api.post("runs/what-if/", RUN, headers=KEY), 422)
    assert len(api.rows("runs/")) == 1


def test_an_upload_is_known_by_its_content(api):
    def upload(bricks, query=""):
        file = SimpleUploadedFile("f.csv", b"vault,date,denomination,bricks\nA,2027-01-11,20,%d\n" % bricks)
        return api.post(f"forecasts/{query}", {"file": file}, format="multipart", headers=KEY)

    assert body(upload(1), 201) == body(upload(1), 201)
    problem(upload(2), 422)
    problem(upload(1, "?dry_run=true"), 422)
    assert len(api.rows("forecasts/")) == 2


def test_one_clients_names_never_meet_anothers(api, bank):
    clients = [api, Api(bank, "planner"), Api(make_bank("second"))]
    assert len({body(client.post("runs/", RUN, headers=KEY), 202)["id"] for client in clients}) == 3


def test_a_request_that_fails_leaves_neither_its_work_nor_its_name(api, monkeypatch):
    problem(api.post("runs/", {"date": "never"}, headers=KEY), 400)
    api.raise_request_exception = False
    with monkeypatch.context() as broken:
        broken.setattr(runs, "with_progress", None)
        problem(api.post("runs/", RUN, headers=KEY), 500)
    assert api.rows("runs/") == []
    body(api.post("runs/", RUN, headers=KEY), 202)


def test_a_name_must_be_short_and_printable(api):
    for name in ("", "x" * 256, "caf\xe9"):
        assert faulty_fields(api.post("runs/", RUN, headers={"Idempotency-Key": name})) == ["Idempotency-Key"]


def test_a_name_is_forgotten_after_a_week_and_not_before(api, bank):
    api.post("runs/", RUN, headers=KEY)
    for days, status in ((6, 422), (8, 202)):
        with in_bank(bank):
            Receipt.objects.update(created_at=timezone.now() - dt.timedelta(days))
        delete_old_receipts()
        assert api.post("runs/", RUN | {"seed": 2}, headers=KEY).status_code == status


def at_once(api, requests):
    """Send the requests together, each on a thread and a database connection of its own."""
    start = threading.Barrier(len(requests))

    def make(request):
        try:
            start.wait(60)
            return request(copy(api))
        finally:
            connection.close()

    with ThreadPoolExecutor(len(requests)) as threads:
        return list(threads.map(make, requests))


@pytest.mark.django_db(transaction=True)
def test_requests_at_the_same_moment_take_effect_once_each_and_lose_no_update(api):
    names = ["same"] * 4 + ["other", "another"]
    posts = [lambda api, name=name: api.post("runs/", RUN, headers={"Idempotency-Key": name}) for name in names]
    ids = [body(response, 202)["id"] for response in at_once(api, posts)]
    assert (len(set(ids[:4])), len(set(ids)), len(api.rows("runs/"))) == (1, 3, 3)

    vault = f"vaults/{api.rows('vaults/')[0]['id']}/"
    etag = api.get(vault)["ETag"]
    changes = at_once(api, [lambda api, n=n: api.change(vault, {"capacity_bricks": n}, etag) for n in range(4)])
    assert sorted(response.status_code for response in changes) == [200, 412, 412, 412]
    assert [api.read(vault)] == [response.json() for response in changes if response.status_code == 200]
