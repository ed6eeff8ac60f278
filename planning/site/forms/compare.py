"""Choosing two plans to compare."""

from typing import Any

from django import forms

from planning.costs import money_of
from planning.models import Plan
from planning.review.decisions import state_of
from planning.site import figures
from planning.site.summary import plans

MAX_PLANS_OFFERED = 100


def _label(plan: Plan) -> str:
    state = figures.words(state_of(plan))
    return f"Plan {plan.pk} · {figures.day(plan.day)} · {figures.cost(money_of(plan))} · {state}"


class CompareForm(forms.Form):
    """Offers the recent plans, and accepts the number of any other."""

    before = forms.IntegerField(label="Compare", widget=forms.Select)
    after = forms.IntegerField(label="With", widget=forms.Select)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        asked = list(self.cleaned_data.values()) if self.is_valid() else []
        offered = {*plans()[:MAX_PLANS_OFFERED], *filter(None, (plans().filter(pk=pk).first() for pk in asked))}
        self.choices = [(plan.pk, _label(plan)) for plan in sorted(offered, key=lambda plan: -plan.pk)]
        for name, (pk, _) in zip(("after", "before"), self.choices, strict=False):
            self.initial[name] = pk
        for field in self.fields.values():
            field.widget.choices = self.choices
