"""Where a synthetic bank's vaults are. The cities are real; which Fed office serves each is only illustrative."""

import math
from random import Random
from typing import NamedTuple

MILES_PER_DEGREE = 69.0
VAULTS_PER_ZONE = 4.5

# By Fed cash office, whose own city comes first. Neighbouring offices follow each other, so a small bank is compact.
_CITIES = {
    "CHARLOTTE": [
        ("CLT", "Charlotte, NC", 35.23, -80.84),
        ("GSO", "Greensboro, NC", 36.07, -79.79),
        ("CAE", "Columbia, SC", 34.00, -81.03),
        ("GSP", "Greenville, SC", 34.85, -82.40),
        ("RDU", "Raleigh, NC", 35.78, -78.64),
        ("AVL", "Asheville, NC", 35.60, -82.55),
    ],
    "RICHMOND": [
        ("RIC", "Richmond, VA", 37.54, -77.44),
        ("ORF", "Norfolk, VA", 36.85, -76.29),
        ("ROA", "Roanoke, VA", 37.27, -79.94),
        ("CHO", "Charlottesville, VA", 38.03, -78.48),
    ],
    "ATLANTA": [
        ("ATL", "Atlanta, GA", 33.75, -84.39),
        ("MCN", "Macon, GA", 32.84, -83.63),
        ("AGS", "Augusta, GA", 33.47, -81.97),
        ("CHA", "Chattanooga, TN", 35.05, -85.31),
        ("BHM", "Birmingham, AL", 33.52, -86.81),
        ("TYS", "Knoxville, TN", 35.96, -83.92),
    ],
    "BALTIMORE": [
        ("BAL", "Baltimore, MD", 39.29, -76.61),
        ("WAS", "Washington, DC", 38.91, -77.04),
        ("HGR", "Hagerstown, MD", 39.64, -77.72),
        ("SBY", "Salisbury, MD", 38.36, -75.60),
    ],
    "PHILADELPHIA": [
        ("PHL", "Philadelphia, PA", 39.95, -75.17),
        ("MDT", "Harrisburg, PA", 40.27, -76.88),
        ("ABE", "Allentown, PA", 40.60, -75.47),
        ("AVP", "Scranton, PA", 41.41, -75.66),
    ],
    "NEW-YORK": [
        ("NYC", "New York, NY", 40.71, -74.01),
        ("ALB", "Albany, NY", 42.65, -73.76),
        ("BGM", "Binghamton, NY", 42.10, -75.92),
    ],
    "CLEVELAND": [
        ("CLE", "Cleveland, OH", 41.50, -81.69),
        ("PIT", "Pittsburgh, PA", 40.44, -80.00),
        ("TOL", "Toledo, OH", 41.65, -83.54),
        ("ERI", "Erie, PA", 42.13, -80.09),
        ("YNG", "Youngstown, OH", 41.10, -80.65),
    ],
    "CINCINNATI": [
        ("CVG", "Cincinnati, OH", 39.10, -84.51),
        ("CMH", "Columbus, OH", 39.96, -83.00),
        ("DAY", "Dayton, OH", 39.76, -84.19),
        ("SDF", "Louisville, KY", 38.25, -85.76),
        ("LEX", "Lexington, KY", 38.04, -84.50),
    ],
    "DETROIT": [
        ("DET", "Detroit, MI", 42.33, -83.05),
        ("GRR", "Grand Rapids, MI", 42.96, -85.67),
        ("LAN", "Lansing, MI", 42.73, -84.56),
    ],
    "CHICAGO": [
        ("CHI", "Chicago, IL", 41.88, -87.63),
        ("MKE", "Milwaukee, WI", 43.04, -87.91),
        ("IND", "Indianapolis, IN", 39.77, -86.16),
        ("FWA", "Fort Wayne, IN", 41.08, -85.14),
        ("PIA", "Peoria, IL", 40.69, -89.59),
        ("MSN", "Madison, WI", 43.07, -89.40),
    ],
    "ST-LOUIS": [
        ("STL", "St. Louis, MO", 38.63, -90.20),
        ("SPI", "Springfield, IL", 39.78, -89.65),
        ("EVV", "Evansville, IN", 37.97, -87.57),
        ("COU", "Columbia, MO", 38.95, -92.33),
    ],
    "MEMPHIS": [
        ("MEM", "Memphis, TN", 35.15, -90.05),
        ("LIT", "Little Rock, AR", 34.75, -92.29),
        ("MKL", "Jackson, TN", 35.61, -88.81),
        ("TUP", "Tupelo, MS", 34.26, -88.70),
    ],
    "JACKSONVILLE": [
        ("JAX", "Jacksonville, FL", 30.33, -81.66),
        ("TLH", "Tallahassee, FL", 30.44, -84.28),
        ("ORL", "Orlando, FL", 28.54, -81.38),
        ("SAV", "Savannah, GA", 32.08, -81.09),
    ],
}
_SOUTH, _NORTH, _WEST, _EAST = 33.0, 42.0, -116.0, -80.0


class Place(NamedTuple):
    code: str
    name: str
    latitude: float
    longitude: float
    zone: str

    @property
    def miles(self) -> tuple[float, float]:
        """East and north on a flat map, which is close enough for pricing neighbours."""
        squeeze = math.cos(math.radians((_SOUTH + _NORTH) / 2))
        return self.longitude * MILES_PER_DEGREE * squeeze, self.latitude * MILES_PER_DEGREE


def choose_places(count: int, rng: Random) -> list[Place]:
    """Cities while they last; a larger bank is scattered. The first place of each zone has its Fed office."""
    cities = [Place(*city, zone) for zone, group in _CITIES.items() for city in group]
    return cities[:count] if count <= len(cities) else _scatter(count, rng)


def _scatter(count: int, rng: Random) -> list[Place]:
    zones = round(count / VAULTS_PER_ZONE)
    rows = max(1, round(math.sqrt(zones / 3)))
    columns = math.ceil(zones / rows)
    height, width = (_NORTH - _SOUTH) / rows, (_EAST - _WEST) / columns
    places = []
    for number, zone in enumerate(sorted([*range(zones), *rng.choices(range(zones), k=count - zones)]), 1):
        column, row = divmod(zone, rows)
        places.append(
            Place(
                code=f"V{number:0{len(str(count))}}",
                name=f"Vault {number}",
                latitude=round(_SOUTH + (row + rng.random()) * height, 4),
                longitude=round(_WEST + (column + rng.random()) * width, 4),
                zone=f"Z{zone + 1:0{len(str(zones))}}",
            )
        )
    return places
