"""The tutorial's workbooks, on days when a plan does not simply start today."""

import datetime as dt

from typer.testing import CliRunner

from cashops.cli import build_app
from planning.core.banks import start_bank
from planning.core.calendar import next_business_day
from planning.core.tenancy import in_bank
from planning.replay.sample_files import count_day, sample_sheets
from tests.planning.factories import TESTER


def test_the_count_is_for_the_morning_on_which_a_plan_would_start(db, time_machine):
    bank = start_bank(actor=TESTER, name="Sample Lakes Bank", time_zone="America/New_York")
    for now, first_day in {
        "2027-01-12T02:00Z": "2027-01-11",  # still Monday in New York
        "2027-01-16T15:00Z": "2027-01-19",  # a weekend, and then a holiday
        "2029-01-01T15:00Z": "2029-01-02",
        "2028-02-29T15:00Z": "2028-02-29",
    }.items():
        time_machine.move_to(dt.datetime.fromisoformat(now))
        day = count_day()
        with in_bank(bank):
            assert day == next_business_day(bank=bank) == dt.date.fromisoformat(first_day)
        sheets = sample_sheets(day)
        assert f"{day:%B} {day.day}, {day.year}" in sheets["morning-count.xlsx"].title
        assert 0 < (day - sheets["daily-activity.xlsx"].rows[-1][0]).days <= 4
        assert all("synthetic" in sheet.title for sheet in sheets.values())


def test_the_command_overwrites_nothing(tmp_path):
    own = tmp_path / "rate-sheet.xlsx"
    own.write_text("mine")
    result = CliRunner().invoke(build_app(), ["samples", str(tmp_path)])
    assert result.exit_code == 2 and "rate-sheet.xlsx already" in result.output
    assert list(tmp_path.iterdir()) == [own] and own.read_text() == "mine"
