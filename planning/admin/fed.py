"""The Federal Reserve's fees and calendar."""

from typing import Any

from django.http import HttpRequest

from planning.actuals.openings import log_change, opening_faults, stored_figures
from planning.admin.base import BankAdmin, BankInline, register
from planning.admin.editing import BankForm
from planning.admin.lists import figure
from planning.admin.site import actor_of, current_bank
from planning.core.seals import sealing
from planning.models import CalendarDay, Fee, FeePolicy, WeekVolume, ZoneOpening


class FeeInline(BankInline):
    model = Fee


@register(FeePolicy)
class FeePolicyAdmin(BankAdmin):
    section = "The Fed"
    about = "The cross-shipping terms. When the Fed changes them, add a policy. Weeks that are over keep theirs."
    list_display = ["valid_from", "name", figure("de_minimis", "allowance (bricks a quarter)")]
    search_fields = ["name"]
    inlines = [FeeInline]


class WeekVolumeInline(BankInline):
    model = WeekVolume


class OpeningForm(BankForm):
    def clean(self) -> None:
        super().clean()
        if self.errors:
            return
        given = self.cleaned_data
        zone, day = given.get("zone") or self.instance.zone, given.get("day") or self.instance.day
        for field, causes in opening_faults(zone=zone, day=day, allowance_left=given["allowance_left"]).items():
            self.add_error(field if field in self.fields else None, " ".join(causes))


@register(ZoneOpening)
class ZoneOpeningAdmin(BankAdmin):
    """Checks and logs each change, as `set_opening` does."""

    form = OpeningForm
    section = "The Fed"
    about = "For a start in mid-quarter: the allowance that a zone had left, and its week so far."
    list_display = ["zone", "day", figure("allowance_left", "allowance left (bricks)")]
    list_select_related = ["zone"]
    list_filter = ["zone"]
    search_fields = ["zone__code", "zone__name"]
    inlines = [WeekVolumeInline]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        return ["zone", "day"] if obj else []

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        form.figures_before = stored_figures(obj)
        super().save_model(request, obj, form, change)

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        opening = form.instance
        log_change(opening=opening, actor=actor_of(request), before=form.figures_before, after=stored_figures(opening))

    def delete_model(self, request: HttpRequest, obj: Any) -> None:
        log_change(opening=obj, actor=actor_of(request), before=stored_figures(obj), after=None)
        super().delete_model(request, obj)

    def delete_queryset(self, request: HttpRequest, queryset: Any) -> None:
        with sealing(current_bank(request)):
            for opening in queryset:
                self.delete_model(request, opening)


@register(CalendarDay)
class CalendarDayAdmin(BankAdmin):
    section = "The Fed"
    about = "The Fed's holidays are built in. Add a day here only to close another, or to open one of those."
    list_display = ["day", "name", "is_open"]
    list_filter = ["is_open"]
    search_fields = ["name"]
    date_hierarchy = "day"
