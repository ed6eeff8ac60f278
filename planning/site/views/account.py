"""Signing in and out, and changing or resetting a password."""

from typing import Any

from axes.utils import reset as lift_lock
from django.contrib.auth import forms, views
from django.contrib.messages.views import SuccessMessageMixin
from django.http import HttpResponse
from django.urls import reverse_lazy

from planning.core.first_account import has_accounts
from planning.core.mail import has_mail_server, site_root
from planning.site.forms.account import SignInForm


class SignIn(views.LoginView):
    template_name = "site/account/sign_in.html"
    form_class = SignInForm
    extra_context = {"has_accounts": has_accounts}


class AskForReset(SuccessMessageMixin[forms.PasswordResetForm], views.PasswordResetView):
    template_name = "site/account/reset.html"
    email_template_name = "site/account/reset_email.txt"
    subject_template_name = "site/account/reset_subject.txt"
    success_url = reverse_lazy("site:sign-in")
    extra_context = {"has_mail_server": has_mail_server}
    success_message = "If that address belongs to an account, a reset link is on its way."

    def form_valid(self, form: Any) -> HttpResponse:
        self.extra_email_context = {"site": site_root(self.request.build_absolute_uri("/"))}
        return super().form_valid(form)


class Reset(SuccessMessageMixin[forms.SetPasswordForm], views.PasswordResetConfirmView):
    template_name = "site/account/new_password.html"
    success_url = reverse_lazy("site:sign-in")
    success_message = "Your password is changed. Sign in with it."

    def form_valid(self, form: Any) -> HttpResponse:
        lift_lock(username=form.user.get_username())
        return super().form_valid(form)


class ChangePassword(SuccessMessageMixin[forms.PasswordChangeForm], views.PasswordChangeView):
    template_name = "site/account/new_password.html"
    success_url = reverse_lazy("site:home")
    success_message = "Your password is changed."
