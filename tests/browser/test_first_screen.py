"""What a visitor sees before scrolling: few words, whole charts and the main sliders."""

from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from covidmodels import MODEL_IDS
from covidmodels.models import FRONT_MODEL, get_page
from tests.browser.visit import PHONE

LAPTOP = {"width": 1366, "height": 768}

# A word has a letter in it, so bare figures and ticks are not counted. Text counts if nothing covers its middle.
FIRST_SCREEN = r"""() => {
    const reaches = (element, x, y) => element.contains(document.elementFromPoint(x, y));
    const whole = (element) => {
        const {left, right, top, bottom, height} = element.getBoundingClientRect();
        const around = element.closest(".canvas, .field") ?? element;
        return height > 0 && reaches(around, left + 2, top + 2) && reaches(around, right - 2, bottom - 2);
    };
    const every = (selector) => [...document.querySelectorAll(selector)];
    const [words, range] = [[], new Range()];
    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    for (let text; (text = texts.nextNode()); ) {
        const holder = text.parentElement;
        if (!holder.checkVisibility({visibilityProperty: true}) || holder.closest(".plot, .unseen")) continue;
        for (const found of text.data.matchAll(/\S*\p{L}\S*/gu)) {
            range.setStart(text, found.index);
            range.setEnd(text, found.index + found[0].length);
            const {x, y, width, height} = range.getBoundingClientRect();
            const around = holder.closest(".canvas") ?? holder.parentElement;
            if (width && reaches(around, x + width / 2, y + height / 2)) words.push(found[0]);
        }
    }
    for (const box of every("select, input[type=text]").filter(whole)) {
        const shown = box.selectedOptions?.[0]?.text ?? (box.value || box.placeholder);
        words.push(...(shown.match(/\S*\p{L}\S*/gu) ?? []));
    }
    const pictures = every("[data-part=picture]").filter((picture) => whole(picture) && picture.clientHeight >= 140);
    return {
        words,
        charts: pictures.map((picture) => picture.closest("[data-block]").dataset.block),
        sliders: every(".field [type=range]").filter(whole).map((slider) => slider.closest(".field").id.slice(6)),
        answer: every("#answer, #caveat").every((part) => part.getBoundingClientRect().top >= 0),
        options: every(".scorecard tbody tr").filter(whole).length,
        wide: document.documentElement.scrollWidth > innerWidth,
    };
}"""


def first_screen(here, most_words=None):
    seen = here.page.evaluate(FIRST_SCREEN)
    assert seen["answer"] and not seen["wide"]
    assert set(here.text("#answer").split()) & set(seen["words"]), "the count must see what is there"
    assert most_words is None or len(seen["words"]) <= most_words, " ".join(seen["words"])
    return seen


def on_a_phone(here):
    here.page.set_viewport_size(PHONE)
    seen = first_screen(here, 100)
    assert seen["charts"] and seen["sliders"]
    here.page.set_viewport_size(LAPTOP)


def move(here, name):
    """To about a third of its range."""
    slider = here.slider(name)
    before, box = here.page.locator("body").get_attribute("data-shown") or "", slider.bounding_box()
    slider.click(position={"x": box["width"] / 3, "y": box["height"] / 2})
    expect(here.page.locator("body")).not_to_have_attribute("data-shown", before)
    here.settled()


def united_kingdom(*pins):
    """Lockdown 80 for 6 weeks, lockdown 30 for 40 weeks, any other pins, and about £300 a week on the sliders."""
    fields = {"country": "GBR", "subsidy": 600}
    lockdowns = ({"lockdown": 80, "lockdown_weeks": 6}, {"lockdown": 30, "lockdown_weeks": 40})
    for number, pin in enumerate((*lockdowns, *pins), 1):
        fields |= {f"pin{number}.{name}": value for name, value in {"country": "GBR", **pin}.items()}
    return f"/?{urlencode(fields)}"


def test_the_front_page_shows_four_outcomes_beside_four_sliders(visit):
    here = visit("/", viewport=LAPTOP)
    main = {lever[0] for lever in get_page(FRONT_MODEL).front}
    for moved in (None, "lockdown"):
        if moved:
            move(here, moved)
        seen = first_screen(here, 200)
        assert len(seen["charts"]) == 4
        assert main <= set(seen["sliders"])
        expect(here.page.locator(".chart .tile-value")).to_have_count(4)
        on_a_phone(here)
    # More measures bring more words, but push no chart off the screen.
    move(here, "subsidy")
    assert len(first_screen(here)["charts"]) == 4


def test_several_options_show_the_scorecard_and_two_charts(visit):
    here = visit(united_kingdom(), viewport=LAPTOP)
    seen = first_screen(here, 230)
    assert (seen["options"], len(seen["charts"])) == (3, 2)
    expect(here.page.locator("#to-how-sure")).to_be_visible()
    expect(here.page.locator(".scorecard").get_by_role("rowheader")).to_have_count(3)
    here.page.set_viewport_size(PHONE)
    assert first_screen(here)["options"] == 3

    here.page.set_viewport_size(LAPTOP)
    seen = first_screen(here.go(united_kingdom({"testing": 50}, {"lockdown": 50})))
    assert (seen["options"], len(seen["charts"])) == (5, 2)


@pytest.mark.parametrize("model_id", [each for each in MODEL_IDS if each != FRONT_MODEL])
def test_other_models_show_two_whole_charts(visit, model_id):
    here = visit(f"/models/{model_id}", viewport=LAPTOP)
    for moved in (None, get_page(model_id).front[0][0]):
        if moved:
            move(here, moved)
        assert len(first_screen(here, 230)["charts"]) >= 2
        on_a_phone(here)


@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_longer_words_keep_the_charts_and_sliders_in_sight(visit, model_id):
    """The pseudo-language is as long as German."""
    here = visit(f"/models/{model_id}?lang=en-XA", viewport=LAPTOP)
    seen = first_screen(here)
    assert len(seen["charts"]) >= 2
    assert {main for main, *_ in get_page(model_id).front if here.slider(main).count()} <= set(seen["sliders"])
    here.page.set_viewport_size(PHONE)
    seen = first_screen(here)
    assert seen["charts"] and seen["sliders"]
