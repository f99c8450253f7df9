"""A check for every sentence of the front page, worked out from the results."""

import functools

import numpy as np
import pytest

from covidmodels.models.income_wealth.economics.facts import US_DEATHS
from covidmodels.models.income_wealth.outbreaks import outbreak_of
from covidmodels.models.income_wealth.page.real import WHY
from tests.claims import Claims, finds, holds_for_some, number, reads_as
from tests.shared_claims import names_group

AGES = {"age_young": "young", "age_middle": "middle-aged", "age_retired": "pensioners"}
INCOMES = (("low", "poorer"),) * 2 + (("middle incomes",),) + (("high", "richer"),) * 2

claims = Claims()
claims.always_true(
    "Move a slider to try a policy.",
    "{world}.",
    "The share of adults who catch the virus in two years.",
    "Over two years, in the model.",
    "All that is produced in two years.",
    "What all workers earn in two years, before tax and subsidy.",
    "Health, time and money together, as a change in spending for life.",
    "All over two years. Welfare counts health, time and money, as a change in spending for life.",
    "Infected at one time",
    "Deaths so far",
    "Deaths so far, per 100,000 people",
    "Lives saved so far",
    "When the deaths come, fortnight by fortnight",
    "Each group's welfare and usual income",
    "Who gains and loses with each, by age and income",
    "Output against normal",
    "A line falls where a policy has only put deaths off.",
    "The epidemic grows while each case infects more than one other",
    "Fifths are of workers, by wage.",
    "Fifths are by income within each age, since wages alone mix young and old.",
    "Each fifth mixes ages, and age sets the risk of dying.",
    "People count only their own welfare here, and oppose even a tiny loss. It is not an opinion poll.",
)


def deaths(run):
    return run["deaths_per_100k"] * 10 * run.settings.population


def toll(seen, run):
    """In the form that the screen must use: rates where the places or viruses differ."""
    places = {(each.settings.country, each.settings.virus, each.settings.population) for each in seen.comparison.runs}
    as_rates = any("100,000" in getattr(getattr(block, "y", None), "label", "") for block in seen.screen.blocks[:3])
    assert as_rates or len(places) == 1
    assert seen.comparison.apart or not as_rates
    return run["deaths_per_100k"] if as_rates else deaths(run)


def effect(seen, run, metric):
    return run[metric] - seen.comparison.baseline_of(run)[metric]


def local(run, dollars):
    return dollars * run.settings.country_row.per_dollar


def by_age_and_income(seen, run):
    return {
        (age, fifth): effect(seen, run, metric) if seen.comparison.judged else run[metric]
        for age in AGES
        for fifth in range(5)
        for metric in [f"welfare_{age}_income_q{fifth + 1}"]
    }


def is_group(phrase, key):
    return AGES[key[0]] in phrase and any(word in phrase for word in INCOMES[key[1]])


def worst_group(seen, run):
    effects = by_age_and_income(seen, run)
    return min(effects, key=effects.get), min(effects.values())


def unfunded(run):
    return run.settings.funding == "none" and run["policy_cost_usd"] > 0


some, _levels = functools.partial(holds_for_some, claims), functools.partial(finds, claims)


def pay(seen, run):
    before = 100 if seen.comparison.alone else seen.comparison.baseline.result.curve("earnings_index")
    return np.mean(run.result.curve("earnings_index") - before)


claims.tiles = {
    "Pay": pay,
    "Infected": lambda seen, run: run["infection_chance_pct"],
    "Deaths": lambda seen, run: deaths(run),
    "Output": lambda seen, run: run["output_index"] - 100,
    "Welfare": lambda seen, run: run["welfare"] if seen.comparison.alone else effect(seen, run, "welfare"),
}

# The answer for one option

some(lambda run: not run["infection_chance_pct"], "In the model, there is no virus.")


@claims.about(
    "In the model, with {name}, the virus kills about {people} in two years.",
    "In the model, with {name}, the virus kills about {people} in two years and output falls {size}.",
)
def _(seen, name, people, size=None):
    run = seen.option(name)
    assert reads_as(people, deaths(run))
    assert not size or (number(size) > 0 and reads_as(size, 100 - run["output_index"]))


some(lambda run: deaths(run) < 1, "In the model, with {name}, the virus kills almost nobody.")


def _effects(words, saves, raises):
    @claims.about(f"In the model, {{name}} {words}.")
    def _(seen, name, lives=None, size=None):
        comparison, run = seen.comparison, seen.comparison.subject
        assert not comparison.apart and run.phrase in name
        assert comparison.baseline.phrase == "no policy" or comparison.baseline.phrase in name
        saved, change = deaths(comparison.baseline) - deaths(run), comparison.change("output_index")
        if saves:
            assert reads_as(lives, saves * saved) and number(lives) >= 0.5
        else:
            assert abs(comparison.change("deaths_per_100k")) <= 0.03 or abs(saved) <= 0.5
        assert reads_as(size, raises * change) and number(size) > 0 if raises else abs(change) < 0.02


_effects("barely changes deaths or output", 0, 0)
for _words, _saves in (("barely changes deaths", 0), ("saves about {lives}", 1), ("costs about {lives}", -1)):
    _effects(_words + " and raises output by {size}", _saves, 1)
    _effects(_words + " and lowers output by {size}", _saves, -1)
    if _saves:
        _effects(_words + " and barely changes output", _saves, 0)


@claims.about(
    "It leaves {share} of adults worse off.",
    "It leaves {share} of adults worse off, and hits {group} hardest.",
    "It leaves {share} of adults worse off, before anyone pays for it.",
)
def _(seen, share, group=None):
    run = seen.comparison.subject
    assert reads_as(share, run["worse_off_pct"])
    assert unfunded(run) == ("before anyone" in seen.screen.answer)
    assert not group or is_group(group, worst_group(seen, run)[0])


@claims.about("It leaves almost nobody worse off.")
def _(seen):
    assert seen.comparison.subject["worse_off_pct"] < 0.1 and not unfunded(seen.comparison.subject)


some(lambda run: run["worse_off_pct"] > 99.9, "It leaves almost every adult worse off.")
some(
    unfunded,
    "Nobody in the model pays for it, so it cannot show who would lose.",
    "Nobody in the model is taxed for it.",
    "Leaves out a cost that nobody in the model pays.",
    "Before anyone pays for it",
    "before anyone pays",
)


def _welfare(template, sign):
    @claims.about(template)
    def _(seen, size=None):
        change = seen.comparison.change("welfare")
        assert reads_as(size, sign * change) and number(size) > 0 if sign else abs(change) < 0.005


_welfare("It barely changes average welfare.", 0)
_welfare("It raises average welfare by {size}.", 1)
_welfare("It lowers average welfare by {size}.", -1)

# Its detail

some(lambda run: not run.settings.textbook_sir, "With or without a policy, people take their own precautions.")


@claims.about("With {name}, the worst-hit group, among {group}, loses the equal of {size} of its spending for life.")
def _(seen, name, group, size):
    key, loss = worst_group(seen, seen.option(name))
    assert seen.comparison.judged and is_group(group, key) and loss < 0 and reads_as(size, -loss)


@claims.about(
    "With {name}, the money works as sick pay: {share} of it goes to infected people, who then stay off work."
)
def _(seen, name, share):
    assert reads_as(share, seen.option(name)["subsidy_to_infected_pct"]) and number(share) > 50


@claims.about("The government pays {cost} per adult for {name}, or {share} of a year's output.")
def _(seen, cost, name, share):
    run = seen.option(name)
    assert reads_as(cost, local(run, run["policy_cost_usd"])) and reads_as(share, run["policy_cost_pct_gdp"])


def _tax(run):
    return run["consumption_tax_pct"] - run.settings.extra_consumption_tax


some(lambda run: run["policy_cost_usd"] > 0 and _tax(run) < 0.01, "A tiny tax on spending covers that.")
for _kind, _funding in (("spending", "consumption_tax"), ("outings", "outside_consumption_tax")):

    @claims.about(f"A tax on {_kind} covers that: it opens at {{rate}}, then fades.")
    def _(seen, rate, funding=_funding):
        assert any(run.settings.funding == funding and reads_as(rate, _tax(run)) for run in seen.comparison.scenarios)


# Caveats


@claims.about(
    "It overstates the low-paid's lost work in 2020 ({model}, really {actual}).",
    "The model overstates the lowest paid's lost work: {model} in spring 2020, against {actual} in fact.",
)
def _(seen, model, actual):
    """test_the_caveat_quotes_the_evidence_page holds the figures."""
    assert number(model) > 2 * number(actual)


@claims.about("The model lacks later waves, so tolls run low ({toll} really died).")
def _(seen, toll):
    assert reads_as(toll, sum(US_DEATHS))
    assert any(
        run.settings.country in ("paper", "USA") and run.settings.virus in ("paper", "covid_2020")
        for run in seen.comparison.runs
    )


def _outruns_lockdown(run):
    settings = run.settings
    return settings.r0 * settings.other_contagion * (100 - settings.initial_immune) > 1e4


def _elsewhere(run):
    return not {
        "country",
        "population",
        "adult_share",
        "share_young",
        "share_retired",
        "inequality",
        "income_level",
    }.isdisjoint(run.settings.changed())


def _another_virus(run):
    return any(name.startswith(("virus", "r0", "fatality", "initial_immune")) for name in run.settings.changed())


some(
    lambda run: run.settings.testing,
    "The model's testing rests on our assumptions, not the paper's.",
    "On our assumptions",
)
some(lambda run: run.settings.textbook_sir, "The model is set so that only vaccines can slow the virus.")
some(
    _outruns_lockdown,
    "The model assumes that no lockdown can stop a virus this contagious.",
    "A lockdown here cannot reach the {share} of contagion that is outside shops and workplaces, and that alone keeps "
    "this virus going. The share is an assumption, which you can change.",
)
some(
    _elsewhere,
    "The model keeps American habits, and is no place's history or forecast.",
    "The model does not predict which countries lose most output. Given 49 countries' actual deaths and policies from "
    "April 2020 to June 2021, its quarterly losses were uncorrelated with actual ones (0.01): too small in spring 2020 "
    "(7% against 12%) and too large the next winter (12% against 4.5%).",
)
some(
    lambda run: _elsewhere(run) and run.settings.seasonality,
    "The paper's virus brings the lull of America's summer of 2020 to every country, even where those months are "
    "winter. Without it, deaths are up to twice as high.",
)
some(
    _another_virus,
    "The model gives a scenario, not a forecast or what this virus really did.",
    "Every virus here moves at the model's pace of 18 days an infection, with its misery and its cure. There are no "
    "children, who matter for flu.",
)


for _gap, _why in WHY.items():
    some(lambda run, gap=_gap: getattr(outbreak_of(run.settings), "gap", None) == gap, _why.template)
some(
    lambda run: outbreak_of(run.settings),
    "In reality:",
    "There were {cases} cases.",
    "A typical country's output changed by {size}.",
)


@claims.about(
    "{deaths} died in the world.",
    "{deaths} Americans died from {first} to {last}.",
    "{deaths} to {most} Americans died.",
    "{deaths} of {people} Americans died.",
    "{deaths} Americans died.",
)
def _(seen, deaths, **blanks):
    assert any(reads_as(deaths, real.deaths) for run in seen.comparison.runs if (real := outbreak_of(run.settings)))


@claims.about("A life has a different price in these scenarios, so compare groups and not scenarios.")
def _(seen):
    assert len({run.settings.vsl for run in seen.comparison.scenarios}) > 1


# Tiles and the scorecard


@claims.about(
    "against {baseline}: health, time and money",
    "Pay against {baseline}",
    "against {baseline}",
    "Welfare: change against {baseline}, % of lifetime spending",
)
def _(seen, baseline):
    assert baseline == (seen.comparison.baseline.phrase if seen.comparison.judged else "no pandemic")


@claims.about(
    "Costs {cost} per adult.",
    "Up to {share} of workers take the subsidy. Cost: {cost} per adult.",
    "Up to {share} stop work",
    "{weeks} weeks; up to {share} stop work",
)
def _(seen, cost=None, share=None, weeks=None):
    run = seen.run or seen.comparison.subject
    assert cost is None or reads_as(cost, local(run, run["policy_cost_usd"]))
    assert share is None or reads_as(share, run["peak_nonwork_pct"])
    assert weeks is None or reads_as(weeks, run.settings.subsidy_weeks)


some(
    lambda run: (run.settings.subsidy or run.settings.second_subsidy) and run["peak_nonwork_pct"] < 0.005,
    "Almost no worker takes up a subsidy this small.",
    "Almost no worker takes it up",
)


@claims.about("{hours} hours a week at work")
def _(seen, hours):
    assert number(hours) == pytest.approx(seen.run.result.curve("hours_cap").min())


@claims.about("{before} with no policy", "{output} with no policy")
def _(seen, before=None, output=None):
    baseline = seen.comparison.baseline_of(seen.run)
    assert baseline.settings.country == seen.run.settings.country and baseline["policy_cost_usd"] == 0
    assert reads_as(before, toll(seen, baseline)) if before else reads_as(output, baseline["output_index"] - 100)


def check_scorecard(seen):
    figures = {
        "lives": lambda run: deaths(seen.comparison.baseline) - deaths(run),
        "output": lambda run: effect(seen, run, "output_index"),
        "welfare": lambda run: effect(seen, run, "welfare"),
        "cost": lambda run: local(run, run["policy_cost_usd"]),
    }
    if not seen.comparison.judged:
        figures = {"deaths": lambda run: toll(seen, run), "output": lambda run: run["output_index"] - 100}
    for key, figure in figures.items():
        assert seen.column(key) == pytest.approx({run: figure(run) for run in seen.comparison.scenarios})


# Charts over time


_levels(
    lambda seen, run: run.result.curve("infected_pct").max(),
    "Infections peak at {value} of adults",
    "Infections peak at {value} of adults, against {before} with {baseline}",
    "Infections peak at {low} of adults with {lowest}, and {high} with {highest}",
)
_levels(
    lambda seen, run, deaths: toll(seen, run),
    "In the model, {deaths} come to {value}",
    "In the model, {deaths} come to {value}, against {before} with {baseline}",
    "In the model, {deaths} come to {low} with {lowest}, and {high} with {highest}",
)
_levels(
    lambda seen, run: seen.block.traces[seen.comparison.scenarios.index(run)].y[-1],
    "Lives saved come to {value}",
    "Lives saved come to {low} with {lowest}, and {high} with {highest}",
)
_levels(
    lambda seen, run: run["output_index"] - 100,
    "Over two years, output is {value} against normal",
    "Over two years, output is {value} against normal, and {before} with {baseline}",
    "Against normal, output is {low} with {lowest}, and {high} with {highest}",
)

for _template, _sign in (("{number} lives saved", 1), ("{number} more deaths", -1)):

    @claims.about(_template)
    def _(seen, number, sign=_sign):
        traces, gap = seen.block.traces, seen.block.gap
        assert number.value > 0
        assert number.value == pytest.approx(sign * (traces[gap.against].y[-1] - traces[gap.trace].y[-1]), rel=1e-4)


@claims.about("Shaded: weeks at full strength. Each measure is then eased over many months.")
def _(seen):
    assert seen.block.spans


@claims.about(
    "Actual US deaths are from The New York Times. The model was fitted to the first six months of them, "
    "under US policy. It has no new variants and no reinfection, so it misses the later waves."
)
def _(seen):
    assert seen.block.traces[-1].y[0] == US_DEATHS[0]


@claims.about(
    "The deepest cut in {measure} is by {group}",
    "At its lowest, {measure} is {low} to {high} against normal, by group",
)
def _(seen, measure, group=None, low=None, high=None):
    troughs = sorted((np.min(trace.y), trace.name) for trace in seen.block.traces)
    assert measure in seen.block.y.label.lower()
    assert (
        names_group(group, troughs[0][1]) if group else reads_as(low, troughs[0][0]) and reads_as(high, troughs[-1][0])
    )


# Bars by group


def _options_bars(seen):
    labels = [run.label for run in seen.comparison.scenarios]
    return [sorted(zip(trace.y, trace.x, strict=True)) for trace in seen.block.traces[-len(labels) :]]


@claims.about("Infection is most common among {group}", "There are most deaths among {group}")
def _(seen, group):
    assert all(names_group(group, bars[-1][1]) for bars in _options_bars(seen))


@claims.about("Against no pandemic, {measure} falls most for {group}")
def _(seen, measure, group):
    assert all(bars[0][0] < 0 and names_group(group, bars[0][1]) for bars in _options_bars(seen))


@claims.about(
    "By group, {low} to {high} are infected",
    "By group, deaths run from {low} to {high}",
    "Against no pandemic, {measure} changes by {low} to {high} across groups",
    "In the model, support by group runs from {low} to {high}",
    "In the model, support is {low} in every group",
)
def _(seen, low, high=None, measure=None):
    heights = [height for bars in _options_bars(seen) for height, _ in bars]
    assert reads_as(low, min(heights))
    assert reads_as(high, max(heights)) if high else max(heights) - min(heights) < 1


for _template, _kind in (("Yearly pay", "wage"), ("Wealth", "wealth")):

    @claims.about(_template + " runs from {low} in the lowest fifth to {high} in the highest.")
    def _(seen, low, high, kind=_kind):
        run = seen.comparison.subject
        assert reads_as(low, local(run, run[f"ss_{kind}_usd_{kind}_q1"]))
        assert reads_as(high, local(run, run[f"ss_{kind}_usd_{kind}_q5"]))


@claims.about(
    "Welfare counts spending, free time, illness and the risk of dying, with a life valued at {value}. −1% is as "
    "bad as 1% less to spend for life."
)
def _(seen, value):
    prices = [local(run, 1e4 * run["vsl_implied"] * run.settings.income_level) for run in seen.comparison.scenarios]
    assert all(any(price.value == pytest.approx(each, rel=1e-3) for each in prices) for price in value.parts)


# Who gains


@claims.about("Usual income {income}")
def _(seen, income):
    run = seen.comparison.subject
    assert any(reads_as(income, local(run, each)) for name, each in run.result.summary.items() if "ss_income" in name)


@claims.about(
    "Against {baseline}, no group gains, and {worst} lose most",
    "Against {baseline}, no group loses on average, and {best} gain most",
    "Against {baseline}, {best} gain most and {worst} lose most",
    "Against {baseline}, no group is much affected",
)
def _(seen, baseline, best=None, worst=None):
    effects = by_age_and_income(seen, seen.comparison.subject)
    assert seen.block.traces[0].y == pytest.approx(list(effects.values()))
    assert (baseline == "no pandemic") != seen.comparison.judged
    assert is_group(best, max(effects, key=effects.get)) if best else max(effects.values()) < 0.005
    assert is_group(worst, min(effects, key=effects.get)) if worst else min(effects.values()) > -0.005


@claims.about("Against no pandemic, who loses what in each scenario")
def _(seen):
    assert not seen.comparison.judged


@claims.about(
    "Against {baseline}, no group loses on average in any of these",
    "Only with {name} do some groups lose, above all {group}",
    "The worst hit are {group}, who lose {size} with {name}",
)
def _(seen, baseline=None, name=None, group=None, size=None):
    worst = {run: worst_group(seen, run) for run in seen.comparison.scenarios}
    losing = [run for run, (_, loss) in worst.items() if loss <= -0.005]
    assert len(losing) > 1 if size else len(losing) == bool(name)
    if name:
        key, loss = worst[seen.option(name)]
        assert is_group(group, key) and loss == min(each for _, each in worst.values())
        assert size is None or reads_as(size, -loss)
