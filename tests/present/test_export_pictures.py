import io
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image, ImageColor

from covidmodels.present import exports
from covidmodels.present.chart.lettering import text_width, wrap
from covidmodels.present.chart.scales import x_scale, y_scale
from covidmodels.present.exports.image import inline_svg
from covidmodels.view import colours
from covidmodels.view.display import Axis, Cell, Chart, Gap, Screen, Table, Tile, Trace
from tests.present.export_samples import EVERY_KIND, LONG, NAMES, briefing, charts_of, sentences_of

pytestmark = pytest.mark.filterwarnings("error::UserWarning", "error::RuntimeWarning")
KINDS = {chart.id: chart for chart in EVERY_KIND}


def texts(svg):
    return [
        "".join(element.itertext()) for element in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")
    ]


def pixels(chart, shown=None):
    return np.asarray(Image.open(io.BytesIO(exports.chart_image(chart, "png", shown))).convert("RGB")).astype(np.int16)


def where(picture, colour):
    """The rows and columns that have this colour, or the slightly paler one of an area."""
    red, green, blue = (np.abs(picture[..., at] - part) <= 39 for at, part in enumerate(ImageColor.getrgb(colour)))
    return np.nonzero(red & green & blue)


@pytest.mark.parametrize("chart", EVERY_KIND, ids=KINDS)
def test_every_kind_of_chart_is_drawn_and_labelled(chart):
    said = texts(exports.chart_image(chart, "svg"))
    said = [text.lstrip("–-·•░ ") for text in said]
    marks = [mark.label for mark in (*chart.rules, *chart.spans)]
    assert {chart.title, chart.y.label, *marks} <= set(said)
    picture = pixels(chart)
    for trace in (trace for trace in chart.traces if np.isfinite(trace.y).any()):
        assert (trace.name in said) != trace.quiet
        for colour in trace.colours or [trace.colour]:
            assert where(picture, colour)[0].size > 100, colour
    assert all((edge == 255).all() for edge in (picture[:20], picture[-20:], picture[:, :20], picture[:, -20:]))


def test_bars_are_in_proportion_and_a_missing_value_leaves_a_gap():
    bars = Trace("", ["a", "b"], [30, 10], colours.INK, "bars", colours=["#ff0000", "#00ff00"])
    picture = pixels(Chart(id="c", title="", x=Axis(kind="category"), y=Axis(), traces=(bars,)))
    tall, short = (np.ptp(where(picture, colour)[0]) for colour in ("#ff0000", "#00ff00"))
    assert tall / short == pytest.approx(3, abs=0.03)

    line = Trace("", [0, 1, 2, 3, 4], [1, 1, np.nan, 1, 1], "#ff0000")
    columns = np.unique(where(pixels(Chart(id="c", title="", x=Axis(), y=Axis(), traces=(line,))), "#ff0000")[1])
    assert np.diff(columns).max() / np.ptp(columns) == pytest.approx(0.5, abs=0.01)


def test_a_picture_says_where_it_came_from_and_names_stay_text():
    shown = briefing("beliefs", NAMES)
    chart = charts_of(shown)[0]
    svg = exports.chart_image(chart, "svg", shown)
    said = " ".join(texts(svg))
    assert all(name in said for name in NAMES[:3]) and LONG not in said
    assert shown.screen.caveat in said and shown.screen.dateline in said
    png = Image.open(io.BytesIO(exports.chart_image(chart, "png", shown)))
    in_svg = ElementTree.fromstring(svg).findtext(".//{http://purl.org/dc/elements/1.1/}description")
    settings = (f"{name}={value}" for run in shown.runs for name, value in run.settings.values().items())
    assert png.info["Description"] == in_svg
    assert all(part in in_svg for part in (*NAMES, *sentences_of(shown), *settings))


def test_a_preview_has_the_size_that_social_sites_ask_for_and_fits_it():
    for chart in (KINDS["bands"], KINDS["sideways"]):
        picture = Image.open(io.BytesIO(exports.preview_image(chart, briefing("endemic"))))
        assert picture.size == (1200, 630)
        assert (np.asarray(picture)[-10:] == 255).all()


def test_a_picture_has_its_finding_figure_gap_and_caveats():
    lines = Trace("Baseline", [0, 1], [9, 9], colours.BASELINE, "dashed"), Trace("Policy", [0, 1], [1, 1], colours.BLUE)
    tile, gap = Tile("Deaths", "435,000", "Meaning", "668,000 otherwise"), Gap(1, 0, "233,000 saved")
    chart = Chart(id="c", title="Finding", x=Axis(), y=Axis(), traces=lines, tile=tile, gap=gap, caveat="Its caveat")
    svg = exports.analysis_image(chart, "svg", Screen(answer="", caveats=("First", "Second")), "")
    said = set(texts(svg))
    assert {"Finding", tile.value, tile.against, gap.label, "Baseline", "Policy", "Its caveat", "First"} <= said
    assert "Second" not in said and b"Second" in svg


def test_options_keep_their_shapes_in_files():
    lines = tuple(Trace("", range(8), np.zeros(8), colour) for colour in colours.SHAPES)
    chart = Chart(id="c", title="", x=Axis(), y=Axis(), traces=lines)
    for svg in (exports.chart_image(chart, "svg"), inline_svg(chart)):
        drawn = {(each.get("fill"), each.get("d")) for each in ElementTree.fromstring(svg).iter()}
        assert set(colours.SHAPES.items()) <= drawn


def test_a_scorecard_is_pictured_as_bars_in_proportion():
    values = {"#ff0000": 30, "#00ff00": -10}
    rows = tuple((Cell("", colour=colour), Cell(str(value), value)) for colour, value in values.items())
    picture = pixels(Table(id="scorecard", title="", columns=("", "Lives"), rows=rows, bars=(1,)))
    gain, loss = (where(picture, colour)[1] for colour in values)
    zero = (gain.min() + loss.max()) / 2  # its line covers the foot of each
    assert (gain.max() - zero) / (zero - loss.min()) == pytest.approx(3, abs=0.03)


def test_widths_are_those_of_arial():
    assert text_width("Will", 1000) == pytest.approx(944 + 3 * 222, rel=0.03)
    assert text_width("Will", 1000, bold=True) == pytest.approx(944 + 3 * 278, rel=0.03)


def test_threads_get_the_same_pictures_as_one_caller():
    jobs = [(chart, suffix) for chart in EVERY_KIND[:2] for suffix in exports.IMAGE_SUFFIXES]
    with ThreadPoolExecutor(len(jobs)) as pool:
        together = list(pool.map(lambda job: exports.chart_image(*job), jobs))
    assert together == [exports.chart_image(*job) for job in jobs]


def test_importing_is_cheap_and_drawing_needs_no_home(tmp_path):
    lines = """
import sys
from covidmodels.view.display import Axis, Chart
from covidmodels.present import exports
assert not {"resvg_py", "pptx", "xlsxwriter", "pandas"} & set(sys.modules)
assert exports.chart_image(Chart(id="c", title="T", x=Axis(), y=Axis(), traces=()), "png").startswith(b"\\x89PNG")
assert "matplotlib" not in sys.modules
"""
    (tmp_path / "file").touch()  # nobody, not even root, can make a folder below a file
    environment = {name: value for name, value in os.environ.items() if not name.startswith("XDG_")}
    environment |= {"HOME": str(tmp_path / "file" / "home"), "COVIDMODELS_CACHE": str(tmp_path / "cache")}
    done = subprocess.run([sys.executable, "-c", lines], env=environment, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


def test_axes_span_their_values_with_distinct_ticks():
    random = np.random.default_rng(4)
    for _ in range(300):
        values = 10.0 ** random.integers(-5, 9) * (random.normal(size=5) + random.choice([0, 3, -100]))
        chart = Chart(id="c", title="", x=Axis(), y=Axis(), traces=(Trace("", values, values, "#000000"),))
        for scale in (x_scale(chart, 5), y_scale(chart, 7)):
            assert all(-0.011 <= scale.share(value) <= 1.011 for value in values)
            assert 1 <= len(set(scale.labels)) == len(scale.ticks) <= 7
            assert [float(label.replace("−", "-").replace(",", "")) for label in scale.labels] == list(scale.ticks)


def test_wrapped_words_fit():
    for text in (*NAMES, "封锁" * 100):
        lines = wrap(text, 120, 12)
        assert "".join(lines).replace(" ", "") == text.replace(" ", "")
        assert max(text_width(line, 12) for line in lines) <= 120
    assert wrap(LONG, 120, 12, most=2)[1].endswith("…")
