"""What the bank has said that its files mean."""

from django.http import HttpRequest

from planning.admin.base import BankAdmin, register
from planning.models import ImportAnswer


@register(ImportAnswer)
class ImportAnswerAdmin(BankAdmin):
    """An answer is given at an import, which knows the choices. Here it can be read and forgotten."""

    section = "Bank"
    list_display = ["key", "kind", "question", "label"]
    list_filter = ["kind"]
    search_fields = ["key", "question", "label"]

    def has_add_permission(self, request: HttpRequest, obj: ImportAnswer | None = None) -> bool:
        return False

    has_change_permission = has_add_permission
