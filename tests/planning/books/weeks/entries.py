"""What the staff of the property test record, repeat and reverse."""

from decimal import Decimal

from hypothesis import strategies as st

from planning.actuals.entries import Entry
from planning.actuals.recording import confirm, record, reverse
from planning.models import Actual
from tests.planning.books.weeks.days import ONE_DAY, event
from tests.planning.books.weeks.own_books import Report, Truck
from tests.planning.books.weeks.plans import Plans
from tests.planning.factories import TESTER

picks = st.integers(0, 999)
odd_loads = st.sampled_from([{"20": 600_000}, {"20": 1_004_000, "100": 250_000}, {"100": Decimal("45000.50")}])


class Entries(Plans):
    def open_trucks(self):
        """Those that were due in the last few days."""
        since = max(self.settled_before, self.today - 3 * ONE_DAY)
        return [n for n, truck in self.books.trucks.items() if truck.is_open and since <= truck.day <= self.today]

    def reported_trucks(self):
        """Those that no count has come after."""
        return [n for n, truck in self.books.trucks.items() if truck.report and truck.day >= self.settled_before]

    def note_entry(self, number, report):
        report.entry = Actual.objects.filter(order__number=number).latest("pk").pk
        self.books.trucks[number].report = report

    def enter(self, number, report, *, by_number=True, **more):
        truck = self.books.trucks[number]
        ends = {"source": truck.source, "target": truck.target, "day": report.day, "arrives": report.arrives}
        entry = Entry(order=number if by_number else None, dollars=report.dollars, **ends, **more)
        return record(bank=self.bank, actor=TESTER, entries=[entry])

    @event(4, when=open_trucks, pick=picks, load=st.just("as asked") | st.just({}) | odd_loads, late=st.booleans())
    def a_truck_is_recorded(self, pick, load, late):
        number = _picked(self.open_trucks(), pick)
        truck = self.books.trucks[number]
        report = truck.as_asked()
        if "CUSTODIAL" not in (truck.source, truck.target):
            report.dollars = report.dollars if load == "as asked" else load
            if late:
                report.day, report.arrives = self.today, max(self.today, truck.arrives)
        same_way = [other for other in self.books.trucks.values() if other.key[1:3] == truck.key[1:3]]
        as_asked = report.dollars == truck.as_asked().dollars
        rivals = [other for other in same_way if other.is_open or (other.report and other.report.day == report.day)]
        if as_asked and report.day == truck.day:
            rivals = [other for other in rivals if other.day == truck.day or other.report or other.was_reversed]
        only_one_fits = rivals == [truck] and (as_asked or report.day == truck.day)
        assert len(self.enter(number, report, by_number=not only_one_fits).created) == 1
        self.note_entry(number, report)

    @event(when=lambda self: self.approved)
    def the_day_is_confirmed(self):
        confirm(plan=self.approved, actor=TESTER)
        for number in self.open_trucks():
            if self.books.trucks[number].day == self.today:
                self.note_entry(number, self.books.trucks[number].as_asked())

    @event(when=reported_trucks, pick=picks)
    def a_truck_is_reported_again(self, pick):
        number = _picked(self.reported_trucks(), pick)
        assert self.enter(number, self.books.trucks[number].report, reference="The Fed's").repeated == 1

    @event(2, when=reported_trucks, pick=picks, corrected=st.none() | odd_loads)
    def an_entry_is_reversed(self, pick, corrected):
        number = _picked(self.reported_trucks(), pick)
        truck = self.books.trucks[number]
        wrong, truck.report = truck.report, None
        reverse(actual=Actual.objects.get(pk=wrong.entry), actor=TESTER, reason="Mistyped")
        truck.was_reversed = True
        if corrected and "CUSTODIAL" not in (truck.source, truck.target):
            right = Report(wrong.day, wrong.arrives, corrected)
            self.enter(number, right)
            self.note_entry(number, right)

    @event(ends=st.sampled_from([("FED", "A"), ("A", "FED"), ("B", "FED"), ("A", "B")]), load=odd_loads)
    def an_extra_truck_runs(self, ends, load):
        reference = f"Seal {Actual.objects.count()}"
        entry = Entry(day=self.today, source=ends[0], target=ends[1], dollars=load, extra=True, reference=reference)
        [actual] = record(bank=self.bank, actor=TESTER, entries=[entry]).created
        self.add_truck(actual.order.number, Truck(self.today, *ends, self.today, None, None, None))
        self.note_entry(actual.order.number, Report(self.today, self.today, load))


def _picked(numbers, pick):
    return numbers[pick % len(numbers)]
