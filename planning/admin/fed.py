"""The Federal Reserve's fees and calendar."""

from planning.admin.base import BankAdmin, BankInline, register
from planning.admin.lists import figure
from planning.models import CalendarDay, Fee, FeePolicy, WeekVolume, ZoneOpening


class FeeInline(BankInline):
    model = Fee


@register(FeePolicy)
class FeePolicyAdmin(BankAdmin):
    section = "The Fed"
    about = "The cross-shipping terms. When the Fed changes them, add a policy that starts on that day."
    list_display = ["valid_from", "name", figure("de_minimis", "allowance (bricks a quarter)")]
    search_fields = ["name"]
    inlines = [FeeInline]


class WeekVolumeInline(BankInline):
    model = WeekVolume


@register(ZoneOpening)
class ZoneOpeningAdmin(BankAdmin):
    section = "The Fed"
    about = "For a start in mid-quarter: the allowance that a zone had left, and its week so far."
    list_display = ["zone", "day", figure("allowance_left", "allowance left (bricks)")]
    list_select_related = ["zone"]
    list_filter = ["zone"]
    search_fields = ["zone__code", "zone__name"]
    inlines = [WeekVolumeInline]


@register(CalendarDay)
class CalendarDayAdmin(BankAdmin):
    section = "The Fed"
    about = "The Fed's holidays are built in. Add a day here only to close another, or to open one of those."
    list_display = ["day", "name", "is_open"]
    list_filter = ["is_open"]
    search_fields = ["name"]
    date_hierarchy = "day"
