"""Asking for a run, and watching it."""

from typing import Any

from django.conf import settings
from rest_framework import serializers

from planning.api.fields import ById, Day, Money, Strict, texts
from planning.models import ForecastVersion, RunState
from planning.readiness.findings import Code
from solvers.options import RACEABLE, STRATEGIES, Options


def check_time_limit(seconds: float) -> None:
    if not 0 < seconds <= settings.CASHOPS_API_MAX_SECONDS:
        raise serializers.ValidationError(f"Give more than 0 and at most {settings.CASHOPS_API_MAX_SECONDS:,} seconds.")


class Race(serializers.ListField):
    """The strategies to race. `true` stands for the command line's bare `--race`."""

    def to_internal_value(self, data: Any) -> Any:
        return ([] if data else None) if isinstance(data, bool) else super().to_internal_value(data)


class OptionsSerializer(Strict):
    strategy = serializers.ChoiceField(STRATEGIES, required=False)
    time_limit = serializers.FloatField(required=False, validators=[check_time_limit], help_text="Seconds.")
    gap = serializers.FloatField(required=False, min_value=0, max_value=1, help_text="Stop at this proven gap.")
    workers = serializers.IntegerField(required=False, allow_null=True, min_value=1)
    seed = serializers.IntegerField(required=False, min_value=0)
    strong_branching = serializers.BooleanField(required=False)
    race = Race(
        child=serializers.ChoiceField(RACEABLE),
        required=False,
        allow_null=True,
        help_text="Strategies to race. An empty list means `bigm1` to `bigm4`.",
    )
    by_region = serializers.BooleanField(required=False)


def options_given(body: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in body.items() if name in Options.model_fields}


class NewRunSerializer(OptionsSerializer):
    date = Day(
        required=False,
        help_text="The first day to plan. Unless given, today, or the next business day if today is closed.",
    )
    forecast = ById(queryset=ForecastVersion.objects, required=False, help_text="The latest, unless given.")


class CancelSerializer(Strict):
    keep_best = serializers.BooleanField(default=False, help_text="Stop solving, but store the best plan so far.")


class ProgressSerializer(serializers.Serializer):
    phase = serializers.CharField()
    cost = Money(allow_null=True)
    bound = Money(allow_null=True)
    gap = serializers.FloatField(allow_null=True)
    leader = serializers.CharField(allow_null=True)
    seconds = serializers.FloatField(allow_null=True)
    heartbeat_at = serializers.DateTimeField(allow_null=True)
    wait_reason = serializers.CharField(allow_null=True)


class RunSerializer(Strict):
    id = serializers.IntegerField()
    state = serializers.ChoiceField(RunState.values)
    plan = serializers.IntegerField(source="plan.pk", allow_null=True)
    date = serializers.DateField(source="day")
    progress = ProgressSerializer()
    error = serializers.CharField()
    notes = texts(help_text="What was assumed in building the problem.")
    options = OptionsSerializer()
    forecast = serializers.IntegerField(source="forecast_id", allow_null=True)
    parent_ = serializers.IntegerField(source="parent_id", allow_null=True, help_text="The plan that it started from.")
    what_if = serializers.BooleanField()
    changes = texts(source="described_changes", help_text="Its adjustments or scenario, in words.")
    requested_by = serializers.CharField()
    problem_hash = serializers.CharField()
    software = serializers.DictField(child=serializers.CharField())
    created_at = serializers.DateTimeField()
    started_at = serializers.DateTimeField(allow_null=True)
    finished_at = serializers.DateTimeField(allow_null=True)


class FindingSerializer(serializers.Serializer):
    code = serializers.CharField(help_text=f"One of {', '.join(Code)}. A later release may add others.")
    message = serializers.CharField(help_text="What is amiss, and what follows from it.")
    remedy = serializers.CharField()
    vaults = texts(help_text="The codes of all the vaults concerned.")
    contracts = texts()
    zones = texts()


class ReadinessSerializer(serializers.Serializer):
    ready = serializers.BooleanField()
    date = serializers.DateField(source="day", help_text="The first day of the plan that the bank was checked for.")
    findings = FindingSerializer(many=True)


class StartedRunSerializer(RunSerializer):
    readiness = ReadinessSerializer(help_text="What may make its plan unsafe. The run starts all the same.")


class SampleSerializer(serializers.Serializer):
    seconds = serializers.FloatField()
    cost = Money(allow_null=True)
    bound = Money(allow_null=True)


class EntrantSerializer(serializers.Serializer):
    name = serializers.CharField()
    strategy = serializers.CharField()
    state = serializers.CharField(help_text="waiting, running, finished, stopped or crashed.")
    cost = Money(allow_null=True)
    bound = Money(allow_null=True)
    gap = serializers.FloatField(allow_null=True)
    seconds = serializers.FloatField(allow_null=True)
    error = serializers.CharField(allow_null=True)
    history = SampleSerializer(many=True)
