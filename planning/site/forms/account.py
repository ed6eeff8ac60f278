"""Signing in, making an account, and inviting a colleague."""

from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.models import User

from planning.core.members import accounts_at, validate_address
from planning.models import Role

ROLE_MEANINGS = {
    Role.VIEWER: "reads plans, forecasts and the ledger",
    Role.PLANNER: "also uploads counts and history, and makes plans",
    Role.APPROVER: "also approves plans, which releases their orders",
    Role.ADMIN: "also changes vaults, rates, settings and members",
}


class SignInForm(AuthenticationForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].label = "Username or email address"

    def clean_username(self) -> str:
        """The user name as it was typed, or else that of the one account with this address, in any case."""
        typed = self.cleaned_data["username"]
        if "@" not in typed or User.objects.filter(username=typed).exists():
            return typed
        names = accounts_at(typed).values_list("username", flat=True)
        # In lower case, an address with no account is locked out just as one with an account is.
        return names[0] if len(names) == 1 else typed.lower()


def _address_field(**options: Any) -> forms.CharField:
    widget = forms.EmailInput(attrs={"autofocus": True})
    return forms.CharField(label="Email address", widget=widget, validators=[validate_address], **options)


def _password_field(label: str, **options: Any) -> forms.CharField:
    widget = forms.PasswordInput(attrs={"autocomplete": "new-password"})
    return forms.CharField(label=label, widget=widget, strip=False, **options)


class NewPasswordForm(forms.Form):
    """A password, typed twice. The service that stores it applies the password rules."""

    password = _password_field(
        "Password", help_text="At least 12 characters. Not a common one, all digits, or like your address."
    )
    repeated = _password_field("Type it again")

    def clean_repeated(self) -> None:
        if self.cleaned_data["repeated"] != self.data.get("password"):
            raise forms.ValidationError("The two passwords differ.")


class FirstAccountForm(NewPasswordForm):
    email = _address_field(help_text="You sign in with it, and alerts go to it.")
    field_order = ["email"]


class RoleForm(forms.Form):
    role = forms.ChoiceField(
        widget=forms.RadioSelect,
        choices={role.value: f"{role.label}: {meaning}" for role, meaning in ROLE_MEANINGS.items()},
    )


class InvitationForm(RoleForm):
    email = _address_field()
    field_order = ["email"]
