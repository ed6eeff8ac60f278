"""Walks every model and admin address as a member of one bank, looking for anything of another."""

import pytest
from django.apps import apps
from django.contrib import admin
from django.contrib.auth.models import User
from django.db import models
from django.test.utils import isolate_apps
from django.urls import reverse
from django_scopes.exceptions import ScopeError

from planning.admin.history import has_history
from planning.core.tenancy import in_bank
from planning.models import Bank, FirstAccountLink, Worker
from tests.planning.admin.pages import every_address, url
from tests.planning.admin.populated import populated_bank

THEIRS, OURS = "zebra", "otter"
# The banks themselves, and what serves the whole installation.
BELONG_TO_NO_BANK = {Bank, Bank.history.model, FirstAccountLink, Worker}
BANK_MODELS = [model for model in apps.get_app_config("planning").get_models() if model not in BELONG_TO_NO_BANK]


@pytest.fixture
def theirs(db):
    return populated_bank(THEIRS, THEIRS)[0]


@pytest.fixture
def ours(theirs, client):
    bank, user = populated_bank(OURS, OURS)
    client.force_login(user)
    return bank


def manager(model):
    """History is reached through the model that it is the history of."""
    return model.instance_type.history if hasattr(model, "instance_type") else model._default_manager


def is_scoped(model):
    try:
        manager(model).all()
    except ScopeError:
        return any(field.name == "bank" and field.related_model is Bank for field in model._meta.fields)
    return False


def rows_of(bank, model):
    if model is User:
        return User.objects.filter(username__startswith=bank.code)
    return model._base_manager.filter(**{"pk" if model is Bank else "bank": bank.pk}).order_by("pk")


def test_every_model_refuses_a_query_that_names_no_bank():
    assert [model for model in BANK_MODELS if not is_scoped(model)] == []


@isolate_apps("planning")
def test_a_model_added_without_scoping_is_caught():
    class Unscoped(models.Model):
        bank = models.ForeignKey(Bank, models.CASCADE, related_name="+")

        class Meta:
            app_label = "planning"

    assert not is_scoped(Unscoped)


def test_every_model_shows_a_bank_its_own_rows_alone(theirs, ours):
    for model in BANK_MODELS:
        assert rows_of(theirs, model).exists(), f"Add a {model.__name__} to populated.py."
        with in_bank(ours):
            assert set(manager(model).values_list("bank_id", flat=True)) == {ours.pk}, model


def test_no_admin_address_shows_or_changes_another_banks_rows(theirs, ours, client):
    before = {model: list(rows_of(theirs, model).values()) for model in [Bank, User, *BANK_MODELS]}
    for address, model in every_address(lambda model: rows_of(theirs, model).first().pk):
        responses = [client.get(address)]
        if model:
            responses.append(client.post(address, {"post": "yes", "name": "changed"}))
        for response in responses:
            assert THEIRS not in response.text.lower(), address
            assert response.status_code in ((403, 404) if model else (200, 302, 403, 405)), address
            if listing := response.context and response.context.get("cl"):
                assert set(listing.result_list) <= set(rows_of(ours, listing.model)), address
    assert {model: list(rows_of(theirs, model).values()) for model in before} == before


def test_a_banks_own_pages_open_and_offer_nothing_of_another(theirs, ours, client):
    """Also shows that the walk above reaches real pages, on which a leak would be seen."""
    for address, model in every_address(lambda model: rows_of(ours, model).first().pk):
        if model and model is not User and not address.endswith("/delete/"):
            response = client.get(address)
            expected = 404 if address.endswith("/history/") and not has_history(model) else 200
            assert response.status_code == expected, address
            assert THEIRS not in response.text.lower(), address
            assert expected == 404 or f"{OURS} Bank" in response.text


def test_search_as_you_type_finds_nothing_of_another_bank(theirs, ours, client):
    fields = [field for model in BANK_MODELS for field in model._meta.fields if field.is_relation]
    answered = 0
    for field in {field.related_model: field for field in reversed(fields)}.values():
        query = {"app_label": "planning", "model_name": field.model._meta.model_name, "field_name": field.name}
        response = client.get(reverse("admin:autocomplete"), query)
        assert THEIRS not in response.text.lower(), field
        answered += response.status_code == 200 and OURS in response.text
    assert answered >= 5


def test_a_list_action_cannot_reach_another_banks_rows(theirs, ours, client):
    for model in set(admin.site._registry) & set(BANK_MODELS):
        keys = list(rows_of(theirs, model).values_list("pk", flat=True))
        response = client.post(url(model, "changelist"), {"action": "download_csv", "_selected_action": keys})
        assert len(response.content.splitlines()) <= 1, model
