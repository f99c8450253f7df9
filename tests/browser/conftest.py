import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.visit import Visit
from tests.serving import CHROMIUM, Server, launch_chromium

# Generous, since they are there only to end a hang: a first run may be waiting for the compiler.
expect.set_options(timeout=90_000)


@pytest.fixture(scope="session")
def browser():
    if not CHROMIUM:
        pytest.skip("Chromium was not found, so no browser test ran. Install it, or set COVIDMODELS_CHROMIUM.")
    with sync_playwright() as playwright:
        yield launch_chromium(playwright)


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    with Server(tmp_path_factory.mktemp("site")) as running:
        yield running


@pytest.fixture
def visit(browser, server):
    """Opens a path in a fresh browser profile. Afterwards, no script may have failed or asked another host."""
    visits = []

    def open_path(path, site=server, **context):
        visits.append(Visit(browser, site.address, **context))
        return visits[-1].go(path)

    yield open_path
    for each in visits:
        each.page.context.close()
    assert [fault for each in visits for fault in each.faults] == []
