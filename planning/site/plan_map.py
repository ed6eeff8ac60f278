"""A stored plan's map for one day, of the whole bank or close up on one zone."""

import datetime as dt
from dataclasses import dataclass

from django.urls import reverse

from planning.models import Plan
from planning.site.charts.layout import Place
from planning.site.charts.map import draw_map
from planning.site.summary import vaults_of
from planning.site.trucks import trucks_of


@dataclass(frozen=True)
class PlanMap:
    drawing: str
    zones: list[str]
    zone: str


def map_of(plan: Plan, day: dt.date, zone: str) -> PlanMap:
    """Draw the day's map. A zone comes with the vaults that it trades with; an unknown zone means the whole bank."""
    list_url = reverse("site:vaults", args=[plan.bank.code, plan.pk])
    places, urls = [], {}
    rows = vaults_of(plan).values_list("pk", "code", "name", "zone__code", "latitude", "longitude")
    for pk, code, name, its_zone, latitude, longitude in rows:
        places.append(Place(code, name or code, its_zone or "", latitude, longitude))
        urls[code] = f"{list_url}{pk}/"
    zones = sorted({place.zone for place in places} - {""})
    trucks = trucks_of(plan, plan.shipments.filter(day=day))
    if zone in zones:
        inside = {place.code for place in places if place.zone == zone}
        trucks = [truck for truck in trucks if truck.source in inside or truck.target in inside]
        shown = inside.union(*((truck.source, truck.target) for truck in trucks))
        places = [place for place in places if place.code in shown]
    troubled = set(plan.exceptions.filter(day=day).values_list("vault__code", flat=True))
    return PlanMap(draw_map(places, trucks, troubled=troubled, link=urls.__getitem__), zones, zone)
