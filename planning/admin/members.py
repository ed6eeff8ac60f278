"""A bank's members, and for superusers the accounts behind them."""

from functools import partial
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.contrib.auth import admin as auth_admin
from django.contrib.auth.models import Group, User
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from planning.admin.base import BankAdmin, register
from planning.admin.editing import BankForm
from planning.admin.site import actor_of
from planning.core.actors import Actor
from planning.core.errors import ServiceError
from planning.core.invitations import address_to_invite, invite
from planning.core.mail import invitation_link, send_invitation
from planning.core.master_data import is_own_membership
from planning.core.members import add_member
from planning.models import Invitation, Membership


class NewMemberForm(BankForm):
    """Invites a member by e-mail address, since a list of accounts would reveal other banks' users."""

    account = forms.CharField(
        label="Email address",
        max_length=150,
        widget=admin.widgets.AdminTextInputWidget,
        help_text="They get a link that works once, and become a member when they accept.",
    )
    actor: Actor

    def clean_account(self) -> User | str:
        """The address to invite, or the account to add at once.

        Only an operator may give a user name: a word on whether one exists would tell of other banks.
        """
        given = self.cleaned_data["account"]
        user = User.objects.filter(username__iexact=given).first() if self.actor.is_operator else None
        if user and Membership.objects.filter(user=user).exists():
            raise forms.ValidationError("They are a member already.")
        try:
            return user or address_to_invite(bank=self.owner, address=given)
        except ServiceError as error:
            raise forms.ValidationError(error.fields.get("email", error.message)) from None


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
        actor = actor_of(request)
        account = obj.user if change else form.cleaned_data["account"]
        if isinstance(account, User):
            obj.user = account
            obj.pk = add_member(bank=obj.bank, actor=actor, user=account, role=obj.role).pk
        else:
            invitation, secret = invite(bank=obj.bank, actor=actor, address=account, role=obj.role)
            # A slow mail server must not keep the bank locked.
            transaction.on_commit(partial(self._send, request, invitation, secret))

    def _send(self, request: HttpRequest, invitation: Invitation, secret: str) -> None:
        link = invitation_link(secret, requested_root=request.build_absolute_uri("/"))
        if fault := send_invitation(invitation, link):
            self.message_user(request, f"{fault} The invitation is under Settings, Members.", messages.WARNING)
        else:
            self.message_user(request, f"An invitation was sent to {invitation.email}.")

    def log_addition(self, request: HttpRequest, obj: Any, message: Any) -> Any:
        return super().log_addition(request, obj, message) if obj.pk else None

    def response_add(self, request: HttpRequest, obj: Any, post_url_continue: str | None = None) -> HttpResponse:
        """Go back to the list after an invitation, which makes no row until it is accepted."""
        if obj.pk is None:
            return redirect("admin:planning_membership_changelist")
        return super().response_add(request, obj, post_url_continue)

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
