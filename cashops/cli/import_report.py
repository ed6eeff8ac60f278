"""Prints what became of a file: its errors and open questions, or what it changes."""

import shlex
from collections.abc import Iterator
from typing import TYPE_CHECKING

import typer

from cashops.cli.display import console, print_omitted, print_table, printable
from cashops.cli.errors import BAD_INPUT
from cashops.cli.options import choices_of, flag_of
from planning.tabular.questions import SKIP, Question, written_answer
from planning.text import dollars, listed

if TYPE_CHECKING:
    from planning.tabular.report import ImportReport, ValueChange

MAX_QUESTIONS = 20
MAX_CHOICES = 12
MAX_OTHER_CHOICES = 60


def exit_on_errors(report: "ImportReport", heading: str) -> None:
    """If a file has errors, print them under the heading with what would settle them, and exit with code 2."""
    if report.ok:
        return
    lines = [heading, *(f"  {error}" for error in report.errors)]
    if omitted := report.error_count - len(report.errors):
        lines.append(f"  ... and {omitted:,} more.")
    for option in report.options_asked:
        lines.append(f"To settle this, add {flag_of(option)} {choices_of(option)}")
    lines.extend(_question_lines(report))
    typer.echo("\n".join(map(printable, lines)), err=True)
    raise typer.Exit(BAD_INPUT)


def print_report(report: "ImportReport") -> None:
    exit_on_errors(report, report.summary)
    if report.dry_run:
        _print_preview(report)
    lines = [report.summary, *(f"Note: {note}" for note in report.notes)]
    if report.version:
        lines.append(f"The latest version is {str(report.version).lower()}.")
    typer.echo("\n".join(map(printable, lines)))


def _question_lines(report: "ImportReport") -> Iterator[str]:
    from planning.tabular.asking import open_questions

    stopping = open_questions(report)
    questions = [question for question in stopping if not question.is_doubt]
    for question in questions[:MAX_QUESTIONS]:
        yield ""
        yield question.text
        if question.sample:
            yield f"  In the file: {listed(question.sample)}"
        yield from _choice_lines(question)
    if questions[MAX_QUESTIONS:]:
        yield f"... and {len(questions) - MAX_QUESTIONS:,} more questions."
    if len(questions) < len(stopping):
        yield "If you have checked the file and it is right, add --accept-doubts"


def _choice_lines(question: Question) -> Iterator[str]:
    """A flag to paste for each choice. The likeliest and skipping come first, so that a long list keeps them."""
    choices = list(question.choices)
    if len(choices) > MAX_CHOICES:
        choices.sort(key=lambda choice: (choice.value != question.suggested, choice.value != SKIP))
    for value, label in choices[:MAX_CHOICES]:
        hint = " (suggested)" if value == question.suggested else ""
        yield f"  --answer {shlex.quote(written_answer(question.key, value))}  # {label}{hint}"
    if others := choices[MAX_CHOICES:]:
        yield f"  Or, after the equals sign: {listed((choice.value for choice in others), MAX_OTHER_CHOICES)}"


def _print_preview(report: "ImportReport") -> None:
    if report.preview:
        print_table(report.preview_header, report.preview)
    _print_changes("Values that change", report.changes, report.change_count)
    _print_changes("Values that are cleared", report.cleared, report.cleared_count)
    if report.dollars_in is not None:
        console.print(f"Into vaults: {dollars(report.dollars_in)}. Out of vaults: {dollars(report.dollars_out)}.")
    if report.dollars_held is not None:
        console.print(f"Held in vaults: {dollars(report.dollars_held)}.")


def _print_changes(title: str, changes: "list[ValueChange]", count: int) -> None:
    if changes:
        print_table(["Row", "Column", "Now", "After"], changes, f"{title} ({count:,})")
        print_omitted(count, len(changes))
