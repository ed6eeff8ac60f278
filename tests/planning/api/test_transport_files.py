"""Routes, closures and custodial caps go in and out in bulk, as lanes do."""

from tests.planning.api.client import DATE, body


def test_rows_that_were_exported_and_deleted_come_back_from_their_file(api):
    contract = api.rows("contracts/")[0]["code"]
    api.send("routes/", {"contract": contract, "code": "Loop", "stops": ["FED", "A", "B"], "fixed_cost": "500"}, 201)
    api.send("closures/", {"vault": "A", "day": DATE, "reason": "Audit"}, 201)
    for kind in ("routes", "closures", "custodial-caps"):
        [row] = api.rows(f"{kind}/")
        exported = api.get(f"{kind}/export/").content
        assert api.remove(f"{kind}/{row['id']}/").status_code == 204
        body(api.post(f"{kind}/import/", exported, content_type="text/csv"), 201)
        [again] = api.rows(f"{kind}/")
        assert again | {"id": row["id"]} == row
