import pytest

from planning.imports.weekdays import parse_weekdays
from planning.tabular.report import Unreadable

SPELLINGS = {
    "12345": ["M-F", "Daily", "Weekdays", "Mon thru Fri", "Monday to Friday", "MTWTF", "MTWRF", "1-5", "Mon. – Fri."],
    "135": ["M/W/F", "MWF", "M-W-F", "Mon, Wed & Fri", "Mondays, Wednesdays and Fridays", "MoWeFr", "135"],
    "24": ["Tue, Thu", "T/Th", "TTh", "TuTh", "TR", "Tues./Thurs.", "Th/T"],
    "234": ["Tue-Thu", "TWT", "Tuesday through Thursday"],
    "34": ["W/T"],
    "1245": ["daily except Wed", "Mon-Tue, Thu-Fri"],
    "5": ["Fridays only", "every Friday", "F"],
    "": ["none"],
}


def test_weekdays_are_read_as_people_write_them():
    for digits, spellings in SPELLINGS.items():
        assert {text: parse_weekdays(text) for text in spellings} == dict.fromkeys(spellings, (digits, False))


def test_a_weekend_is_left_out_and_reported():
    for text, digits in {"Mon-Sat": "12345", "M-S": "12345", "SMTWTFS": "12345", "Sun-Tue": "12", "W, Sa": "3"}.items():
        assert parse_weekdays(text) == (digits, True)


@pytest.mark.parametrize(
    ("texts", "cause"),
    [
        (["T", "S", "T/F", "M/T/F", "T-Th", "T" * 90], "does not say which days"),
        (["Sat", "Sat-Sun"], "Saturday or Sunday"),
        (["on call", "Fri-Mon", "weekly", "2x week", "6", "only", "Mon except"], "not a list of business days"),
    ],
)
def test_days_that_are_unclear_are_refused(texts, cause):
    for text in texts:
        with pytest.raises(Unreadable, match=cause):
            parse_weekdays(text)
