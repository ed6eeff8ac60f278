"""With no settings the product is embedded, and safe."""

import stat
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.exceptions import ImproperlyConfigured

from cashops.settings import environment, storage


def test_processes_that_start_together_agree_on_one_private_key(tmp_path):
    with ThreadPoolExecutor(8) as pool:
        [key] = set(pool.map(storage.generated_secret_key, [tmp_path / "data"] * 8))
    [kept] = (tmp_path / "data").iterdir()
    assert [stat.S_IMODE(path.stat().st_mode) for path in (kept.parent, kept)] == [0o700, 0o600]
    assert len(key) >= 50
    assert key != storage.generated_secret_key(tmp_path / "other")


def test_the_database_is_a_private_file_in_the_data_folder(tmp_path):
    database = storage.database("", tmp_path)
    assert (database["ENGINE"], database["NAME"]) == (storage.SQLITE, str(tmp_path / "cashops.sqlite3"))
    assert stat.S_IMODE((tmp_path / "cashops.sqlite3").stat().st_mode) == 0o600


def test_a_url_selects_postgresql_with_its_options(tmp_path):
    database = storage.database("postgresql://cash:p%40ss@db:5433/ops?sslmode=require", tmp_path)
    assert (database["ENGINE"], database["PASSWORD"], database["PORT"]) == (storage.POSTGRESQL, "p@ss", 5433)
    assert database["OPTIONS"]["sslmode"] == "require"


@pytest.mark.parametrize("url", ["mysql://u:secret@db/ops", "postgresql://u:secret@db", "postgresql://u:secret@db:x/o"])
def test_an_unusable_url_is_refused_without_showing_its_password(tmp_path, url):
    with pytest.raises(ImproperlyConfigured, match="DATABASE_URL") as refusal:
        storage.database(url, tmp_path)
    assert "secret" not in str(refusal.value)


def test_a_data_folder_that_cannot_be_made_is_named(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(ImproperlyConfigured, match="data folder"):
        storage.database("", tmp_path / "file" / "data")


@pytest.mark.parametrize("text", ["cash.example", "cash.example:8443", "ftp://cash.example", "https://[::1"])
def test_a_site_address_that_is_not_a_web_address_is_refused(monkeypatch, text):
    monkeypatch.setenv("CASHOPS_SITE_URL", text)
    with pytest.raises(ImproperlyConfigured, match="CASHOPS_SITE_URL must look like"):
        environment.site_address()


@pytest.mark.parametrize("text", ["2", "-5", "30s"])
def test_a_number_that_is_too_small_or_misspelt_is_named(monkeypatch, text):
    monkeypatch.setenv("CASHOPS_LEASE_SECONDS", text)
    with pytest.raises(ImproperlyConfigured, match="CASHOPS_LEASE_SECONDS must be a whole number of at least 3"):
        environment.whole_number("CASHOPS_LEASE_SECONDS", default=30, minimum=3)
