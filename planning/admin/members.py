"""A bank's members, and for superusers the accounts behind them."""

from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.auth import admin as auth_admin
from django.contrib.auth.models import Group, User
from django.http import HttpRequest

from planning.admin.base import BankAdmin, register
from planning.admin.editing import BankForm
from planning.admin.site import actor_of
from planning.core.actors import Actor
from planning.core.master_data import is_own_membership
from planning.core.members import account_to_invite, add_member
from planning.models import Membership


class NewMemberForm(BankForm):
    """Adds a member by e-mail address, since a list of accounts would reveal other banks' users."""

    account = forms.CharField(
        label="Email address",
        max_length=150,
        widget=admin.widgets.AdminTextInputWidget,
        help_text="Someone new to Cashops signs in with this address, after choosing a password by the "
        "password reset link on the sign-in page.",
    )
    actor: Actor

    def clean_account(self) -> User:
        return account_to_invite(actor=self.actor, address=self.cleaned_data["account"])


@register(Membership)
class MembershipAdmin(BankAdmin):
    section = "Bank"
    about = "You cannot change or remove your own membership, so that a bank always keeps an admin."
    list_display = ["user", "email", "role"]
    list_select_related = ["user"]
    list_filter = ["role"]
    search_fields = ["user__username", "user__email"]
    ordering = ["user__username"]

    def email(self, member: Membership) -> str:
        return member.user.email

    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        return ["name", "role"] if obj else ["account", "role"]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["name"] if obj else []

    def name(self, member: Membership) -> str:
        return member.user.get_username()

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        form = super().get_form(request, obj, change, **kwargs | ({} if obj else {"form": NewMemberForm}))
        form.actor = actor_of(request)
        return form

    def save_model(self, request: HttpRequest, obj: Membership, form: Any, change: bool) -> None:
        user = obj.user if change else form.cleaned_data["account"]
        obj.user = user
        obj.pk = add_member(bank=obj.bank, actor=actor_of(request), user=user, role=obj.role).pk

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        allowed = super().has_change_permission(request, obj)
        return allowed and not is_own_membership(actor=actor_of(request), row=obj)

    has_delete_permission = has_change_permission


# Roles come from memberships, so Django's groups and permissions would only mislead.
admin.site.unregister([Group, User])


@register(User)
class AccountAdmin(auth_admin.UserAdmin):
    """The page of user accounts. They span banks, so it is for superusers alone."""

    section = "Bank"
    list_display = ["username", "email", "is_active", "is_superuser", "last_login"]
    list_filter = ["is_active", "is_superuser"]
    fieldsets = [(None, {"fields": ["username", "password", "email", "is_active", "is_superuser"]})]
    add_fieldsets = [(None, {"fields": ["username", "email", "password1", "password2"]})]

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return request.user.is_superuser

    has_module_permission = has_add_permission = has_change_permission = has_view_permission

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        """Refuse, since records name their authors for good. An account is retired by clearing `active`."""
        return False
