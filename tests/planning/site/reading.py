"""Reading pages as a browser would, and finding every address that the site has."""

from html.parser import HTMLParser

from django.urls import URLResolver, reverse

from planning.site import urls

ONLY_POSTED = {"stop", "settle", "confirm", "ban", "make-forecast", "turn_on_reserves"}
ONLY_POSTED |= {"resend-invitation", "revoke-invitation", "first-plan"}


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.elements, self._words = [], []
        self.feed(html if isinstance(html, str) else html.content.decode())

    def handle_starttag(self, tag, attrs):
        self.elements.append((tag, dict(attrs)))
        self._words.append(" " if tag in ("td", "th", "dd", "dt", "small", "li", "p", "text", "title") else "")

    def handle_data(self, data):
        self._words.append(data)

    @property
    def text(self):
        return " ".join("".join(self._words).split())

    def all(self, tag, class_=None):
        return [
            attributes
            for name, attributes in self.elements
            if name == tag and (class_ is None or class_ in attributes.get("class", "").split())
        ]

    @property
    def links(self):
        hrefs = [attributes["href"] for attributes in self.all("a")]
        return hrefs + [attributes["hx-get"] for _, attributes in self.elements if "hx-get" in attributes]


def at(bank, name, *rows):
    return reverse(f"site:{name}", args=[bank.code, *(getattr(row, "pk", row) for row in rows)])


def bank_routes(patterns=urls.bank_pages, prefix=""):
    """Each page of a bank, by name, with its route."""
    routes = {}
    for pattern in patterns:
        route = prefix + str(pattern.pattern)
        routes |= (
            bank_routes(pattern.url_patterns, route) if isinstance(pattern, URLResolver) else {pattern.name: route}
        )
    return routes
