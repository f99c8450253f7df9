"""Nothing that a visitor set up is lost without a way back."""

import json

from playwright.sync_api import expect

from covidmodels import get_model
from covidmodels.scenarios.selection import FORMAT, default_name

ENDEMIC = "/models/endemic"


def saved_names(here):
    return sorted(here.page.locator("#saved li span").all_text_contents())


def test_each_step_can_be_undone_and_back_and_forward_follow(visit):
    here = visit("/?r0=3.5&lockdown=60&inside_share=55&view=age")
    here.preset("Mass testing")
    here.showing(r0=3.5, testing=50, lockdown=None)
    here.click("Undo")
    here.showing(r0=3.5, testing=None, lockdown=60)

    here.page.locator("#changed summary").click()
    changed = here.page.locator("#changed li")
    expect(changed).to_contain_text(["3.5", "55%"])
    expect(changed.last).to_be_in_viewport()
    changed.last.get_by_role("button").click()
    here.showing(r0=3.5, inside_share=None)

    here.pin()
    settings = get_model("income_wealth").settings.parse({"r0": 3.5, "lockdown": 60})
    name = default_name("income_wealth", settings)
    here.showing(pin1=name)
    here.slider("testing").press("ArrowRight")
    here.showing(testing=5)
    here.in_pins(f"Load {name} onto the sliders")
    here.showing(testing=None)
    here.page.locator(".skip").press("Enter")
    expect(here.page.locator("main")).to_be_focused()
    here.page.go_back()
    here.showing(testing=5)
    expect(here.slider("testing")).to_have_value("5")
    here.page.go_forward()
    here.showing(testing=None)

    here.in_pins(f"Remove {name}")
    here.showing(pin1=None)
    here.click("Undo")
    here.showing(pin1=name)

    here.page.locator(".tabs").get_by_role("link", name="Best policy").click()
    here.page.locator(".tabs").get_by_role("link", name="What if?").click()
    here.showing(r0=3.5, lockdown=60, pin1=name, view="age")


def test_tabs_and_links_never_erase_saved_pins(visit):
    one = visit(f"{ENDEMIC}?r0=3")
    released = "pin1=Old+one&pin1.vaccination_rate=6&pin2=Old+two&pin2.vsl=3&baseline=2&format=1"
    one.page.evaluate("link => localStorage.setItem('covidmodels:pins:endemic', link)", released)
    other = visit(ENDEMIC, beside=one)
    other.showing(pin1="Old one", pin2="Old two", baseline=2, **{"pin1.vaccination_rate": 6})

    one.pin("First tab")
    assert saved_names(one) == ["Old one", "Old two"]
    other.type_in("r0", "4")
    other.pin("Second tab")
    expect(one.page.locator("#saved li")).to_have_count(3)
    one.in_pins("Bring them back")
    one.showing(r0=3, pin1="First tab", pin2="Old one", pin3="Old two", pin4="Second tab")
    one.preset("No vaccination")
    one.click("Compare")
    expect(one.page.locator("#notices")).to_contain_text("Up to 4 scenarios")

    one.in_pins("Remove Old one")
    other.go(ENDEMIC).showing(pin3="Second tab")
    assert sorted(other.pin_names) == ["First tab", "Old two", "Second tab"]

    other.go(f"{ENDEMIC}?pin1=Theirs&pin2=Theirs+too&pin2.r0=5")
    other.open_pins()
    other.page.locator("#saved summary").click()
    other.click("Forget: Old two")
    assert saved_names(other) == ["First tab", "Second tab"]
    other.click("Undo")
    other.in_pins("Bring them back")
    expect(other.page.locator("#pins li")).to_have_count(3)
    other.click("Undo")
    assert other.pin_names == ["Theirs", "Theirs too"]


def test_opening_a_file_can_be_undone_and_a_bad_one_changes_nothing(visit):
    here = visit(f"{ENDEMIC}?r0=3&pin1=Mine&pin1.vsl=3")

    def open_file(content):
        here.page.locator("#file").set_input_files({"name": "a.json", "mimeType": "text/plain", "buffer": content})

    saved = here.download("Save scenarios").read_text("utf-8")
    for cause, content in {
        "line 1": b'{"format": 1, "scen',
        "newer": json.dumps({"format": FORMAT + 1, "scenarios": []}).encode(),
        "too large": b" " * 1_100_000,
    }.items():
        open_file(content)
        expect(here.page.locator("#notice-open")).to_contain_text(cause)
        assert here.pin_names == ["Mine"]

    here.type_in("r0", "4")
    here.pin("Later")
    open_file(saved.encode("utf-16"))
    here.showing(r0=3, pin1="Mine", pin2=None)
    here.click("Undo")
    here.showing(r0=4, pin2="Later")


def test_options_are_renamed_in_the_scorecard_and_the_link_keeps_the_names(visit):
    here = visit(f"{ENDEMIC}?vaccination_rate=9&pin1=One&pin1.vaccination_rate=3")
    names = here.page.locator(".scorecard [data-rename]")

    def rename(place, text, key="Enter"):
        names.nth(place).click()
        here.page.keyboard.insert_text(text)
        here.page.keyboard.press(key)

    rename(0, "Never mind", "Escape")
    expect(names.first).to_be_focused()
    rename(1, "<i>Mine</i>")
    here.showing(pin1="One", name="<i>Mine</i>")
    rename(0, "Theirs")
    here.showing(pin1="Theirs")
    expect(here.go(here.path).page.locator(".scorecard [data-rename]")).to_have_text(["Theirs", "<i>Mine</i>"])
    here.pin()
    here.showing(pin2="<i>Mine</i>", name=None)
