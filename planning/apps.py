from django.apps import AppConfig
from django.db.models.signals import post_save, pre_delete, pre_save


class PlanningConfig(AppConfig):
    name = "planning"
    verbose_name = "Cash planning"
    default_auto_field = "django.db.models.BigAutoField"

    def ready(self) -> None:
        """Have every write of master data or of a sealed record vouched for, and check what is saved."""
        from planning.core import alterations, digests, interest, master_data, seals
        from planning.models import Bank, Denomination, InterestRate, Vault
        from planning.models.base import bulk_created
        from planning.positions import retiring

        for model in digests.histories():
            pre_save.connect(alterations.before_write, sender=model)
            pre_delete.connect(alterations.before_write, sender=model)
        for table in digests.sealed_tables().values():
            post_save.connect(seals.seal_saved, sender=table)
            bulk_created.connect(seals.seal_bulk_created, sender=table)
        master_data.checking.connect(retiring.check_vault, sender=Vault)
        master_data.checking.connect(retiring.check_denomination, sender=Denomination)
        master_data.checking.connect(interest.check_rate, sender=Bank)
        master_data.checking.connect(interest.check_rate, sender=InterestRate)
