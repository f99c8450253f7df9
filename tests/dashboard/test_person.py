"""Someone like me outside the page: typed incomes, scenario files, embeds and exports."""

import io
from xml.etree import ElementTree

import pytest
from pptx import Presentation

from covidmodels.dashboard.app import create_app
from covidmodels.models import FRONT_MODEL, get_page
from covidmodels.models.income_wealth.page.people import one_in
from covidmodels.present.chart.picture import Picture
from tests.claims import briefing_for
from tests.inline import Inline

ROUTES = f"/ui/models/{FRONT_MODEL}"
QUERY = "lockdown=50&lockdown_weeks=52&view=age_young_income_q1&format=2"
PEOPLE = get_page(FRONT_MODEL).audience


@pytest.fixture(scope="module")
def client():
    return create_app(runner=Inline()).server.test_client()


@pytest.mark.parametrize("country", ["paper", "DEU", "IDN"])
def test_each_persons_own_income_finds_them_and_together_they_are_everyone(client, country):
    run = briefing_for(FRONT_MODEL, f"country={country}").comparison.subject
    assert sum(PEOPLE.share(run, person) for person in PEOPLE.persons.values()) == pytest.approx(1)
    for person in PEOPLE.persons.values():
        address = f"{ROUTES}/person?country={country}&view={PEOPLE.of_age(person.age)[0].key}&format=2"
        assert client.post(address, data=PEOPLE.usual_income(run, person)).json == {"view": person.key}


@pytest.mark.parametrize(("text", "rank"), [("0", 1), ("30k", 2), ("38,000 a year", 3), ("1 million", 5)])
def test_an_income_is_read_as_people_write_it(client, text, rank):
    assert client.post(f"{ROUTES}/person?{QUERY}", data=text).json == {"view": f"age_young_income_q{rank}"}


@pytest.mark.parametrize("text", ["lots", "-5", "3000 a month", "€30,000", "1e400", "none"])
def test_what_is_no_yearly_income_here_is_refused_by_name(client, text):
    reply = client.post(f"{ROUTES}/person?{QUERY}", data=text)
    assert reply.status_code == 400 and text in str(reply.json)


def test_the_group_survives_a_file_and_is_named_in_an_embed(client):
    saved = client.get(f"{ROUTES}/scenarios.json?{QUERY}").data
    assert client.post("/ui/open", data=saved).json["screens"][0]["selection"]["view"] == "age_young_income_q1"
    screen = briefing_for(FRONT_MODEL, QUERY).screen
    assert screen.blocks[1].title in client.get(f"/embed/{FRONT_MODEL}/my-death?{QUERY}").text


def test_a_crowd_has_a_hundred_people_and_office_has_bars_with_the_same_figures(client):
    charts = briefing_for(FRONT_MODEL, QUERY).screen.blocks[:4]
    sizes = [len(shape.points) for shape in Picture(charts[0], 32, 17).marks]
    filled = [100 * some / (some + rest) for some, rest in zip(sizes[::2], sizes[1::2], strict=True)]
    assert filled == [round(chance) for chance in charts[0].traces[0].y]
    drawing = ElementTree.fromstring(client.get(f"{ROUTES}/charts/my-death.svg?{QUERY}").data)
    assert set(charts[1].traces[0].figures) <= set(drawing.itertext())

    deck = Presentation(io.BytesIO(client.get(f"{ROUTES}/briefing.pptx?{QUERY}").data))
    native = [shape.chart for slide in deck.slides for shape in slide.shapes if shape.has_chart]
    for chart, drawn in zip(charts, native, strict=True):
        assert drawn.plots[0].series[0].values == pytest.approx(chart.traces[0].y)


def test_a_chance_of_dying_is_given_as_odds():
    assert [one_in(rate) for rate in (41.7, 50_000, 0)] == ["1 in 2,400", "1 in 2", "almost nil"]
