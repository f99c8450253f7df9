"""One visitor's browser tab."""

from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

from tests.waiting import wait_until

LAPTOP = {"width": 1366, "height": 800}
PHONE = {"width": 375, "height": 740}
_PLOTLY = "**/vendor/plotly-*"


class Visit:
    def __init__(self, browser, address, viewport=LAPTOP, beside=None, plotly=False, **context):
        """With `beside`, it is another tab of that visit's browser.

        Plotly costs more than the rest of a visit and adds only hover, so it is kept out until a test wants it.
        """
        self.address, self.faults, self.screen_requests = address, [], []
        self.page = (beside.page.context if beside else browser.new_context(viewport=viewport, **context)).new_page()
        self.page.set_default_timeout(90_000)  # only to end a hang, on a machine that may be busy
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on("console", self._hear)
        self.page.on("request", self._watch)
        if not plotly:
            self.page.route(_PLOTLY, lambda route: route.abort())

    def _hear(self, message):
        if message.type == "error" and not message.text.startswith("Failed to load resource"):
            self.faults.append(message.text)

    def _watch(self, request):
        if not request.url.startswith((self.address, "blob:", "data:")):
            self.faults.append(f"asked for {request.url}")
        if "/screen?" in request.url:
            self.screen_requests.append(request.url)

    def go(self, path):
        self.page.goto(self.address + path)
        if self.page.locator(".explorer").count():
            expect(self.page.locator("body")).to_have_attribute("data-panel", "ready")
            self.settled()
        return self

    def settled(self):
        expect(self.page.locator("body")).to_have_attribute("data-state", "ready")

    def showing(self, **fields):
        """Waits until the painted results, and the address bar, have these fields (or lack those given as None)."""
        wanted = {name: None if value is None else str(value) for name, value in fields.items()}
        wait_until(lambda: all(self._has(query, wanted) for query in self._queries()))
        self.settled()

    def _queries(self):
        return self.page.evaluate("[document.body.dataset.shown ?? '', location.search.slice(1)]")

    @staticmethod
    def _has(query, wanted):
        fields = dict(parse_qsl(query))
        return all(fields.get(name) == value for name, value in wanted.items())

    def slider(self, name):
        return self.page.locator(f"#field-{name} [type=range]")

    def typed(self, name):
        return self.page.locator(f"#field-{name} [data-typed]")

    def type_in(self, name, text):
        self.typed(name).fill(text)
        self.typed(name).press("Enter")

    def click(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()

    def preset(self, name):
        self.page.locator("#preset").select_option(label=name)

    def unfold(self):
        self.page.locator("#more > summary").click()
        expect(self.page.locator("#folded-fields")).to_be_visible()

    def pick(self, name, letters):
        self.page.locator(f"#choice-{name}").fill(letters)
        self.page.keyboard.press("Enter")

    def pin(self, name=None):
        rows = self.page.locator("#pins [type=text]")
        count = rows.count()
        self.click("Compare")
        expect(rows.nth(count)).to_be_focused()
        if name:
            self.page.keyboard.insert_text(name)
            self.page.keyboard.press("Enter")

    def in_pins(self, name):
        """Presses a button in the list of pinned and saved scenarios."""
        self.open_pins()
        self.click(name)

    def open_pins(self):
        if self.page.locator("#options-menu").get_attribute("open") is None:
            self.page.locator("#options-menu > summary").click()

    def open_about(self, block):
        """Opens what stands behind a chart's small button, and returns the chart."""
        chart = self.page.locator(f"[data-block={block}]")
        chart.locator(".about > summary").click()
        return chart

    @property
    def pin_names(self):
        return [field.input_value() for field in self.page.locator("#pins [type=text]").all()]

    def swipe(self, locator, right=0, down=0):
        """A finger's real touch events, from the middle of an element."""
        box = locator.bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        session = self.page.context.new_cdp_session(self.page)
        for step in range(9):
            points = [{"x": x + right * step / 8, "y": y + down * step / 8}]
            session.send(
                "Input.dispatchTouchEvent", {"type": "touchMove" if step else "touchStart", "touchPoints": points}
            )
        session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    def download(self, name):
        self.page.locator("#files summary").click()
        with self.page.expect_download(timeout=90_000) as started:
            self.page.locator("#files").get_by_role("button", name=name).first.click()
        return started.value.path()

    def text(self, selector):
        return self.page.locator(selector).inner_text()

    @property
    def path(self):
        return urlsplit(self.page.url)._replace(scheme="", netloc="").geturl()

    def drawn(self, block):
        """Each trace's values, once the chart is in sight and Plotly has drawn it."""
        self.page.unroute(_PLOTLY)
        self.page.locator("body").dispatch_event("pointerenter")
        chart = self.page.locator(f"[data-block={block}]")
        chart.scroll_into_view_if_needed()
        return chart.locator(".canvas.live .plot").evaluate("plot => plot.data.map(trace => trace.y)", timeout=90_000)
