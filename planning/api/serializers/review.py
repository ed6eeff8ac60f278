"""Deciding on a plan, changing it, and comparing it."""

import re
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from planning.api.fields import Bricks, ById, Day, Exact, Id, Money, Strict, texts
from planning.api.serializers.runs import OptionsSerializer
from planning.models import Plan
from planning.review.acknowledging import CONCERNS
from planning.tabular.writer import as_text


class OnDateSerializer(Strict):
    date = Day(required=False)


class AgainstSerializer(Strict):
    against = Id(required=False, help_text="The ID of the earlier one.")


WITH_FINGERPRINT = f"^({'|'.join(CONCERNS)}):[0-9a-f]+$"


@extend_schema_field({"anyOf": [{"type": "string", "enum": CONCERNS}, {"type": "string", "pattern": WITH_FINGERPRINT}]})
class Acknowledgement(serializers.ChoiceField):
    """A concern's code, with or without its fingerprint."""

    def to_internal_value(self, data: Any) -> str:
        if isinstance(data, str) and re.fullmatch(WITH_FINGERPRINT, data):
            return data
        return super().to_internal_value(data)


class ApprovalSerializer(Strict):
    acknowledge = serializers.ListField(
        child=Acknowledgement(CONCERNS),
        default=list,
        help_text="The concerns that you accept, each as CODE:FINGERPRINT, or as CODE for the one last shown to you.",
    )
    reason = serializers.CharField(default="", allow_blank=True)
    left = serializers.ListField(
        child=Id(), default=list, help_text="Numbers of orders that it would amend or cancel, but that have left."
    )


class RejectionSerializer(Strict):
    reason = serializers.CharField()


class ConcernSerializer(serializers.Serializer):
    code = serializers.ChoiceField(CONCERNS)
    message = serializers.CharField()
    fingerprint = serializers.CharField(help_text="Changes whenever the concern does, even under the same message.")


class WithEnds(Strict):
    from_ = serializers.CharField(source="source")
    to = serializers.CharField(source="target")


class AdjustmentSerializer(WithEnds):
    action = serializers.ChoiceField(["pin", "forbid"])
    day = serializers.DateField()
    bricks = Bricks(required=False, help_text="The load to pin, by denomination. The plan's own, unless given.")
    lane = serializers.CharField(required=False, allow_null=True, help_text="Its code, where several go that way.")
    route = serializers.CharField(required=False, allow_null=True)
    arrives = serializers.DateField(required=False)


class WeekBanSerializer(Strict):
    action = serializers.ChoiceField(["no_orders", "no_deposits"])
    zone = serializers.CharField()
    denomination = serializers.CharField()
    week = serializers.DateField(help_text="Any day of it.")


class ReplanSerializer(OptionsSerializer):
    adjustments = AdjustmentSerializer(many=True, default=list)
    week_bans = WeekBanSerializer(many=True, default=list, help_text="The remedy for alternating weeks.")
    keep_earlier = serializers.BooleanField(default=True, help_text="Keep the adjustments that made this plan.")


class LanePriceSerializer(WithEnds):
    fixed_cost = Exact(required=False, min_value=0)
    cost_per_brick = Exact(required=False, min_value=0)


class ScenarioSerializer(Strict):
    annual_rate = Exact(required=False, min_value=0, max_value=1, help_text="0.04 is 4%.")
    cross_shipping_fee = Exact(required=False, min_value=0, help_text="Dollars a brick.")
    contract_scale = Exact(required=False, min_value=0, help_text="Multiplies every contract price.")
    lane_prices = LanePriceSerializer(many=True, required=False)
    closed_vaults = texts(required=False)
    forecast_scale = Exact(required=False, min_value=0, help_text="Multiplies every surplus and deficit.")


class WhatIfSerializer(OptionsSerializer):
    scenario = ScenarioSerializer()
    plan = ById(queryset=Plan.objects, required=False, help_text="Vary this plan's frozen problem.")
    date = Day(required=False, help_text="Or vary this day's. Today's, unless either is given.")


class CostChangeSerializer(serializers.Serializer):
    item = serializers.CharField()
    before = Money()
    after = Money()
    change = Money()


class TripSerializer(WithEnds):
    day = serializers.DateField()
    arrives = serializers.DateField()
    lane = serializers.CharField(allow_null=True)
    route = serializers.CharField(allow_null=True)


class ShipmentChangeSerializer(TripSerializer):
    change = serializers.ChoiceField(["added", "removed", "changed"])
    before = Bricks()
    after = Bricks()


class ComparisonSerializer(serializers.Serializer):
    change = Money(help_text="What this plan costs more than the other, in money and risk together.")
    money_change = Money()
    risk_change = Money()
    note = serializers.CharField(help_text="Why the risk cannot be compared, or empty.")
    costs = CostChangeSerializer(many=True)
    inputs = texts(help_text="How the two problems differ.")
    unchanged = serializers.IntegerField(help_text="Shipments that are the same in both.")
    shipments = ShipmentChangeSerializer(many=True)


@extend_schema_field({"type": ["string", "integer", "null"]})
class Cell(serializers.Field):
    def to_representation(self, value: object) -> int | str:
        return value if isinstance(value, int) else as_text(value)


class ReprintSerializer(Strict):
    reprint = serializers.BooleanField(required=False, help_text="Give a superseded plan's sheets, marked as such.")


class SheetSerializer(serializers.Serializer):
    name = serializers.CharField()
    title = serializers.CharField()
    header = texts()
    rows = serializers.ListField(child=serializers.ListField(child=Cell()))
    facts = texts(help_text="What goes under the title: the counts of orders and trucks, and any address.")
    superseded_by = serializers.IntegerField(allow_null=True, help_text="On a reprint, the plan that took its place.")
