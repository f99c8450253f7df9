"""Screens are fetched ahead of a slider, and whatever was guessed, the page ends on the thumb's own position."""

from urllib.parse import parse_qsl, urlsplit

import pytest

from tests.waiting import wait_until


@pytest.fixture
def guessed(visit, server):
    """A page whose guesses are all granted, as by an idle server, and the lockdowns that it has received so."""

    def grant(route):
        reply = route.fetch(url=route.request.url.replace("/ahead?", "/screen?"))
        route.fulfill(response=reply)
        received.add(lockdown_in(route.request.url))

    here, received = visit("/?lockdown=40"), set()
    here.screen_requests.clear()
    here.page.route("**/ahead?*", grant)
    yield here, lambda *wanted: wait_until(lambda: here.page.evaluate("1") and received >= set(wanted))
    here.page.unroute_all(behavior="ignoreErrors")


def lockdown_in(address):
    return int(dict(parse_qsl(urlsplit(address).query)).get("lockdown", 0))


def test_the_next_key_and_an_aimed_click_need_no_request_and_a_fast_drag_ends_where_the_thumb_does(guessed):
    here, wait_for = guessed
    slider, mouse = here.slider("lockdown"), here.page.mouse
    slider.focus()
    wait_for(41, 39, 43)
    here.page.keyboard.press("ArrowRight")
    here.showing(lockdown=41)

    track = slider.bounding_box()
    middle = track["y"] + track["height"] / 2
    mouse.move(track["x"] + 9 + 0.9 * (track["width"] - 18), middle)
    wait_for(90)
    mouse.down()
    here.showing(lockdown=90)
    assert not here.screen_requests

    mouse.move(track["x"] + 0.1 * track["width"], middle, steps=20)
    here.showing(lockdown=slider.input_value())  # though the button is still down
    mouse.up()
    assert int(slider.input_value()) < 10


def test_a_page_whose_guesses_are_declined_asks_as_the_thumb_goes(visit):
    here = visit("/?lockdown=40")
    here.page.route("**/ahead?*", lambda route: route.fulfill(body="null", content_type="application/json"))
    here.slider("lockdown").focus()
    for _ in range(5):
        here.page.keyboard.press("ArrowRight")
    here.showing(lockdown=45)
    assert lockdown_in(here.screen_requests[-1]) == 45
