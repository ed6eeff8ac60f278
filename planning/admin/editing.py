"""Forms that fill in the bank, and that turn a clash into a message without losing what was typed."""

from typing import Any

from django import forms
from django.apps import apps
from django.contrib import admin
from django.db import IntegrityError
from django.http import HttpRequest, HttpResponse

from planning.admin.history import latest_change
from planning.models import Bank

_CHANGED_MEANWHILE = (
    "Someone else changed this after you opened it, so nothing was saved. "
    "See its history in another tab, or save again to replace their change with what is shown here."
)


class BankForm(forms.ModelForm):
    owner: Bank

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.bank_id is None:
            self.instance.bank = self.owner

    def _get_validation_exclusions(self) -> set[str]:
        # Django skips each constraint on a field that the form lacks, and most constraints include the bank.
        return super()._get_validation_exclusions() - {"bank"}  # type: ignore[misc]


class GuardedEditing(admin.ModelAdmin):
    def changeform_view(
        self, request: HttpRequest, object_id: str | None = None, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        try:
            return super().changeform_view(request, object_id, form_url, extra_context)
        except IntegrityError as error:
            # Django checks only some constraints of inline rows, and none against a save at the same moment.
            request.refusal = _broken_rule(error)  # type: ignore[attr-defined]
            return super().changeform_view(request, object_id, form_url, extra_context)

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        form: Any = super().get_form(request, obj, change, **kwargs)
        refusal: str = getattr(request, "refusal", "")
        if obj and "_seen" in request.POST and request.POST["_seen"] != latest_change(self, request, obj):
            refusal = _CHANGED_MEANWHILE
        if not refusal:
            return form

        class Refused(form):
            def clean(self) -> None:
                super().clean()
                raise forms.ValidationError(refusal)

        return Refused

    def render_change_form(
        self, request: HttpRequest, context: dict[str, Any], *args: Any, obj: Any = None, **kwargs: Any
    ) -> HttpResponse:
        context["latest_change"] = latest_change(self, request, obj) if obj else ""
        return super().render_change_form(request, context, *args, obj=obj, **kwargs)  # type: ignore[misc]


def _broken_rule(error: IntegrityError) -> str:
    for model in apps.get_app_config("planning").get_models():
        for constraint in model._meta.constraints:
            worded = constraint.violation_error_message != constraint.default_violation_error_message
            if worded and constraint.name in str(error):
                return f"{str(model._meta.verbose_name_plural).capitalize()}: {constraint.violation_error_message}"
    return "This repeats or contradicts a row that is already there, so nothing was saved."
