"""Answering a file's questions on the upload page, and forgetting the answers."""

from dataclasses import replace

import pytest
from django.urls import reverse

from planning.core.tenancy import in_bank
from planning.models import ForecastVersion, ImportAnswer
from planning.tabular.cards import MAX_CARDS
from planning.tabular.questions import Stops
from tests.planning.factories import make_bank
from tests.planning.imports.asking import BLUE, FORECAST, RED, SHADE, put
from tests.planning.imports.importing import attempt, load
from tests.planning.site.reading import Page, at
from tests.planning.site.uploading import UploadPage


@pytest.fixture
def page(client, bank, sign_in):
    sign_in(bank, "planner")
    return UploadPage(client, at(bank, "upload", "forecast"))


def stored(bank):
    """How many forecasts and answers the bank has."""
    with in_bank(bank):
        return ForecastVersion.objects.count(), ImportAnswer.objects.count()


def test_a_suggested_answer_takes_one_click_and_serves_tomorrows_file(page, bank, monkeypatch):
    put(monkeypatch, SHADE)
    page.choose(FORECAST)
    assert page.text.count("Which <b>shade</b> is meant?") == 1 and "<i>ruby</i>" in page.text
    assert (page.selected, page.buttons) == ({RED}, {"confirm"})
    assert page.choose(FORECAST).buttons == {"confirm"}, "only the button confirms a suggestion"
    assert (page.press("confirm").selected, page.buttons, stored(bank)) == ({RED}, {"import"}, (1, 0))
    assert page.press("import").response.url == at(bank, "forecasts")
    assert stored(bank) == (2, 1)
    load(bank, "forecast", FORECAST.replace("61", "62"))


def test_nothing_is_imported_by_a_reading_that_was_not_previewed(page, bank, monkeypatch):
    put(monkeypatch, SHADE)
    page.choose(FORECAST).press("confirm")
    assert "Look at the new preview" in page.pick(BLUE).press("import").text
    page.content = page.content.replace(b"61", b"62")
    assert "Look at the new preview" in page.press("import").text
    assert stored(bank) == (1, 0)
    del page.fields["remember"]
    page.press().press("import")
    assert stored(bank) == (2, 0)


def test_answers_outlast_another_file_but_accepted_doubts_do_not(page, monkeypatch):
    with monkeypatch.context() as patch:
        put(patch, SHADE)
        page.choose(FORECAST).pick(BLUE).press("confirm")
    put(monkeypatch, doubt="This looks odd.")
    assert page.press().buttons == set() and page.text.count("This looks odd.") == 1
    (accept,) = (value for value in page.offered if value.startswith("doubt:"))
    assert (page.pick(accept).press().selected, page.buttons) == ({BLUE, accept}, {"import"})
    assert (page.choose(FORECAST + "\n").selected, page.buttons) == ({BLUE}, set())


def test_a_default_is_shown_but_is_not_remembered_as_an_answer(page, bank, monkeypatch):
    put(monkeypatch, replace(SHADE, stops=Stops.NOBODY, default="red"))
    assert "Red ink" in page.choose(FORECAST).text and BLUE in page.offered
    page.press("import")
    assert stored(bank) == (2, 0)


def test_many_questions_come_in_rounds_and_all_their_answers_count(page, bank, monkeypatch):
    put(monkeypatch, *(replace(SHADE, subject=str(number)) for number in range(MAX_CARDS + 1)))
    assert len(page.choose(FORECAST).selected) == MAX_CARDS
    page.press("confirm").press("confirm").press("import")
    assert stored(bank) == (2, MAX_CARDS + 1)


def test_row_errors_fold_into_their_question_and_its_answer_is_remembered(page, bank):
    dated = FORECAST.replace("2027-01-11", "02/03/2027").replace("2027-01-12", "02/04/2027")
    page.choose(dated + "A,2027-02-05,20,many\n")
    assert "Rows 2, 3: '02/03/2027'" in page.text and "1 error" in page.text and "02/04/2027" not in page.text
    page.pick("date_order=month-first").choose(dated).press("import")
    assert load(bank, "forecast", dated).unchanged == 2


def test_an_option_that_is_set_on_the_site_is_remembered_too(page, bank):
    blank = FORECAST + "C,2027-01-11,20,\n"
    page.fields["blank"] = "zero"
    page.choose(blank).press("import")
    assert stored(bank) == (2, 1) and attempt(bank, "forecast", blank).ok


def test_the_page_leads_back_only_to_an_address_of_this_site(page, client, bank):
    for asked in ("https://example.com/", "//example.com/", "/\\example.com", "javascript:alert(1)", "runs"):
        assert Page(client.get(page.url, {"next": asked})).all("a", "back")[0]["href"] == at(bank, "forecasts")
    page.url += "?next=/set-up/"
    shown = Page(client.get(page.url))
    assert "/set-up/" in shown.links and page.url in [form.get("hx-post") for form in shown.all("form")]
    assert page.choose(FORECAST).press("import").response.url == "/set-up/"


def test_the_admin_takes_answers_and_previews_them_before_it_imports(client, bank, sign_in, monkeypatch):
    put(monkeypatch, SHADE)
    sign_in(bank, "admin")
    page = UploadPage(client, reverse("admin:planning_forecastversion_import"))
    assert "Dry run" in page.choose(FORECAST).pick(BLUE).press().text
    assert "Imported 2 rows" in page.press().text
    assert stored(bank) == (2, 1)


def test_only_the_banks_admin_reads_and_forgets_its_answers(client, bank, sign_in, read, monkeypatch):
    put(monkeypatch, SHADE)
    load(bank, "forecast", FORECAST, answers={SHADE.key: "red"})
    with in_bank(bank):
        forget = {"forget": ImportAnswer.objects.get().pk}
    other = make_bank("second")
    for member_of, role, status in [(other, "admin", 404), (bank, "planner", 403)]:
        sign_in(member_of, role)
        assert client.post(at(member_of, "settings-answers"), forget).status_code == status
    sign_in(bank, "admin")
    assert "Which <b>shade</b> is meant?Red ink Forecast" in read(bank, "settings-answers").text
    assert "No answers yet" in client.post(at(bank, "settings-answers"), forget, follow=True).text
    assert not attempt(bank, "forecast", FORECAST).ok


def test_an_unknown_heading_and_vault_are_mapped_once_and_the_preview_shows_what_changes(page, bank):
    file = "vault,date,denomination,Zorp\nHead Office,2027-01-11,20,61\nB,2027-01-12,20,-40\n"
    page.choose(file).pick("column:zorp=net").press("confirm")
    page.pick("vault:head office=A").press("confirm")
    assert "Into vaults $1,220,000 Out of vaults $800,000" in page.text and "1 value will be changed" in page.text
    page.press("import")
    assert stored(bank) == (2, 2)
    assert load(bank, "forecast", file.replace("61", "62")).updated == 1
