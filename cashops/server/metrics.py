"""Prometheus metrics, read from the database, so that any web process reports for the whole installation."""

import datetime as dt
from collections.abc import Iterator, Sequence
from typing import Any

from django.db.models import Count, F, FloatField, Min, Q, QuerySet, Sum
from django.db.models.functions import Greatest
from django_scopes import scopes_disabled
from prometheus_client import generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, HistogramMetricFamily, Metric
from prometheus_client.registry import Collector

from planning.models import Execution, Night, Run, RunState, Task
from planning.models.runs import OPEN_STATES
from planning.runs import database
from planning.workers.capacity import live_workers

TIME_BUCKETS = [dt.timedelta(seconds=edge) for edge in (0.25, 1, 5, 15, 30, 70, 150, 330, 900, 3600)]
GAP_BUCKETS = [0.0001, 0.001, 0.01, 0.02, 0.05, 0.1, 0.25, 0.5]


@scopes_disabled()
def exposition() -> bytes:
    return generate_latest(_Installation())


class _Installation(Collector):
    def collect(self) -> Iterator[Metric]:
        yield from _queue()
        yield from _outcomes()
        yield from _distributions()


def _queue() -> Iterator[Metric]:
    waiting = Task.objects.filter(state=Task.State.WAITING)
    running = Task.objects.filter(state=Task.State.RUNNING)
    yield _per_bank(GaugeMetricFamily, "queue_depth", "Tasks waiting for a slot", waiting)
    yield _per_bank(GaugeMetricFamily, "running_tasks", "Tasks being worked on", running)
    now = database.now()
    age = now - (waiting.aggregate(since=Min("queued_at"))["since"] or now)
    yield GaugeMetricFamily("cashops_oldest_wait_seconds", "Age of the oldest waiting task", age.total_seconds())
    workers = live_workers().aggregate(count=Count("pk"), total=Sum("slots", default=0))
    yield GaugeMetricFamily("cashops_workers", "Live workers", workers["count"])
    yield GaugeMetricFamily("cashops_slots", "Slots of live workers", workers["total"])


def _outcomes() -> Iterator[Metric]:
    runs = CounterMetricFamily("cashops_runs", "Runs that have ended", labels=["bank", "state"])
    ended = Run.objects.exclude(state__in=OPEN_STATES)
    for bank, state, count in ended.order_by().values_list("bank__code", "state").annotate(Count("pk")):
        runs.add_metric([bank, state], count)
    yield runs
    failed = Task.objects.filter(failures__gt=0)
    yield _per_bank(CounterMetricFamily, "task_failures", "Crashes and lapsed leases", failed, Sum("failures"))
    refused = Night.objects.exclude(refusal="")
    yield _per_bank(CounterMetricFamily, "nightly_refusals", "Nightly runs that could not start", refused)


def _distributions() -> Iterator[Metric]:
    started = Execution.objects.filter(started_at__isnull=False)
    # Both ends of a time are the run's. An execution's times come from another clock, the database's.
    waits = started.annotate(value=F("run__started_at") - F("run__created_at"))
    yield _histogram("run_wait_seconds", "From asking for a run to its start", waits, TIME_BUCKETS)
    planned = started.filter(run__state=RunState.SUCCEEDED)
    solves = planned.annotate(value=F("run__finished_at") - F("run__started_at"))
    yield _histogram("solve_seconds", "From a run's start to its stored plan", solves, TIME_BUCKETS)
    gap = Greatest(1.0 - F("bound") / F("cost"), 0.0, output_field=FloatField())
    gaps = planned.filter(cost__gt=0, bound__isnull=False).annotate(value=gap)
    yield _histogram("plan_gap_ratio", "Proven gap of stored plans that have a bound", gaps, GAP_BUCKETS)


def _per_bank(
    family: type[GaugeMetricFamily | CounterMetricFamily], name: str, text: str, rows: QuerySet, total: Any = None
) -> Metric:
    metric = family(f"cashops_{name}", text, labels=["bank"])
    for bank, value in rows.order_by().values_list("bank__code").annotate(total=total or Count("pk")):
        metric.add_metric([bank], value)
    return metric


def _histogram(name: str, text: str, rows: QuerySet, edges: Sequence[float | dt.timedelta]) -> Metric:
    within = {f"within_{index}": Count("pk", filter=Q(value__lte=edge)) for index, edge in enumerate(edges)}
    found = rows.aggregate(count=Count("pk"), total=Sum("value"), **within)
    buckets = [(str(_number(edge)), found[key]) for edge, key in zip(edges, within, strict=True)]
    buckets.append(("+Inf", found["count"]))
    return HistogramMetricFamily(f"cashops_{name}", text, buckets=buckets, sum_value=_number(found["total"] or 0))


def _number(value: float | dt.timedelta) -> float:
    return value.total_seconds() if isinstance(value, dt.timedelta) else float(value)
