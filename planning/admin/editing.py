"""Hands the admin's edits to the services, and turns a refusal into a message without losing what was typed."""

from contextlib import nullcontext
from typing import Any

from django import forms
from django.apps import apps
from django.contrib import admin
from django.db import IntegrityError
from django.http import HttpRequest, HttpResponse

from planning.admin.history import latest_change
from planning.admin.site import actor_of, current_bank
from planning.core.errors import Conflict
from planning.core.master_data import delete_row, save_row
from planning.core.seals import sealing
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
            with sealing(current_bank(request)) if request.method == "POST" else nullcontext():
                return super().changeform_view(request, object_id, form_url, extra_context)
        except (IntegrityError, forms.ValidationError, Conflict) as error:
            # A form checks only some constraints of inline rows, and none against a save at the same moment.
            request.refusal = str(error) if isinstance(error, Conflict) else _broken_rule(error)  # type: ignore[attr-defined]
            return super().changeform_view(request, object_id, form_url, extra_context)

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        save_row(actor=actor_of(request), row=obj)

    def save_formset(self, request: HttpRequest, form: Any, formset: Any, change: bool) -> None:
        actor = actor_of(request)
        rows = formset.save(commit=False)
        for row in formset.deleted_objects:
            delete_row(actor=actor, row=row)
        for row in rows:
            save_row(actor=actor, row=row)

    def delete_model(self, request: HttpRequest, obj: Any) -> None:
        delete_row(actor=actor_of(request), row=obj)

    def delete_queryset(self, request: HttpRequest, queryset: Any) -> None:
        actor = actor_of(request)
        with sealing(current_bank(request)):
            for row in queryset:
                delete_row(actor=actor, row=row)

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


def _broken_rule(error: IntegrityError | forms.ValidationError) -> str:
    """The rule that a save broke, in words. The database gives its name, and a service its message."""
    for model in apps.get_app_config("planning").get_models():
        for constraint in model._meta.constraints:
            message = str(constraint.violation_error_message)
            is_worded = message != constraint.default_violation_error_message
            if is_worded and (constraint.name in str(error) or message in str(error)):
                return f"{str(model._meta.verbose_name_plural).capitalize()}: {message}"
    return "This repeats or contradicts a row that is already there, so nothing was saved."
