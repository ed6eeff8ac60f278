"""An order: what was released, beside what happened."""

from rest_framework import serializers

from planning.api.fields import Bricks, Dollars, Strict
from planning.api.serializers.actuals import ActualSerializer
from planning.models import Release
from planning.models.orders import Kind
from planning.orders.movements import State


class TermsSerializer(serializers.Serializer):
    arrives = serializers.DateField()
    bricks = Bricks()
    cut_off = serializers.DateTimeField(allow_null=True, help_text="By when it had to be placed or changed.")


class PlannedSerializer(TermsSerializer):
    """The order as it was last released. It is null for a truck that no plan released."""

    dollars = Dollars()
    plan = serializers.IntegerField(allow_null=True)
    lane = serializers.CharField(allow_null=True, help_text="Its code, as in the plan file.")
    route = serializers.CharField(allow_null=True, help_text="Its code, as in the plan file.")


class OutcomeSerializer(serializers.Serializer):
    """The order's entry, unless that was reversed. It is null until there is one."""

    entry = serializers.IntegerField(source="pk")
    day = serializers.DateField(help_text="When it left.")
    arrives = serializers.DateField()
    dollars = Dollars(help_text="By denomination. Empty says that it did not run.")
    reference = serializers.CharField()


class ReleaseSerializer(TermsSerializer):
    plan = serializers.IntegerField(source="plan_id", allow_null=True)
    change = serializers.ChoiceField(Release.Change.values)
    carrier = serializers.CharField(source="carrier.code", allow_null=True)
    released_at = serializers.DateTimeField()


class OrderSerializer(Strict):
    number = serializers.IntegerField()
    kind = serializers.ChoiceField(Kind.values)
    state = serializers.ChoiceField(State.values)
    day = serializers.DateField(source="due", help_text="When it is due to leave.")
    from_ = serializers.CharField(source="source")
    to = serializers.CharField(source="target")
    zone = serializers.CharField(allow_null=True, help_text="Where a Fed order or deposit counts.")
    planned = PlannedSerializer(allow_null=True)
    actual = OutcomeSerializer(source="recorded", allow_null=True)


class OrderWithHistorySerializer(OrderSerializer):
    releases = ReleaseSerializer(many=True, help_text="What each approval did with it, oldest first.")
    entries = ActualSerializer(many=True, help_text="Oldest first, with those that were reversed and their reversals.")
