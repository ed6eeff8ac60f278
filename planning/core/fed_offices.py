"""The 28 offices at which the Federal Reserve processes cash, and the ways in which people name them.

A branch that has only a cash depot, such as Nashville, is not among them: another office fills its orders.
"""

import math
import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Office:
    city: str
    state: str
    district: str
    """The city of the Reserve Bank that it belongs to."""
    latitude: float
    longitude: float
    other_names: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        """What a zone's `office` holds, and the sheets print."""
        return f"FRB {self.city}"

    @property
    def code(self) -> str:
        """The code for a new zone, such as EL-PASO."""
        return "-".join(_words(self.city)).upper()

    def __str__(self) -> str:
        return f"{self.city}, {self.state}"


OFFICES = (
    Office("Atlanta", "GA", "Atlanta", 33.78, -84.38),
    Office("Baltimore", "MD", "Richmond", 39.28, -76.62),
    Office("Boston", "MA", "Boston", 42.35, -71.05),
    Office("Charlotte", "NC", "Richmond", 35.22, -80.84),
    Office("Chicago", "IL", "Chicago", 41.88, -87.63),
    Office("Cincinnati", "OH", "Cleveland", 39.10, -84.51),
    Office("Cleveland", "OH", "Cleveland", 41.50, -81.69),
    Office("Dallas", "TX", "Dallas", 32.79, -96.80),
    Office("Denver", "CO", "Kansas City", 39.75, -105.00),
    Office("Detroit", "MI", "Chicago", 42.36, -83.05),
    Office("East Rutherford", "NJ", "New York", 40.83, -74.10, ("EROC", "New York", "New York City", "NYC", "FRBNY")),
    Office("El Paso", "TX", "Dallas", 31.76, -106.49),
    Office("Helena", "MT", "Minneapolis", 46.60, -112.04),
    Office("Houston", "TX", "Dallas", 29.76, -95.38),
    Office("Jacksonville", "FL", "Atlanta", 30.33, -81.67),
    Office("Kansas City", "MO", "Kansas City", 39.08, -94.59, ("KC",)),
    Office("Los Angeles", "CA", "San Francisco", 34.04, -118.26, ("LA",)),
    Office("Memphis", "TN", "St. Louis", 35.15, -90.05),
    Office("Miami", "FL", "Atlanta", 25.81, -80.34),
    Office("Minneapolis", "MN", "Minneapolis", 44.98, -93.27),
    Office("New Orleans", "LA", "Atlanta", 29.95, -90.07),
    Office("Philadelphia", "PA", "Philadelphia", 39.95, -75.15),
    Office("Phoenix", "AZ", "San Francisco", 33.45, -112.07),
    Office("Richmond", "VA", "Richmond", 37.54, -77.44),
    Office("Salt Lake City", "UT", "San Francisco", 40.77, -111.89, ("Salt Lake", "SLC")),
    Office("San Francisco", "CA", "San Francisco", 37.79, -122.40, ("SF", "FRBSF")),
    Office("Seattle", "WA", "San Francisco", 47.61, -122.33),
    Office("St. Louis", "MO", "St. Louis", 38.63, -90.19, ("Saint Louis",)),
)
_THE_FED = re.compile(r"\b(fed|frb|frbny|frbsf|fedcash|eroc|federal reserve|reserve bank)\b")
_FILLER = re.compile(
    r"\b(the|us|fed|frb|fedcash|federal|reserve|bank|system|of|at|in|branch|head|main|office|zone|"
    r"cash|services?|operations?|processing|center)\b"
)


def names_the_fed(text: str) -> bool:
    """Whether the text says that it means the Fed, as "FED" and "FRB Dallas" do. A bare city does not.

    Nor does a name that only has such a word in it, such as "Fed Ex Depot" or "Federal Way".
    """
    words = " ".join(_words(text))
    if not _THE_FED.search(words):
        return False
    is_spelled_out = "federal reserve" in words or "frb" in words.split()
    return is_spelled_out or not _without_filler(text) or find_office(text) is not None


def find_office(text: str) -> Office | None:
    """The office that the text names, or None if it names none, or some other place as well.

    A branch beats its Reserve Bank: "Federal Reserve Bank of Dallas, Houston Branch" is Houston.
    """
    return _BY_NAME.get(_without_filler(text))


def nearest_office(latitude: float, longitude: float) -> Office:
    """The closest office as the crow flies. The Fed may well serve the place from another."""
    shrink = math.cos(math.radians(latitude))
    return min(OFFICES, key=lambda at: math.hypot(at.latitude - latitude, (at.longitude - longitude) * shrink))


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text.casefold().replace(".", ""))


def _without_filler(text: str) -> str:
    """The letters of the text that tell one office from another."""
    return _FILLER.sub("", " ".join(_words(text))).replace(" ", "")


def _spellings(office: Office) -> list[str]:
    names = [office.city, *office.other_names]
    names += [f"{name} {office.state}" for name in names]
    with_district = [both for name in names for both in (f"{office.district} {name}", f"{name} {office.district}")]
    return names + with_district


_BY_NAME = {_without_filler(name): office for office in OFFICES for name in _spellings(office)}
