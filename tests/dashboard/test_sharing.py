"""What a link gives before any script runs: the page's first sight, its preview, its files and embedded charts."""

import gzip
import html
import io
import re

import brotli
import pytest
from PIL import Image

from covidmodels.core.errors import InputError
from covidmodels.dashboard import create_app, sharing, static_files
from covidmodels.runner.interface import BusyError, WarmingError
from tests.claims import briefing_for
from tests.inline import Inline
from tests.waiting import wait_until

QUERY = "vaccination_rate=2"
PAGE = f"/models/endemic?{QUERY}"


class NeverIdle(Inline):
    def solve(self, model_id, many, *, patient=True):
        raise AssertionError("a visit that may be a crawler's must not queue for a solver")

    def solve_if_idle(self, model_id, many, *, seconds):
        raise WarmingError("Compiling.")


def client_of(runner=None):
    return create_app(runner=runner or Inline()).server.test_client()


@pytest.fixture(scope="module")
def screen():
    return briefing_for("endemic", QUERY).screen


@pytest.fixture
def embed(screen):
    return f"/embed/endemic/{screen.blocks[0].id}?{QUERY}"


def tags(page):
    found = re.findall(r'<meta (?:property|name)="([\w:]+)" content="([^"]*)"', page)
    return {name: html.unescape(content) for name, content in found}


def test_the_answer_tiles_and_charts_come_in_the_page_and_plotly_does_not(screen):
    page = html.unescape(client_of().get(PAGE).text)
    answer, _, rest = page.partition('id="answer"')[2].partition('id="tiles"')
    assert all(text in answer for text in (screen.answer, *screen.caveats))
    assert all(f">{tile.value}<" in rest for tile in screen.tiles)
    assert 'class="traces"' in rest
    assert re.findall(r'<script[^>]* src="[^"]*(?:plotly|polyfill|dash_table)', page) == []


def test_without_a_quick_solve_pages_are_sent_all_the_same(embed):
    client = client_of(NeverIdle())
    for path in (PAGE, embed):
        reply = client.get(path)
        assert (reply.status_code, "Solving the model" in reply.text) == (200, True)
    reply = client.get("/preview/endemic.png?r0=2.01")
    assert (reply.status_code, "Retry-After" in reply.headers) == (503, True)


@pytest.mark.parametrize(("proxies", "site"), [("1", "https://example.org/covid/"), ("0", "http://localhost/covid/")])
def test_a_preview_has_the_scenarios_answer_and_the_public_address(monkeypatch, screen, proxies, site):
    monkeypatch.setenv("COVIDMODELS_PROXIES", proxies)
    monkeypatch.setenv("COVIDMODELS_PREFIX", "/covid")
    forwarded = {"X-Forwarded-Host": "example.org", "X-Forwarded-Proto": "https"}
    found = tags(client_of().get(PAGE, headers=forwarded).text)
    assert found["og:description"] == found["twitter:description"] == f"{screen.answer} {screen.caveat}"
    assert found["og:url"] == f"{site}models/endemic?{QUERY}&format=2"
    assert found["og:image"] == found["twitter:image"] == f"{site}preview/endemic.png?{QUERY}&format=2"


@pytest.mark.parametrize("query", ["lockdown=50", "lockdown=50&pin1.testing=50"])
def test_a_preview_pictures_its_own_deaths_or_scorecard(query):
    client, shown = client_of(), briefing_for("income_wealth", query).screen
    found = tags(client.get(f"/?{query}").text)
    picture = Image.open(io.BytesIO(client.get(found["og:image"]).data))
    assert picture.size == (int(found["og:image:width"]), int(found["og:image:height"]))
    [main] = [shown.scorecard] if "pin" in query else [block for block in shown.blocks if block.id == "deaths-total"]
    assert picture.info["Title"] == main.title


@pytest.mark.parametrize("path", ["/", "/embed/income_wealth/deaths", "/models/income_wealth/how-sure"])
@pytest.mark.parametrize("query", ["country=KEN", "pin1.country=KEN"])
def test_a_preview_without_results_describes_its_own_scenario(path, query):
    found = tags(client_of(NeverIdle()).get(f"{path}?{query}").text)
    [said] = {text for name, text in found.items() if name.endswith("description")}
    assert "Kenya" in said
    assert not re.search("America|2020", " ".join(found.values()))


def test_only_what_an_embed_reads_is_open_to_a_sandboxed_frame(monkeypatch, embed):
    def opened(client):
        paths = (f"/ui{embed}", "/static/any/js/dom.js", embed, PAGE, f"/ui/models/endemic/screen?{QUERY}", "/healthz")
        return [path for path in paths if "Access-Control-Allow-Origin" in client.options(path).headers]

    assert opened(client_of()) == [f"/ui{embed}", "/static/any/js/dom.js"]
    monkeypatch.setenv("COVIDMODELS_EMBEDDERS", "none")
    assert opened(client_of()) == []


def test_only_a_few_requests_wait_for_previews(monkeypatch):
    monkeypatch.setattr(sharing, "_PREVIEW_PLACES", places := type(sharing._PREVIEW_PLACES)(1))

    class Crowded(Inline):
        def solve_if_idle(self, model_id, many, *, seconds):
            statuses.append(client_of().get("/preview/endemic.png?r0=2.03").status_code)
            raise BusyError("Busy.")

    statuses = []
    client_of(Crowded()).get("/preview/endemic.png?r0=2.02")
    assert statuses == [429]
    assert places.acquire(blocking=False)


def test_files_live_long_only_under_the_name_of_their_content(monkeypatch, tmp_path):
    client = client_of()
    addresses = re.findall(r'(?:href|src)="(/(?:static|assets)/[^"]+)"', client.get(PAGE).text)
    assert {address.rpartition("/")[2] for address in addresses} >= {"all.css", "explorer.js", "figure.js"}
    assert all("immutable" in client.get(address).headers["Cache-Control"] for address in addresses)
    sheet = next(address for address in addresses if address.endswith(".css"))
    for name, content in static_files._assets().files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(content + b" " * (name == "js/figure.js"))
    monkeypatch.setattr(static_files, "assets_folder", lambda: tmp_path)
    assert sheet not in client.get(PAGE).text
    assert client.get(sheet).headers["Cache-Control"] == "no-store"


def test_a_file_is_compressed_once_and_a_damaged_copy_is_made_again(monkeypatch, tmp_path):
    monkeypatch.setattr(static_files, "cache_folder", lambda: tmp_path)
    static_files._copies.cache_clear()
    client, address = client_of(), "/static/any/js/dom.js"
    plain = client.get(address).data

    def compressed(encoding):
        reply = client.get(address, headers={"Accept-Encoding": f"gzip, {encoding}"})
        return reply.content_encoding == encoding and reply.data

    assert gzip.decompress(compressed("gzip")) == plain
    best = wait_until(lambda: compressed("br"))
    assert brotli.decompress(best) == plain
    [kept] = wait_until(lambda: [file for file in tmp_path.glob("*/*/*") if file.read_bytes() == best])
    static_files._copies.cache_clear()
    assert compressed("br") == best
    kept.write_bytes(best[:-9])
    static_files._copies.cache_clear()
    assert wait_until(lambda: compressed("br")) == best


@pytest.mark.parametrize(
    ("path", "location"),
    [
        ("/models/endemic).", "/models/endemic"),
        ("/.", "/"),
        ("/models/endemic/evidence,?r0=3", "/models/endemic/evidence?r0=3"),
    ],
)
def test_punctuation_stuck_to_a_link_is_dropped(path, location):
    assert client_of().get(path).location == location


def test_an_embedded_chart_stands_alone(screen, embed):
    page = html.unescape(client_of().get(embed + "&slider=r0").text)
    briefing = briefing_for("endemic", QUERY)
    needed = (screen.blocks[0].title, briefing.comparison.subject.label, *screen.caveats, briefing.model.citation)
    assert [text for text in (*needed, "not a forecast", f'href="{PAGE}&format=2"') if text not in page] == []
    assert (page.count("data-block="), page.count('type="range"'), "_dash" in page) == (1, 1, False)


@pytest.mark.parametrize(
    ("path", "status", "words"),
    [
        ("/embed/endemic/nothing", 404, "no chart called 'nothing'. It has: "),
        ("/embed/endemik/deaths", 404, "Did you mean 'endemic'"),
        ("/embed/endemic/deaths?r0=99", 400, "from 1 to 6"),
        ("/embed/endemic/deaths?slider=r00", 400, "Did you mean 'r0'"),
        ("/embed/income_wealth/deaths?slider=country", 400, "not one of this model's sliders"),
    ],
)
def test_a_bad_embed_says_why_inside_its_frame(path, status, words):
    reply = client_of().get(path)
    assert (reply.status_code, "X-Frame-Options" in reply.headers) == (status, False)
    assert words in html.unescape(reply.text)


@pytest.mark.parametrize(
    ("given", "ancestors"),
    [
        ("", ""),
        ("none", " 'self'"),
        ("https://Example.org/, https://*.example.edu:8443", " 'self' https://example.org https://*.example.edu:8443"),
    ],
)
def test_only_embedded_charts_may_be_framed(monkeypatch, embed, given, ancestors):
    monkeypatch.setenv("COVIDMODELS_EMBEDDERS", given)
    client = client_of()
    for path in (embed, PAGE, "/models", f"/ui{embed}"):
        allowed = client.get(path).headers["Content-Security-Policy"].partition("frame-ancestors")[2]
        assert allowed == (ancestors if path == embed else " 'self'")


@pytest.mark.parametrize("given", ["example.org", "https://example.org/page", "https://a.org;script-src *", ","])
def test_a_bad_list_of_embedders_stops_the_start(monkeypatch, given):
    monkeypatch.setenv("COVIDMODELS_EMBEDDERS", given)
    with pytest.raises(InputError, match="COVIDMODELS_EMBEDDERS"):
        client_of()
