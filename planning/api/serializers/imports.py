"""Tables sent in, and what became of them."""

import json
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from planning.api.fields import Money, Strict, texts
from planning.tabular.options import ACCEPT_DOUBTS_HELP, CHOICES, HELP
from planning.tabular.questions import Asked, typed_key
from planning.tabular.report import MAX_CHANGES, ImportReport

ANSWERS_HELP = "Answers to the file's questions, by key. The bank remembers them for this kind of file."
MAX_QUESTIONS = 100
"""How many a response lists. Each may offer every vault."""


@extend_schema_field({"type": "object", "additionalProperties": {"type": "string"}})
class Answers(serializers.Field):
    """Answers by the key of their question: an object, which a form or an address gives as JSON text."""

    default_error_messages = {"invalid": 'Give an object of texts, such as {{"column:amt": "skip"}}.'}

    def to_internal_value(self, data: Any) -> dict[str, str]:
        try:
            answers = json.loads(data) if isinstance(data, str) else data
        except (ValueError, RecursionError):
            self.fail("invalid")
        if not isinstance(answers, dict) or not all(isinstance(answer, str) for answer in answers.values()):
            self.fail("invalid")
        return {typed_key(key): answer for key, answer in answers.items()}


@extend_schema_field({"type": "string", "examples": ['{"column:amt": "skip"}']})
class AnswersText(Answers):
    pass


class ImportOptionsSerializer(Strict):
    dry_run = serializers.BooleanField(required=False, help_text="Check everything, and store nothing.")
    label_ = serializers.CharField(required=False, max_length=200, help_text="In place of the file's name.")
    answers: Answers = AnswersText(required=False, help_text=f"{ANSWERS_HELP} Write the object as JSON.")
    remember = serializers.BooleanField(required=False, help_text="False keeps the answers for this file alone.")
    accept_doubts = serializers.BooleanField(required=False, help_text=ACCEPT_DOUBTS_HELP)

    def get_fields(self) -> dict[str, serializers.Field]:
        fields = super().get_fields()
        for name, text in HELP.items():
            options: dict[str, Any] = {"required": False, "help_text": text}
            if name in CHOICES:
                fields[name] = serializers.ChoiceField(CHOICES[name], **options)
            else:
                fields[name] = serializers.CharField(max_length=100, **options)
        return fields


@extend_schema_field({"type": "array", "items": {"type": "object"}})
class Rows(serializers.Field):
    """A table's rows, as a list of objects. The importer reads the cells itself, much faster than nested fields."""

    def to_internal_value(self, data: Any) -> list[dict[str, Any]]:
        if not isinstance(data, list) or not all(isinstance(row, dict) for row in data):
            raise serializers.ValidationError("Give a list of objects, each with a value for each column.")
        return data


class TableSerializer(ImportOptionsSerializer):
    rows = Rows(help_text="An object for each row, with the columns of the file as its fields.")
    answers = Answers(required=False, help_text=ANSWERS_HELP)


class UploadSerializer(ImportOptionsSerializer):
    file = serializers.FileField()


class AnswerChoiceSerializer(serializers.Serializer):
    value = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]


class QuestionSerializer(serializers.Serializer):
    key = serializers.CharField(source="question.key")
    text = serializers.CharField(source="question.text")
    choices = AnswerChoiceSerializer(source="question.choices", many=True)
    sample = texts(source="question.sample", help_text="A few of the cells that it is about.")
    suggested = serializers.CharField(source="question.suggested", allow_null=True)
    answer = serializers.CharField(allow_null=True, help_text="What was given or remembered.")


class ValueChangeSerializer(serializers.Serializer):
    row = serializers.CharField()
    column = serializers.CharField()
    old = serializers.CharField(allow_blank=True)
    new = serializers.CharField(allow_blank=True)


def listed_questions(questions: list[Asked]) -> Any:
    return QuestionSerializer(questions[:MAX_QUESTIONS], many=True).data


class ReportSerializer(serializers.Serializer):
    dry_run = serializers.BooleanField()
    summary = serializers.CharField()
    rows = serializers.IntegerField()
    created = serializers.IntegerField()
    updated = serializers.IntegerField()
    unchanged = serializers.IntegerField()
    notes = texts(help_text="What the import did beyond copying: cash moved off a weekend, columns ignored.")
    questions = serializers.SerializerMethodField(help_text="What the file left open, and how that was settled.")
    doubts = serializers.SerializerMethodField(help_text="The checks of sense that the file failed.")
    dollars_in = Money(allow_null=True, help_text="The cash that the file has coming into vaults.")
    dollars_out = Money(allow_null=True, help_text="The cash that it has leaving them.")
    dollars_held = Money(allow_null=True, help_text="For counts: what the file's vaults hold.")
    changes = ValueChangeSerializer(many=True, help_text=f"The first {MAX_CHANGES} stored values that change.")
    change_count = serializers.IntegerField()
    cleared = ValueChangeSerializer(many=True, help_text=f"The first {MAX_CHANGES} stored values that are wiped.")
    cleared_count = serializers.IntegerField()

    @extend_schema_field(QuestionSerializer(many=True))
    def get_questions(self, report: ImportReport) -> Any:
        return listed_questions([asked for asked in report.questions.values() if not asked.question.is_doubt])

    def get_doubts(self, report: ImportReport) -> list[str]:
        return [question.text for question, _ in report.questions.values() if question.is_doubt]


class ForecastReportSerializer(ReportSerializer):
    id = serializers.IntegerField(source="version.pk", allow_null=True, help_text="The new version; null in a dry run.")
