import io

import pytest
from PIL import Image
from pptx import Presentation

from covidmodels.dashboard import create_app, downloads
from covidmodels.dashboard.downloads import _page_link
from covidmodels.present.studies.pages import ANALYSES
from covidmodels.runner.errands import Errands
from covidmodels.scenarios.selection import FORMAT
from tests.inline import Inline
from tests.present.export_samples import charts_of, linked

BEHIND_PROXY = {"X-Forwarded-Host": "example.org", "X-Forwarded-Proto": "https"}


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("COVIDMODELS_PREFIX", "/covid")
    monkeypatch.setenv("COVIDMODELS_PROXIES", "1")
    return create_app(runner=Inline()).server


def test_a_download_links_to_the_site_as_its_visitor_sees_it_and_opens_again(server):
    client, link = server.test_client(), f"https://example.org/covid/models/endemic?r0=3&format={FORMAT}"
    table = client.get("/covid/ui/models/endemic/briefing.csv?r0=3", headers=BEHIND_PROXY).data
    chart = charts_of(linked("endemic", "r0=3"))[0]
    picture = client.get(f"/covid/ui/models/endemic/charts/{chart.id}.png?r0=3", headers=BEHIND_PROXY).data
    assert link in table.decode() and Image.open(io.BytesIO(picture)).info["Description"].endswith(link)
    for content in (table * 3, picture):
        [screen] = client.post("/covid/ui/open", data=content).json["screens"]
        assert screen["link"] == f"models/endemic?r0=3&format={FORMAT}"


def test_a_download_follows_the_language_of_its_page(server):
    client, chart = server.test_client(), charts_of(linked("endemic", "r0=3"))[0]
    for path in ("briefing.html", f"charts/{chart.id}.svg"):
        other, english = (client.get(f"/covid/ui/models/endemic/{path}?r0=3{end}").text for end in ("&lang=en-XA", ""))
        assert "lang=en-XA" in other and chart.title not in other and chart.title in english


def test_a_picture_of_a_deeper_page_links_to_that_page_with_its_options(server):
    analysis = ANALYSES["search"]
    given = {"model": "income_wealth", "settings": {"country": "Peru"}, "goal": "lives", "max_cost": "$3,000"}
    with server.test_request_context():
        link = _page_link(analysis, analysis.check_arguments(given))
    assert link == "http://localhost/covid/models/income_wealth/best?country=PER&goal=lives&max_cost=3000"


def test_the_appendix_is_a_choice(server):
    def deck(query):
        return server.test_client().get(f"/covid/ui/models/endemic/briefing.pptx?{query}")

    short, whole = (len(Presentation(io.BytesIO(deck(query).data)).slides) for query in ("appendix=no&r0=3", "r0=3"))
    assert short <= 6 < whole and deck("appendix=maybe").status_code == 400


def test_pictures_and_uploads_are_served_while_every_writer_is_taken(server, monkeypatch):
    monkeypatch.setattr(downloads, "_WRITERS", Errands(places=0, seconds=1, megabytes=1))
    client = server.test_client()
    assert client.get("/covid/ui/models/endemic/briefing.xlsx").status_code == 429
    picture = client.get("/covid/ui/models/endemic/charts/scorecard.png?r0=3&pin1.r0=4")
    assert client.post("/covid/ui/open", data=picture.data).status_code == 200


def test_an_upload_past_the_readers_caps_is_refused_as_a_bad_file(server, monkeypatch):
    monkeypatch.setattr(downloads, "_READERS", Errands(places=1, seconds=0, megabytes=500))
    reply = server.test_client().post("/covid/ui/open", data=b"{}")
    assert reply.status_code == 400 and "0 seconds" in reply.json["error"]
