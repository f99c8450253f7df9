"""What the pages say and draw, at the ends of every slider and with pins."""

import html
import re

import numpy as np
import orjson
import pytest

from covidmodels import MODEL_IDS, ConvergenceError, get_model
from covidmodels.models import get_page
from covidmodels.present.screen.briefing import prepare
from covidmodels.present.screen.markup import page_markup, screen_markup
from covidmodels.present.screen.tables import chart_table
from covidmodels.scenarios.link import write_link
from covidmodels.scenarios.selection import Selection, step_selection
from covidmodels.view.display import Chart
from tests.claims import briefing_for
from tests.inline import Inline

NONSENSE = re.compile(r"\b(nan|inf|None)\b|−0%|\$-|de\+\d|  |\.\.|by 0%? over|about 0 lives|by −\S+ over")


def ends_of_every_control(model_id):
    """Each from the first preset that has a policy, so that durations and the like have an effect."""
    model = get_model(model_id)
    for name, control in model.settings.controls().items():
        ends = list(control.options)[:8] or ([True, False] if control.kind == "switch" else [control.low, control.high])
        for end in ends:
            yield model.settings.salvage({**model.presets[1].settings, name: end})[0]


def check(briefing):
    screen, notes = briefing.screen, get_page(briefing.model.id).notes(briefing.selection.settings)
    words = [screen.answer, screen.detail, *screen.caveats, *screen.warnings, *(note.text for note in notes.values())]
    words += [text for tile in screen.tiles for text in tile] + [block.title for block in screen.blocks]
    assert [text for text in words if NONSENSE.search(text)] == []
    assert screen.answer.endswith(".")
    assert len(screen.tiles) == (0 if briefing.comparison.several else 4)
    assert len({block.id for block in screen.blocks}) == len(screen.blocks)
    for chart in (block for block in screen.blocks if isinstance(block, Chart)):
        assert all(len(trace.x) == len(trace.y) > 0 and not np.isinf(trace.y).any() for trace in chart.traces)
    assert orjson.dumps(screen_markup(screen, root="/", tables=()))


@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_every_view_makes_sense_at_the_ends_of_every_slider(model_id):
    first, *others = get_page(model_id).views
    for place, settings in enumerate(ends_of_every_control(model_id)):
        for view in (first, *others[place % max(len(others), 1) :][:1]):  # the views by group take turns
            try:
                check(prepare(Selection(model=model_id, settings=settings, view=view), Inline().solve))
            except ConvergenceError as error:
                assert "cannot be funded" in str(error)


@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_pins_stand_on_the_charts_and_in_one_table(model_id):
    pins = "&".join(f"pin{number}=Pin {number}&pin{number}.vsl={1 + number / 4}" for number in range(1, 5))
    names = [f"Pin {number}" for number in range(1, 5)]
    for view in get_page(model_id).views:
        briefing = briefing_for(model_id, f"{pins}&baseline=2&view={view}")
        check(briefing)
        # They differ in an assumption, so the one that was marked cannot be the others' baseline.
        assert briefing.comparison.apart
        assert [row[0].text for row in briefing.screen.scorecard.rows] == names
        charts = [block for block in briefing.screen.blocks if isinstance(block, Chart)]
        with_all_pins = [chart for chart in charts if all(name in repr(chart_table(chart)) for name in names)]
        assert len(with_all_pins) >= 3
        [table] = (block for block in briefing.screen.blocks if block.id == "comparison")
        assert list(table.columns[-4:]) == names
        prices = [cell.value for cell in table.rows[1][-4:]]
        assert prices == sorted(set(prices))


@pytest.mark.parametrize(
    ("query", "options", "baseline"),
    [
        ("lockdown_weeks=20", ["No policy"], "No policy"),
        ("pin1=A&pin1.testing=50", ["A"], "No policy"),
        ("pin1=No+policy&testing=50", ["Testing 50%"], "No policy"),
        ("lockdown_weeks=20&pin1=A&pin1.testing=50&pin2=B&pin2.subsidy=600", ["A", "B"], "No policy"),
        ("pin1=A&pin1.testing=50&baseline=1", ["No policy"], "A"),
        ("testing=50&pin1=A&pin1.testing=50&pin2=B&baseline=1", ["B"], "A"),
        ("testing=50&pin1=A&pin1.testing=50&baseline=1", ["A"], "A"),
        (
            "vsl=5&pin1=No+policy",
            ["No policy", "No policy (Value of a life: 5)"],
            "Baseline of “No policy (Value of a life: 5)”",
        ),
    ],
)
def test_what_counts_as_an_option(query, options, baseline):
    comparison = briefing_for("income_wealth", query).comparison
    assert ([run.name for run in comparison.scenarios], comparison.baseline.name) == (options, baseline)


def test_labels_leave_out_a_country_that_everything_shares():
    def labels(query):
        return [run.label for run in briefing_for("income_wealth", query).comparison.scenarios]

    assert labels("country=DEU&testing=50") == ["Testing 50%"]
    assert labels("country=DEU&pin1.country=BRA") == ["Brazil: No policy", "Germany: No policy"]
    assert labels("country=DEU&testing=50&pin1=Plan: A&pin1.country=DEU&pin1.lockdown=50")[0] == "Plan: A"


def test_pins_keep_their_order_whichever_is_on_the_sliders():
    pins = "pin1=A&pin1.r0=2&pin2=B&pin2.r0=3&pin3=C&pin3.r0=4"
    for sliders, subject in ((2, "A"), (3, "B"), (4, "C")):
        comparison = briefing_for("endemic", f"r0={sliders}&{pins}").comparison
        assert (comparison.subject.name, [run.name for run in comparison.scenarios]) == (subject, ["A", "B", "C"])


def test_warnings_sources_and_idle_controls_reach_the_screen():
    assert briefing_for("age_testing", "vaccine=false&icu_beds_per_100k=10").screen.warnings
    assert briefing_for("beliefs", "estimate=all").screen.blocks[0].id == "fit"
    [deaths] = (block for block in briefing_for("income_wealth", "show=actual").screen.blocks if block.id == "deaths")
    assert "New York Times" in deaths.note
    assert deaths.traces[-1].y[0] == 17468
    notes = get_page("age_testing").notes(get_model("age_testing").settings.parse({"quarantine": 90}))
    assert notes["quarantine"].idle


def test_every_story_step_is_a_live_scenario_with_its_chart_first():
    stories = [(model_id, story) for model_id in MODEL_IDS for story in get_page(model_id).stories]
    assert len(stories) >= 4
    for model_id, story in stories:
        assert 4 <= len(story.steps) <= 6
        for index, step in enumerate(story.steps):
            briefing = briefing_for(model_id, write_link(step_selection(model_id, story, index)))
            assert briefing.screen.blocks[0].id == step.block
            assert re.search(r"\d", briefing.story.paragraphs[0])
            assert not NONSENSE.search(briefing.story.paragraphs[0])
        ending = briefing_for(model_id, f"story={story.id}&step={len(story.steps) + 1}")
        assert ending.story.paragraphs == (story.remember,)


def test_a_steps_words_go_only_with_its_own_scenario():
    step = "story=testing&step=2&format=1&testing="
    assert briefing_for("income_wealth", step + "25").story
    for strayed in ("50", "25&country=KEN", "25&pin1.lockdown=50"):
        assert briefing_for("income_wealth", step + strayed).story is None


def test_a_folded_block_is_sent_only_once_it_is_opened():
    briefing = briefing_for("income_wealth", "lockdown=50&pin1=A&pin1.testing=50")
    folded = {block.id for block in briefing.screen.blocks if block.appendix} - {"limits"}
    assert "comparison" in folded

    def filled(opened):
        reply = page_markup(briefing.selection, Inline().solve, root="/", tables={f"open:{each}" for each in opened})
        sent = {block["id"]: block["html"] for block in reply["blocks"]}
        return {each for each in folded if "<div" in sent[each]}

    for opened in (set(), {"comparison"}, folded):
        assert filled(opened) == opened


@pytest.mark.parametrize("model_id", MODEL_IDS)
@pytest.mark.parametrize("query", ["", "vsl=1.5&pin1=A&pin1.vsl=2"])
def test_the_page_drops_no_word_of_a_screen(model_id, query):
    briefing = briefing_for(model_id, query)
    screen, reply = briefing.screen, page_markup(briefing.selection, Inline().solve, root="/", tables=())
    slots = {name: html.unescape(re.sub("<.*?>", "", slot)) for name, slot in reply["slots"].items()}
    assert (slots["answer"], slots["caveat"]) == (screen.answer, screen.caveat)
    rest = (screen.detail, *screen.caveats[1:], screen.dateline, *screen.limits, *briefing.model.limits)
    assert [text for text in rest if text not in slots["small-print"]] == []
    sent = {block["id"]: html.unescape(block["html"]) for block in reply["blocks"]}
    for chart in (block for block in screen.blocks if isinstance(block, Chart) and not block.appendix):
        words = (chart.title, chart.heading, chart.caveat, chart.note, chart.y.label, *(chart.tile or ()))
        assert [text for text in words if text not in sent[chart.id]] == []
