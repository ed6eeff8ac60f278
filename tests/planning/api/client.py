"""A client that holds a key, and takes paths below its bank's address."""

from rest_framework.test import APIClient

from planning.core.keys import create_key
from planning.core.tenancy import in_bank
from tests.planning.factories import DAY, TESTER

DATE = DAY.isoformat()


class Api(APIClient):
    def __init__(self, bank, role="admin", *, maker=TESTER, **options):
        super().__init__()
        self.bank = bank
        with in_bank(bank):
            self.key, self.secret = create_key(bank=bank, actor=maker, role=role, **{"name": role} | options)
        self.credentials(HTTP_AUTHORIZATION=f"Bearer {self.secret}")

    def generic(self, method, path, *args, **kwargs):
        whole = path if path.startswith(("/", "http")) else f"/api/v1/banks/{self.bank.code}/{path}"
        return super().generic(method, whole, *args, **kwargs)

    def read(self, path, **query):
        return body(self.get(path, query or None), 200)

    def rows(self, path, **query):
        return self.read(path, **query)["results"]

    def send(self, path, data=None, status=200):
        return body(self.post(path, data or {}), status)

    def change(self, path, data, etag="*"):
        return self.patch(path, data, headers={"If-Match": etag})

    def remove(self, path, etag="*"):
        return self.delete(path, headers={"If-Match": etag})


def body(response, status):
    assert response.status_code == status, response.content
    return response.json()


def problem(response, status):
    assert response["Content-Type"] == "application/problem+json", response.content
    found = body(response, status)
    assert found["status"] == status
    assert found["title"] and found["detail"]
    return found


def faulty_fields(response, status=400):
    return sorted({fault["field"] or "" for fault in problem(response, status)["errors"]})
