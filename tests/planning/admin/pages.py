"""Addresses of admin pages, and their forms as a browser would send them."""

import re

from django.contrib import admin
from django.urls import URLResolver, reverse


def url(model, view, *args):
    return reverse(f"admin:{model._meta.app_label}_{model._meta.model_name}_{view}", args=args)


def named_routes(patterns):
    """Each route's name and parameters. Those without a name only redirect to one that has."""
    for pattern in patterns:
        if isinstance(pattern, URLResolver):
            yield from named_routes(pattern.url_patterns)
        elif pattern.name:
            yield pattern.name, list(pattern.pattern.regex.groupindex)


def every_address(key_of):
    """(address, the model whose row it names or None) for the whole admin. `key_of(model)` gives that row's key."""
    models = {f"{model._meta.app_label}_{model._meta.model_name}": model for model in admin.site._registry}
    for name, parameters in named_routes(admin.site.get_urls()):
        model = models.get("_".join(name.split("_")[:2]))
        values = {"format": "csv", "app_label": "planning"}
        names_a_row = {"object_id", "id"} & set(parameters)
        if names_a_row:
            values |= dict.fromkeys(names_a_row, key_of(model))
        address = reverse(f"admin:{name}", kwargs={parameter: values[parameter] for parameter in parameters})
        yield address, model if names_a_row else None


def filled_in(client, address):
    """What the page's form holds when it opens."""
    response = client.get(address)
    forms = [response.context["adminform"].form]
    for inline in response.context["inline_admin_formsets"]:
        forms += [inline.formset.management_form, *inline.formset.forms]
    data = {field.html_name: field.value() for form in forms for field in form}
    data |= dict(re.findall(r'name="(_bank|_seen)" value="([^"]*)"', response.text))
    return {name: value for name, value in data.items() if value is not None and value is not False}


def with_rows(data, prefix, *rows):
    """The form with further inline rows."""
    first = int(data[f"{prefix}-INITIAL_FORMS"])
    added = {f"{prefix}-{first + at}-{name}": value for at, row in enumerate(rows) for name, value in row.items()}
    return data | added | {f"{prefix}-TOTAL_FORMS": first + len(rows)}
