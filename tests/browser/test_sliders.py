"""A model's page, used as a newcomer would."""

import itertools

import pytest
from playwright.sync_api import expect

import covidmodels
from covidmodels import MODEL_IDS, get_model
from covidmodels.scenarios.link import write_link
from covidmodels.scenarios.selection import Selection
from tests.browser.visit import PHONE
from tests.serving import Server
from tests.waiting import wait_until


def test_four_sliders_move_the_results_by_keyboard(visit):
    here = visit("/")
    seen = [(here.text("#answer"), here.text("#tiles"), here.drawn("deaths"))]
    for name, value in (("lockdown", 100), ("testing", 100), ("subsidy", 1200), ("vsl", 20)):
        here.slider(name).press("End")
        here.showing(**{name: value})
        expect(here.typed(name)).to_have_value(str(value))
        seen.append((here.text("#answer"), here.text("#tiles"), here.drawn("deaths")))
    assert all(a != b for before, after in itertools.pairwise(seen) for a, b in zip(before, after, strict=True))
    assert "$76 million" in here.text("#note-vsl")

    here.click("By income")
    here.showing(view="income")
    solved = covidmodels.solve("income_wealth", lockdown=100, testing=100, subsidy=1200, vsl=20)
    groups = [*(f"wage_q{fifth}" for fifth in range(1, 6)), "age_retired"]
    assert here.drawn("deaths")[1] == pytest.approx([solved[f"deaths_per_100k_{group}"] for group in groups], rel=1e-3)


@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_a_link_restores_every_control_and_the_page_writes_it_back(visit, model_id):
    kind = get_model(model_id).settings
    controls = {name: control for name, control in kind.controls().items() if not control.hidden}

    def other_than_default(control):
        if control.kind in ("choice", "switch"):
            return next(value for value in control.options or (True, False) if value != control.default)
        return (
            int(control.low + 3)
            if control.kind == "whole"
            else round(0.7 * control.low + 0.3 * control.high, 3) + 0.125 * control.step
        )

    settings = kind.parse({name: other_than_default(control) for name, control in controls.items()})
    link = write_link(Selection(model=model_id, settings=settings))
    here = visit(f"/models/{model_id}?{link}")
    for name, control in controls.items():
        value, field = getattr(settings, name), here.page.locator(f"#field-{name}")
        if control.kind == "choice":
            expect(field.locator("input:not([type=hidden])")).to_have_value(control.options[value])
        elif control.kind == "switch":
            expect(field.locator("input")).to_be_checked(checked=value)
        else:
            assert (
                float(here.typed(name).input_value())
                == float(here.slider(name).get_attribute("aria-valuenow"))
                == value
            )
    assert {url.partition("?")[2] for url in here.screen_requests} == {link}


def test_a_bad_link_opens_its_good_values_with_a_notice(visit):
    here = visit("/?lockdown=50&subsidy=lots&tesing=5")
    expect(here.typed("lockdown")).to_have_value("50")
    expect(here.page.locator("#notices")).to_contain_text("subsidy = 'lots'")
    expect(here.page.locator("#notices")).to_contain_text("Did you mean 'testing'")


def test_presets_and_typed_numbers(visit):
    here = visit("/")
    here.click("US policy in 2020")
    here.showing(lockdown=50, subsidy=600, second_subsidy=300, funding="none")
    expect(here.slider("subsidy")).to_have_attribute("aria-valuenow", "600")
    expect(here.page.locator("[data-preset][aria-pressed=true]")).to_have_text("US policy in 2020")

    here.type_in("vsl", "3,5")
    here.type_in("subsidy", "$1,050")
    here.showing(vsl=3.5, subsidy=1050, funding="none")
    expect(here.page.locator("[data-preset][aria-pressed=true]")).to_have_count(0)
    assert "US policy" not in here.text("#blocks [data-block=deaths]")

    for wrong in ("250", "lots", ""):
        here.type_in("lockdown", wrong)
        expect(here.page.locator("#notices")).to_contain_text(f"Lockdown must be a number from 0 to 100, so “{wrong}”")
        expect(here.typed("lockdown")).to_have_value("50")


def test_presets_chosen_in_quick_succession_leave_nothing_behind(visit):
    here = visit("/")
    here.page.evaluate(
        """async () => {
            for (let pause = 0; pause < 40; pause += 3) {
                for (const preset of [1, 4]) {
                    document.querySelector(`[data-preset="${preset}"]`).click();
                    await new Promise((resume) => setTimeout(resume, preset === 1 ? pause : 80));
                    if (preset === 4 && location.search !== "?testing=50&format=1") throw new Error(location.search);
                }
            }
        }"""
    )
    here.showing(testing=50, funding=None, lockdown=None)
    expect(here.slider("lockdown")).to_have_attribute("aria-valuenow", "0")
    expect(here.page.locator("#field-funding input:not([type=hidden])")).to_have_value("A tax on all spending")


def test_choices_switches_unset_values_and_the_fit_button(visit):
    here = visit("/models/age_testing?lockdown=50")
    here.page.locator("#field-lockdown_who input:not([type=hidden])").click()
    here.page.get_by_role("option", name="The old only").click()
    here.page.get_by_text("More assumptions").click()
    here.page.get_by_role("switch", name="A vaccine arrives").click()
    here.type_in("icu_beds_per_100k", "40")
    here.showing(lockdown_who="old", vaccine="false", icu_beds_per_100k=40)
    assert "No effect without a vaccine" in here.text("#note-vaccine_week")
    here.page.get_by_role("switch", name="No limit").click()
    here.showing(icu_beds_per_100k=None, vaccine="false")

    here.go("/models/beliefs").click("Fit to the data")
    here.showing(estimate="all")
    assert "fit Portuguese spending best" in here.text("[data-block=fit]")


def test_the_last_chart_stays_dimmed_and_a_slow_reply_never_wins(visit):
    here = visit("/")
    before, held = here.drawn("deaths"), []
    here.page.route("**/screen?*", lambda route: held.append(route), times=1)
    here.type_in("lockdown", "10")
    expect(here.page.locator("#blocks")).to_have_css("opacity", "0.4")
    assert here.drawn("deaths") == before
    for value in ("20", "30", "80"):
        here.type_in("lockdown", value)
    expect(here.slider("lockdown")).to_have_attribute("aria-valuenow", "80")
    held[0].continue_()
    here.showing(lockdown=80)
    assert [url.partition("?")[2] for url in here.screen_requests[-2:]] == [
        "lockdown=10&format=1",
        "lockdown=80&format=1",
    ]
    assert here.text("#answer") == visit("/?lockdown=80").text("#answer")


def test_charts_follow_a_dragged_thumb_with_still_axes_and_hidden_ones_wait(visit):
    here = visit("/?testing=5", viewport={"width": 1366, "height": 700})
    axis = "plot => plot.layout.yaxis.range"
    deaths = here.page.locator("[data-block=deaths] .plot")
    before = deaths.evaluate(axis)
    track = here.page.locator("#field-testing .mantine-Slider-track").bounding_box()
    here.slider("testing").hover()
    here.page.mouse.down()
    for share in (0.3, 0.6):
        here.page.mouse.move(track["x"] + share * track["width"], track["y"], steps=4)
        here.showing(testing=round(100 * share))
    here.page.mouse.up()
    assert deaths.evaluate(axis) == before
    assert here.drawn("welfare") is None
    here.page.locator("[data-block=welfare]").scroll_into_view_if_needed()
    drawn = wait_until(lambda: here.drawn("welfare"))
    assert drawn[1][0] == pytest.approx(covidmodels.solve("income_wealth", testing=60)["welfare"], abs=1e-3)


def test_a_chart_gives_its_figures_as_a_live_table(visit):
    here = visit("/?show=actual")
    here.page.locator("[data-block=deaths] summary").click()
    table = here.page.locator("[data-block=deaths] table")
    expect(table.locator("tbody tr")).to_have_count(52)
    expect(table).to_contain_text("17,470")
    here.click("Mass testing")
    expect(table.locator("thead")).to_contain_text("Mass testing")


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
        here.type_in("lockdown", "60")
        expect(here.page.locator("#status")).to_contain_text("cannot be reached")
        site.start()
        here.showing(lockdown=60)
        assert here.path.startswith("/covid/?")
        assert "At most 11 hours" in here.text("#note-lockdown")


def test_on_a_phone_a_slider_and_the_answer_are_in_sight_together(visit):
    here = visit("/", viewport=PHONE, has_touch=True)
    here.page.locator("#field-lockdown .mantine-Slider-track").tap()
    here.showing(lockdown=50)
    expect(here.slider("lockdown")).to_be_in_viewport()
    answer, dock = (here.page.locator(part).bounding_box() for part in (".answer", ".sidebar"))
    assert 0 < answer["y"] + answer["height"] < dock["y"]
