"""The policy search."""

import re
from statistics import fmean
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pytest

import covidmodels
from covidmodels.analysis.search import check_arguments, search
from covidmodels.analysis.search.explorer import frontier
from covidmodels.analysis.search.grid import Grid
from covidmodels.analysis.search.request import allowed_levers, settings_of, starting_point
from covidmodels.analysis.search.trials import Trial
from covidmodels.core.errors import ConvergenceError, InputError
from covidmodels.models import get_page
from covidmodels.models.income_wealth.page import world
from covidmodels.models.income_wealth.places import COUNTRIES
from covidmodels.present.studies.search import screen
from covidmodels.runner.interface import BusyError
from tests.analysis.screen_checks import Failing, block, checked_screens
from tests.claims import number
from tests.inline import Inline

TESTS_ONLY = {"model": "age_testing", "use_lockdown": False}


def run(context=None, **raw):
    context = context or Inline()
    result = search(context, check_arguments({"vary_life_value": False, **raw}))
    return result, checked_screens(screen, context, result)[-1]


def grid_of(**raw):
    arguments = check_arguments(raw)
    return Grid(allowed_levers(arguments), starting_point(arguments))


def test_the_papers_search_reaches_the_papers_values_with_a_tenth_of_the_solves():
    context = Inline()
    result, shown = run(context, model="income_wealth")
    assert context.solves <= result["grid_size"] / 10
    best = result["best"]
    winner = covidmodels.solve("income_wealth", **best["welfare"]["policy"])
    assert winner["welfare"] >= -4.7 and winner["policy_support_pct"] >= 99.95
    assert winner.settings["funding"] == "consumption_tax" and winner.settings["testing"] == 0
    assert best["output"]["output"] >= 97.1
    assert "lockdown" not in best["welfare"]["policy"] and "lockdown" not in best["output"]["policy"]
    assert get_page("income_wealth").phrase_of(settings_of(result["arguments"], best["welfare"])) in shown.answer
    assert list(result["named"]) == ["Paper: welfare", "Paper: output", "US in 2020"]
    rows = {row[0].text: row for row in block(shown, "optima").rows}
    assert rows["Best for lives"][-1].text == rows["Paper's best for welfare"][-1].text == "No"
    assert rows["US policy in 2020"][-2].detail == "before anyone pays"
    assert sum(trace.style in ("dots", "cloud") for trace in block(shown, "frontier").traces) <= 5


def test_in_another_country_it_speaks_in_totals_and_local_money_without_the_papers_policies():
    place = {"country": "DEU", "virus": "flu_1918"}
    result, shown = run(model="income_wealth", settings=place, use_subsidy=False, use_testing=True, goal="lives")
    solved = covidmodels.solve("income_wealth", **place, **result["best"]["lives"]["policy"])
    optima = block(shown, "optima")
    _, deaths, _, _, cost, *_ = optima.rows[0]
    assert deaths.value == pytest.approx(10 * solved["deaths_per_100k"] * solved.settings["population"], rel=1e-5)
    euros = COUNTRIES["DEU"].per_dollar
    assert cost.text[0] == "€" and cost.value == pytest.approx(euros * solved["policy_cost_usd"], rel=1e-5)
    life = 1e4 * solved["vsl_implied"] * solved.settings["income_level"] * euros
    assert number(optima.note.blanks["value"]) == pytest.approx(life, rel=0.01)
    assert world.OUTPUT_TRIAL in block(shown, "method").paragraphs
    assert not re.search(r"Paper's best|US policy|\$", repr(shown))


def test_timing_finds_that_a_later_lockdown_saves_more_lives():
    result, _ = run(model="income_wealth", use_subsidy=False, use_timing=True, goal="lives")
    saved = {
        point["policy"].get("lockdown_start", 0): result["no_policy"]["deaths"] - point["deaths"]
        for point in result["tried"]
        if point["policy"].get("lockdown") == 50
    }
    late_september = 26
    assert saved[late_september] / saved[0] == pytest.approx(2, abs=0.2)
    assert result["best"]["lives"]["policy"]["lockdown_start"] > 0


def test_a_grid_too_large_to_choose_from_takes_coarser_steps():
    grid = grid_of(model="income_wealth", use_timing=True, use_long_lockdown=True, use_testing=True)
    assert grid.coarse and len(grid) == (1 + 8 * 4 * 4 * 3) * (1 + 3 * 4 * 5) * 5
    assert not grid_of(model="income_wealth", use_long_lockdown=True, use_testing=True).coarse


def test_it_matches_the_full_grid_under_other_assumptions_and_a_binding_limit():
    raw = {"model": "age_testing", "settings": {"r0": 3.2, "vaccine_week": 60}, "use_quarantine": False, "max_cost": 3}
    context, grid = Inline(), grid_of(**raw)
    best = run(context, **raw)[0]["best"]
    assert context.solves <= len(grid) / 10

    only = ("welfare_pct", "welfare_pct_young", "welfare_pct_old", "deaths_per_100k", "peak_tests_pct")
    everything = list(Inline().summaries("age_testing", map(grid.settings, range(len(grid))), only=only))
    affordable = [each for each in everything if each["peak_tests_pct"] <= 3]
    fair = [each for each in affordable if all(each[name] >= everything[0][name] for name in only[1:3])]
    assert len(fair) < len(affordable) < len(everything)
    assert best["welfare"]["welfare"] == pytest.approx(max(each["welfare_pct"] for each in fair), abs=0.05)
    assert best["lives"]["deaths"] == pytest.approx(min(each["deaths_per_100k"] for each in affordable), abs=0.05)


def test_the_grid_holds_each_distinct_policy_once():
    assert len(grid_of(model="income_wealth")) == (1 + 24 * 11 * 4) * 4
    grid = grid_of(**TESTS_ONLY)
    policies = [grid.settings(policy) for policy in range(len(grid))]
    assert len(set(policies)) == len(policies) == 1 + 4 * 3 * 3
    assert policies[0].changed() == {} and all(policy.testing for policy in policies[1:])
    assert [grid.find(policy) for policy in policies] == list(range(len(grid)))
    assert grid.find(policies[5].replace(lockdown=10)) is None and grid.find(policies[5].replace(testing=33)) is None


def test_an_edge_is_a_value_beyond_which_the_search_could_have_gone():
    grid = grid_of(model="income_wealth", use_testing=True, use_vaccine_order=True, use_lockdown=False)

    def edges(**policy):
        return grid.edges(grid.find(grid.start.replace(**policy)))

    assert edges() == edges(testing=100, vaccine_order="workplace_first") == {}
    assert edges(subsidy=600, subsidy_weeks=30, subsidy_fade=1) == {}
    assert edges(subsidy=1200, subsidy_weeks=18) == {"subsidy": "highest", "subsidy_weeks": "lowest"}


def test_the_frontier_is_the_points_that_nothing_beats():
    deaths, output = np.random.default_rng(1).integers(0, 30, (2, 200))
    eligible = np.arange(200) % 3 > 0
    points = set(zip(deaths[eligible], output[eligible], strict=True))
    unbeaten = [p for p in points if not any(q != p and q[0] <= p[0] and q[1] >= p[1] for q in points)]
    edge = frontier(Trial(None, output, deaths, None, None), eligible)
    assert list(zip(deaths[edge], output[edge], strict=True)) == sorted(unbeaten)


def test_a_point_opens_the_scenario_that_it_was_drawn_from():
    result, shown = run(**TESTS_ONLY, settings={"r0": 3, "testing": 40})
    traces = {trace.name: trace for trace in block(shown, "frontier").traces}
    for name in ("Your scenario", "Best for welfare", "Lockdown alone"):
        fields = dict(parse_qsl(urlsplit(traces[name].links[-1]).query))
        del fields["format"]
        solved = covidmodels.solve("age_testing", **fields)
        assert solved.settings["r0"] == 3
        assert traces[name].x[-1] == pytest.approx(result["no_policy"]["deaths"] - solved["deaths_per_100k"], abs=0.01)
        assert traces[name].y[-1] == pytest.approx(-solved["output_loss_pct"], abs=0.001)
    assert result["own"]["policy"] == {"testing": 40}
    two_years = covidmodels.solve("age_testing", r0=3, testing=40).curve("output_pct")[:104]
    assert result["own"]["output"] == pytest.approx(fmean(two_years), abs=0.001)


def test_limits_bind_and_fairness_is_for_welfare_only_by_default():
    lockdowns = {"model": "age_testing", "use_testing": False, "goal": "lives"}
    free, shown = run(**lockdowns)
    assert free["best"]["lives"]["unfairness"] > 0 == free["best"]["welfare"]["unfairness"]
    assert "one age group worse off" in shown.answer
    capped = run(**lockdowns, max_output_loss="10")[0]["best"]["lives"]
    assert capped["output"] >= 90 > free["best"]["lives"]["output"]
    fair, shown = run(**lockdowns, nobody_worse_off="always", max_output_loss=3)
    assert fair["best"]["lives"]["unfairness"] == 0 and number(shown.detail.parts[-1].blanks["cap"]) == 3


def test_a_row_that_beats_the_winner_says_that_it_was_not_searched():
    _, shown = run(**TESTS_ONLY, use_quarantine=False)
    last = {row[0].text: (row[-1].text, row[-1].detail) for row in block(shown, "optima").rows}
    assert last["Test and quarantine"] == ("Yes", "but not among those searched")
    assert last["Best for welfare"] == last["No policy"] == ("Yes", "")


def test_it_says_when_nothing_meets_the_limits():
    result, shown = run(**TESTS_ONLY, max_deaths=1, max_cost=0.5, vary_life_value=True)
    assert result["allowed"] == 0 and not any(result["best"].values()) and not shown.scorecard
    assert [number(each.blanks["cap"]) for each in shown.detail.parts[1:3]] == [0.5, 1]


def test_it_says_when_no_policy_is_best():
    result, shown = run(**TESTS_ONLY, settings={"pandemic": False})
    assert result["best"]["welfare"]["policy"] == {} and "doing nothing" in shown.answer
    assert block(shown, "frontier").title == "Of the policies within your limits, none saves lives"


def test_other_policies_are_switched_off_with_a_warning_or_kept():
    raw = {**TESTS_ONLY, "settings": {"selective_mixing": 30, "testing": 10}}
    dropped, shown = run(**raw)
    assert not any("selective_mixing" in point["policy"] for point in dropped["tried"])
    assert [label.blanks["name"] for label in shown.warnings[0].blanks["labels"].parts] == ["Separate spaces by age"]
    kept, shown = run(**raw, keep_other_policies=True)
    assert all(point["policy"]["selective_mixing"] == 30 for point in kept["tried"]) and not shown.warnings
    assert kept["no_policy"] == dropped["no_policy"]


def test_each_value_of_life_gets_its_own_winner_after_the_frontier_is_done():
    context = Inline()
    result, shown = run(context, model="age_testing", use_testing=False, nobody_worse_off="never", vary_life_value=True)
    shifts = result["life_values"]
    assert [shift["value"] for shift in shifts] == [1, 2.5, 4.7154, 9, 15]
    assert shifts[2]["best"] == result["best"]["welfare"]
    assert shifts[-1]["best"]["deaths"] < shifts[0]["best"]["deaths"] / 2
    solved = covidmodels.solve("age_testing", **settings_of(result["arguments"], shifts[-1]["best"]).changed(), vsl=15)
    assert solved["welfare_pct"] == pytest.approx(shifts[-1]["best"]["welfare"], abs=1e-4)
    assert block(shown, "life-value-policies").rows[-1][0].text == "$15 million"
    first = next(partial for *_, partial in context.reports if partial and partial["progress"] == "varying")
    assert first["frontier"] == result["frontier"] and len(first["life_values"]) == 1


def test_failed_solves_are_counted_but_a_busy_pool_is_no_answer():
    result, shown = run(Failing(lambda settings: settings.testing == 100), **TESTS_ONLY)
    assert result["failed"] == 9 and result["best"]["lives"]["policy"]["testing"] == 75
    assert "9 of the 37" in shown.warnings[0]
    with pytest.raises(ConvergenceError, match="without policy"):
        run(Failing(lambda settings: True), **TESTS_ONLY)
    with pytest.raises(BusyError):
        run(Failing(lambda settings: settings.testing == 100, BusyError), **TESTS_ONLY)


def test_the_same_request_has_one_form_and_one_answer():
    typed = check_arguments({"model": "age_testing", "settings": {"r0": "2,5"}, "max_cost": "3", "use_lockdown": "no"})
    assert typed == check_arguments({**TESTS_ONLY, "max_cost": 3.0}) == check_arguments(typed)
    assert search(Inline(), typed) == search(Inline(), typed)


@pytest.mark.parametrize(
    ("raw", "named"),
    [
        ({}, "model"),
        ({"model": "endemic"}, "endemic has no policy search"),
        ({"model": "income_welth"}, "income_wealth"),
        ({"model": "age_testing", "goal": "gdp"}, "goal"),
        ({"model": "age_testing", "max_death": 3}, "max_deaths"),
        ({"model": "age_testing", "max_cost": -1}, "max_cost"),
        ({"model": "age_testing", "settings": {"r0": "high"}}, "r0"),
        ({"model": "age_testing", "settings": [1]}, "settings"),
        ({**TESTS_ONLY, "use_testing": False}, "nothing to search"),
    ],
)
def test_bad_requests_are_refused_by_name(raw, named):
    with pytest.raises(InputError, match=named):
        check_arguments(raw)
