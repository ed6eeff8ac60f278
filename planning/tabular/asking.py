"""Puts an import's questions and doubts, and finds their answers among its options."""

from planning.tabular.options import CHOICES, LABELS, ImportOptions
from planning.tabular.questions import ACCEPT, DOUBT, Asked, Choice, Question, Stops, short_digest
from planning.tabular.report import ImportReport, quoted


def choices_for(option: str) -> tuple[Choice, ...]:
    return tuple(Choice(value, LABELS[value]) for value in CHOICES[option])


DATE_ORDER = Question(
    topic="date_order",
    text="Does the month or the day come first in a date such as 3/4/2026?",
    choices=choices_for("date_order"),
)


def answer_to(question: Question, options: ImportOptions, report: ImportReport) -> str | None:
    """List the question in the report, and return the answer that was given, if it is one of its choices."""
    given = options.answers.get(question.key)
    answer = given if question.offers(given) else None
    report.questions.setdefault(question.key, Asked(question, answer))
    return answer


def ask(question: Question, options: ImportOptions, report: ImportReport, *, row: int | None = None) -> str | None:
    """The answer, or else the default. If the question stops this import, the report gets an error and this is None."""
    is_new = question.key not in report.questions
    if (answer := answer_to(question, options, report)) is not None:
        return answer
    if question.key in options.answers and question.key not in options.remembered:
        if is_new:
            mistake = f"{quoted(options.answers[question.key])} is not one of the answers."
            report.error(row, None, f"{question.text} {mistake}", question=question.key)
        return None
    if question.stops == Stops.EVERYONE or (question.stops == Stops.STRICT and options.strict):
        if is_new:
            report.error(row, None, question.text, question=question.key)
        return None
    if is_new and question.default_note:
        report.notes.append(question.default_note)
    return question.default


def usual_date_order(options: ImportOptions, report: ImportReport) -> str | None:
    """The order for a file whose dates show none. If an answer gave it, the report lists that answer."""
    if DATE_ORDER.offers(options.answers.get(DATE_ORDER.key)):
        return answer_to(DATE_ORDER, options, report)
    return options.usual_date_order


def doubt(message: str, options: ImportOptions, report: ImportReport) -> None:
    """Report a check that a right file can fail. It stops a strict import until someone accepts these very words."""
    question = Question(
        topic=DOUBT,
        subject=short_digest(message),
        text=message,
        choices=(Choice(ACCEPT, "I have checked this, and the file is right"),),
        stops=Stops.STRICT,
    )
    if question.key in report.questions:
        return
    if options.accept_doubts:
        report.questions[question.key] = Asked(question, ACCEPT)
    elif ask(question, options, report) is None and options.strict:
        return
    report.notes.append(message)


def open_questions(report: ImportReport) -> list[Question]:
    """The questions and doubts that stopped the import, or whose answers may settle its errors."""
    if report.ok:
        return []
    # A report keeps only its first errors, so not every such question is named by one.
    named = {error.question for error in report.errors}
    unanswered = (asked.question for asked in report.questions.values() if asked.answer is None)
    return [question for question in unanswered if question.key in named or _has_no_way_round(question)]


def _has_no_way_round(question: Question) -> bool:
    return question.stops == Stops.EVERYONE or (question.stops == Stops.NOBODY and question.default is None)


def answered_questions(report: ImportReport) -> list[tuple[Question, str]]:
    """Each question that has an answer, and each accepted doubt, with that answer."""
    return [(question, answer) for question, answer in report.questions.values() if answer is not None]
