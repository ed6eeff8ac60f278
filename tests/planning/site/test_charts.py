import itertools
import math
import re
from decimal import Decimal

import pytest

from planning.site.charts.layout import WIDTH, Place, lay_out
from planning.site.charts.map import draw_map
from planning.site.charts.race import draw_race
from planning.site.charts.stock import Limit, Series, draw_stock
from planning.site.trucks import Truck
from solvers.plan import Sample
from tests.planning.factories import DAY, DAYS
from tests.planning.site.reading import Page

SEATTLE, MIAMI = Place("S", "Seattle", "", 47.6, -122.3), Place("M", "Miami", "", 25.8, -80.2)
HONOLULU, NOWHERE = Place("H", "Honolulu", "", 21.3, -157.9), Place("N", "Nowhere")


def truck(source, target, arrives=DAY):
    return Truck("/why/", source, source, target, target, DAY, arrives, "", "", "", {"20": 5}, Decimal(100_000))


def test_north_is_up_and_west_is_left():
    points = lay_out([SEATTLE, MIAMI]).points
    assert points["S"][0] < points["M"][0] and points["S"][1] < points["M"][1]


@pytest.mark.parametrize(
    "places",
    [
        [MIAMI],
        [NOWHERE],
        [SEATTLE, MIAMI, HONOLULU, NOWHERE],
        [Place(str(n), "Same street", "", 40.7, -74.0) for n in range(12)],
        [Place(str(n), "Unknown") for n in range(300)],
    ],
)
def test_every_vault_has_a_spot_of_its_own_inside_the_map(places):
    layout = lay_out(places)
    assert set(layout.points) == {place.code for place in places}
    assert all(0 < x < WIDTH and 0 < y < layout.height for x, y in layout.points.values())
    assert all(math.dist(*pair) > 2 * layout.radius for pair in itertools.combinations(layout.points.values(), 2))


def test_a_vault_far_from_the_rest_goes_under_the_map_and_does_not_shrink_it():
    alone, with_honolulu = lay_out([SEATTLE, MIAMI]), lay_out([SEATTLE, MIAMI, HONOLULU])
    assert with_honolulu.points["M"] == alone.points["M"]
    assert with_honolulu.points["H"][1] > alone.height


def test_the_map_tells_kinds_of_shipment_apart_by_shape():
    trucks = [truck("FED", "S"), truck("M", "FED"), truck("S", "N"), truck("N", "M", arrives=DAYS[1])]
    page = Page(draw_map([SEATTLE, MIAMI, NOWHERE], trucks, troubled={"M"}, link=lambda code: f"/{code}/"))
    assert page.all("path", "order")[0]["d"] != page.all("path", "deposit")[0]["d"]
    assert (len(page.all("a", "flow")), len(page.all("a", "overnight")), len(page.all("circle", "trouble"))) == (
        2,
        1,
        1,
    )
    assert [vault["href"] for vault in page.all("a", "vault")] == ["/S/", "/M/", "/N/"]


def test_stock_that_fills_the_room_reaches_the_limit_line():
    series = [Series("$20", 0, [30, 0, 0]), Series("$100", 1, [10, 0, 5])]
    page = Page(draw_stock(DAYS, series, Limit("Room", [40, 40, 40]), label="Stock"))
    lower, upper, _ = page.all("rect")
    assert float(lower["height"]) == pytest.approx(3 * float(upper["height"]), abs=0.2)
    assert re.match(r"M\S+ ([\d.]+)", page.all("path", "limit")[0]["d"])[1] == upper["y"]


def test_a_race_is_drawn_once_there_is_a_cost_and_a_wild_first_plan_does_not_flatten_it():
    assert draw_race({"tight": [Sample(seconds=1, bound=5)]}, seconds=1) is None
    history = [Sample(seconds=0, cost=1e9), Sample(seconds=1, cost=1000, bound=900)]
    text = Page(draw_race({"tight": history}, seconds=2)).text
    assert "tight: cost $1,000.00" in text and "tight: bound $900.00" in text
    assert "$1B" not in text
