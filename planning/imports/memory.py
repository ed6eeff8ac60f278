"""What a bank has answered about its files, kept so that tomorrow's file imports with no questions."""

from collections.abc import Iterator
from dataclasses import replace

from planning.core import log
from planning.core.history import create_rows, update_rows
from planning.core.seals import sealing
from planning.imports.upload import Upload
from planning.models import ImportAnswer
from planning.tabular.asking import answered_questions
from planning.tabular.option_questions import option_question
from planning.tabular.options import HELP, ImportOptions
from planning.tabular.questions import Question
from planning.tabular.report import quoted
from planning.text import counted, listed, only_printable

DOUBTS_ACCEPTED = "doubts.accepted"
MEMORY_NOTE = "Read by what the bank answered before"
_MAX_NOTED = 5
_MAX_ANSWER_LENGTH = 255


class Memory:
    """The answers for one kind of file, for the length of one import. Use it inside the bank's scope."""

    def __init__(self, kind: str, *, learns: bool) -> None:
        self._kind = kind
        self._learns = learns
        self._earlier = dict(ImportAnswer.objects.filter(kind=kind).values_list("key", "answer"))
        self._given = ImportOptions()
        self._stored: set[str] = set()

    def beneath(self, given: ImportOptions) -> ImportOptions:
        """The options, with the earlier answers to the questions that they do not answer."""
        self._given = given
        answers = self._earlier | dict(given.answers)
        remembered = frozenset(key for key, answer in self._earlier.items() if answers[key] == answer)
        return replace(given, answers=answers, remembered=remembered)

    def store(self, upload: Upload) -> None:
        """Remember the new answers, and log the accepted doubts. A second call stores only what has come up since."""
        answered = [pair for pair in self._answered(upload) if pair[0].key not in self._stored]
        self._stored.update(question.key for question, _ in answered)
        doubts = [question.text for question, _ in answered if question.is_doubt]
        news = [pair for pair in answered if self._is_to_learn(*pair)]
        if not (doubts or news):
            return
        with sealing(upload.bank, upload.actor):
            self._remember(upload, news)
            if doubts:
                data = {"file": upload.name, "doubts": doubts}
                subject = f"import of {self._kind}"
                log.append(bank=upload.bank, action=DOUBTS_ACCEPTED, subject=subject, data=data, actor=upload.actor)

    def notes(self, upload: Upload) -> Iterator[str]:
        """Say which earlier answers the file was read by, and which given ones found no question."""
        report = upload.report
        used = [
            f"{question.key} = {answer}"
            for question, answer in answered_questions(report)
            if question.key in upload.options.remembered
        ]
        if used:
            # A page shows the answers themselves, in plainer words than their keys.
            which = counted(len(used), "answer") if upload.actor.on_site else listed(used, _MAX_NOTED)
            yield f"{MEMORY_NOTE}: {which}."
        # A page carries answers along from file to file, but in a program's request this is likely a slip.
        unasked = [quoted(key) for key in self._given.answers if key not in report.questions]
        if unasked and report.ok and not upload.actor.on_site:
            yield f"No question came up for {counted(len(unasked), 'answer')}: {listed(unasked, _MAX_NOTED)}."

    def _answered(self, upload: Upload) -> Iterator[tuple[Question, str]]:
        """The answered questions. On the site an option counts as one, but a program's options are never kept."""
        yield from answered_questions(upload.report)
        for option in HELP if upload.actor.on_site else ():
            if value := getattr(self._given, option):
                question = option_question(option, upload.source, upload.headings, named=value)
                if question and question.offers(value) and question.key not in upload.report.questions:
                    yield question, value

    def _is_to_learn(self, question: Question, answer: str) -> bool:
        is_new = self._earlier.get(question.key) != answer
        # The name of a sheet in a damaged workbook can be anything.
        fits = len(answer) <= _MAX_ANSWER_LENGTH and answer.isprintable()
        return self._learns and is_new and fits and not question.is_doubt

    def _remember(self, upload: Upload, news: list[tuple[Question, str]]) -> None:
        # Read again, now that the bank is locked: another import may have answered the same question.
        stored = {row.key: row for row in ImportAnswer.objects.filter(kind=self._kind)}
        added: list[ImportAnswer] = []
        changed: list[ImportAnswer] = []
        for question, answer in news:
            row = stored.get(question.key) or ImportAnswer(bank=upload.bank, kind=self._kind, key=question.key)
            row.question = only_printable(question.text)
            row.answer = answer
            row.label = only_printable(question.label_of(answer))
            (changed if row.pk else added).append(row)
        reason = f"Answered for {upload.name}" if upload.name else "Answered"
        create_rows(added, reason=reason)
        update_rows(changed, ["question", "answer", "label"], reason=reason)
