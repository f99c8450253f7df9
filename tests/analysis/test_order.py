"""Several options through the same sets of assumptions."""

import itertools
import json
from types import SimpleNamespace

import numpy as np
import pytest

import covidmodels
from covidmodels.analysis.order import check_arguments, order
from covidmodels.core.errors import ConvergenceError, InputError
from covidmodels.models import get_page
from covidmodels.present.studies.order import order_arguments, screen, with_ranges
from tests.analysis.screen_checks import Failing, StudyClaims, block, checked_screens
from tests.claims import briefing_for, number, reads_as
from tests.inline import Inline

LINKS = {
    "income_wealth": "lockdown=80&pin1=Pay&pin1.subsidy=600",
    "age_testing": "lockdown=25&pin1=Hard&pin1.lockdown=80&pin2=Near&pin2.lockdown=26",
    "time_use": "lockdown=20&pin1=Hard&pin1.lockdown=50",
    "beliefs": "lockdown=20&pin1=Hard&pin1.lockdown=60",
    "endemic": "vaccination_rate=1&pin1=Fast&pin1.vaccination_rate=3",
}
claims = StudyClaims(
    "The ranges are our",
    "Options that are about",
    "{figure}, set by",
    "Where lines",
    "Figures within",
    "before any",
    "{number} years",
)


def figures(seen, key, name):
    """By the page's own scores, which `test_each_set...` holds to direct solves."""
    [run] = (run for run in seen.comparison["named"].scenarios if run.phrase == name)
    place = [each["settings"] for each in seen.comparison["arguments"]["options"]].index(run.settings.changed())
    return np.array([draw["scores"][key][place] for draw in seen.comparison["draws"]], dtype=float)


def ways(seen, score, a, b):
    one, other = figures(seen, score.key, a), figures(seen, score.key, b)
    return np.sign(one - other) * (
        abs(one - other) > np.maximum(score.negligible, np.maximum(abs(one), abs(other)) / 10)
    )


def score_of(seen, *known_as):
    [score] = (each for each in seen.comparison["scores"] if {each.key, each.heading} & set(known_as))
    return score


for template, keys, way in (
    ("{a} saves more lives than {b} in {share} sets.", ["lives"], 1),
    ("{a} saves about as many lives as {b} in {share} sets.", ["lives"], 0),
    ("Fewer die with {a} than with {b} in {share} sets.", ["lives", "deaths"], 1),
    ("{a} leaves output higher than {b} in {share} sets.", ["output"], 1),
    ("On “{figure}”, {a} and {b} are about the same in {share} sets.", [], 0),
    ("“{figure}” is higher with {a} than with {b} in {share} sets.", [], 1),
    ("“{figure}” is lower with {a} than with {b} in {share} sets.", [], -1),
):

    @claims.about(template)
    def _(seen, a, b, share, figure=None, keys=keys, way=way):
        score = score_of(seen, figure, *keys)
        way *= -1 if keys and score.key == "deaths" else 1
        assert number(share.blanks.get("some", share.blanks["every"])) == np.sum(ways(seen, score, a, b) == way)


@claims.about("Between {a} and {b} it is a toss-up: {ahead} sets to {behind}.")
def _(seen, a, b, ahead, behind):
    told = [ways(seen, score, a, b) for score in seen.comparison["scores"]]
    assert any({number(ahead), number(behind)} == {np.sum(each > 0), np.sum(each < 0)} for each in told)
    assert number(ahead) <= 1.5 * number(behind)


for template, firm in (
    ("In the model, the order on “{figure}” holds under other assumptions.", True),
    ("In the model, the order on “{figure}” depends on the assumptions.", False),
):

    @claims.about(template)
    def _(seen, figure, firm=firm):
        names = (run.phrase for run in seen.comparison["named"].scenarios)
        told = [ways(seen, score_of(seen, figure), *pair) for pair in itertools.combinations(names, 2)]
        assert all(max(np.mean(each == way) for way in (-1, 0, 1)) >= 0.9 for each in told) == firm


@claims.about("higher in {sets}", "lower in {sets}", "about the same in {sets}")
def _(seen, sets):
    for heading, *cells in seen.block.rows:
        for score, cell in zip(seen.comparison["scores"], cells, strict=True):
            for words in (cell.text, *cell.detail.parts):
                if getattr(words, "blanks", {}).get("sets") is sets:
                    way = words.startswith("higher") - words.startswith("lower")
                    assert number(sets) == np.sum(ways(seen, score, *heading.text.blanks.values()) == way)


@claims.about(
    "How often each does best, in {sets} sets of assumptions",
    "Ranges cover nine in ten of {sets} sets of assumptions.",
    "Each pair, in {sets} sets of assumptions",
)
def _(seen, sets):
    assert number(sets) == len(seen.comparison["draws"])


@claims.about("{low} to {high}")
def _(seen, low, high):
    [(low_end, high_end)] = (
        cell.between for row in seen.block.rows for cell in row if getattr(cell.detail, "blanks", {}).get("low") is low
    )
    assert reads_as(low, low_end) and reads_as(high, high_end)


@claims.about("The gap between {a} and {b} depends most on {label}.")
def _(seen, a, b, label):
    gaps = np.subtract(*(figures(seen, seen.block.id.removeprefix("order-"), name) for name in (a, b)))
    controls = seen.comparison["named"].subject.settings.controls()
    [name] = (name for name, control in controls.items() if control.label == label.blanks["name"])
    values = np.array([draw["assumptions"][name] for draw in seen.comparison["draws"]])
    assert abs(np.corrcoef(np.unique(values, return_inverse=True)[1], gaps.argsort().argsort())[0, 1]) >= 0.5


def run(briefing, context=None):
    context = context or Inline()
    result = order(context, check_arguments(order_arguments(briefing.comparison) | {"draws": 16}))
    return result, checked_screens(lambda found: screen(found, briefing.selection), context, result)[-1]


@pytest.mark.parametrize("model_id", LINKS)
def test_every_sentence_is_true_and_the_bars_are_those_of_the_page(model_id):
    briefing, page = briefing_for(model_id, LINKS[model_id]), get_page(model_id)
    result, shown = run(briefing)
    named, lent = briefing.comparison, [text for run in briefing.runs for text in page.caveats(run.settings)]
    claims.check_study(shown, result | {"named": named, "scores": page.scores(named)}, lent)
    card = briefing.screen.scorecard
    for ours, theirs in zip(shown.scorecard.rows, card.rows, strict=True):
        assert [ours[0].text, ours[0].colour] == [theirs[0].text, theirs[0].colour]
        assert [cell.text for cell in ours[1:]] == [
            theirs[card.columns.index(each)].text for each in shown.scorecard.columns[1:]
        ]
    assert len(screen(result).scorecard.rows) == len(card.rows)


def test_each_set_is_one_world_for_every_option_and_its_ranges_reach_the_scorecard():
    briefing = briefing_for("age_testing", LINKS["age_testing"])
    result, shown = run(briefing)
    saved = [
        [
            covidmodels.solve("age_testing", **draw["assumptions"])["deaths_per_100k"]
            - covidmodels.solve("age_testing", **draw["assumptions"], lockdown=level)["deaths_per_100k"]
            for level in (25, 26, 80)
        ]
        for draw in result["draws"]
    ]
    assert np.array([draw["scores"]["lives"] for draw in result["draws"]]) == pytest.approx(
        np.array(saved), rel=1e-4, abs=1e-3
    )

    best = np.max(saved, axis=1, keepdims=True)
    first = best - saved <= np.maximum(0.5, np.maximum(np.abs(saved), abs(best)) / 10)
    assert [trace.y[0] for trace in block(shown, "first").traces] == first.sum(axis=0)[[2, 1, 0]].tolist()

    asked = json.dumps(order_arguments(briefing.comparison), sort_keys=True)
    runner = SimpleNamespace(
        job_answer=lambda job, given: result if json.dumps(given, sort_keys=True) == asked else None
    )
    reshuffled = briefing_for("age_testing", "lockdown=80&pin1=A&pin1.lockdown=26&pin2=B&pin2.lockdown=25&view=age")
    whiskers = [row[1].between for row in with_ranges(reshuffled, runner).screen.scorecard.rows]
    assert np.array(whiskers) == pytest.approx(np.percentile(saved, [5, 95], axis=0).T[[1, 0, 2]], rel=1e-4, abs=1e-3)
    for link in (LINKS["age_testing"].replace("26", "27"), "lockdown=25", f"{LINKS['age_testing']}&r0=3"):
        other = briefing_for("age_testing", link)
        assert with_ranges(other, runner) is other


def test_a_set_in_which_one_option_fails_is_left_out_for_all():
    briefing = briefing_for("age_testing", LINKS["age_testing"])
    result, shown = run(briefing, Failing(lambda settings: settings.r0 > 2.9 and settings.lockdown == 80))
    assert (result["failed"], len(result["draws"]), len(shown.warnings) > 0) == (4, 12, True)
    assert len(block(shown, "order-lives").traces[0].y) == 12
    assert not run(briefing, Failing(lambda settings: settings.r0 != 2.5))[1].blocks
    with pytest.raises(ConvergenceError):
        run(briefing, Failing(lambda settings: settings.lockdown == 80))


@pytest.mark.parametrize(
    ("raw", "named"),
    [
        ({}, "options"),
        ({"options": [{}] * 6}, "2 to 5"),
        ({"options": [{}, 3]}, "Each of options"),
        ({"options": [{}, {"settings": {"r0": 99}}]}, "r0"),
        ({"options": [{}, {}], "draws": 5}, "draws"),
    ],
)
def test_bad_arguments_are_refused_by_name(raw, named):
    with pytest.raises(InputError, match=named):
        check_arguments({"model": "age_testing", **raw})
