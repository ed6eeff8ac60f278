import pytest

from planning.core.fed_offices import OFFICES
from planning.core.gazetteer import locate, split_place, state_code
from planning.core.places import with_place
from planning.models import Vault


def test_each_fed_office_lies_in_its_town():
    for office in OFFICES:
        assert locate(office.city, office.state) == pytest.approx((office.latitude, office.longitude), abs=0.2), office


def test_a_town_is_found_however_it_is_spelt():
    for state, *spellings in [
        ("MO", "St. Louis", "Saint Louis", "ST LOUIS"),
        ("TX", "Ft Worth", "Fort Worth", "ft. worth"),
        ("TX", "McAllen", "Mc Allen"),
        ("NC", "Winston-Salem", "Winston Salem"),
        ("ID", "Coeur d'Alene", "Coeur d’Alene"),
        ("CO", "Cañon City", "Canon City"),
        ("NY", "New York", "New York City"),
        ("TX", "Dime Box", "dime box"),
    ]:
        first, *others = (locate(city, state) for city in spellings)
        assert others == [pytest.approx(first, abs=0.05)] * len(others), spellings
    assert [locate(*place) for place in (("Gotham", "TX"), ("Dallas", ""), ("", "TX"), ("東京", "TX"))] == [None] * 4


def test_states_are_read_by_name_or_letters():
    spellings = {"Texas": "TX", " tx ": "TX", "N.Y.": "NY", "W Virginia": "WV", "D.C.": "DC", "Ontario": None, "": None}
    assert {text: state_code(text) for text in spellings} == spellings


def test_one_cell_may_hold_town_and_state():
    for text in ("Dallas, TX", "Dallas,Texas", "Dallas TX", "Dallas, TX 75201"):
        assert split_place(text) == ("Dallas", "TX")
    assert split_place("Charleston West Virginia") == ("Charleston", "WV")
    assert split_place("Port Washington") == ("Port Washington", "")


def test_coordinates_follow_the_town_unless_they_are_given():
    surveyed = Vault(city="St. Louis", state="MO", latitude=38.6, longitude=-90.2)
    assert "latitude" not in with_place(surveyed, {"city": "Saint Louis"})
    assert "latitude" not in with_place(Vault(latitude=38.6, longitude=-90.2), {"city": "St. Louis, MO"})
    assert with_place(surveyed, {"city": "Joplin"})["latitude"] == pytest.approx(37.1, abs=0.1)
    assert with_place(surveyed, {"city": "Joplin", "latitude": 1.0})["latitude"] == 1.0
    assert with_place(surveyed, {"city": "Gotham"})["latitude"] is None
