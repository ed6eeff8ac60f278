"""Vaults, and the zones and regions that group them."""

from typing import Any

from django.contrib import admin, messages
from django.http import HttpRequest

from planning.admin.base import BankAdmin, BankInline, register
from planning.admin.files import WithFiles
from planning.admin.lists import figure, money
from planning.core.places import with_place
from planning.models import Closure, CustodialCap, DatedStockLevel, FitShare, Region, StockLevel, Vault, Zone
from planning.positions.minimums import follow_changes
from planning.positions.shares import kept_cash
from planning.positions.vaults import notes_on_place


class StockLevelInline(BankInline):
    model = StockLevel


class DatedStockLevelInline(BankInline):
    model = DatedStockLevel
    fields = ["denomination", "valid_from", "valid_to", "process_balance", "safety_stock"]
    verbose_name_plural = "stock levels for certain days"


class CustodialCapInline(BankInline):
    model = CustodialCap
    fields = ["denomination", "valid_from", "valid_to", "cap", "minimum"]


class VaultClosureInline(BankInline):
    model = Closure
    fields = ["day", "reason"]


@register(Vault)
class VaultAdmin(WithFiles):
    section = "Vaults"
    file_kind = "vaults"
    list_display = [
        "code",
        "name",
        "zone",
        figure("capacity_bricks", "space (bricks)"),
        money("capacity_dollars", "insurance limit"),
        "active",
        "city",
        "state",
        money("minimum_dollars", "minimum balance"),
    ]
    list_select_related = ["zone"]
    list_filter = ["active", ("zone__region", admin.RelatedOnlyFieldListFilter), "zone"]
    search_fields = ["code", "name", "zone__code", "fed_endpoint", "city"]
    inlines = [StockLevelInline, DatedStockLevelInline, CustodialCapInline, VaultClosureInline]

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        form.kept_before = kept_cash(bank=obj.bank, vaults=[obj.pk])
        stored = Vault.objects.get(pk=obj.pk) if change else Vault()
        for name, value in with_place(stored, {name: getattr(obj, name) for name in form.changed_data}).items():
            setattr(obj, name, value)
        super().save_model(request, obj, form, change)

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        """Share out the minimum balance last, since the page may give a process balance of its own."""
        super().save_related(request, form, formsets, change)
        vault = form.instance
        for note in follow_changes(bank=vault.bank, vaults=[vault.pk], before=form.kept_before) + notes_on_place(vault):
            messages.warning(request, note)


@register(CustodialCap)
class CustodialCapAdmin(WithFiles):
    section = "Vaults"
    file_kind = "custodial-caps"
    about = (
        "How much of the Fed's cash a vault may hold, and how much of its own it must keep. The Fed sets both weekly."
    )
    list_display = [
        "vault",
        "denomination",
        "valid_from",
        "valid_to",
        figure("cap", "cap (bricks)"),
        figure("minimum", "minimum (bricks)"),
    ]
    list_select_related = ["vault", "denomination"]
    list_filter = ["denomination"]
    search_fields = ["vault__code", "vault__name"]
    date_hierarchy = "valid_from"
    ordering = ["-valid_from", "vault__code"]
    fields = ["vault", *CustodialCapInline.fields]


class FitShareInline(BankInline):
    model = FitShare


@register(Zone)
class ZoneAdmin(BankAdmin):
    section = "Vaults"
    about = "Federal Reserve zones and sub-zones. Each has its own cross-shipping allowance."
    list_display = ["code", "name", "office", "region", figure("de_minimis", "own allowance (bricks)"), "active"]
    list_select_related = ["region"]
    list_filter = ["active", "region"]
    search_fields = ["code", "name"]
    inlines = [FitShareInline]


@register(Region)
class RegionAdmin(BankAdmin):
    section = "Vaults"
    about = "Groups of whole zones that a regional run solves together. A zone joins one on its own page."
    list_display = ["code", "name"]
    search_fields = ["code", "name"]
