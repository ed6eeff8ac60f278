"""Holds what upload pages say of each kind of file to what its importer does."""

import pytest
from django.urls import reverse

from planning.core.banks import create_bank
from planning.imports.guides.guide import REQUIRED
from planning.imports.kinds import KINDS
from planning.imports.tables import export_table, import_table
from planning.imports.upload import Upload
from planning.models import Denomination, Role
from planning.tabular.columns import ColumnNames
from planning.tabular.report import Unreadable
from planning.tabular.writer import write_table
from tests.planning import factories

ONLY_IN_EXPORTS = {"custodial_counted", "short_of_process_balance"}
ONLY_IN_SHEETS = {"status", "lane or route", "transaction", "vault", "total bricks"}


def example(bank, kind, format="csv"):
    header, *rows = KINDS[kind].layout.example(bank)
    return write_table(header, rows, format)


def imported(bank, kind, source, **how):
    return import_table(bank=bank, actor=factories.TESTER, kind=kind, source=source, **how)


def make_strict(bank):
    bank.strict_checks = True
    return bank


@pytest.fixture
def columns_read(bank, monkeypatch):
    """The columns that each importer hands to the reader."""
    handed = []

    def stop(upload, columns, **how):
        handed.append(columns)
        raise Unreadable("Enough.")

    monkeypatch.setattr(Upload, "table", stop)
    for kind in KINDS:
        imported(bank, kind, b"")
    return dict(zip(KINDS, handed, strict=True))


def test_a_guide_lists_the_columns_that_are_read_and_no_others(columns_read):
    other_notes = tuple(f"_{note.code}" for note in Denomination.objects.exclude(code="20"))
    for kind, columns in columns_read.items():
        names = {column.name for column in columns if not column.is_unused and not column.name.endswith(other_notes)}
        if kind == "actuals":
            names = {name for name in names - ONLY_IN_SHEETS if not name.startswith(("actual ", "bricks of "))}
        listed = [heading.name for heading in KINDS[kind].layout.headings]
        assert sorted(listed) == sorted(names - ONLY_IN_EXPORTS), kind


def test_a_guide_is_right_about_spellings_and_what_is_required(columns_read):
    for kind, columns in columns_read.items():
        names = ColumnNames(columns)
        for heading in KINDS[kind].layout.headings:
            column = names.by_name[heading.name]
            assert [text for text in heading.spellings if names.named_by(text) is not column] == [], kind
            assert heading.need or not column.required, (kind, heading.name)
            assert column.required or heading.need != REQUIRED, (kind, heading.name)
            assert heading.need == REQUIRED or column.unless or not column.required, (kind, heading.name)


def check_example(bank, kind, source, **how):
    report = imported(bank, kind, source, **how)
    assert (report.errors, list(report.questions)) == ([], []), kind
    assert report.created + report.updated > 0, kind
    return report


def test_each_example_imports_into_a_strict_bank_with_no_question(bank):
    for kind in KINDS:
        as_csv, as_xlsx = (
            check_example(make_strict(bank), kind, example(bank, kind, format), dry_run=True)
            for format in ("csv", "xlsx")
        )
        assert as_csv.preview == as_xlsx.preview, kind


def test_the_examples_of_a_bank_with_no_vaults_import_one_after_another(db, actor):
    bank = make_strict(create_bank(actor=actor, code="new", name="New"))
    examples = {kind: example(bank, kind, "xlsx") for kind in KINDS}
    reports = {kind: check_example(bank, kind, source) for kind, source in examples.items()}
    assert any("is kept as process balance" in note for note in reports["positions"].notes)
    assert imported(bank, "vaults", example(bank, "vaults")).unchanged == 2


def test_examples_change_none_of_the_banks_own_vaults_and_rates(bank):
    for kind in ("vaults", "lanes", "routes"):
        before = list(export_table(bank=bank, kind=kind)[1])
        assert check_example(bank, kind, example(bank, kind)).updated == 0
        after = list(export_table(bank=bank, kind=kind)[1])
        assert [row for row in before if row not in after] == []


def test_an_upload_page_lists_its_columns_and_offers_an_example(db, client):
    bank, other = factories.make_bank("first"), factories.make_bank("second")
    client.force_login(factories.make_user(bank, Role.PLANNER))
    address = reverse("site:upload", args=[bank.code, "flows"])

    page = client.get(address).text
    assert "<code>withdrawals</code>" in page
    assert 'href="?example=xlsx"' in page

    as_csv = client.get(address, {"example": "csv"})
    assert as_csv["Content-Disposition"] == 'attachment; filename="example-flows.csv"'
    assert as_csv.text.splitlines()[1] == "A,2027-01-08,20,80000,180000"
    check_example(bank, "flows", client.get(address, {"example": "xlsx"}).content, dry_run=True)

    assert client.get(address, {"example": "pdf"}).status_code == 404
    assert client.get(reverse("site:upload", args=[bank.code, "vaults"]), {"example": "csv"}).status_code == 403
    assert client.get(reverse("site:upload", args=[other.code, "flows"]), {"example": "csv"}).status_code == 404


def test_the_admin_lists_the_columns_and_links_to_the_example(db, client):
    bank = factories.make_bank("first")
    client.force_login(factories.make_user(bank, Role.ADMIN))
    page = client.get(reverse("admin:planning_lane_import"), follow=True).text
    assert "<code>fuel_surcharge</code>" in page
    assert f'href="{reverse("site:upload", args=[bank.code, "lanes"])}?example=csv"' in page
