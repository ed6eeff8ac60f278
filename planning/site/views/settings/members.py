"""The bank's members, and those invited."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone

from planning.core import invitations, mail, members
from planning.core.errors import Conflict
from planning.core.master_data import is_own_membership
from planning.models import Invitation, Membership, Role
from planning.site.forms.account import InvitationForm, RoleForm
from planning.site.next_page import next_address
from planning.site.pages import BankRequest, bank_page, form_page, page, paged, posted, refusals_on


@form_page(Role.ADMIN)
def index(request: BankRequest) -> HttpResponse:
    bank = request.bank
    form = InvitationForm(posted(request), initial={"role": Role.APPROVER if bank.separate_approver else Role.PLANNER})
    if form.is_valid():
        with refusals_on(form):
            return _invite(request, form.cleaned_data["email"], form.cleaned_data["role"])
    shown = paged(request, Membership.objects.select_related("user").order_by("user__username"))
    return page(
        request,
        "settings/members",
        form=form,
        rows=shown,
        own=[member for member in shown if is_own_membership(actor=request.actor, row=member)],
        invitations=invitations.unanswered_invitations(bank),
        now=timezone.now(),
        has_mail_server=mail.has_mail_server(),
        back=next_address(request),
    )


def _invite(request: BankRequest, address: str, role: str) -> HttpResponse:
    """Invite and e-mail. If nothing was sent, show the link to an operator, who could make any account anyway."""
    invitation, secret = invitations.invite(bank=request.bank, actor=request.actor, address=address, role=role)
    link = mail.invitation_link(secret, requested_root=request.build_absolute_uri("/"))
    fault = mail.send_invitation(invitation, link)
    back = next_address(request)
    if not fault:
        messages.success(request, f"An invitation was sent to {invitation.email}.")
    elif request.actor.is_operator:
        return page(request, "settings/invited", invitation=invitation, fault=fault, secret_link=link, back=back)
    else:
        remedy = "Ask whoever runs Cashops to choose Resend under Settings, Members, which shows them the link."
        messages.warning(request, f"{fault} {remedy}")
    return redirect(back) if back else _to_members(request)


@bank_page(Role.ADMIN, methods=["POST"])
def resend(request: BankRequest, pk: int) -> HttpResponse:
    earlier = get_object_or_404(invitations.unanswered_invitations(request.bank), pk=pk)
    return _invite(request, earlier.email, earlier.role)


@bank_page(Role.ADMIN, methods=["POST"])
def revoke(request: BankRequest, pk: int) -> HttpResponse:
    invitation = get_object_or_404(Invitation, pk=pk)
    try:
        invitations.revoke(invitation=invitation, actor=request.actor)
        messages.success(request, f"The link of {invitation.email} no longer works.")
    except Conflict as error:
        messages.warning(request, error.message)
    return _to_members(request)


@form_page(Role.ADMIN)
def member(request: BankRequest, pk: int) -> HttpResponse:
    """Change a member's role, or remove them."""
    membership = get_object_or_404(Membership.objects.select_related("user"), pk=pk)
    form = RoleForm(posted(request), initial={"role": membership.role})
    if form.is_valid():
        with refusals_on(form):
            if "remove" in request.POST:
                members.remove_member(member=membership, actor=request.actor)
                messages.success(request, f"{membership.user} is no longer a member.")
            else:
                members.change_role(member=membership, actor=request.actor, role=form.cleaned_data["role"])
                messages.success(request, f"{membership.user} now has the {form.cleaned_data['role']} role.")
            return _to_members(request)
    return page(request, "settings/member", member=membership, form=form)


def _to_members(request: BankRequest) -> HttpResponse:
    return redirect("site:settings-members", request.bank.code)
