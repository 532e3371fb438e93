"""A plugin's display unit that cannot be read gives way to the working unit, in every answer."""

import pytest
from attrs import frozen

import jiban
from jiban import units
from tests.core.service import firm
from tests.support import bearing_method

MISTYPED = units.Dimension("length", "m", us="inchs typo")


@frozen
class Skirt:
    depth: jiban.Number = jiban.measure(MISTYPED, "Depth of the skirt", above=0)


def skirted(case, calc):
    return 100 * case.section(Skirt).depth


class Skirts:
    @jiban.hookimpl
    def jiban_case_sections(self):
        return [jiban.CaseSection("skirt", Skirt)]

    @jiban.hookimpl
    def jiban_bearing_methods(self):
        return [bearing_method(skirted, id="firm.skirted", requires=["skirt"])]


CASE = firm.case(skirt={"depth": "1 m"}, load={"vertical": "200 kN/m"})


@pytest.fixture
def client(serve):
    return serve(Skirts())


def test_the_form_offers_the_working_unit(client):
    schema = client.get("/workbench/start").json()["schema"]
    assert schema["properties"]["skirt"]["properties"]["depth"]["x-display-units"]["us"] == "m"


def test_a_case_opens_in_its_authors_system(client):
    assert client.post("/workbench/open", json=CASE).json()["units"] == "si"


def test_a_size_goes_back_into_the_case_with_the_unit_of_its_number(client):
    asked = {"units": "us", "vary": "skirt.depth", "factor_of_safety": 2.5, "between": "1 to 5 m"}
    answer = client.post("/workbench/size", json=CASE, params=asked | {"method": "firm.skirted"})
    number, unit = answer.json()["inputs"]["skirt.depth"].split()
    # 100 kPa for each metre of skirt, against 2.5 × 200 / 2.
    assert (float(number), unit) == (pytest.approx(2.5, abs=0.011), "m")
