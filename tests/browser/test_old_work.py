"""Work that was saved in format 1."""

from playwright.sync_api import expect

OLD, USE = "version_1", "Use the corrected figures"


def test_an_old_link_offers_corrected_figures_once_they_matter_and_after_a_reload(visit):
    here = visit("/?lockdown=50&format=1")
    notice = here.page.locator("#notice-corrected")
    with here.page.expect_response("**/corrected?*") as asked:
        here.page.reload()
    assert asked.value.json()["notice"] == ""
    here.settled()
    expect(notice).to_have_count(0)
    here.type_in("testing", "50")
    here.showing(testing=50, figures=OLD, format=2)
    expect(notice).to_be_visible()

    here.go(here.path)
    here.click(USE)
    here.showing(lockdown=50, testing=50, figures=None, isolation_cut=None)
    expect(notice).to_have_count(0)
    here.click("Undo")
    here.showing(figures=OLD)
    expect(notice).to_be_visible()


def test_an_old_saved_pin_is_known_again_and_is_corrected_where_it_is_kept(visit):
    here = visit("/sources")
    here.page.evaluate("localStorage['covidmodels:pin:income_wealth:format=1&pin1=Old&pin1.testing=50'] = 1")

    def saved():
        return here.page.evaluate("Object.keys(localStorage).filter(key => key.startsWith('covidmodels:pin:'))")

    here.go("/").showing(pin1="Old", **{"pin1.figures": OLD})
    expect(here.page.locator("#saved li")).to_have_count(0)
    here.click(USE)
    here.showing(pin1="Old", **{"pin1.figures": None})
    assert [OLD in key for key in saved()] == [False]
    here.click("Undo")
    here.showing(**{"pin1.figures": OLD})
    assert [OLD in key for key in saved()] == [True]
