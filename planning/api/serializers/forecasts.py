"""Forecast versions, the jobs that make them from history, their overrides and their accuracy."""

from rest_framework import serializers

from planning.api.fields import Day, Money, Strict, texts
from planning.api.serializers.plans import HoldingSerializer
from planning.api.serializers.review import OnDateSerializer
from planning.api.serializers.rows import Row, row_serializer
from planning.forecasts.accuracy import DEFAULT_WEEKS, MAX_WEEKS
from planning.forecasts.making import SPARE_DAYS
from planning.forecasts.overrides import MAX_REASON_LENGTH
from planning.models import ForecastOverride, ForecastVersion, RunState
from solvers import limits


class ForecastVersionSerializer(Row):
    notes = texts(required=False, help_text="What the forecaster found or assumed.")

    class Meta:
        model = ForecastVersion
        fields = [
            *("id", "number", "label", "first_day", "last_day", "line_count", "digest", "created_by", "created_at"),
            *("method", "history_first_day", "history_last_day", "history_vault_days", "history_digest", "notes"),
            "based_on",
        ]


class ForecastLineSerializer(HoldingSerializer):
    bricks = serializers.IntegerField(help_text="Above 0 a surplus comes in; below 0 a deficit must be paid out.")
    p10 = serializers.IntegerField(allow_null=True, help_text="One day in ten is expected to fall below this.")
    p90 = serializers.IntegerField(allow_null=True, help_text="One day in ten is expected to rise above this.")
    error = serializers.FloatField(allow_null=True, help_text="The day's standard error below the forecast.")
    dollars = Money(help_text="The amount to the cent. `bricks` follows its running total.")


class ForecastChangeSerializer(serializers.Serializer):
    vault = serializers.CharField()
    day = serializers.DateField(source="date")
    denomination = serializers.CharField()
    old = serializers.IntegerField(allow_null=True, help_text="Null where that version has no figure.")
    new = serializers.IntegerField(allow_null=True)
    change = serializers.IntegerField()
    dollars = Money(help_text="The change to the cent.")


class NewForecastJobSerializer(Strict):
    date = Day(required=False, help_text="The first day to forecast. Unless given, today or the next business day.")
    days = serializers.IntegerField(
        required=False,
        min_value=1,
        max_value=limits.DAYS,
        help_text=f"Business days to forecast. Unless given, the bank's horizon and {SPARE_DAYS} more.",
    )


class ForecastJobSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    date = serializers.DateField(source="day")
    days = serializers.IntegerField()
    state = serializers.ChoiceField([state for state in RunState.values if state != RunState.CANCELLED])
    wait_reason = serializers.CharField(allow_null=True, help_text="Why no worker has taken it yet.")
    forecast = serializers.IntegerField(source="version_id", allow_null=True, help_text="The version that it made.")
    error = serializers.CharField(help_text="Why it made none.")
    requested_by = serializers.CharField()
    created_at = serializers.DateTimeField()
    finished_at = serializers.DateTimeField(allow_null=True)


class FigureSerializer(Strict):
    vault = serializers.CharField(max_length=limits.CODE_LENGTH)
    day = Day()
    denomination = serializers.CharField(max_length=limits.CODE_LENGTH)
    bricks = serializers.IntegerField(allow_null=True, help_text="Null withdraws the override that stands there.")


class OverridingSerializer(Strict):
    figures = FigureSerializer(many=True, allow_empty=False)
    reason = serializers.CharField(max_length=MAX_REASON_LENGTH)


ForecastOverrideSerializer = row_serializer(ForecastOverride, "vault day denomination old new reason made_by made_in")


class AccuracyQuerySerializer(OnDateSerializer):
    weeks = serializers.IntegerField(
        default=DEFAULT_WEEKS, min_value=1, max_value=MAX_WEEKS, help_text="Calendar weeks, up to that of `date`."
    )
    by = serializers.ChoiceField(["vault", "week"], default="vault", help_text="The rows of a CSV or xlsx answer.")


class ScoreSerializer(serializers.Serializer):
    vault_days = serializers.IntegerField(help_text="Those with both flows and a forecast that was made before them.")
    miss = serializers.FloatField(allow_null=True, help_text="Bricks a vault-day, added up over denominations.")
    bias = serializers.FloatField(allow_null=True, help_text="Flows less the forecast, in bricks a vault-day.")
    baseline_miss = serializers.FloatField(allow_null=True, help_text="The miss of eight weeks' weekday means.")
    improvement = serializers.FloatField(allow_null=True, help_text="The share of that miss which was saved.")
    ranges = serializers.IntegerField(help_text="Lines whose range was put to the test.")
    range_held = serializers.FloatField(allow_null=True, help_text="The share of them whose flow was from p10 to p90.")


class NamingVault(serializers.Serializer):
    vault = serializers.CharField()


class NamingWeek(serializers.Serializer):
    week = serializers.DateField(help_text="Its Monday.")


class VaultScoreSerializer(NamingVault, ScoreSerializer):
    pass


class WeekScoreSerializer(NamingWeek, ScoreSerializer):
    pass


class AccuracySerializer(serializers.Serializer):
    first_day = serializers.DateField()
    last_day = serializers.DateField()
    total = ScoreSerializer()
    vaults = VaultScoreSerializer(many=True)
    weeks = WeekScoreSerializer(many=True)
