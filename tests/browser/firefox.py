"""A pytest plugin that runs the browser tests in the installed Firefox, over WebDriver BiDi: `make test-firefox`."""

import shutil

from tests import serving

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")


def launch_firefox(playwright):
    return playwright.firefox.launch(channel="moz-firefox", executable_path=FIREFOX)


serving.CHROMIUM, serving.launch_chromium = FIREFOX, launch_firefox
