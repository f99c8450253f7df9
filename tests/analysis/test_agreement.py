"""Whether the models agree about lockdowns."""

import pytest

import covidmodels
from covidmodels.analysis.agreement import agreement, check_arguments, trade_offs
from covidmodels.core.errors import InputError
from covidmodels.present.agreement import screen
from tests.analysis.study_checks import Failing, block, checked_screens
from tests.inline import Inline


def test_each_curve_is_relative_to_its_own_baseline_over_two_years():
    context = Inline()
    result = agreement(context, check_arguments({"weeks": "20"}))
    partial, _, shown = checked_screens(screen, context, result)
    assert "still being solved" in partial.answer and "20 weeks" in shown.answer
    traces = block(shown, "trade-off").traces
    assert len(traces) == 3 and all((trace.x[0], trace.y[0]) == (0, 0) and trace.x[-1] > 1 for trace in traces)

    free, tight = (covidmodels.solve("age_testing", lockdown=level, lockdown_weeks=20) for level in (0, 100))
    lost = 100 * (1 - tight.curve("output_pct")[:104].sum() / free.curve("output_pct")[:104].sum())
    assert (traces[1].x[-1], traces[1].y[-1]) == pytest.approx((lost, tight["deaths_averted_pct"]), abs=0.01)
    assert "lockdown_length=140" in traces[2].links[-1]


def test_the_same_virus_reaches_every_model_and_failures_are_said():
    context = Failing(lambda settings: settings.lockdown == 70)
    result = agreement(context, check_arguments({"same_virus": "yes", "weeks": 52}))
    shown = checked_screens(screen, context, result)[-1]
    assert shown.warnings == (
        "The “Daily life” model had no settled answer for 1 of its lockdowns, which are left out.",
    )
    links = [trace.links[0] for trace in block(shown, "trade-off").traces]
    assert "r0=2.5" in links[0] and "vaccine_week=53" in links[1] and "cure_day=364" in links[2]
    assert all("after a year" in cell.text for cell in block(shown, "reasons").rows[-1][1:])


@pytest.mark.parametrize(
    ("saved", "cost", "words"),
    [
        ((40, 44, 50), 10, "cuts deaths by 25% in the “Daily life” model"),
        ((40, 44, 50), 10, "broadly agree"),
        ((10, 44, 80), 10, "but not on how many"),
        ((-10, 44, 80), 10, "disagree on whether"),
        ((0, 1, -1), 10, "barely change"),
        ((0, -20, -1), 10, "or some are lost"),
        ((10, 10, 10), -1, "cannot be matched"),
    ],
)
def test_the_answer_follows_the_curves(saved, cost, words):
    curves = [
        {
            "model": model_id,
            "failed": 0,
            "points": [
                {"strength": 0, "deaths": 100, "lives_saved": 0, "output_lost": 0},
                {"strength": 50, "deaths": 100 - share, "lives_saved": share, "output_lost": cost},
            ],
        }
        for model_id, share in zip(trade_offs(), saved, strict=True)
    ]
    assert words in screen({"arguments": check_arguments({}), "finished": True, "curves": curves}).answer


def test_a_bad_option_is_refused_by_name():
    with pytest.raises(InputError, match="weeks"):
        check_arguments({"weeks": 200})
