"""What every page shares: it shows one bank's rows, and lets that bank's admins in."""

from typing import Any

from django.contrib import admin
from django.contrib.admin import register
from django.db import models
from django.http import Http404, HttpRequest

from planning.admin.deleting import CountsReferences
from planning.admin.editing import BankForm, GuardedEditing
from planning.admin.history import WithHistory
from planning.admin.lists import download_csv, download_xlsx
from planning.admin.site import current_bank
from planning.admin.widgets import VaultOrFedSelect
from planning.models import Bank, Lane, Vault
from planning.models.contracts import OR_THE_FED

__all__ = ["BankAdmin", "BankInline", "ReadOnlyAdmin", "ReadOnlyInline", "register"]


class _OfOneBank(admin.options.BaseModelAdmin):
    def bank(self, request: HttpRequest) -> Bank:
        if bank := current_bank(request):
            return bank
        raise Http404("There is no bank yet.")

    def get_queryset(self, request: HttpRequest) -> models.QuerySet:
        # The scope filters too. This holds even for a model whose manager was left unscoped.
        return super().get_queryset(request).filter(bank=self.bank(request))

    def get_exclude(self, request: HttpRequest, obj: Any = None) -> Any:
        return ["bank", *(super().get_exclude(request, obj) or ())]

    def get_autocomplete_fields(self, request: HttpRequest) -> Any:
        """The fields that are searched as one types: vaults and lanes, which can be too many for a dropdown."""
        return [field.name for field in self.opts.fields if field.related_model in (Vault, Lane)]

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        field = super().formfield_for_dbfield(db_field, request, **kwargs)
        if field and isinstance(field.widget, admin.widgets.RelatedFieldWidgetWrapper):
            # A pencil or a bin beside a choice reads as "change my choice", but acts on the chosen row.
            field.widget.can_change_related = field.widget.can_delete_related = False
            if isinstance(self, admin.TabularInline):
                field.widget.can_add_related = field.widget.can_view_related = False
        return field

    def formfield_for_foreignkey(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        if db_field.help_text == OR_THE_FED:
            kwargs["widget"] = VaultOrFedSelect(db_field, admin.site)
        return super().formfield_for_foreignkey(db_field, request, **kwargs)

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return current_bank(request) is not None

    has_module_permission = has_add_permission = has_change_permission = has_delete_permission = has_view_permission


class _ReadOnly:
    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    has_change_permission = has_delete_permission = has_add_permission


class BankAdmin(_OfOneBank, GuardedEditing, CountsReferences, WithHistory):
    section = "Bank"
    """The heading that it stands under on the index."""
    form = BankForm
    actions = [download_csv, download_xlsx]
    show_facets = admin.ShowFacets.NEVER

    def get_queryset(self, request: HttpRequest) -> models.QuerySet:
        # Search-as-you-type and the row's own page name related rows, just as the list does.
        rows = super().get_queryset(request)
        return rows if isinstance(self.list_select_related, bool) else rows.select_related(*self.list_select_related)

    def get_ordering(self, request: HttpRequest) -> Any:
        return self.ordering or self.opts.ordering or ["-pk"]

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        form: Any = super().get_form(request, obj, change, **kwargs)
        form.owner = self.bank(request)
        return form


class ReadOnlyAdmin(_ReadOnly, BankAdmin):
    section = "Records"


class BankInline(_OfOneBank, admin.TabularInline):
    form = BankForm
    extra = 0

    def get_formset(self, request: HttpRequest, obj: Any = None, **kwargs: Any) -> Any:
        formset: Any = super().get_formset(request, obj, **kwargs)
        formset.form.owner = self.bank(request)
        return formset


class ReadOnlyInline(_ReadOnly, BankInline):
    pass
