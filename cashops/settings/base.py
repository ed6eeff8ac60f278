"""Django itself. The defaults need no configuration and are safe to serve with."""

import django_stubs_ext
import environ

from cashops.settings import environment, storage

django_stubs_ext.monkeypatch()  # lets Django's classes take type arguments

_env = environ.Env()

DATA_DIR = storage.data_folder()
SECRET_KEY = _env.str("CASHOPS_SECRET_KEY", default="") or storage.generated_secret_key(DATA_DIR)
DATABASES = {"default": storage.database(_env.str("DATABASE_URL", default="").strip(), DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

DEBUG = _env.bool("CASHOPS_DEBUG", default=False)
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *map(str.strip, _env.list("CASHOPS_ALLOWED_HOSTS", default=[]))]
if _site_host := environment.site_address().hostname:
    ALLOWED_HOSTS.append(_site_host)

INSTALLED_APPS = [
    "planning",
    "planning.site",
    "planning.admin.apps.AdminConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
    "csp",
    "django_filters",
    "django_htmx",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "rest_framework",
    "simple_history",
]

MIDDLEWARE = [
    "cashops.server.probes.probes",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "planning.core.middleware.acting_as_user",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "axes.middleware.AxesMiddleware",
]

ROOT_URLCONF = "cashops.urls"
WSGI_APPLICATION = "cashops.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]

LANGUAGE_CODE = "en-us"
USE_I18N = False
TIME_ZONE = "UTC"

# Assets are served from the installed packages, so there is nothing to collect.
STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True

SIMPLE_HISTORY_REVERT_DISABLED = True

# An admin form sends every inline row, and a vault gains custodial caps each week. Django's 1,000 would last a year.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000
