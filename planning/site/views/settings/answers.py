"""What the bank has said that its files mean."""

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect

from planning.core.master_data import delete_row
from planning.imports.kinds import KINDS
from planning.models import ImportAnswer, Role
from planning.site.pages import BankRequest, form_page, page, paged, posted


class ForgetForm(forms.Form):
    forget = forms.IntegerField()


@form_page(Role.ADMIN)
def index(request: BankRequest) -> HttpResponse:
    """List the answers, or forget the one whose button was pressed."""
    form = ForgetForm(posted(request))
    if form.is_valid():
        delete_row(actor=request.actor, row=get_object_or_404(ImportAnswer, pk=form.cleaned_data["forget"]))
        messages.success(request, "The answer is forgotten. The next file that leaves this open will ask again.")
        return redirect("site:settings-answers", request.bank.code)
    titles = {name: kind.title.removeprefix("a ") for name, kind in KINDS.items()}
    return page(request, "settings/answers", rows=paged(request, ImportAnswer.objects.all()), titles=titles)
