"""A stored plan and its rows."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, get_args

from rest_framework import serializers

from planning.api.fields import Bricks, Exact, Money, Strict, texts
from planning.costs import COST_ITEMS
from planning.models import Plan, PlanException
from planning.review.decisions import PLAN_STATES
from planning.runs.exposure import Protection


class Values(Strict):
    """Shows the many rows of a plan or forecast, which come from `values()` and need no search for attributes."""

    @cached_property
    def columns(self) -> list[tuple[str, Any, Callable[[Any], Any]]]:
        return [(name, field.source, field.to_representation) for name, field in self.fields.items()]

    def to_representation(self, instance: dict[str, Any]) -> dict[str, Any]:
        return {name: None if (value := instance[key]) is None else spell(value) for name, key, spell in self.columns}


def code(relation: str, **options: Any) -> serializers.CharField:
    return serializers.CharField(source=f"{relation}__code", **options)


class CostsSerializer(serializers.Serializer):
    def get_fields(self) -> dict[str, serializers.Field]:
        return {name: Money(source=item.column) for name, item in COST_ITEMS.items()}


class SavingSerializer(serializers.Serializer):
    """Against a baseline in which every vault deals with the Fed alone. Risk is left out on both sides."""

    baseline_cost = Money()
    saving = Money()
    share = serializers.FloatField()
    extra_risk = Money(help_text="The plan's risk less the baseline's.")
    note = serializers.CharField()


class DecisionSerializer(serializers.Serializer):
    decided_by = serializers.CharField()
    decided_at = serializers.DateTimeField()
    reason = serializers.CharField()
    acknowledged = texts()
    superseded_by = serializers.IntegerField(source="superseded_by_id", allow_null=True)


class PlanSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    run = serializers.IntegerField(source="run_id")
    state = serializers.ChoiceField(PLAN_STATES, source="shown_state")
    date = serializers.DateField(source="day", help_text="The first day planned.")
    last_day = serializers.DateField()
    total_cost = Money(help_text="Money plus risk. The lower bound and the gap refer to this.")
    money = Money(source="shown_money", help_text="The total cost less `costs.risk`.")
    lower_bound = Money(allow_null=True)
    gap = serializers.FloatField(allow_null=True)
    status = serializers.ChoiceField(Plan.Status.values)
    costs = CostsSerializer(source="*")
    saving = SavingSerializer(source="shown_saving", allow_null=True)
    decision = DecisionSerializer(allow_null=True)
    strategy = serializers.CharField()
    seconds = serializers.FloatField(allow_null=True)
    file_hash = serializers.CharField(help_text="SHA-256 of the plan file.")
    created_at = serializers.DateTimeField()


class ProtectionSerializer(serializers.Serializer):
    """Which vaults have reserves or safety stock against an error in the forecast."""

    level = serializers.ChoiceField(get_args(Protection), source="protection")
    unprotected = texts(help_text="The codes of the vaults with neither.")
    warning = serializers.CharField(help_text="What that means and what to do. It is empty when the level is full.")


class OnePlanSerializer(PlanSerializer):
    """A plan with its protection. That is read from its frozen problem, so lists leave it out."""

    protection = ProtectionSerializer(source="shown_exposure")


class ApprovedPlanSerializer(OnePlanSerializer):
    notes = texts(source="shown_notes", help_text="Doubts that were not acknowledged, and what was recorded.")


class OfVaultSerializer(Strict):
    vault = serializers.CharField(required=False, help_text="The vault's code.")


class RunOutChanceSerializer(Values):
    vault = serializers.CharField()
    day = serializers.DateField()
    chance = serializers.FloatField(allow_null=True, help_text="From 0 to 1. Null means unknown.")
    protected = serializers.BooleanField(help_text="The vault has reserves or safety stock.")


class ShipmentSerializer(Values):
    id = serializers.IntegerField()
    day = serializers.DateField()
    arrives = serializers.DateField()
    from_ = code("source")
    to = code("target")
    lane = serializers.CharField(source="lane_code", allow_null=True, help_text="Its code, as in the plan file.")
    route = serializers.CharField(source="route_code", allow_null=True, help_text="Its code, as in the plan file.")
    carrier = code("carrier", allow_null=True)
    bricks = Bricks()
    total_bricks = serializers.IntegerField()
    dollars = Money()
    order = serializers.IntegerField(
        allow_null=True, help_text="Its order's number, if approving this plan released it."
    )


class HoldingSerializer(Values):
    vault = code("vault")
    day = serializers.DateField()
    denomination = code("denomination")


class StockSerializer(HoldingSerializer):
    bricks = serializers.IntegerField(help_text="The bank's own closing stock.")
    custodial_bricks = serializers.IntegerField()


class CustodialMoveSerializer(HoldingSerializer):
    bricks = serializers.IntegerField(help_text="Above 0 into custodial stock, below 0 out of it.")
    balance = serializers.IntegerField()


class ExceptionSerializer(Values):
    kind = serializers.ChoiceField(PlanException.Kind.values)
    vault = code("vault", allow_null=True)
    zone = code("zone", allow_null=True)
    day = serializers.DateField(allow_null=True)
    denomination = code("denomination", allow_null=True)
    bricks = serializers.IntegerField(allow_null=True)
    dollars = Money(allow_null=True)
    cause = serializers.CharField()
    message = serializers.CharField()


class LedgerEntrySerializer(Values):
    """All but the fee is in bricks."""

    zone = code("zone")
    week = serializers.DateField(help_text="Its Monday.")
    denomination = code("denomination")
    orders = serializers.IntegerField()
    deposits = serializers.IntegerField()
    cross_shipped = Exact()
    exempt = Exact()
    billed = Exact()
    fee = Money()
    allowance_left = Exact()
