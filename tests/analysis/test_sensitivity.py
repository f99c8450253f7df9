"""How sure a scenario's results are."""

from itertools import islice

import numpy as np
import pytest

import covidmodels
from covidmodels.analysis.sensitivity import check_arguments, doubted, draw, sensitivity, spread_of
from covidmodels.analysis.study import get_study
from covidmodels.core.errors import ConvergenceError, InputError
from covidmodels.core.study import Range
from covidmodels.models import get_model, get_page
from covidmodels.models.income_wealth.economics import calibration, groups, scenario
from covidmodels.present.studies.sensitivity import screen
from tests.analysis.screen_checks import Failing, StudyClaims, block, checked_screens
from tests.claims import number, reads_as
from tests.inline import Inline

POLICIES = {
    "income_wealth": {"subsidy": 600, "testing": 25, "country": "BRA", "virus": "flu_1957"},
    "age_testing": {"lockdown": 50},
    "time_use": {"lockdown": 30, "allocation": "myopic"},
    "beliefs": {},
    "endemic": {},
}


claims = StudyClaims(
    *("The ranges are our", "Set a policy", "What moves", "Each bar moves", "These matter less", "What holds in"),
    *("Under any other sets", "Welfare puts", "Lines use your", "{label}, {unit}", "{name}"),
    "In the paper's case, about half because",  # see the experiment below
)


def drawn(seen, label):
    """Each draw's effect on the result with this label, or its level if there is no policy, as the page shows it."""
    result, model_id = seen.comparison, seen.comparison["arguments"]["model"]
    results, people = get_study(model_id).sensitivity.results, get_page(model_id).population
    name = next((name for name in results if results[name].label == label), result["arguments"]["headline"])
    scenario, baseline = np.array([each[name] for each in result["draws"]]).T
    origin = baseline if result["has_policy"] else 100 * (results[name].unit == "normal = 100")
    scale = people(get_model(model_id).settings.parse(result["settings"])) / 1e5 if people and name == "deaths" else 1
    return scale * (scenario - origin), scale * results[name].negligible


def spans(span, low, high):
    span = getattr(span, "blanks", {}).get("figure", span)
    ends = getattr(span, "blanks", {"low": span})
    return reads_as(ends["low"], low) and reads_as(ends.get("high", ends["low"]), high if "high" in ends else low)


for verb, way in (("raises", 1), ("lowers", -1), ("barely changes", 0)):

    @claims.about(
        f"In the model, {{policy}} {verb} {{measure}} against {{baseline}} in {{share}} sets of assumptions.",
        f"It {verb} {{measure}} in {{others}}.",
    )
    def _(seen, measure, share=None, others=None, way=way, **names):
        changes, negligible = drawn(seen, measure)
        said = number(others or share.blanks.get("some", share.blanks["every"]))
        assert said == np.sum(np.sign(changes) * (abs(changes) > negligible) == way)


@claims.about(
    "With {baseline}, the model puts {measure} at {span} in nine sets of assumptions out of ten.",
    "In nine sets out of ten the change is {span}.",
)
def _(seen, span, **names):
    assert spans(span, *np.percentile(drawn(seen, None)[0], [5, 95]))


@claims.about("In nine sets out of ten the size of the change is {span}.")
def _(seen, span):
    assert spans(span, *sorted(abs(np.percentile(drawn(seen, None)[0], [5, 95]))))


@claims.about("In nine sets out of ten: {span}")
def _(seen, span):
    [(heading, agree, _)] = (row for row in seen.block.rows if getattr(row[0].detail, "blanks", {}).get("span") is span)
    changes, negligible = drawn(seen, *heading.text.blanks.values())
    assert spans(span, *np.percentile(changes, [5, 95]))
    way = ("raises" in heading.text) - ("lowers" in heading.text)
    assert agree.value in (None, np.sum(np.sign(changes) * (abs(changes) > negligible) == way))


@claims.about("{label} matters most to the result for {measure}.")
def _(seen, label, measure):
    low, high = block(seen.screen, "ranking").traces
    reach = np.ptp([low.y, high.y, np.zeros(len(low.y))], axis=0)
    assert low.x[0] == label.blanks["name"] and np.all(np.diff(reach) <= 0)


@claims.about("{measure}: at its widest, the range is {span}")
def _(seen, measure, span):
    band = seen.block.traces[-1]
    at = np.argmax(band.high - band.low)
    assert spans(span, band.low[at], band.high[at])


def run(model_id, settings, context=None, **options):
    context = context or Inline()
    result = sensitivity(context, check_arguments({"model": model_id, "settings": settings, "draws": 16, **options}))
    return result, checked_screens(screen, context, result)[-1]


def draws_of(model_id, settings, count):
    own = get_model(model_id).settings.parse(settings)
    return [each for [each] in islice(draw([own], doubted(get_study(model_id).sensitivity, own)), count)]


@pytest.mark.parametrize(
    ("model_id", "settings", "headline"),
    [
        *((model_id, settings, None) for model_id, settings in POLICIES.items()),
        *(("age_testing", {"lockdown": level}, name) for level in (0, 25, 80) for name in ("output", "deaths")),
    ],
)
def test_every_sentence_is_true(model_id, settings, headline):
    result, shown = run(model_id, settings, **{"headline": headline} if headline else {})
    assert result["finished"] and len(result["draws"]) == 16 and result["has_policy"] == (settings != {"lockdown": 0})
    claims.check_study(shown, result, get_page(model_id).caveats(get_model(model_id).settings.parse(settings)))
    agreeing = {row[0].text: row[1].value for row in block(shown, "conclusions").rows}
    for name, contrast in get_study(model_id).sensitivity.contrasts.items():
        own, *rest = np.sign(result["findings"][name]) * (np.abs(result["findings"][name]) > contrast.negligible)
        said = {1: contrast.above, -1: contrast.below, 0: contrast.level}[own]
        assert not contrast.on_page or agreeing[said] == rest.count(own)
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
    assert 0 < block(shown, "conclusions").rows[0][1].value == np.sum(changes * np.sign(own) > 0.5) < 32
    band = block(shown, "effect-deaths_per_100k").traces[0]
    assert [band.low[-1], band.y[-1], band.high[-1]] == pytest.approx(
        [np.percentile(changes, 5), own, np.percentile(changes, 95)], abs=0.01
    )
    bars = block(shown, "ranking").traces[1]
    high_end = change({"lockdown": 25, "r0": 3.2}, deaths) - own
    assert bars.y[list(bars.x).index("Contagiousness")] == pytest.approx(high_end, abs=0.01)
    assert run("age_testing", {"lockdown": 25}, draws=32)[0] == result


def test_a_policy_with_no_effect_is_said_to_have_none():
    shown = run("age_testing", {"quarantine": 90})[1]
    assert "barely changes" in shown.answer.template and not any(each.id == "ranking" for each in shown.blocks)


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


def ends_at(**settings):
    own = get_model("income_wealth").settings.parse(settings)
    return own, {
        each.setting: spread_of(each, own).ends for each in doubted(get_study("income_wealth").sensitivity, own)
    }


def test_under_another_virus_and_country_the_ranges_surround_its_own_values():
    own, ends = ends_at(country="BRA", virus="flu_1957")
    for name in ("r0", "hospital_capacity", "fatality_young", "fatality_middle", "fatality_retired"):
        assert np.sqrt(np.prod(ends[name])) == pytest.approx(getattr(own, name), rel=0.01)
    assert ends["seasonality"] == () and (ends["isolation_cut"], ends["other_contagion"]) == ((5, 30), (23, 45))
    assert not {"fatality_young", "inequality", "home_work"} & set(ends_at()[1])


@pytest.mark.parametrize(("country", "least"), [("DEU", None), ("BRA", 65), ("IND", 45), ("ETH", 30)])
def test_a_country_puts_its_inequality_home_working_and_summer_in_doubt(country, least):
    own, ends = ends_at(country=country)
    assert ends.get("home_work") == (least and (least, 100)) and ends["seasonality"] == (0, 100)
    levels = {each.inequality for each in draws_of("income_wealth", {"country": country}, 16)}
    assert levels == {level for level in range(50, 151, 25) if abs(level - own.inequality) <= 25}


def test_age_and_the_value_of_life_each_explain_about_half_of_why_the_better_paid_fare_worse():
    def gaps(**settings):
        """As it is, and if all workers of an age valued life alike against their own spending."""
        solved = scenario.solve_scenario(get_model("income_wealth").settings.parse(settings), calibration.GRID_POINTS)
        before = solved.society.before
        worth = before.worth(solved.transition.economy).value
        life = worth / -before.consumption_value
        alike = sum(age * np.average(life, weights=age * before.mass) for age in groups.AGE_MEMBERS[:, :, np.newaxis])
        weights = dict(zip(*solved.society.paper_groups, strict=True))
        welfare = (100 / (1 - (solved.equilibrium.value / worth - 1) * each) for each in (life, alike))
        return [np.sum((weights["low_wage"] - weights["high_wage"]) * each) for each in welfare]

    (whole, age_only), (value_only, neither) = gaps(), gaps(fatality_young=0.46, fatality_middle=0.46)
    solved = covidmodels.solve("income_wealth")
    assert whole == pytest.approx(solved["welfare_low_wage"] - solved["welfare_high_wage"])
    assert np.divide([age_only, value_only, neither], whole) == pytest.approx([0.5, 0.5, 0], abs=0.1)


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
    assert "4 of 16 sets" in shown.warnings[0] and "Contagiousness" in shown.warnings[1]
    assert "cannot say" in run("age_testing", {}, Failing(lambda settings: settings.r0 != 2.5))[1].answer
    with pytest.raises(ConvergenceError):
        run("age_testing", {}, Failing(lambda settings: True))


@pytest.mark.parametrize(("option", "value"), [("draws", 5), ("headline", "gdp"), ("drawz", 64)])
def test_bad_options_are_refused_by_name(option, value):
    with pytest.raises(InputError, match=option):
        check_arguments({"model": "endemic", option: value})
