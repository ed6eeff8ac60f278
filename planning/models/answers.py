"""What a bank has said that its own files mean."""

from django.db import models

from planning.models.base import MasterRow
from planning.models.constraints import unique


class ImportAnswer(MasterRow):
    """The answer to a question about a file, which later files of that kind are then read by."""

    kind = models.CharField(max_length=30, help_text="The kind of file, such as flows.")
    key = models.CharField(max_length=255, help_text="What the question was about, such as column:amt.")
    question = models.TextField(blank=True, help_text="The question as it was put.")
    answer = models.CharField(max_length=255)
    label = models.TextField(blank=True, help_text="The answer in the words in which it was offered.")

    class Meta:
        ordering = ["kind", "key"]
        constraints = [unique("bank", "kind", "key")]

    def __str__(self) -> str:
        return f"{self.key} in {self.kind}"
