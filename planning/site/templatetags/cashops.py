"""Filters and tags of the site's templates."""

import datetime as dt
from collections.abc import Iterable, Mapping
from typing import Any

from django import template
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.text import capfirst

from planning.costs import COST_ITEMS, money_of
from planning.review.decisions import state_of
from planning.site import figures
from planning.text import chance, listed

register = template.Library()

FIGURES = "cost cost_change bound cash number signed bricks percent gap seconds day full_day denomination load place"
for _name in [*FIGURES.split(), "cash_load", "words", "plainly"]:
    register.filter(getattr(figures, _name))
register.filter(chance)
register.filter(state_of)
register.filter("money", money_of)
register.filter("cost_item", lambda name: COST_ITEMS[name].label if name in COST_ITEMS else figures.words(name))


@register.filter
def at(mapping: Mapping[Any, Any], key: object) -> object:
    return mapping.get(key)


@register.filter
def named(codes: Iterable[str], names: Mapping[str, str]) -> str:
    """The first few of these vaults by name, and how many more there are."""
    return listed(names.get(code, code) for code in codes)


@register.filter
def cause(message: str) -> str:
    """The end of an exception's message. The vault, day and amount before it have columns of their own."""
    return capfirst(message.rpartition(": ")[2])


@register.simple_tag
def badge(state: str) -> str:
    return format_html('<span class="badge is-{}">{}</span>', state, figures.words(state))


@register.simple_tag(takes_context=True)
def link(context: template.Context, name: str, *arguments: object) -> str:
    """The address of one of this bank's pages."""
    return reverse(f"site:{name}", args=[context["bank"].code, *arguments])


@register.simple_tag(takes_context=True)
def tab(context: template.Context, label: str, name: str, *arguments: object, deep: bool = False) -> str:
    """A link in a row of tabs. With `deep` the tab is also the current one on the pages under its own."""
    url, path = link(context, name, *arguments), context["request"].path
    return format_html('<a href="{}"{}>{}</a>', url, current(url, path[: len(url)] if deep else path), label)


@register.simple_tag
def current(this: object, chosen: object) -> str:
    return SafeString(' aria-current="page"') if this == chosen else ""


@register.simple_tag(takes_context=True)
def subject_link(context: template.Context, subject: str) -> str:
    """A log entry's subject, such as "plan 12", as a link where it has a page."""
    kind, _, number = subject.partition(" ")
    if kind in ("run", "plan", "forecast") and number.isdecimal():
        return format_html('<a href="{}">{}</a>', link(context, kind, number), subject)
    return subject


@register.simple_tag(takes_context=True)
def moment(context: template.Context, value: dt.datetime | None) -> str:
    """A time on the bank's own clock."""
    if value is None:
        return figures.MISSING
    local = value.astimezone(context["bank"].tzinfo)
    halves = f"{local:%b} {local.day}, {local.year},", f"{local:%H:%M %Z}"
    return format_html('<span class="whole">{}</span> <span class="whole">{}</span>', *halves)


@register.simple_tag
def bar(part: figures.Figure | None, whole: figures.Figure | None) -> str:
    share = min(1.0, max(0.0, float(part) / float(whole))) if part and whole else 0
    return format_html('<svg class="bar" aria-hidden="true"><rect width="{}" height="7"/></svg>', f"{share:.1%}")


@register.inclusion_tag("site/parts/sort_heading.html", takes_context=True)
def sort_heading(context: template.Context, label: str, key: str, class_: str = "") -> dict[str, object]:
    """A column's heading, which sorts by it where the page has a `sort`."""
    order = {key: "ascending", f"-{key}": "descending"}.get(context.get("sort") or "")
    turned = f"-{key}" if order == "ascending" else key
    return {
        "request": context["request"],
        "label": label,
        "order": order,
        "turned": turned,
        "sortable": "sort" in context,
        "class": class_,
    }
