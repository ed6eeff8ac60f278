"""Master data that needs more than a list of its fields."""

from typing import Any

from django.core.exceptions import ValidationError
from rest_framework import ISO_8601, serializers

from planning.api.fields import Bricks, LocalTime, Place
from planning.api.serializers.rows import Row, RowWithEnds
from planning.api.serializers.runs import check_time_limit
from planning.core.master_data import OPERATOR_FIELDS, check_stops
from planning.models import Bank, Commitment, Denomination, Membership, Route, Vault
from solvers.limits import STOPS


class BankSerializer(Row):
    nightly_time = LocalTime(required=False, input_formats=[ISO_8601], help_text="Local time, on business days.")

    class Meta:
        model = Bank
        read_only_fields = ["code", *OPERATOR_FIELDS]
        fields = [
            *read_only_fields,
            *("name", "time_zone", "annual_rate", "horizon_days", "closing_nights", "one_way_days"),
            *("penalty_per_brick", "safety_penalty_per_brick", "strategy", "time_limit", "gap"),
            *("reserves_enabled", "emergency_cost", "service_level"),
            *("nightly_enabled", "nightly_forecast", "nightly_time", "alert_emails", "separate_approver"),
            *("fed_notice_days", "fed_cut_off", "strict_checks", "date_order"),
        ]

    def validate_time_limit(self, seconds: int) -> int:
        if not (self.instance and seconds == self.instance.time_limit):
            check_time_limit(seconds)
        return seconds


class MemberSerializer(Row):
    username = serializers.CharField(source="user.username")

    class Meta:
        model = Membership
        fields = ["id", "username", "role"]


class Stops(serializers.ListField):
    def get_attribute(self, instance: Route) -> list[Vault | None]:
        return [stop.vault for stop in instance.stops.all()]

    def to_representation(self, data: Any) -> list[Any]:
        return [self.child.to_representation(vault) for vault in data]


class RouteSerializer(Row):
    stops = Stops(child=Place(queryset=Vault.objects), min_length=2, max_length=STOPS, help_text="In calling order.")

    class Meta:
        model = Route
        fields = [
            *("id", "contract", "code", "stops"),
            *("fixed_cost", "cost_per_brick", "truck_dollars", "weekdays", "active", "notice_days", "cut_off"),
            *("cost_per_thousand", "fuel_surcharge"),
        ]

    def validate_stops(self, stops: list[Vault | None]) -> list[Vault | None]:
        check_stops(stops)
        return stops


class Loads(Bricks):
    def get_attribute(self, instance: Commitment) -> dict[str, int]:
        return dict(sorted((load.denomination.code, load.bricks) for load in instance.loads.all()))


class CommitmentSerializer(RowWithEnds):
    bricks = Loads(allow_empty=False)

    class Meta:
        model = Commitment
        fields = ["id", "lane", "route", "from_", "to", "day", "bricks", "note"]

    def validate_bricks(self, bricks: dict[str, int]) -> dict[Denomination, int]:
        known = {denomination.code: denomination for denomination in Denomination.objects.all()}
        if unknown := [code for code in bricks if code not in known]:
            raise ValidationError([f"This bank has no denomination {code!r}." for code in unknown])
        return {known[code]: count for code, count in bricks.items()}
