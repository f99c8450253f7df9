"""The catalogues, and pages in other languages. The pseudo-language has no Latin letters, so any that show escaped."""

import datetime
import re
from html.parser import HTMLParser

import pytest
from typer.testing import CliRunner

from covidmodels.core import language
from covidmodels.core.language import speaking
from covidmodels.dashboard.app import create_app
from covidmodels.locales import catalogues, extraction
from covidmodels.locales.__main__ import app as commands
from covidmodels.locales.examples import selections
from covidmodels.models import MODEL_IDS, get_model
from covidmodels.scenarios.link import page_path, write_link
from covidmodels.view import words
from covidmodels.view.translation import recovered, translated
from tests.inline import Inline

PSEUDO = {"X-Language": "en-XA"}
NAMES = re.compile(r"covidmodels|PNG|SVG|Python|Excel|EN|locales|English")


@pytest.fixture(scope="module")
def client():
    return create_app(runner=Inline()).server.test_client()


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    """Starts catalogues of its own, from the real template, with the commands that a translator uses."""
    (tmp_path / language.TEMPLATE).write_bytes(catalogues.path_of().read_bytes())
    monkeypatch.setattr(language, "FOLDER", tmp_path)
    keys = {language.forms_of(each.id)[-1]: key for key, each in catalogues.messages(catalogues.read()).items()}

    def fill(code, texts):
        (tmp_path / "lines").write_text("".join(f"{keys[each]} {text}\n" for each, text in texts.items()), "utf-8")
        output = CliRunner().invoke(commands, ["fill", code, str(tmp_path / "lines")]).output
        language.offered.cache_clear()
        return output

    own = {"en": language.ENGLISH}
    monkeypatch.setattr(language, "_language", lambda code: own.setdefault(code, language.Language(code)))
    yield fill
    language.offered.cache_clear()


class Seen(HTMLParser):
    """The text that a visitor or a screen reader meets, except what is marked as being in another language."""

    def __init__(self, html):
        super().__init__()
        self.texts, self._skipped = [], []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        found = dict(attributes)
        if tag in ("script", "style") or (tag != "html" and "lang" in found) or self._skipped[-1:] == [tag]:
            self._skipped.append(tag)
        elif not self._skipped:
            self.texts += [found.get(name) or "" for name in ("aria-label", "title", "placeholder", "alt", "label")]

    def handle_endtag(self, tag):
        if self._skipped[-1:] == [tag]:
            self._skipped.pop()

    def handle_data(self, data):
        self.texts += [] if self._skipped else [data]


def escaped(texts):
    return {text.strip() for text in texts if re.search("[A-Za-z]{3}", NAMES.sub("", re.sub(r"\{\w+\}", "", text)))}


def escaped_from(reply):
    html = "".join([*reply["slots"].values(), *(block["html"] for block in reply["blocks"])])
    notes = reply["panel"]["notes"].values()
    beside = [
        text for note in notes for text in (note["text"], note["more"], note["unit"], *dict(note["landmarks"]).values())
    ]
    return escaped([*Seen(html).texts, *beside, *(reply["panel"]["card"] or {}).get("paragraphs", ())])


def test_the_template_has_just_the_messages_of_the_source():
    ours, kept = (
        {each.id for each in catalogue if each.id} for catalogue in (extraction.template({}), catalogues.read())
    )
    assert ours == kept, "Run: python -m covidmodels.locales extract"


def test_every_catalogue_is_whole_and_has_the_blanks_of_the_english():
    assert [(each.code, fault) for each in language.offered()[1:] for fault in catalogues.faults(each.code)] == []


def test_a_catalogue_with_gaps_slips_or_stale_messages_is_found_out(scratch):
    output = scratch("de", {"Deaths": "Tote", "Remove {name}": "{nme} entfernen", "{number} lives": "{number} Leben"})
    assert output.count("was not taken") == 2
    with catalogues.path_of("de").open("a") as file:
        file.write('\nmsgid "Gone"\nmsgstr "Fort"\n')
    faults = [fault.partition(" ")[2] for fault in catalogues.faults("de")]
    assert {"is stale: Gone", "is missing: Remove {name}"} <= set(faults)
    assert "is missing: Deaths" not in faults


@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_no_text_of_a_models_screens_escapes(client, model_id):
    found = set()
    for selection in list(selections(model_id))[::5]:
        address = f"/ui/models/{model_id}/screen?{write_link(selection)}"
        folded = re.findall(r'data-asks=\\"(open:[\w-]+)', client.get(address, headers=PSEUDO).text)
        found |= escaped_from(client.get(address, headers={**PSEUDO, "X-Tables": ",".join(folded)}).json)
    assert sorted(found) == []


@pytest.mark.parametrize(
    "path", [*map(page_path, MODEL_IDS), "models", "sources", "agreement", "models/income_wealth/best", "no/page"]
)
def test_no_text_of_a_page_escapes(client, path):
    assert sorted(escaped(Seen(client.get(f"/{path}?lang=en-XA").text).texts)) == []


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("de", ["233.000", "2,1\xa0Mio.\xa0€", "−1,5\xa0%", "1. März 2020", "Deutschland und Indien"]),
        ("zh", ["23.3万", "€210万", "−1.5%", "2020年3月1日", "德国和印度"]),
        ("ar", ["233,000", "2.1\xa0مليون\xa0\u2066€\u2069", "\u2066−1.5%\u2069", "1 مارس 2020", "ألمانيا والهند"]),
    ],
)
def test_figures_dates_lists_and_countries_come_from_cldr(scratch, code, expected):
    scratch(code, {})
    day, countries = words.date(datetime.date(2020, 3, 1)), words.listed(["Germany", "India"])
    with speaking(code):
        assert (
            translated([words.count(233_400), words.money(2.1e6, "€"), words.signed(-1.5), day, countries]) == expected
        )


def test_arabic_has_six_plurals(scratch):
    scratch("ar", {"{number} lives": " || ".join(f"{form} {{number}}" for form in "ABCDEF")})
    with speaking("ar"):
        said = [
            translated(words.counted("{number} life", "{number} lives", n, number=n))
            for n in (0, 1, 2, 5, 11, 100, 1.5)
        ]
        rounded = translated(words.counted("{number} life", "{number} lives", 233_105, number=words.count(233_105)))
    assert [text[0] for text in said] == [*"ABCDEF", "F"]
    assert rounded == "F 233,000"


def test_a_count_before_a_noun_picks_a_form_although_english_has_only_one(scratch):
    scratch("de", {"Hard {weeks}-week lockdown": "{weeks} Woche || {weeks} Wochen"})
    with speaking("de"):
        said = [translated(words.say("Hard {weeks}-week lockdown", weeks=words.figure(n))) for n in (1, 8)]
    assert said == ["1 Woche", "8 Wochen"]


def test_a_message_from_another_process_is_translated_with_its_blanks():
    with speaking("en-XA"):
        text = translated(recovered("The solve was stopped at its time limit of 75 seconds."))
    assert "75" in text
    assert not escaped([text])


@pytest.mark.parametrize(
    ("path", "headers", "expected"),
    [
        ("/models", {"Accept-Language": "sv, zh-CN;q=0.9, en;q=0.8"}, "zh"),
        ("/models", {"Accept-Language": "en-GB, zh;q=0.9"}, "en"),
        ("/models?lang=zh_Hans", {"Accept-Language": "en"}, "zh"),
        ("/models?lang=nonsense", {"Accept-Language": "zh"}, "zh"),
        ("/embed/income_wealth/deaths", {"Accept-Language": "zh"}, "en"),
        ("/embed/income_wealth/deaths?lang=zh", {}, "zh"),
    ],
)
def test_the_language_of_a_page(client, scratch, path, headers, expected):
    scratch("zh", {})
    reply = client.get(path, headers=headers)
    assert (reply.status_code, re.search('<html lang="(.+?)"', reply.text)[1]) == (200, expected)
    assert "Accept-Language" in reply.vary


@pytest.mark.parametrize("path", ["models/income_wealth?", "models/endemic/solve?", "models/endemic/solve?vsl=-1"])
def test_programs_see_no_difference(client, path):
    assert (
        client.get(f"/api/v1/{path}&lang=en-XA", headers={"Accept-Language": "en-XA"}).data
        == client.get(f"/api/v1/{path}").data
    )


def test_no_language_is_served_from_anothers_cache(client):
    address = "/ui/models/income_wealth/screen?lockdown=35"
    first, other, again = (client.get(address, headers=headers).json for headers in (PSEUDO, {}, PSEUDO))
    assert first == again
    assert not re.search("[á-ž\u0370-\u03ff]", str(other["blocks"]).replace("÷", ""))


def test_a_pin_is_shown_in_the_readers_language_unless_a_visitor_named_it(client):
    name = client.get("/ui/models/income_wealth/name?lockdown=50", headers=PSEUDO).json["name"]
    link = f"pin1={name}&pin1.lockdown=50&pin2=Deaths&pin2.lockdown=20"
    ours, theirs = client.get(f"/ui/models/income_wealth/pin-names?{link}", headers=PSEUDO).json
    assert name.isascii()
    assert (escaped([ours]), theirs) == (set(), "Deaths")
    assert escaped_from(client.get(f"/ui/models/income_wealth/screen?{link}", headers=PSEUDO).json) >= {"Deaths"}


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [("subsidy", "1.050", 1050), ("subsidy", "1,050", 1.05), ("subsidy", "600 $", 600), ("lockdown", "aus", 0),
     ("lockdown_weeks", "12 Wochen", 12), ("lockdown", "12,5 %", 12.5)],
)  # fmt: skip
def test_typed_numbers_are_read_in_the_pages_language(client, scratch, name, text, expected):
    scratch("de", {"Off": "Aus", "{weeks} weeks": "{weeks} Woche || {weeks} Wochen"})
    reply = client.post(f"/ui/models/income_wealth/typed/{name}", data=text, headers={"X-Language": "de"})
    assert reply.json == {"value": expected}


@pytest.mark.parametrize(("code", "text"), [("de", "Deutschl"), ("zh", "德国"), ("ar", "ألمانيا"), ("zh", "Germany")])
def test_a_country_is_found_by_its_name_in_the_pages_language(client, scratch, code, text):
    scratch(code, {})
    reply = client.post("/ui/models/income_wealth/options/country", data=text, headers={"X-Language": code})
    assert reply.json["options"][0][0] == "DEU"


def test_refusals_are_translated(client):
    problems = client.get("/ui/models/income_wealth/selection?lockdown=900&country=Frnce&r=1", headers=PSEUDO).json
    typed = client.post("/ui/models/income_wealth/typed/subsidy", data="1e9", headers=PSEUDO).json["error"]
    opened = client.post("/ui/open", data='{"format": 2,,', headers=PSEUDO).json["error"]
    given = "|".join([*get_model("income_wealth").settings.controls(), "Frnce", "FRA", r"[A-Z]{3}"])
    assert len(problems["problems"]) == 3
    assert not escaped(re.sub(rf"\b({given})\b", "", text) for text in (*problems["problems"], typed, opened))
