"""Vaults, and the zones and regions that group them."""

from django.contrib import admin

from planning.admin.base import BankAdmin, BankInline, register
from planning.admin.files import WithFiles
from planning.admin.lists import figure, money
from planning.models import Closure, CustodialCap, DatedStockLevel, FitShare, Region, StockLevel, Vault, Zone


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
    ]
    list_select_related = ["zone"]
    list_filter = ["active", ("zone__region", admin.RelatedOnlyFieldListFilter), "zone"]
    search_fields = ["code", "name", "zone__code", "fed_endpoint"]
    inlines = [StockLevelInline, DatedStockLevelInline, CustodialCapInline, VaultClosureInline]


@register(CustodialCap)
class CustodialCapAdmin(BankAdmin):
    section = "Vaults"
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
