"""A bank with a row in every table, and a chosen word in every code, name and note."""

import json
import uuid

from django.contrib.auth.models import User
from django.utils import timezone

from planning import models as m
from planning.core.actors import Actor
from planning.core.members import add_member
from planning.core.tenancy import in_bank
from planning.imports.problem import import_problem
from solvers.problem import Problem
from tests.planning.factories import DAY, TESTER, make_plan, make_run, small_problem


def populated_bank(code, word):
    """The bank and its admin."""
    bank = import_problem(actor=TESTER, code=code, problem=_problem(word), name=f"{word} Bank").bank
    user = User.objects.create_user(f"{word}-admin", email=f"{code}@example.com")
    actor = Actor(user.username, user=user)
    with in_bank(bank, actor):
        add_member(actor=TESTER, bank=bank, user=user, role="admin")
        plan = make_plan(bank, make_run(bank, actor=actor))

        def add(model, **values):
            return model.objects.create(bank=bank, **values)

        _add_master_data(add, word)
        _add_records(add, word, plan)
        _add_integration(add, word, user)
    return bank, user


def _problem(word):
    data = json.loads(small_problem().to_json())
    codes = {code: f"{word}-{code}" for code in ("A", "B", "C", "Z", "20", "100")}

    def renamed(value):
        if isinstance(value, dict):
            return {codes.get(key, key): renamed(item) for key, item in value.items()}
        if isinstance(value, list):
            return [renamed(item) for item in value]
        return codes.get(value, value) if isinstance(value, str) else value

    return Problem.model_validate(renamed(data))


def _first(*models):
    return [model.objects.order_by("pk").first() for model in models]


def _add_master_data(add, word):
    vault, denomination, zone, lane = _first(m.Vault, m.Denomination, m.Zone, m.Lane)
    cash = {"vault": vault, "denomination": denomination}
    zone.region = add(m.Region, code=word)
    zone.save()
    add(m.FitShare, zone=zone, denomination=denomination, share=1)
    add(m.WeekVolume, opening=m.ZoneOpening.objects.get(), denomination=denomination)
    add(m.InterestRate, valid_from=DAY, annual_rate=0)
    add(m.CarryCost, denomination=denomination, valid_from=DAY, carry_per_brick=1)
    add(m.CalendarDay, day=DAY.replace(day=29), name=word)
    add(m.DatedStockLevel, **cash, valid_from=DAY)
    add(m.Arrival, **cash, day=DAY, bricks=1, note=word)
    contract = add(m.Contract, code=word, carrier=add(m.Carrier, code=word))
    route = add(m.Route, contract=contract, code=word, fixed_cost=1)
    for position, stop in enumerate([None, vault]):
        add(m.RouteStop, route=route, position=position, vault=stop)
    add(m.Surcharge, lane=lane, above_dollars=1, cost=1)
    add(m.DenominationPrice, lane=lane, denomination=denomination)
    add(m.DayPrice, lane=lane, day=DAY, fixed_cost=1)
    add(m.Closure, vault=vault, day=DAY, reason=word)
    add(m.ImportAnswer, kind="flows", key=f"column:{word}", question=word, answer="skip")
    add(m.DatedEvent, name=word, day=DAY, vault=vault)
    commitment = add(m.Commitment, route=route, target=vault, day=DAY, note=word)
    add(m.CommitmentLoad, commitment=commitment, denomination=denomination, bricks=1)


def _add_records(add, word, plan):
    vault, denomination = _first(m.Vault, m.Denomination)
    now = timezone.now()
    add(m.PlanException, plan=plan, kind="shortfall", message=word, vault=vault)
    add(m.Decision, plan=plan, day=DAY, state="approved", decided_by=word)
    add(m.ShownConcern, plan=plan, actor=word, code="shortfalls")
    add(m.Baseline, run=plan.run, total_cost=1, penalties=0, unmet_bricks=0)
    order = add(m.Order, number=1, kind="order", day=DAY, target=vault)
    add(m.Release, order=order, plan=plan, change="new", arrives=DAY, bricks={})
    actual = add(m.Actual, order=order, kind="order", day=DAY, arrives=DAY, target=vault, recorded_by=word)
    add(m.ActualLoad, actual=actual, denomination=denomination, bricks=1)
    add(m.ActualFlow, vault=vault, day=DAY, denomination=denomination, bricks=1)
    execution = m.Execution.objects.first() or add(m.Execution, run=plan.run)
    add(m.Task, execution=execution, kind="entrant", name=word, state="finished", queued_at=now)
    cell = {"vault": vault, "denomination": denomination, "day": DAY}
    add(m.ForecastOverride, version=plan.run.forecast, **cell, new=1, reason=word, made_by=word, made_in=1)
    add(m.ForecastJob, day=DAY, days=1, requested_by=word, finished_at=now, error=word)
    add(m.Night, day=DAY, due_at=now, refusal=word)


def _add_integration(add, word, user):
    key = add(m.ApiKey, name=word, prefix=uuid.uuid4().hex[:12], digest=uuid.uuid4().hex, created_by=user)
    add(
        m.Invitation,
        email=f"{uuid.uuid4().hex}@example.com",
        digest=uuid.uuid4().hex,
        invited_by=word,
        expires_at=timezone.now(),
    )
    add(m.Receipt, key=key, name=word)
    webhook = add(m.Webhook, url=f"https://hooks.invalid/{word}", active=False)
    delivery = add(m.WebhookDelivery, webhook=webhook, event_id=uuid.uuid4(), body=word, state="failed")
    add(m.WebhookAttempt, delivery=delivery, url=webhook.url)
