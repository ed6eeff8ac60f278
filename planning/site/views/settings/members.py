"""The bank's members, and those invited."""

from django.http import HttpResponse
from django.urls import path

from planning.models import Role
from planning.site.pages import BankRequest, bank_page, page


@bank_page(Role.ADMIN)
def index(request: BankRequest) -> HttpResponse:
    return page(request, "settings/base")


urlpatterns = [path("settings/members/", index, name="settings-members")]
