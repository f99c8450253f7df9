import io

import pytest
from PIL import Image

from covidmodels.dashboard import create_app
from covidmodels.dashboard.downloads import _page_link
from covidmodels.present.studies.pages import ANALYSES
from tests.inline import Inline
from tests.present.export_samples import charts_of, linked

BEHIND_PROXY = {"X-Forwarded-Host": "example.org", "X-Forwarded-Proto": "https"}


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("COVIDMODELS_PREFIX", "/covid")
    monkeypatch.setenv("COVIDMODELS_PROXIES", "1")
    return create_app(runner=Inline()).server


def test_a_download_links_to_the_site_as_its_visitor_sees_it_and_opens_again(server):
    client, link = server.test_client(), "https://example.org/covid/models/endemic?r0=3&format=1"
    table = client.get("/covid/ui/models/endemic/briefing.csv?r0=3", headers=BEHIND_PROXY).data
    chart = charts_of(linked("endemic", "r0=3"))[0]
    picture = client.get(f"/covid/ui/models/endemic/charts/{chart.id}.png?r0=3", headers=BEHIND_PROXY).data
    assert link in table.decode() and Image.open(io.BytesIO(picture)).info["Description"].endswith(link)
    for content in (table * 3, picture):
        [screen] = client.post("/covid/ui/open", data=content).json["screens"]
        assert screen["link"] == "models/endemic?r0=3&format=1"


def test_a_picture_of_a_deeper_page_links_to_that_page_with_its_options(server):
    analysis = ANALYSES["search"]
    given = {"model": "income_wealth", "settings": {"country": "Peru"}, "goal": "lives", "max_cost": "$3,000"}
    with server.test_request_context():
        link = _page_link(analysis, analysis.check_arguments(given))
    assert link == "http://localhost/covid/models/income_wealth/best?country=PER&goal=lives&max_cost=3000"
