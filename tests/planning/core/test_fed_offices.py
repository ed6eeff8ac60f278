from planning.core.fed_offices import OFFICES, find_office, names_the_fed, nearest_office


def test_each_office_is_found_by_its_own_names():
    assert len({office.code for office in OFFICES}) == 28
    for office in OFFICES:
        assert {find_office(text) for text in (office.name, office.code, office.city, str(office))} == {office}
        assert nearest_office(office.latitude, office.longitude) == office


def test_offices_are_found_as_people_write_them():
    spellings = {
        "FRB Dallas": "Dallas",
        "dallas fed": "Dallas",
        "F.R.B. - DALLAS, TX": "Dallas",
        "Federal Reserve Bank of Dallas - Houston Branch": "Houston",
        "Houston Branch (FRB Dallas)": "Houston",
        "Fed El Paso": "El Paso",
        "FED_ELPASO": "El Paso",
        "EROC": "East Rutherford",
        "Federal Reserve Bank of New York": "East Rutherford",
        "FRB New York, East Rutherford Operations Center": "East Rutherford",
        "Saint Louis": "St. Louis",
        "FRB St Louis/Memphis": "Memphis",
        "New Orleans, LA": "New Orleans",
        "Phoenix Processing Center": "Phoenix",
    }
    assert {text: find_office(text).city for text in spellings} == spellings


def test_another_place_is_not_taken_for_an_office():
    for text in ("", "FED", "Waco", "FRB Dallas - San Antonio Branch", "Miami, OK", "Dallas or Denver", "North Dallas"):
        assert find_office(text) is None, text


def test_only_words_for_the_fed_name_the_fed():
    for text in ("FED", "the Fed", "FRB Dallas", "Fed El Paso", "Federal Reserve", "FRB San Antonio", "EROC"):
        assert names_the_fed(text), text
    for text in ("", "Dallas", "Federal Way", "Fed Ex Depot", "FED-2", "Reserve", "Bedford"):
        assert not names_the_fed(text), text
