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
from planning.positions.minimums import restate_counts
from planning.positions.shares import kept_cash
from planning.positions.vaults import save_vault

CODED = by_text("code") | by_flag("active")
OF_VAULT = by_code("vault", "denomination")
OF_SERVICE = by_id("lane", "route") | by_code("denomination")


class TheBank(Changing):
    serializer_class = BankSerializer

    def get_object(self) -> Any:
        return self.bank


class Members(Listing):
    serializer_class = MemberSerializer
    select = ["user"]
    read_role = Role.ADMIN


class Denominations(Editing):
    serializer_class = row_serializer(models.Denomination, "code brick_value carry_per_brick custodial_allowed active")
    filters = CODED


class InterestRates(Editing):
    serializer_class = row_serializer(models.InterestRate, "valid_from valid_to annual_rate")


class CarryCosts(Editing):
    serializer_class = row_serializer(models.CarryCost, "denomination valid_from valid_to carry_per_brick")
    filters = by_code("denomination")


class CalendarDays(Editing):
    serializer_class = row_serializer(models.CalendarDay, "day is_open name")
    filters = by_day()


class DatedEvents(Editing):
    serializer_class = row_serializer(models.DatedEvent, "name day vault")
    filters = by_text("name") | by_code("vault") | by_day()


class FeePolicies(Editing):
    serializer_class = row_serializer(models.FeePolicy, "name valid_from de_minimis")


class Fees(Editing):
    serializer_class = row_serializer(models.Fee, "policy denomination per_brick")
    filters = by_id("policy") | by_code("denomination")


class Regions(Editing):
    serializer_class = row_serializer(models.Region, "code name")
    filters = by_text("code")


class Zones(Editing):
    serializer_class = row_serializer(models.Zone, "code name region de_minimis active office address")
    filters = CODED | by_code("region")


class FitShares(Editing):
    serializer_class = row_serializer(models.FitShare, "zone denomination share")
    filters = by_code("zone", "denomination")


class Vaults(Editing, BulkImporting, Exporting):
    serializer_class = row_serializer(
        models.Vault,
        "code name zone latitude longitude capacity_bricks capacity_dollars emergency_cost active address fed_endpoint "
        "city state minimum_dollars",
    )
    filters = CODED | by_code("zone")
    kind = "vaults"

    def save(self, row: Any, **values: Any) -> None:
        self.report_doubts(save_vault(actor=self.actor, vault=row, values=values))


class StockLevels(Editing):
    serializer_class = row_serializer(models.StockLevel, "vault denomination process_balance safety_stock")
    filters = OF_VAULT

    def save(self, row: Any, **values: Any) -> None:
        vaults = [key for key in (row.vault_id, getattr(values.get("vault"), "pk", None)) if key]
        before = kept_cash(bank=self.bank, vaults=vaults)
        super().save(row, **values)
        self.report_doubts(restate_counts(bank=self.bank, vaults=vaults, before=before))


class DatedStockLevels(Editing):
    serializer_class = row_serializer(
        models.DatedStockLevel, "vault denomination valid_from valid_to process_balance safety_stock"
    )
    filters = OF_VAULT


class CustodialCaps(Editing, BulkImporting, Exporting):
    serializer_class = row_serializer(models.CustodialCap, "vault denomination valid_from valid_to cap minimum")
    filters = OF_VAULT
    kind = "custodial-caps"


class Carriers(Editing):
    serializer_class = row_serializer(models.Carrier, "code name active")
    filters = CODED


class Contracts(Editing):
    serializer_class = row_serializer(models.Contract, "code carrier valid_from valid_to active")
    filters = CODED | by_code("carrier")


class Lanes(Editing, BulkImporting, Exporting):
    serializer_class = row_serializer(
        models.Lane,
        "contract from_ to code transit_days fixed_cost cost_per_brick truck_dollars max_trucks weekdays active "
        "notice_days cut_off cost_per_thousand fuel_surcharge",
        base=RowWithEnds,
    )
    filters = CODED | by_code("contract") | by_ends()
    kind = "lanes"


class Surcharges(Editing):
    serializer_class = row_serializer(models.Surcharge, "lane above_dollars cost")
    filters = by_id("lane")


class Routes(Editing, BulkImporting, Exporting):
    serializer_class = RouteSerializer
    prefetch = ["stops__vault"]
    filters = CODED | by_code("contract")
    kind = "routes"

    def save(self, row: Any, stops: Any = None, **values: Any) -> None:
        super().save(row, **values)
        if stops:
            set_stops(actor=self.actor, route=row, stops=stops)


class DenominationPrices(Editing):
    serializer_class = row_serializer(models.DenominationPrice, "lane route denomination cost_per_brick")
    filters = OF_SERVICE


class DayPrices(Editing):
    serializer_class = row_serializer(models.DayPrice, "lane route day denomination fixed_cost cost_per_brick")
    filters = OF_SERVICE | by_day()


class Closures(Editing, BulkImporting, Exporting):
    serializer_class = row_serializer(models.Closure, "vault lane route day denomination reason")
    filters = OF_SERVICE | by_code("vault") | by_day()
    kind = "closures"


class Arrivals(Editing):
    serializer_class = row_serializer(models.Arrival, "vault day denomination bricks note")
    filters = OF_VAULT | by_day()


class Commitments(Editing):
    serializer_class = CommitmentSerializer
    prefetch = ["loads__denomination"]
    filters = by_id("lane", "route") | by_ends() | by_day()

    def save(self, row: Any, bricks: Any = None, **values: Any) -> None:
        super().save(row, **values)
        if bricks:
            set_load(actor=self.actor, commitment=row, bricks=bricks)
