"""Adding a bank on the site, and changing its settings."""

import datetime as dt
from decimal import Decimal

from planning.core.tenancy import in_bank
from planning.models import Bank, Denomination, Membership
from planning.site.forms.banks import NewBankForm
from tests.planning.site.reading import Page, at

NEW = {"name": "Lone Star Bank", "time_zone": "America/Chicago", "annual_rate": "4.3%", "date_order": "month-first"}


def test_a_new_bank_starts_safe_with_its_maker_as_admin(admin_client, admin_user):
    made = admin_client.post("/new-bank/", NEW | {"separate_approver": "on", "emergency_cost": "$2,500"})
    bank = Bank.objects.get()
    assert made.url == at(bank, "set-up")
    assert (bank.code, bank.annual_rate, bank.emergency_cost) == ("lone-star-bank", Decimal("0.043"), 2500)
    assert bank.strict_checks and bank.reserves_enabled and bank.nightly_forecast and bank.separate_approver
    assert bank.service_level == Decimal("0.99")
    assert (bank.fed_notice_days, bank.date_order, bank.alert_addresses) == (1, "month-first", [admin_user.email])
    with in_bank(bank):
        assert list(Membership.objects.values_list("user", "role")) == [(admin_user.pk, "admin")]
        assert Denomination.objects.count() == 7

    assert "of this name already" in admin_client.post("/new-bank/", NEW).text
    for name, code in {
        "Lone Star Bank!": "lone-star-bank-2",
        "銀行": "bank",
        "Très " * 30: "tres-" * 7 + "tres",
    }.items():
        assert admin_client.post("/new-bank/", NEW | {"name": name}).url == f"/banks/{code}/set-up/"


def test_only_an_operator_adds_a_bank(client, bank, sign_in):
    assert client.post("/new-bank/", NEW).url.startswith("/sign-in/")
    sign_in(bank, "admin")
    assert client.post("/new-bank/", NEW).status_code == 403


def test_the_rate_is_read_in_percent_and_an_unusual_one_must_be_meant():
    def rate(typed, **more):
        form = NewBankForm(NEW | {"annual_rate": typed} | more)
        return form.cleaned_data["annual_rate"] if form.is_valid() else form.errors["annual_rate"][0]

    assert {rate(typed) for typed in ("4.3", "4.3%", " 4.30 % ")} == {Decimal("0.043")}
    for typed in ("0.043", ".043", "43", "43%", "0"):
        assert "unusual" in rate(typed)
    for typed in ("4,3", "-4.3", "NaN", "1e1", "four", "$4"):
        assert rate(typed) == "Enter a percentage, such as 4.3."
    assert rate("43", rate_meant="43") == Decimal("0.43")
    assert "unusual" in rate("0.043", rate_meant="43")


def test_an_unusual_rate_is_offered_with_a_box_that_is_not_ticked(admin_client):
    for ticked in ("", "43"):
        page = Page(admin_client.post("/new-bank/", NEW | {"annual_rate": "20", "rate_meant": ticked}))
        [box] = [field for field in page.all("input") if field["name"] == "rate_meant"]
        assert (box["type"], box["value"], "checked" in box) == ("checkbox", "20", False)
    assert admin_client.post("/new-bank/", NEW | {"annual_rate": "20", "rate_meant": "20"}).status_code == 302


def test_the_service_level_is_set_in_percent_and_can_be_cleared(client, bank, sign_in, read):
    def shown():
        return {field["name"]: field.get("value", "") for field in read(bank, "settings").all("input")}

    sign_in(bank, "admin")
    for typed, stored, written in (("97.5%", Decimal("0.975"), "97.5"), ("90", Decimal("0.9"), "90"), ("", None, "")):
        client.post(at(bank, "settings"), shown() | NEW | {"service_level": typed})
        bank.refresh_from_db()
        assert (bank.service_level, shown()["service_level"]) == (stored, written)
    for typed, limit in (("0.99", "equal to 50."), ("100", "equal to 99.99.")):
        assert limit in client.post(at(bank, "settings"), shown() | NEW | {"service_level": typed}).text


def test_settings_show_what_is_stored_and_change_it(client, bank, sign_in, read):
    sign_in(bank, "admin")
    shown = {field["name"]: field.get("value", "") for field in read(bank, "settings").all("input")}
    assert (shown["annual_rate"], shown["fed_cut_off"]) == ("4", "12:00")
    form = shown | NEW | {"fed_cut_off": "11:30", "strict_checks": "on", "alert_emails": "a@bank.example; nobody"}
    assert list(client.post(at(bank, "settings"), form).context["form"].errors) == ["alert_emails"]

    form["alert_emails"] = "a@bank.example"
    assert client.post(at(bank, "settings") + "?next=//elsewhere.example", form).url == at(bank, "settings")
    bank.refresh_from_db()
    assert (bank.code, bank.name, bank.annual_rate) == ("first", "Lone Star Bank", Decimal("0.043"))
    assert (bank.fed_cut_off, bank.strict_checks, bank.alert_emails) == (dt.time(11, 30), True, "a@bank.example")
    versions = bank.history.count()
    client.post(at(bank, "settings"), form)
    assert bank.history.count() == versions

    sign_in(bank, "approver")
    assert client.post(at(bank, "settings"), form).status_code == 403
