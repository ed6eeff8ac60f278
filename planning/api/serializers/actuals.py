"""What really happened, and the figures that follow from it."""

from typing import Any

from rest_framework import serializers

from planning.actuals.entries import MAX_ORDER_NUMBER
from planning.api.fields import Bricks, Dollars, Exact, Money, Strict, texts
from planning.api.serializers.review import OnDateSerializer, TripSerializer
from planning.api.serializers.rows import Row
from planning.models import ActualFlow, Position, ZoneOpening
from planning.models.orders import Kind

_ACCEPT_DOUBTS = "Record a load that is hard to believe, even under strict checks."


class EntrySerializer(Strict):
    """Give `order`, or else `day`, `from` and `to`; and `bricks` or `dollars`. An end is a vault, FED or CUSTODIAL."""

    order = serializers.IntegerField(required=False, min_value=1, max_value=MAX_ORDER_NUMBER, help_text="Its number.")
    from_ = serializers.CharField(source="source", required=False)
    to = serializers.CharField(source="target", required=False)
    day = serializers.DateField(required=False, help_text="When it left. With `order`, its due day unless given.")
    arrives = serializers.DateField(required=False)
    bricks = Bricks(required=False, help_text="By denomination. An empty load says that the order did not run.")
    dollars = Dollars(required=False)
    extra = serializers.BooleanField(required=False, help_text="A further truck, beside the one released for the trip.")
    reference = serializers.CharField(required=False, allow_blank=True, max_length=100)
    note = serializers.CharField(required=False, allow_blank=True)

    def validate(self, entry: dict[str, Any]) -> dict[str, Any]:
        needed = {} if "order" in entry else {"from": "source", "to": "target", "day": "day"}
        faults = {name: "Give this, or `order`." for name, key in needed.items() if key not in entry}
        if "bricks" not in entry and "dollars" not in entry:
            faults["bricks"] = "Give this, or `dollars`. An empty load says that the order did not run."
        if faults:
            raise serializers.ValidationError(faults)
        return entry


class EntriesSerializer(Strict):
    entries = EntrySerializer(many=True, allow_empty=False)
    dry_run = serializers.BooleanField(default=False, help_text="Check everything, and store nothing.")
    accept_doubts = serializers.BooleanField(default=False, help_text=_ACCEPT_DOUBTS)


class ReversalSerializer(Strict):
    reason = serializers.CharField()
    replacement = EntrySerializer(required=False, help_text="The right entry, recorded in the same step.")
    accept_doubts = serializers.BooleanField(default=False, help_text=_ACCEPT_DOUBTS)


class ActualSerializer(Strict):
    id = serializers.IntegerField()
    kind = serializers.ChoiceField(Kind.values)
    day = serializers.DateField()
    arrives = serializers.DateField()
    from_ = serializers.CharField(source="source_code")
    to = serializers.CharField(source="target_code")
    bricks = Bricks(signed=True, help_text="Whole bricks by denomination; negative in a reversing entry.")
    extra = serializers.BooleanField()
    reference = serializers.CharField()
    note = serializers.CharField()
    reverses = serializers.IntegerField(source="reverses_id", allow_null=True)
    reversed_by = serializers.IntegerField(source="reversal.pk", allow_null=True)
    recorded_by = serializers.CharField()
    recorded_at = serializers.DateTimeField()
    order = serializers.IntegerField(source="order.number", allow_null=True, help_text="Its order's number.")
    dollars = Dollars(signed=True, help_text="The exact load by denomination, with any part of a brick.")


class ReversedSerializer(ActualSerializer):
    """The reversing entry."""

    notes = texts(help_text="How its order stands now, and anything assumed of the replacement.")


class RecordedSerializer(serializers.Serializer):
    created = serializers.IntegerField()
    repeated = serializers.IntegerField(help_text="Entries that were on the books already, and are not counted again.")
    ids = serializers.ListField(child=serializers.IntegerField(), help_text="Of the new entries; none in a dry run.")
    orders = serializers.ListField(child=serializers.IntegerField(), help_text="Their orders' numbers, as in `ids`.")
    notes = texts(help_text="What was assumed or is in doubt.")


class MovementSerializer(TripSerializer):
    lane = serializers.CharField(source="planned.lane", allow_null=True)
    route = serializers.CharField(source="planned.route", allow_null=True)
    bricks = Bricks(source="planned.bricks")
    order = serializers.IntegerField(source="number", help_text="Its number.")


class ActualFlowSerializer(Row):
    dollars = Money(read_only=True, help_text="The flow to the cent. `bricks` is this, rounded.")

    class Meta:
        model = ActualFlow
        fields = ["id", "vault", "day", "denomination", "bricks", "dollars"]


class PositionSerializer(Row):
    dollars = Money(read_only=True, help_text="The bank's own stock: its bricks and its loose dollars.")
    custodial_dollars = Money(read_only=True, allow_null=True, help_text="Null if custodial stock was not counted.")

    class Meta:
        model = Position
        fields = [
            *("id", "vault", "day", "denomination", "bricks", "custodial_bricks", "dollars", "custodial_dollars"),
            *("loose_dollars", "custodial_loose_dollars", "custodial_counted"),
        ]

    def validate(self, values: dict[str, Any]) -> dict[str, Any]:
        """A change that gives custodial stock counts it, even as 0."""
        return {"custodial_counted": True} | values if "custodial_bricks" in values else values


class StockDifferenceSerializer(serializers.Serializer):
    vault = serializers.CharField()
    denomination = serializers.CharField()
    counted = serializers.IntegerField()
    computed = serializers.IntegerField()
    difference = serializers.IntegerField()
    dollars = Money()
    estimated = serializers.BooleanField(help_text="The computed stock rests on a forecast, for want of actual flows.")


class Volumes(Bricks):
    def get_attribute(self, instance: ZoneOpening) -> dict[str, int]:
        side = str(self.field_name).removeprefix("week_")
        return {volume.denomination.code: getattr(volume, side) for volume in instance.volumes.all()}


class OpeningSerializer(Row):
    week_orders = Volumes(required=False, help_text="Bricks ordered earlier in that week, by denomination.")
    week_deposits = Volumes(required=False, help_text="Bricks deposited earlier in that week, by denomination.")

    class Meta:
        model = ZoneOpening
        fields = ["id", "zone", "day", "allowance_left", "week_orders", "week_deposits"]


class OpeningReversalSerializer(Strict):
    reason = serializers.CharField()


class ReversedOpeningSerializer(serializers.Serializer):
    restored = OpeningSerializer(allow_null=True, help_text="That morning's earlier figures, if any, which hold again.")


class WeekRowSerializer(serializers.Serializer):
    """All but the fee is in bricks. The figures from `cross_shipped` on follow from the expected volumes."""

    zone = serializers.CharField()
    week = serializers.DateField(help_text="Its Monday.")
    denomination = serializers.CharField()
    actual_orders = serializers.IntegerField()
    actual_deposits = serializers.IntegerField()
    planned_orders = serializers.IntegerField()
    planned_deposits = serializers.IntegerField()
    expected_orders = serializers.IntegerField()
    expected_deposits = serializers.IntegerField()
    cross_shipped = Exact()
    exempt = Exact()
    billed = Exact()
    fee = Money()
    allowance_left = Exact()


class ZoneTotalSerializer(serializers.Serializer):
    zone = serializers.CharField()
    allowance = Exact()
    allowance_used = Exact()
    allowance_left = Exact()
    fee_so_far = Money()
    expected_allowance_left = Exact()
    expected_fee = Money()


class LedgerWarningSerializer(serializers.Serializer):
    kind = serializers.CharField()
    zone = serializers.CharField(allow_null=True)
    denomination = serializers.CharField(allow_null=True)
    message = serializers.CharField()
    dollars = Money(allow_null=True, help_text="What the Fed could bill for alternating weeks.")


class BankLedgerSerializer(serializers.Serializer):
    quarter = serializers.CharField()
    start = serializers.DateField()
    end = serializers.DateField()
    zones = ZoneTotalSerializer(many=True)
    rows = WeekRowSerializer(many=True)
    warnings = LedgerWarningSerializer(many=True)


class ServiceLevelSerializer(OnDateSerializer):
    service_level = serializers.FloatField(default=0.95, min_value=0, max_value=1)


class BufferSerializer(serializers.Serializer):
    vault = serializers.CharField()
    denomination = serializers.CharField()
    observations = serializers.IntegerField()
    current = serializers.IntegerField()
    proposed = serializers.IntegerField()


class SizingSerializer(serializers.Serializer):
    service_level = serializers.FloatField()
    days = serializers.IntegerField(help_text="Past days that had both a forecast and actual flows.")
    yearly_cost = Money()
    current_yearly_cost = Money()
    emergencies_without = serializers.IntegerField()
    emergencies_current = serializers.IntegerField()
    emergencies_with = serializers.IntegerField()
    rows = BufferSerializer(many=True)
