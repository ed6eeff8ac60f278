"""Puts the bank-scoped site in place of Django's own. Settings name this module before any model can be imported."""

from django.contrib.admin import apps


class AdminConfig(apps.AdminConfig):
    default_site = "planning.admin_site.BankSite"
