from django.contrib.auth.views import LogoutView
from django.urls import URLPattern, URLResolver, include, path

from planning.site.views import (
    account,
    actuals,
    audit,
    changes,
    forecasts,
    inputs,
    ledger,
    plans,
    runs,
    sheets,
    shipments,
    today,
    vaults,
)
from planning.site.views.settings import answers, bank, members, offices, rates
from planning.site.views.settings import vaults as vault_settings

app_name = "site"

plan_pages = [
    path("", plans.overview, name="plan"),
    path("exceptions/", plans.exceptions, name="exceptions"),
    path("ledger/", plans.ledger, name="plan-ledger"),
    path("sheets/", sheets.index, name="sheets"),
    path("file/", plans.plan_file, name="plan-file"),
    path("shipments/", shipments.index, name="shipments"),
    path("shipments/<int:shipment_pk>/", shipments.why, name="why"),
    path("shipments/<int:shipment_pk>/without/", shipments.without, name="without"),
    path("vaults/", vaults.index, name="vaults"),
    path("vaults/<int:vault_pk>/", vaults.detail, name="vault"),
    path("freshness/", changes.freshness, name="freshness"),
    path("decide/", changes.decide, name="decide"),
    path("confirm/", actuals.confirm, name="confirm"),
    path("replan/", changes.replan, name="replan"),
    path("ban/", changes.ban, name="ban"),
    path("what-if/", runs.what_if, name="plan-what-if"),
]

bank_pages: list[URLPattern | URLResolver] = [
    path("", today.today, name="today"),
    path("plans/", plans.index, name="plans"),
    path("plans/compare/", plans.comparison, name="compare"),
    path("plans/<int:pk>/", include(plan_pages)),
    path("vaults/", vaults.in_force, name="vaults-in-force"),
    path("runs/", runs.index, name="runs"),
    path("runs/new/", runs.new, name="new-run"),
    path("runs/what-if/", runs.what_if, name="what-if"),
    path("runs/<int:pk>/", runs.detail, name="run"),
    path("runs/<int:pk>/stop/", runs.stop, name="stop"),
    path("forecasts/", forecasts.index, name="forecasts"),
    path("forecasts/<int:number>/", forecasts.detail, name="forecast"),
    path("forecasts/<int:number>/override/", forecasts.override, name="override"),
    path("forecasts/make/", forecasts.make, name="make-forecast"),
    path("accuracy/", forecasts.accuracy, name="accuracy"),
    path("reserves/turn-on/", forecasts.turn_on_reserves, name="turn_on_reserves"),
    path("positions/", inputs.positions, name="positions"),
    path("actuals/", actuals.index, name="actuals"),
    path("actuals/settle/", actuals.settle, name="settle"),
    path("actuals/new/", actuals.record, name="record"),
    path("actuals/<int:pk>/reverse/", actuals.reverse_entry, name="reverse"),
    path("upload/<slug:kind>/", inputs.upload, name="upload"),
    path("export/<slug:kind>/", inputs.export, name="export"),
    path("ledger/", ledger.quarter, name="ledger"),
    path("ledger/openings/<int:pk>/reverse/", ledger.reverse_opening, name="reverse-opening"),
    path("audit/", audit.log, name="audit"),
    path("audit/master-data/", audit.master_data, name="master-data"),
    *bank.urlpatterns,
    *vault_settings.urlpatterns,
    *offices.urlpatterns,
    *rates.urlpatterns,
    *members.urlpatterns,
    *answers.urlpatterns,
]

urlpatterns = [
    path("", today.home, name="home"),
    path("sign-in/", account.SignIn.as_view(), name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("password/", account.ChangePassword.as_view(), name="change-password"),
    path("password/reset/", account.AskForReset.as_view(), name="reset"),
    path("password/reset/<uidb64>/<token>/", account.Reset.as_view(), name="reset-confirm"),
    path("banks/<slug:bank>/", include(bank_pages)),
]
