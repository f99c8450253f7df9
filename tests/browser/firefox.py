"""A pytest plugin that runs the browser tests in the installed Firefox, over WebDriver BiDi: `make test-firefox`."""

import shutil

from playwright.sync_api import Locator

from tests import serving

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")


def launch_firefox(playwright):
    mouse = {"ui.primaryPointerCapabilities": 6}  # headless, it would report no pointer at all
    return playwright.firefox.launch(channel="moz-firefox", executable_path=FIREFOX, firefox_user_prefs=mouse)


def fill(field, text, set_by_script=Locator.fill):
    """Over BiDi the usual way is by script, after which Firefox reports no change as it does for a typist."""
    if field.get_attribute("type") == "range":
        return set_by_script(field, text)
    field.press("ControlOrMeta+a")
    return field.press_sequentially(text) if text else field.press("Delete")


Locator.fill = fill
serving.CHROMIUM, serving.launch_chromium = FIREFOX, launch_firefox
