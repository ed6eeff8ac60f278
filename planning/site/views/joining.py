"""The pages behind links that work once: the first account, and an invitation.

A link only puts its secret's digest in the session and leads to a plain address. So the secret is in no page, no
redirect and no Referer header.
"""

from contextlib import suppress

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.models import User
from django.forms import Form
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_safe

from planning.core import invitations
from planning.core.errors import NotFound
from planning.core.first_account import can_claim, claim, has_accounts
from planning.core.links import digest_of
from planning.core.members import accounts_at
from planning.models import Invitation, Role
from planning.site.forms.account import ROLE_MEANINGS, FirstAccountForm, NewPasswordForm, SignInForm
from planning.site.pages import posted, refusals_on

FIRST_ACCOUNT_KEY = "first-account"
PASSWORD_BACKEND = "django.contrib.auth.backends.ModelBackend"


@never_cache
@require_safe
def first_account_link(request: HttpRequest, secret: str) -> HttpResponse:
    if can_claim(digest := digest_of(secret)):
        request.session[FIRST_ACCOUNT_KEY] = digest
    return redirect("site:first-account")


@never_cache
@sensitive_post_parameters()
def first_account(request: HttpRequest) -> HttpResponse:
    digest = request.session.get(FIRST_ACCOUNT_KEY, "")
    form = FirstAccountForm(posted(request))
    with suppress(NotFound):  # another claim came first
        if can_claim(digest):
            if form.is_valid():
                with refusals_on(form):
                    user = claim(
                        digest=digest, address=form.cleaned_data["email"], password=form.cleaned_data["password"]
                    )
                    login(request, user, PASSWORD_BACKEND)
                    return redirect("site:home")
            return render(request, "site/account/first_account.html", {"form": form})
    return render(request, "site/account/first_account.html", {"has_accounts": has_accounts()}, status=404)


@never_cache
@require_safe
def invitation_link(request: HttpRequest, secret: str) -> HttpResponse:
    found = invitations.find_invitation(digest_of(secret))
    if found is None:
        return redirect("site:invitation", 0)
    request.session[_invitation_key(found.pk)] = found.digest
    return redirect("site:invitation", found.pk)


def _invitation_key(pk: int) -> str:
    return f"invitation-{pk}"


@never_cache
@sensitive_post_parameters()
def invitation(request: HttpRequest, pk: int) -> HttpResponse:
    with suppress(NotFound):  # it was used or revoked just now
        if found := invitations.find_invitation(request.session.get(_invitation_key(pk), "")):
            return _accepting(request, found)
    return render(request, "site/account/invitation.html", status=404)


def _accepting(request: HttpRequest, invitation: Invitation) -> HttpResponse:
    """Someone new chooses a password, and someone with an account signs in to it, unless they have already."""
    accounts = list(accounts_at(invitation.email))
    form: Form
    if request.user in accounts:
        form, action = Form(posted(request)), "Accept"
    elif accounts:
        form = SignInForm(request, posted(request), initial={"username": accounts[0].get_username()})
        action = "Sign in and accept"
    else:
        form, action = NewPasswordForm(posted(request)), "Choose the password and accept"
    if form.is_valid():
        with refusals_on(form):
            login(request, _accept(request, invitation, form), PASSWORD_BACKEND)
            messages.success(request, f"You are now a member of {invitation.bank}.")
            return redirect("site:today", invitation.bank.code)
    context = {
        "invitation": invitation,
        "meaning": ROLE_MEANINGS[Role(invitation.role)].removeprefix("also "),
        "form": form,
        "action": action,
        "signs_in": isinstance(form, SignInForm),
        "is_someone_else": request.user.is_authenticated and request.user not in accounts,
    }
    return render(request, "site/account/invitation.html", context)


def _accept(request: HttpRequest, invitation: Invitation, form: Form) -> User:
    if isinstance(form, NewPasswordForm):
        return invitations.accept_as_new(invitation=invitation, password=form.cleaned_data["password"])
    user = form.get_user() if isinstance(form, SignInForm) else request.user
    assert isinstance(user, User)
    invitations.accept(invitation=invitation, user=user)
    return user
