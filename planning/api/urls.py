"""The route table."""

from django.urls import include, path, re_path
from rest_framework.routers import SimpleRouter

from planning.api.base import ID
from planning.api.errors import no_such_route
from planning.api.views import actuals, forecasts, imports, master, orders, plan_rows, plans, records, reference, runs

app_name = "api"

PLAN = f"plans/(?P<plan>{ID})"
ROUTES = {
    "members": master.Members,
    "denominations": master.Denominations,
    "interest-rates": master.InterestRates,
    "carry-costs": master.CarryCosts,
    "calendar-days": master.CalendarDays,
    "dated-events": master.DatedEvents,
    "fee-policies": master.FeePolicies,
    "fees": master.Fees,
    "regions": master.Regions,
    "zones": master.Zones,
    "fit-shares": master.FitShares,
    "vaults": master.Vaults,
    "stock-levels": master.StockLevels,
    "dated-stock-levels": master.DatedStockLevels,
    "custodial-caps": master.CustodialCaps,
    "carriers": master.Carriers,
    "contracts": master.Contracts,
    "lanes": master.Lanes,
    "surcharges": master.Surcharges,
    "routes": master.Routes,
    "denomination-prices": master.DenominationPrices,
    "day-prices": master.DayPrices,
    "closures": master.Closures,
    "arrivals": master.Arrivals,
    "commitments": master.Commitments,
    "positions": imports.Positions,
    "forecasts": forecasts.Forecasts,
    f"forecasts/(?P<version>{ID})/lines": forecasts.ForecastLines,
    "forecast-jobs": forecasts.ForecastJobs,
    "runs": runs.Runs,
    "plans": plans.Plans,
    f"{PLAN}/shipments": plan_rows.Shipments,
    f"{PLAN}/stocks": plan_rows.Stocks,
    f"{PLAN}/custodial-moves": plan_rows.CustodialMoves,
    f"{PLAN}/exceptions": plan_rows.Exceptions,
    f"{PLAN}/ledger": plan_rows.Ledger,
    "orders": orders.Orders,
    "actuals": actuals.Actuals,
    "flows": actuals.Flows,
    "openings": actuals.Openings,
    "log": records.Log,
    "webhooks": records.Webhooks,
    "webhook-deliveries": records.Deliveries,
}

router = SimpleRouter()
for prefix, view in ROUTES.items():
    parent, _, part = prefix.partition("s/(")
    router.register(prefix, view, basename=f"{parent}-{part.rpartition('/')[2]}" if part else prefix)

of_a_bank = [
    path("", master.TheBank.as_view({"get": "retrieve", "patch": "partial_update"}, basename="bank")),
    path("readiness/", runs.Readiness.as_view({"get": "retrieve"}, basename="readiness")),
    path("ledger/", actuals.BankLedger.as_view({"get": "retrieve"}, basename="ledger")),
    path("accuracy/", forecasts.Accuracy.as_view({"get": "retrieve"}, basename="accuracy")),
    path("safety-stock/", actuals.SafetyStock.as_view({"get": "retrieve", "post": "create"}, basename="safety-stock")),
    *router.urls,
]

urlpatterns = [
    path("v1/banks/<slug:bank>/", include(of_a_bank)),
    path("v1/schema/", reference.Schema.as_view(), name="schema"),
    path("v1/docs/", reference.Docs.as_view(), name="docs"),
    re_path("", no_such_route),
]
