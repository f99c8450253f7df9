"""How sure a scenario's results are."""

from itertools import islice

import numpy as np
import pytest

import covidmodels
from covidmodels.analysis.sensitivity import check_arguments, draw, sensitivity, spread_of
from covidmodels.analysis.study import get_study
from covidmodels.core.errors import ConvergenceError, InputError
from covidmodels.core.study import Range
from covidmodels.models import get_model
from covidmodels.models.income_wealth.page import world
from covidmodels.present.studies.sensitivity import screen
from covidmodels.present.studies.sensitivity.blocks import _grade
from tests.analysis.screen_checks import Failing, block, checked_screens
from tests.inline import Inline

POLICIES = {
    "income_wealth": {"subsidy": 600, "testing": 25},
    "age_testing": {"lockdown": 50},
    "time_use": {"lockdown": 30, "allocation": "myopic"},
    "beliefs": {},
    "endemic": {},
}


def run(model_id, settings, context=None, **options):
    context = context or Inline()
    result = sensitivity(context, check_arguments({"model": model_id, "settings": settings, "draws": 16, **options}))
    return result, checked_screens(screen, context, result)[-1]


def draws_of(model_id, settings, count):
    own = get_model(model_id).settings.parse(settings)
    spreads = [spread_of(assumption, own) for assumption in get_study(model_id).sensitivity.assumptions]
    return list(islice(draw(own, spreads), count))


@pytest.mark.parametrize("model_id", POLICIES)
def test_every_model_ranks_its_assumptions_and_draws_bands(model_id):
    result, shown = run(model_id, POLICIES[model_id])
    assert result["finished"] and result["has_policy"] and len(result["draws"]) == 16
    assert "sets of assumptions" in shown.answer and "not the odds of being right" in shown.caveats[0]
    low, high = (np.array(trace.y) for trace in block(shown, "ranking").traces)
    widths = np.maximum(np.maximum(low, high), 0) - np.minimum(np.minimum(low, high), 0)
    assert len(widths) > 2 and np.all(np.diff(widths) <= 0)
    for band in get_study(model_id).sensitivity.bands:
        trace = block(shown, f"band-{band.variable}").traces[-1]
        assert np.all(np.less_equal(trace.low, trace.high)) and np.any(np.less(trace.low, trace.high))


def test_figures_are_those_of_paired_solves():
    result, shown = run("age_testing", {"lockdown": 25}, draws=32)

    def change(settings, read):
        return read(covidmodels.solve("age_testing", **settings)) - read(
            covidmodels.solve("age_testing", **settings | {"lockdown": 0})
        )

    def deaths(solved):
        return solved["deaths_per_100k"]

    drawn = [settings.changed() for settings in draws_of("age_testing", {"lockdown": 25}, 32)]
    changes = np.array([change(settings, deaths) for settings in drawn])
    own = change({"lockdown": 25}, deaths)
    holds = int(np.sum(changes * np.sign(own) > 0.5))
    assert (
        0 < holds < 32
        and f"{'raises' if own > 0 else 'lowers'} deaths compared with no policy in {holds} of the 32" in shown.answer
    )

    band = block(shown, "effect-deaths_per_100k").traces[0]
    assert [band.low[-1], band.y[-1], band.high[-1]] == pytest.approx(
        [np.percentile(changes, 5), own, np.percentile(changes, 95)], abs=0.01
    )
    bars = block(shown, "ranking").traces[1]
    high_end = change({"lockdown": 25, "r0": 3.2}, deaths) - own
    assert bars.y[list(bars.x).index("Contagiousness")] == pytest.approx(high_end, abs=0.01)
    assert run("age_testing", {"lockdown": 25}, draws=32)[0] == result


def test_with_no_policy_it_reports_levels():
    result, shown = run("age_testing", {"lockdown_weeks": 10}, headline="output")
    assert not result["has_policy"] and shown.answer.startswith("With no policy, the model puts output")
    assert not any(each.id.startswith("effect") for each in shown.blocks)
    assert [row[0].text for row in block(shown, "conclusions").rows] == [
        "Compared with life without the virus, the old fare worse than the young"
    ]


def test_a_policy_with_no_effect_is_said_to_have_none():
    shown = run("age_testing", {"quarantine": 90})[1]
    assert "barely changes deaths compared with no policy in all 16" in shown.answer and "No assumption" in shown.detail


def test_draws_cover_each_range_evenly():
    drawn = draws_of("age_testing", {}, 64)
    assert np.histogram([each.r0 for each in drawn], bins=8, range=(2, 3.2))[0].tolist() == [8] * 8
    assert sum(each.severity == "cdc" for each in drawn) == 32
    assert {each.icu_beds_per_100k for each in drawn} == {None}


def test_a_range_follows_a_value_outside_it_but_leaves_off_switched_off():
    settings = get_model("age_testing").settings
    assert spread_of(Range("r0", 2, 3.2), settings.parse({"r0": 3})) == ("r0", (2, 3.2), False)
    assert spread_of(Range("r0", 2, 3.2), settings.parse({"r0": 4.8})) == ("r0", (3.79, 5), True)
    assert spread_of(Range("altruism", 25, 70), settings.parse({"altruism": 0})).ends == ()


def test_under_another_virus_and_country_the_ranges_surround_its_own_values():
    result, shown = run("income_wealth", {"country": "BRA", "virus": "flu_1957", "second_lockdown": 50})
    own = get_model("income_wealth").settings.parse(result["settings"])
    ends = {each["setting"]: each["ends"] for each in result["assumptions"]}
    for name in ("r0", "hospital_capacity", "fatality_young", "fatality_middle", "fatality_retired"):
        assert np.sqrt(np.prod(ends[name])) == pytest.approx(getattr(own, name), rel=0.01)
    assert ends["seasonality"] == [] and result["has_policy"] and not result["failed"]
    assert {world.NOT_A_HISTORY, world.ONE_PACE} <= set(shown.caveats)
    assert "R$ million" in [row[0].detail for row in block(shown, "ranges").rows]
    assert not get_study("income_wealth").sensitivity.further(own.reset("country", "virus"))


@pytest.mark.parametrize("model_id", POLICIES)
def test_every_preset_can_be_drawn_around(model_id):
    for preset in get_model(model_id).presets:
        assert len(set(draws_of(model_id, preset.settings, 256))) == 256


def test_a_fitted_scenario_is_fitted_once():
    fitting = get_model("beliefs").settings.parse({"estimate": "all"})
    pinned = get_study("beliefs").sensitivity.pin_down(fitting, lambda: {"mode_lockdown": 35.0, "chi_square": 9.0})
    assert pinned.changed() == {"lockdown": 35}


def test_failed_draws_are_counted_and_said():
    context = Failing(lambda settings: settings.r0 > 2.9 and not settings.lockdown)
    result, shown = run("age_testing", {"lockdown": 50}, context)
    assert result["failed"] == 4 and len(result["draws"]) == 12
    assert "4 of 16 sets" in shown.warnings[0] and "contagiousness" in shown.warnings[1]
    assert "cannot say" in run("age_testing", {}, Failing(lambda settings: settings.r0 != 2.5))[1].answer
    with pytest.raises(ConvergenceError):
        run("age_testing", {}, Failing(lambda settings: True))


@pytest.mark.parametrize(("option", "value"), [("draws", 5), ("headline", "gdp"), ("drawz", 64)])
def test_bad_options_are_refused_by_name(option, value):
    with pytest.raises(InputError, match=option):
        check_arguments({"model": "endemic", option: value})


def test_a_conclusion_that_most_sets_contradict_is_not_called_even():
    assert [_grade(agree, 16) for agree in (2, 6, 8)] == ["Seldom", "Less than half the time", "About half the time"]
