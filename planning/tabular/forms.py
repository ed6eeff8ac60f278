"""The upload form that the admin and the site share."""

from django import forms
from django.core.files.uploadedfile import UploadedFile

from planning.tabular.limits import MAX_FILE_BYTES, MB
from planning.tabular.options import CHOICES, HELP, ImportOptions

_LABELS = {
    "month-first": "Month first (March 4)",
    "day-first": "Day first (3 April)",
    "point": "Point (1,200.50)",
    "comma": "Comma (1.200,50)",
    "bricks": "Bricks of 1,000 notes",
    "dollars": "Dollars",
    "zero": "Zero",
    "sum": "Add them up",
    "last": "Keep the last",
}


def _choice(option: str, label: str) -> forms.ChoiceField:
    choices = [("", "Ask if unclear"), *((value, _LABELS[value]) for value in CHOICES[option])]
    return forms.ChoiceField(label=label, choices=choices, required=False, help_text=HELP[option])


class ImportOptionsForm(forms.Form):
    date_order = _choice("date_order", "Date order")
    decimal_mark = _choice("decimal_mark", "Decimal mark")
    unit = _choice("unit", "Unit")
    blank = _choice("blank", "Blank amounts")
    repeats = _choice("repeats", "Repeated rows")
    encoding = forms.CharField(required=False, max_length=40, help_text=HELP["encoding"])
    sheet = forms.CharField(required=False, max_length=100, help_text=HELP["sheet"])

    def options(self) -> ImportOptions:
        return ImportOptions(**{name: self.cleaned_data[name] or None for name in HELP})


class ImportForm(ImportOptionsForm):
    file = forms.FileField(
        help_text=f"CSV or xlsx, up to {MAX_FILE_BYTES // MB} MB.",
        widget=forms.FileInput(attrs={"accept": ".csv,.tsv,.txt,.xlsx"}),
    )
    dry_run = forms.BooleanField(required=False, help_text="Check the file and show a preview, but save nothing.")

    field_order = ["file", "dry_run"]

    def clean_file(self) -> UploadedFile:
        file = self.cleaned_data["file"]
        if file.size > MAX_FILE_BYTES:
            raise forms.ValidationError(f"The file is larger than {MAX_FILE_BYTES // MB} MB.")
        return file
