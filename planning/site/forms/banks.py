"""A new bank, and a bank's settings."""

from decimal import Decimal
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms

from planning.models import Bank
from planning.models.banks import MAX_NOTICE_DAYS, MAX_SERVICE_LEVEL, MIN_SERVICE_LEVEL, validate_addresses
from planning.models.fields import plain
from planning.site.forms.typed import DollarsField, PercentField, TimeField
from solvers import limits

USUAL_PERCENT = Decimal("0.25"), Decimal(15)
"""An interest rate outside these was more likely typed as a share, or without its decimal point."""

US_TIME_ZONES = {
    "America/New_York": "Eastern (New York)",
    "America/Chicago": "Central (Chicago)",
    "America/Denver": "Mountain (Denver)",
    "America/Phoenix": "Arizona (Phoenix)",
    "America/Los_Angeles": "Pacific (Los Angeles)",
    "America/Anchorage": "Alaska (Anchorage)",
    "Pacific/Honolulu": "Hawaii (Honolulu)",
    "America/Puerto_Rico": "Atlantic (Puerto Rico)",
    "Pacific/Guam": "Chamorro (Guam)",
}


@cache
def _time_zones() -> list[tuple[str, Any]]:
    others = [(name, name.replace("_", " ")) for name in sorted(available_timezones() - US_TIME_ZONES.keys())]
    return [("", "Choose one"), ("United States", list(US_TIME_ZONES.items())), ("All others", others)]


class NewBankForm(forms.Form):
    """Its fields are those of Bank, but that shares are in percent."""

    name = forms.CharField(label="Name of the bank", max_length=limits.TEXT_LENGTH)
    time_zone = forms.ChoiceField(choices=_time_zones, help_text="Business days and cut-offs follow this clock.")
    annual_rate = PercentField(
        label="Interest rate, % a year", max_value=100, help_text="What cash would earn at the Fed, such as 4.3."
    )
    rate_meant = forms.CharField(required=False, widget=forms.HiddenInput)
    emergency_cost = DollarsField(
        label="Cost of an emergency delivery, $",
        required=False,
        help_text="Optional. Left empty, it is three of the vault's trucks from the Fed.",
    )
    date_order = forms.ChoiceField(
        label="Dates in your files",
        required=False,
        initial="month-first",
        choices=[*Bank._meta.get_field("date_order").get_choices(include_blank=False), ("", "Ask each time")],
    )
    separate_approver = forms.BooleanField(
        label="A second person must approve each plan",
        required=False,
        initial=True,
        help_text="Whoever asks for a plan then cannot release its orders.",
    )

    def clean_annual_rate(self) -> Decimal:
        """The rate as a share. An unusual one is refused until the person ticks that they mean that very rate."""
        percent = plain(self.cleaned_data["annual_rate"])
        least, most = USUAL_PERCENT
        is_meant = percent == self.initial.get("annual_rate") or self.data.get("rate_meant") == f"{percent:f}"
        if not (least <= percent <= most or is_meant):
            tick = self.fields["rate_meant"]
            tick.label = f"Yes, the rate is {percent:f}% a year"
            tick.widget = forms.CheckboxInput({"value": f"{percent:f}"}, check_test=lambda _: False)
            self.data = {name: value for name, value in self.data.items() if name != "rate_meant"}
            raise forms.ValidationError(f"{percent:f}% a year is unusual. Type it in percent, as 4.3, or tick below.")
        return percent / 100

    def settings(self) -> dict[str, Any]:
        return {name: value for name, value in self.cleaned_data.items() if name != "rate_meant"}


class SettingsForm(NewBankForm):
    service_level = PercentField(
        label="Service level, % of days",
        required=False,
        min_value=plain(MIN_SERVICE_LEVEL * 100),
        max_value=plain(MAX_SERVICE_LEVEL * 100),
        help_text="How often a vault should get through the day. A higher one holds more cash. "
        "Left empty, a vault runs out whenever an emergency delivery is cheaper.",
    )
    fed_notice_days = forms.IntegerField(
        label="Notice for Fed orders, business days",
        min_value=0,
        max_value=MAX_NOTICE_DAYS,
        help_text="The Fed asks for 1.",
    )
    fed_cut_off = TimeField(label="Cut-off for Fed orders", help_text="The local time by which an order is placed.")
    nightly_enabled = forms.BooleanField(label="Make a plan every night", required=False)
    nightly_time = TimeField(label="Time of the nightly plan", help_text="Local time, on business days.")
    alert_emails = forms.CharField(
        label="Send alerts to",
        required=False,
        validators=[validate_addresses],
        help_text="Who hears of a failed or late nightly plan. Separate addresses with commas.",
    )
    strict_checks = forms.BooleanField(
        label="Strict checks",
        required=False,
        help_text="The API and the command refuse a doubtful file or request, as the site does.",
    )

    def __init__(self, data: Any = None, *, bank: Bank) -> None:
        stored = {name: getattr(bank, name) for name in self.base_fields.keys() - {"rate_meant"}}
        written = {
            "name": str(bank),
            "annual_rate": plain(bank.annual_rate * 100),
            "service_level": bank.service_level and plain(bank.service_level * 100),
            "alert_emails": ", ".join(bank.alert_addresses),
        }
        super().__init__(data, initial=stored | written)

    def clean_service_level(self) -> Decimal | None:
        percent = self.cleaned_data["service_level"]
        return None if percent is None else percent / 100
