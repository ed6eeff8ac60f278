"""The bank and its master data."""

from typing import Any

from planning import models
from planning.api.base import Listing
from planning.api.filters import by_code, by_day, by_ends, by_flag, by_id, by_text
from planning.api.serializers.master import BankSerializer, CommitmentSerializer, MemberSerializer, RouteSerializer
from planning.api.serializers.rows import RowWithEnds, row_serializer
from planning.api.views.editing import Changing, Editing
from planning.api.views.imports import BulkImporting, Exporting
from planning.core.master_data import set_load, set_stops
from planning.models import Role

CODED = by_text("code") | by_flag("active")
OF_VAULT = by_code("vault", "denomination")
OF_SERVICE = by_id("lane", "route") | by_code("denomination")


class TheBank(Changing):
    model = models.Bank
    serializer_class = BankSerializer

    def get_object(self) -> Any:
        return self.bank


class Members(Listing):
    model = models.Membership
    serializer_class = MemberSerializer
    select = ["user"]
    read_role = Role.ADMIN


class Denominations(Editing):
    model = models.Denomination
    serializer_class = row_serializer(model, "code brick_value carry_per_brick custodial_allowed active")
    filters = CODED


class InterestRates(Editing):
    model = models.InterestRate
    serializer_class = row_serializer(model, "valid_from valid_to annual_rate")


class CarryCosts(Editing):
    model = models.CarryCost
    serializer_class = row_serializer(model, "denomination valid_from valid_to carry_per_brick")
    select = ["denomination"]
    filters = by_code("denomination")


class CalendarDays(Editing):
    model = models.CalendarDay
    serializer_class = row_serializer(model, "day is_open name")
    filters = by_day()


class FeePolicies(Editing):
    model = models.FeePolicy
    serializer_class = row_serializer(model, "name valid_from de_minimis")


class Fees(Editing):
    model = models.Fee
    serializer_class = row_serializer(model, "policy denomination per_brick")
    select = ["denomination"]
    filters = by_id("policy") | by_code("denomination")


class Regions(Editing):
    model = models.Region
    serializer_class = row_serializer(model, "code name")
    filters = by_text("code")


class Zones(Editing):
    model = models.Zone
    serializer_class = row_serializer(model, "code name region de_minimis active")
    select = ["region"]
    filters = CODED | by_code("region")


class FitShares(Editing):
    model = models.FitShare
    serializer_class = row_serializer(model, "zone denomination share")
    select = ["zone", "denomination"]
    filters = by_code("zone", "denomination")


class Vaults(Editing, BulkImporting, Exporting):
    model = models.Vault
    serializer_class = row_serializer(
        model, "code name zone latitude longitude capacity_bricks capacity_dollars active"
    )
    select = ["zone"]
    filters = CODED | by_code("zone")
    kind = "vaults"


class StockLevels(Editing):
    model = models.StockLevel
    serializer_class = row_serializer(model, "vault denomination process_balance safety_stock")
    select = ["vault", "denomination"]
    filters = OF_VAULT


class DatedStockLevels(Editing):
    model = models.DatedStockLevel
    serializer_class = row_serializer(model, "vault denomination valid_from valid_to process_balance safety_stock")
    select = ["vault", "denomination"]
    filters = OF_VAULT


class CustodialCaps(Editing):
    model = models.CustodialCap
    serializer_class = row_serializer(model, "vault denomination valid_from valid_to cap minimum")
    select = ["vault", "denomination"]
    filters = OF_VAULT


class Carriers(Editing):
    model = models.Carrier
    serializer_class = row_serializer(model, "code name active")
    filters = CODED


class Contracts(Editing):
    model = models.Contract
    serializer_class = row_serializer(model, "code carrier valid_from valid_to active")
    select = ["carrier"]
    filters = CODED | by_code("carrier")


class Lanes(Editing, BulkImporting, Exporting):
    model = models.Lane
    serializer_class = row_serializer(
        model,
        "contract from_ to code transit_days fixed_cost cost_per_brick truck_dollars max_trucks weekdays active",
        base=RowWithEnds,
    )
    select = ["contract", "source", "target"]
    filters = CODED | by_code("contract") | by_ends()
    kind = "lanes"


class Surcharges(Editing):
    model = models.Surcharge
    serializer_class = row_serializer(model, "lane above_dollars cost")
    filters = by_id("lane")


class Routes(Editing):
    model = models.Route
    serializer_class = RouteSerializer
    select = ["contract"]
    prefetch = ["stops__vault"]
    filters = CODED | by_code("contract")

    def save(self, row: Any, stops: Any = None, **values: Any) -> None:
        super().save(row, **values)
        if stops:
            set_stops(actor=self.actor, route=row, stops=stops)


class DenominationPrices(Editing):
    model = models.DenominationPrice
    serializer_class = row_serializer(model, "lane route denomination cost_per_brick")
    select = ["denomination"]
    filters = OF_SERVICE


class DayPrices(Editing):
    model = models.DayPrice
    serializer_class = row_serializer(model, "lane route day denomination fixed_cost cost_per_brick")
    select = ["denomination"]
    filters = OF_SERVICE | by_day()


class Closures(Editing):
    model = models.Closure
    serializer_class = row_serializer(model, "vault lane route day denomination reason")
    select = ["vault", "denomination"]
    filters = OF_SERVICE | by_code("vault") | by_day()


class Arrivals(Editing):
    model = models.Arrival
    serializer_class = row_serializer(model, "vault day denomination bricks note")
    select = ["vault", "denomination"]
    filters = OF_VAULT | by_day()


class Commitments(Editing):
    model = models.Commitment
    serializer_class = CommitmentSerializer
    select = ["source", "target"]
    prefetch = ["loads__denomination"]
    filters = by_id("lane", "route") | by_ends() | by_day()

    def save(self, row: Any, bricks: Any = None, **values: Any) -> None:
        super().save(row, **values)
        if bricks:
            set_load(actor=self.actor, commitment=row, bricks=bricks)
