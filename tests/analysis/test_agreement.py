"""Whether the models agree about lockdowns."""

import numpy as np
import pytest

import covidmodels
from covidmodels.analysis.agreement import agreement, check_arguments, trade_offs
from covidmodels.core.errors import InputError
from covidmodels.present.studies.agreement import screen
from covidmodels.scenarios.link import read_link
from covidmodels.view.display import Chart
from tests.analysis.screen_checks import Failing, StudyClaims, block, checked_screens
from tests.claims import number, reads_as
from tests.inline import Inline


def test_like_for_like_comes_first_and_each_curve_is_against_its_own_baseline():
    context = Inline()
    result = agreement(context, check_arguments({"weeks": "20", "life_value": 8}))
    partial, *_, shown = checked_screens(screen, context, result)
    assert shown.answer == partial.answer and partial.caveat != shown.caveat
    assert shown.answer.startswith("Like for like") and shown.caveat.startswith("On each paper's own")
    assert [each.id for each in shown.blocks if isinstance(each, Chart)] == ["trade-off", "trade-off-papers"]

    for model_id, trace in zip(trade_offs(), block(shown, "trade-off").traces, strict=True):
        solved = covidmodels.solve(
            model_id, **read_link(model_id, trace.links[0].partition("?")[2])[0].settings.values()
        )
        assert solved.settings["r0"] == 2.5 and (trace.x[0], trace.y[0]) == (0, 0)
        assert solved.summary.get("vsl_implied", solved.settings["vsl"]) == pytest.approx(8, rel=1e-3)

    free, tight = (covidmodels.solve("age_testing", lockdown=level, lockdown_weeks=20) for level in (0, 100))
    before, after = (each.curve("output_pct")[:104].mean() for each in (free, tight))
    trace = block(shown, "trade-off-papers").traces[1]
    assert (trace.x[-1], trace.y[-1]) == pytest.approx((tight["deaths_averted_pct"], after - before), abs=0.01)
    assert result["curves"] == result["papers_own"]
    assert result["curves"][1]["points"][-1]["output_lost"] == pytest.approx(100 * (1 - after / before), abs=0.01)


def test_same_virus_leaves_the_value_of_life_alone_and_failures_are_said():
    context = Failing(lambda settings: settings.lockdown == 70 and settings.r0 == 2)
    result = agreement(context, check_arguments({"same_virus": "yes", "weeks": 52}))
    [warning] = checked_screens(screen, context, result)[-1].warnings
    assert warning.startswith("On each paper's own assumptions, the “Daily life” model had no settled answer for 1 of")
    solved = covidmodels.solve("time_use", r0=2.5, cure_day=364)
    assert result["curves"][2]["points"][0]["deaths"] == pytest.approx(solved["deaths_per_100k"], rel=1e-5)


@pytest.mark.parametrize(
    ("saved", "cost", "words"),
    [
        ((40, 44, 50), 10, "roughly on how many"),
        ((10, 44, 80), 10, "but not on how many"),
        ((-10, 44, 80), 10, "disagree on whether"),
        ((0, 1, -1), 10, "barely changes deaths"),
        ((-2, -20, -1), 10, "or costs some"),
        ((10, 10, 10), -1, "cannot be matched"),
    ],
)
def test_the_answer_bars_and_chart_follow_the_curves_with_one_sign(saved, cost, words):
    curves = [
        {
            "model": model_id,
            "failed": 0,
            "points": [
                {"strength": 0, "deaths": 100, "lives_saved": 0, "output_change": 0},
                {"strength": 50, "deaths": 100 - share, "lives_saved": share, "output_change": -cost},
            ],
        }
        for model_id, share in zip(trade_offs(), saved, strict=True)
    ]
    shown = screen({"arguments": check_arguments({}), "like_for_like": curves, "papers_own": curves})
    claims = StudyClaims(
        *(
            "“Like for like” gives",
            "Another length",
            "{basis}: ",
            "Each line starts",
            "Deaths averted by",
            "What still",
        ),
        *("The papers assume", "A lockdown that ends", "Every lockdown", "infections a case", "per 100,000"),
    )
    declared = [text for plan in trade_offs().values() for text in (*plan.traits, plan.ending)]
    claims.always_true(*(text.template for text in declared))
    claims.about(shown.caveat.template)(lambda seen, weeks, **_: np.testing.assert_(words in shown.caveat))
    halfway = [share / 2 for share in saved]

    @claims.about(
        "For {cost} of two years' output, it averts {span} of deaths.",
        "For {cost} of two years' output, it changes deaths by {span}.",
    )
    def _(seen, cost, span):
        ends = sorted(halfway if min(halfway) >= 0 else np.negative(halfway))
        assert number(cost) == 5 and reads_as(span.blanks["low"], ends[0]) and reads_as(span.blanks["high"], ends[-1])

    @claims.about("{basis}, a lockdown at its most effective averts {span} of deaths")
    def _(seen, basis, span):
        assert reads_as(getattr(span, "blanks", {}).get("high", span), max(0, *saved))

    claims.check_study(shown, {})
    assert cost < 0 or [row[1].value for row in shown.scorecard.rows] == halfway


def test_a_bad_option_is_refused_by_name():
    with pytest.raises(InputError, match="weeks"):
        check_arguments({"weeks": 200})
