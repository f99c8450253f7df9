"""A model's page, used as a newcomer would."""

import itertools
import re
from urllib.parse import parse_qsl

import pytest
from playwright.sync_api import expect

import covidmodels
from covidmodels import MODEL_IDS, get_model
from covidmodels.models import get_page
from covidmodels.models.income_wealth.economics import facts
from covidmodels.scenarios.link import write_link
from covidmodels.scenarios.selection import FORMAT, Selection
from covidmodels.view.page import Note
from tests.serving import Server


def test_four_sliders_move_the_results_by_keyboard(visit):
    here = visit("/")
    seen = [(here.text("#answer"), here.text("#blocks"))]
    ends = {"lockdown": (100, "100"), "testing": (100, "100%"), "subsidy": (1200, "$1,200"), "vsl": (20, "$76 million")}
    for name, (value, shown) in ends.items():
        here.slider(name).press("End")
        here.showing(**{name: value})
        expect(here.typed(name)).to_have_value(shown)
        assert shown in here.slider(name).get_attribute("aria-valuetext")
        seen.append((here.text("#answer"), here.text("#blocks")))
    assert all(a != b for before, after in itertools.pairwise(seen) for a, b in zip(before, after, strict=True))

    solved = covidmodels.solve("income_wealth", lockdown=100, testing=100, subsidy=1200, vsl=20)
    deaths = solved["deaths_per_100k"] * facts.POPULATION / 100_000
    assert pytest.approx(deaths, rel=1e-2) in [line[-1] for line in here.drawn("deaths-total")]


def test_the_sidebar_is_brief_at_rest_and_fits_a_laptop_with_everything_on(visit):
    here = visit("/", viewport={"width": 1366, "height": 768})
    assert len(here.text("#fields").split()) <= 35
    expect(here.typed("lockdown")).to_have_value("Off")
    for part in ("#note-lockdown", "#field-lockdown_weeks", "#field-funding", "#about-testing", "#card"):
        expect(here.page.locator(part)).to_be_hidden()
    here.page.locator("#field-testing .explain:has(.ours)").click()
    expect(here.page.locator("#about-testing")).to_contain_text(
        get_model("income_wealth").settings.control("testing").ours
    )

    here.go("/?country=VNM&lockdown=50&testing=50&subsidy=600&funding=none&vaccine_week=20")
    for name in itertools.chain(*get_page("income_wealth").front):
        expect(here.page.locator(f"#field-{name}")).to_be_in_viewport(ratio=1)
    last = here.slider("vsl").bounding_box()
    assert last["y"] + last["height"] <= here.page.locator("#changed").bounding_box()["y"]


def test_a_life_has_one_price(visit):
    here = visit("/")
    expect(here.typed("vsl")).to_have_value("$28 million")
    here.typed("vsl").click()
    here.page.keyboard.type("13.2\n")
    expect(here.typed("vsl")).to_have_value("$13.2 million")
    here.page.wait_for_url(re.compile("vsl="))
    assert facts.implied_vsl(float(dict(parse_qsl(here.path[2:]))["vsl"])) == pytest.approx(13.2)
    expect(here.page.locator("#field-vsl .marks i")).to_have_count(2)
    here.page.locator("#field-vsl .explain").click()
    here.page.locator("#about-vsl").get_by_role("button", name="$28 million").click()
    here.showing(vsl=None)


def test_a_dragged_slider_stays_under_the_pointer_while_others_appear_above_it(visit):
    here = visit("/")
    here.unfold()
    slider = here.slider("second_subsidy")
    slider.evaluate("slider => (slider.closest('.sidebar').style.overflowAnchor = 'none')")  # as in Safari
    slider.hover(position={"x": 9, "y": 10})
    track = slider.bounding_box()
    here.page.mouse.down()
    here.page.mouse.move(track["x"] + track["width"], track["y"] + 10, steps=2)
    here.showing(second_subsidy=600)
    assert slider.bounding_box() == track
    here.page.mouse.up()
    expect(here.page.locator("#field-funding")).to_be_visible()


@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_a_link_restores_every_control_and_the_page_writes_it_back(visit, model_id):
    kind = get_model(model_id).settings
    controls = {name: control for name, control in kind.controls().items() if not control.hidden}

    def other_than_default(control):
        if control.kind in ("choice", "switch"):
            return next(value for value in control.options or (True, False) if value != control.default)
        if control.on_steps:
            return control.low
        return (
            int(control.low + 3)
            if control.kind == "whole"
            else round(0.7 * control.low + 0.3 * control.high, 3) + 0.125 * control.step
        )

    settings = kind.parse({name: other_than_default(control) for name, control in controls.items()})
    link = write_link(Selection(model=model_id, settings=settings))
    here = visit(f"/models/{model_id}?{link}")
    here.unfold()
    page = get_page(model_id)
    notes = page.notes(settings)
    for name, control in controls.items():
        value, field = getattr(settings, name), here.page.locator(f"#field-{name}")
        if name in page.world:
            expect(field.get_by_role("combobox")).to_have_value(notes[name].text)
        elif name in page.actions:
            expect(here.page.locator(f"[data-setting={name}][aria-pressed=true]")).to_have_text(control.options[value])
        elif control.kind == "choice":
            expect(field.locator("select")).to_have_value(value)
        elif control.kind == "switch":
            expect(field.get_by_role("switch")).to_be_checked(checked=value)
        else:
            box, thumb = field.locator("input").evaluate_all("inputs => inputs.map((input) => input.value)")
            shown, thumb = float(re.sub(r"[^\d.]|(?<!\d)\.", "", box)), float(thumb)
            note = notes.get(name, Note(""))
            assert shown == pytest.approx(value * note.scale, rel=0.05 if note.unit.endswith("illion") else 0.005)
            assert abs(thumb - value) <= control.step / 2
    assert here.page.locator(".tabs a").last.get_attribute("href").partition("?")[2] == link


def test_a_bad_link_opens_its_good_values_with_a_notice(visit):
    here = visit("/?lockdown=50&subsidy=lots&tesing=5")
    expect(here.typed("lockdown")).to_have_value("50")
    expect(here.page.locator("#notices")).to_contain_text("subsidy = 'lots'")
    expect(here.page.locator("#notices")).to_contain_text("Did you mean 'testing'")


def test_presets_and_typed_numbers(visit):
    here = visit("/")
    here.preset("US policy in 2020")
    here.showing(lockdown=50, subsidy=600, second_subsidy=300, funding="none")
    expect(here.slider("subsidy")).to_have_value("600")
    expect(here.page.locator("#preset :checked")).to_have_text("US policy in 2020")

    here.type_in("subsidy", "$1,050")
    here.showing(subsidy=1050, funding="none")
    expect(here.page.locator("#preset")).to_have_value("")

    for wrong in ("250", "lots", ""):
        here.type_in("lockdown", wrong)
        expect(here.page.locator("#notices")).to_contain_text(f"“{wrong}”")
        expect(here.typed("lockdown")).to_have_value("50")


def test_presets_chosen_in_quick_succession_leave_nothing_behind(visit):
    here = visit("/")
    here.page.evaluate(
        """async () => {
            const list = document.querySelector("#preset");
            const choose = (name) => {
                [...list.options].find((option) => option.text === name).selected = true;
                list.dispatchEvent(new Event("change"));
            };
            for (let pause = 0; pause < 40; pause += 3) {
                choose("US policy in 2020");
                await new Promise((resume) => setTimeout(resume, pause));
                choose("Mass testing");
                // Long enough for a slider to report a stale position. A slower machine only makes the test kinder.
                await new Promise((resume) => setTimeout(resume, 80));
                if (!/^.testing=50&format=.$/.test(location.search)) throw new Error(location.search);
            }
        }"""
    )
    here.showing(testing=50, funding=None, lockdown=None)
    expect(here.slider("lockdown")).to_have_value("0")
    expect(here.page.locator("#choice-funding")).to_have_value("consumption_tax")


def test_choices_switches_unset_values_and_the_fit_button(visit):
    here = visit("/models/age_testing?lockdown=50")
    here.page.locator("#field-lockdown_who select").select_option(label="The old only")
    here.unfold()
    here.page.get_by_role("switch", name="A vaccine arrives").click()
    here.type_in("icu_beds_per_100k", "40")
    here.showing(lockdown_who="old", vaccine="false", icu_beds_per_100k=40)
    expect(here.page.locator("#field-vaccine_week")).to_contain_class("idle")
    here.page.get_by_role("switch", name="No limit").click()
    here.showing(icu_beds_per_100k=None, vaccine="false")

    here.go("/models/beliefs").page.locator(".actions summary").click()
    here.click("Fit to the data")
    here.showing(estimate="all")
    expect(here.page.locator("[data-block=fit]")).to_be_visible()


def test_the_last_chart_stays_dimmed_and_a_slow_reply_never_wins(visit):
    here = visit("/")
    before, held = here.text("[data-block=deaths-total] .tile-value"), []
    here.page.route("**/screen?*", lambda route: held.append(route), times=1)
    here.type_in("lockdown", "10")
    expect(here.page.locator("[data-block=deaths-total]")).to_have_css("opacity", "0.4")
    assert here.text("[data-block=deaths-total] .tile-value") == before
    for value in ("20", "30", "80"):
        here.type_in("lockdown", value)
    expect(here.slider("lockdown")).to_have_value("80")
    held[0].continue_()
    here.showing(lockdown=80)
    assert [url.partition("?")[2] for url in here.screen_requests[-2:]] == [
        f"lockdown=10&format={FORMAT}",
        f"lockdown=80&format={FORMAT}",
    ]
    assert here.text("#answer") == visit("/?lockdown=80").text("#answer")


def test_charts_follow_a_dragged_thumb_with_still_axes(visit):
    here = visit("/?testing=5")
    levels = here.page.locator("[data-block=deaths-total] .levels").first
    axis, before = levels.text_content(), here.text("[data-block=deaths-total] .tile-value")
    track = here.slider("testing").bounding_box()
    here.slider("testing").hover(position={"x": 20, "y": 10})
    here.page.mouse.down()
    for share in (0.3, 0.6):
        here.page.mouse.move(track["x"] + share * track["width"], track["y"], steps=4)
        here.showing(testing=round(100 * share))
    here.page.mouse.up()
    assert here.text("[data-block=deaths-total] .tile-value") != before
    assert levels.text_content() == axis


def test_a_chart_gives_its_figures_as_a_live_table(visit):
    here = visit("/?show=actual")
    for summary in here.page.locator("[data-block=deaths-total] summary").all():
        summary.click()
    table = here.page.locator("[data-block=deaths-total] table")
    expect(table.locator("tbody tr")).to_have_count(52)
    expect(table.locator("thead")).to_contain_text("Actual")
    here.preset("Mass testing")
    expect(table.locator("thead")).to_contain_text("testing", ignore_case=True)


def test_a_busy_server_is_asked_again(visit):
    here = visit("/")
    busy = {"status": 429, "headers": {"Retry-After": "1"}, "json": {"error": "The server is busy."}}
    here.page.route("**/screen?*", lambda route: route.fulfill(**busy), times=1)
    here.type_in("lockdown", "35")
    expect(here.page.locator("#status")).to_contain_text("The server is busy.")
    here.showing(lockdown=35)
    expect(here.page.locator("#status")).to_be_hidden()


def test_an_open_page_under_a_path_prefix_outlives_a_restart(visit, tmp_path):
    with Server(tmp_path, environment={"COVIDMODELS_PREFIX": "/covid", "COVIDMODELS_WORKERS": "1"}) as site:
        here = visit("/covid/?lockdown=20", site)
        site.stop()
        here.slider("testing").press("End")
        expect(here.page.locator("#status")).to_contain_text("cannot be reached")
        here.type_in("lockdown", "60")
        expect(here.page.locator("#notices")).to_contain_text("cannot be reached")
        site.start()
        here.showing(lockdown=60, testing=100)
        assert here.path.startswith("/covid/?")
        assert "At most 11 hours" in here.text("#note-lockdown")
