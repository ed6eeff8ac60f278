"""Puts the bank-scoped site in place of Django's own. Settings name this module before any model can be imported."""

import pkgutil
from importlib import import_module
from pathlib import Path

from django.contrib.admin import apps


class AdminConfig(apps.AdminConfig):
    default_site = "planning.admin.site.BankSite"

    def ready(self) -> None:
        """Load every module of this package, each of which registers its own pages."""
        super().ready()
        for module in pkgutil.iter_modules([str(Path(__file__).parent)]):
            import_module(f"{__package__}.{module.name}")
