"""The REST API and its webhooks."""

import environ

from cashops.settings import environment

CASHOPS_API_RATE = environment.whole_number("CASHOPS_API_RATE", default=1200)  # requests a minute, for each key
CASHOPS_API_MAX_SECONDS = environment.whole_number("CASHOPS_API_MAX_SECONDS", default=3600)
CASHOPS_WEBHOOK_HOSTS = environ.Env().list("CASHOPS_WEBHOOK_HOSTS", default=[])

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["planning.api.access.BearerKey"],
    "DEFAULT_PERMISSION_CLASSES": ["planning.api.access.RoleInBank"],
    "DEFAULT_THROTTLE_CLASSES": ["planning.api.rate.KeyRate"],
    "DEFAULT_PARSER_CLASSES": ["planning.api.parsers.StrictJSON"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_FILTER_BACKENDS": ["django_filters.rest_framework.DjangoFilterBackend"],
    "DEFAULT_PAGINATION_CLASS": "planning.api.pagination.OldestFirst",
    "DEFAULT_SCHEMA_CLASS": "planning.api.schema.Operations",
    "DEFAULT_METADATA_CLASS": None,
    "EXCEPTION_HANDLER": "planning.api.errors.handle",
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}

SPECTACULAR_SETTINGS = {
    "TITLE": "Cashops API",
    "VERSION": "1",
    "DESCRIPTION": (
        "Forecasts in, plans and ledgers out. Send a bank's key as `Authorization: Bearer KEY`. "
        "Quantities are bricks of 1,000 notes, and money is a decimal string in dollars."
    ),
    "DEFAULT_GENERATOR_CLASS": "planning.api.schema.Generator",
    "OAS_VERSION": "3.1.0",
    "SCHEMA_PATH_PREFIX": r"/api/v1/banks/\{bank\}",
    "COMPONENT_SPLIT_REQUEST": True,
    "SERVE_INCLUDE_SCHEMA": False,
    "SERVE_AUTHENTICATION": [],
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    "SWAGGER_UI_SETTINGS": {"deepLinking": True, "docExpansion": "none", "validatorUrl": None},
    # With no hook for enums, choices stay inline, and a new model never renames a generated client's types.
    "POSTPROCESSING_HOOKS": [
        "planning.api.schema.add_shared_parts",
        "drf_spectacular.hooks.postprocess_schema_enum_id_removal",
    ],
    "ENUM_GENERATE_CHOICE_DESCRIPTION": False,
    "GET_LIB_DOC_EXCLUDES": "planning.api.views.reference.internal_classes",
}
