"""The deeper pages' forms and links, without starting a job."""

import html
import json
import re

import pytest

from covidmodels.dashboard import create_app
from covidmodels.models.income_wealth.places import COUNTRIES
from covidmodels.scenarios.link import read_link
from tests.inline import Inline

GERMANY = COUNTRIES["DEU"]


@pytest.fixture(scope="module")
def client():
    return create_app(runner=Inline()).server.test_client()


def read(client, settings, **typed):
    return client.post("/ui/options/search", json={"model": "income_wealth", "settings": settings, "typed": typed})


def test_limits_are_read_as_people_type_them(client):
    reply = read(client, {}, max_cost="$3,000", max_output_loss="5%", max_deaths="328,200", goal="welfare")
    assert reply.json == {"max_cost": "3000", "max_output_loss": "5", "max_deaths": "100"}
    assert read(client, {}, max_cost="", max_deaths=" ", max_output_loss="No limit").json == {}


def test_another_countrys_limits_are_typed_and_shown_in_its_money_and_totals(client):
    options = read(client, {"country": "DEU"}, max_cost="2.000 €", max_deaths="50,000").json
    assert float(options["max_cost"]) == pytest.approx(2000 / GERMANY.per_dollar)
    assert float(options["max_deaths"]) == pytest.approx(5000 / GERMANY.settings["population"])
    page = client.get("/models/income_wealth/best", query_string={"country": "DEU", **options}).text
    assert re.findall(r'name="max_(?:cost|deaths)"[^>]* value="(.*?)"', page) == ["2,000", "50,000"]
    assert "€ per adult" in page


def test_every_bad_limit_is_named_by_its_label(client):
    reply = read(client, {"country": "DEU"}, max_cost="$3,000", max_deaths="many")
    assert reply.status_code == 400 and "max_" not in reply.json["error"]
    assert all(words in reply.json["error"] for words in ("Cap on cost", "wrong unit", "“many”"))
    assert client.post("/ui/options/search", json={"model": "income_wealth"}).status_code == 400


@pytest.mark.parametrize("path", ["best?goal=lives&", "how-sure?draws=16&", "evidence?"])
def test_every_tab_carries_the_whole_link_but_not_the_pages_options(client, path):
    link = "testing=50&pin1=A+%26+B&pin1.lockdown=73&pin2=C&pin2.country=BRA&baseline=2&view=age&show=actual"
    page = client.get(f"/models/income_wealth/{path}{link}").text
    tabs = re.findall(r'href="[^"?]*\?(.*?)"', re.search(r'<nav class="tabs".*?</nav>', page, re.DOTALL)[0])
    assert len(tabs) == 4 and '"problems": []' in page
    assert all(read_link("income_wealth", html.unescape(tab)) == read_link("income_wealth", link) for tab in tabs)


@pytest.mark.parametrize(
    ("link", "kind", "apart"),
    [
        ("lockdown=30", "sensitivity", False),
        ("lockdown=30&pin1=A&pin1.subsidy=300", "order", False),
        ("lockdown=30&pin1=A&pin1.subsidy=300&alone=true", "sensitivity", False),
        ("lockdown=30&pin1=A&pin1.lockdown=30&pin1.country=BRA", "sensitivity", True),
    ],
)
def test_how_sure_tests_an_order_only_among_options_in_one_world(client, link, kind, apart):
    page = client.get(f"/models/income_wealth/how-sure?{link}").text
    opening = json.loads(re.search(r'id="opening">(.*?)</script>', page)[1])
    assert (opening["kind"], opening["problems"], 'id="no-order"' in page) == (kind, [], apart)
