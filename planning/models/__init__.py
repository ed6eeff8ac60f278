"""The schema. docs/data-model.md describes it."""

# ruff: noqa: F401

from planning.models.actuals import Actual, ActualFlow, ActualLoad
from planning.models.answers import ImportAnswer
from planning.models.banks import Bank, Membership, Role
from planning.models.contracts import Carrier, Contract, Lane, Route, RouteStop, Surcharge
from planning.models.decisions import Decision, ShownConcern
from planning.models.fed import CalendarDay, Fee, FeePolicy, FitShare, Region, WeekVolume, Zone, ZoneOpening
from planning.models.forecasts import DatedEvent, ForecastLine, ForecastOverride, ForecastVersion
from planning.models.invitations import FirstAccountLink, Invitation
from planning.models.keys import ApiKey, Receipt
from planning.models.log import LogEntry, LogHead, Seal
from planning.models.money import CarryCost, Denomination, InterestRate
from planning.models.orders import Order, Release
from planning.models.plans import (
    CustodialMove,
    LedgerEntry,
    Plan,
    PlanException,
    PlanFile,
    Shipment,
    ShipmentLoad,
    Stock,
)
from planning.models.positions import Arrival, Commitment, CommitmentLoad, Position
from planning.models.prices import Closure, DayPrice, DenominationPrice
from planning.models.running import Execution, ForecastJob, Night, Task, Worker
from planning.models.runs import Baseline, Entrant, Run, RunState, Snapshot
from planning.models.vaults import CustodialCap, DatedStockLevel, StockLevel, Vault
from planning.models.webhooks import Webhook, WebhookAttempt, WebhookDelivery
