"""Every direction, superlative and "nobody" on the front page is true of the results."""

import dataclasses

import numpy as np
import pytest

from covidmodels.models import get_page
from covidmodels.models.income_wealth.economics.places import COUNTRIES
from covidmodels.scenarios.link import write_link
from covidmodels.scenarios.selection import step_selection
from covidmodels.view.words import spelt
from tests.claims import Claims, briefing_for, names_group, number, reads_as, seeded_briefings

MODEL = "income_wealth"
THREE_OPTIONS = (
    "testing=50&pin1=12-week+lockdown&pin1.lockdown=73&pin1.lockdown_weeks=12&pin2=%24600+subsidy&pin2.subsidy=600"
)
US_POLICY = "subsidy=600&second_subsidy=300&lockdown=50&funding=none"
AGES = {"age_young": "25 to 44", "age_middle": "45 to 64", "age_retired": "retired"}
RANKS = ("lowest", "second-lowest", "middle", "second-highest", "highest")

claims = Claims()
claims.always_true(
    "The figures for testing rest on our own assumptions, not the paper's.",
    "Move a slider, or pick a scenario, to try a policy.",
)


def deaths(run, unit=""):
    return run["deaths_per_100k"] * (1 if unit else 10 * run.settings.population)


def saved(seen, run, unit):
    return deaths(seen.comparison.baseline_of(run), unit) - deaths(run, unit)


def effect(seen, run, metric):
    return run[metric] - seen.comparison.baseline_of(run)[metric]


def losers(run):
    return 100 - run["policy_support_pct"]


def local(run, dollars):
    return dollars * COUNTRIES[run.settings.country].per_dollar


def by_age_and_income(seen, run, against=""):
    return {
        (age, fifth): run[metric] if against == "no pandemic" else effect(seen, run, metric)
        for age in AGES
        for fifth in range(5)
        for metric in [f"welfare_{age}_income_q{fifth + 1}"]
    }


def is_group(phrase, key):
    return phrase.startswith(f"the {RANKS[key[1]]}-income fifth") and phrase.endswith(AGES[key[0]])


def ends_are(low, high, values, **rounding):
    values = list(values)
    assert reads_as(low, min(values), **rounding)
    assert reads_as(high, max(values), **rounding)


@claims.about(
    "In the model, about {toll} Americans die over two years with no policy.",
    "In the model, about {toll} people die over two years under {name}.",
)
def _(seen, toll, name=None):
    run = seen.comparison.subject
    assert reads_as(toll, deaths(run), places=0)
    assert name == run.phrase if name else (run.settings.country, run["policy_cost_usd"]) == ("paper", 0)


@claims.about("In the model, there is no virus under {name}.")
def _(seen, name):
    assert seen.option(name)["peak_infected_pct"] == 0


@claims.about(
    "{infected} of adults are infected, and output is {size} below normal.",
    "{infected} of adults are infected, and output stays at its normal level.",
)
def _(seen, infected, size=None):
    run = seen.comparison.subject
    assert reads_as(infected, run["ever_infected_pct"])
    assert reads_as(size, 100 - run["output_index"]) if size else abs(run["output_index"] - 100) < 0.05


@claims.about("In the model, {name} {verb} about {lives} lives{unit} compared with {baseline}.")
def _(seen, name, verb, lives, unit, baseline):
    run = seen.comparison.subject
    assert f"{name} {verb}" in (f"{run.phrase} saves", f"{run.phrase} costs")
    sign = 1 if verb.endswith("saves") else -1
    assert number(lives) > 0
    assert reads_as(lives, sign * saved(seen, run, unit), places=0)
    assert baseline == seen.comparison.baseline.phrase


@claims.about("In the model, {name} barely changes deaths compared with {baseline}.")
def _(seen, name, baseline):
    run = seen.option(name)
    assert abs(saved(seen, run, "rate")) < 0.1 or abs(saved(seen, run, "")) < 1


@claims.about("It {verb} output over two years by {size}.")
def _(seen, verb, size):
    assert reads_as(size, {"raises": 1, "lowers": -1}[verb] * seen.comparison.change("output_index"))


@claims.about("It {verb} average welfare by {size} of lifetime spending.")
def _(seen, verb, size):
    assert reads_as(size, {"raises": 1, "lowers": -1}[verb] * seen.comparison.change("welfare"))
    assert seen.comparison.subject.settings.vsl == seen.comparison.baseline.settings.vsl


@claims.about("It barely changes output.")
def _(seen):
    assert abs(seen.comparison.change("output_index")) < 0.05


@claims.about("It barely changes average welfare.")
def _(seen):
    assert abs(seen.comparison.change("welfare")) < 0.01


@claims.about("It leaves nobody in the model worse off.")
def _(seen):
    run = seen.comparison.subject
    assert losers(run) < 1e-6
    assert min(by_age_and_income(seen, run).values()) > -0.001
    assert run.settings.funding != "none" or run["policy_cost_usd"] < 0.5


@claims.about("It leaves almost every adult worse off.")
def _(seen):
    assert losers(seen.comparison.subject) > 99


@claims.about(
    "It leaves {share} of adults worse off.",
    "It leaves {share} of adults worse off, before anyone pays its cost of {cost} per adult.",
    "Nobody in the model pays its cost of {cost} per adult, so it cannot show who would lose.",
)
def _(seen, share=None, cost=None):
    run = seen.comparison.subject
    assert not share or reads_as(share, losers(run))
    assert bool(cost) == (run.settings.funding == "none" and run["policy_cost_usd"] > 0.01)
    assert not cost or reads_as(cost, local(run, run["policy_cost_usd"]), places=0)


@claims.about("It leaves fewer than one adult in a thousand worse off.")
def _(seen):
    assert 0 < losers(seen.comparison.subject) < 0.1


@claims.about("People value life {way} than in the paper, so each death weighs {same} in their choices and in welfare.")
def _(seen, way, same):
    assert way == same == ("more" if seen.comparison.subject.settings.vsl > 7.4 else "less")


@claims.about("The worst hit are {group}, who lose the equal of {size} of their lifetime spending.")
def _(seen, group, size):
    effects = by_age_and_income(seen, seen.comparison.subject)
    assert is_group(group, min(effects, key=effects.get))
    assert reads_as(size, -min(effects.values()))


@claims.about("Almost nobody stops work for a subsidy this small.")
def _(seen):
    assert seen.comparison.subject["peak_nonwork_pct"] < 0.01


@claims.about("The subsidy works as sick pay: {share} of it goes to infected people, who then stay off work.")
def _(seen, share):
    run = seen.comparison.subject
    assert reads_as(share, run["subsidy_to_infected_pct"])
    takers = run.result.curve("nonwork_pct").max() * (1 - run.settings.share_retired / 100)
    assert takers < 2 * run["peak_infected_pct"]


@claims.about("Up to {share} of workers stop work for the subsidy.")
def _(seen, share):
    assert reads_as(share, seen.comparison.subject["peak_nonwork_pct"])


@claims.about(
    "It costs {cost} per adult, met by a tax on spending that opens at {rate} and then fades.",
    "It costs {cost} per adult, met by a tax on spending outside the home that opens at {rate} and then fades.",
    "It costs {cost} per adult, met by a tax of less than 0.01% on spending.",
)
def _(seen, cost, rate=None):
    run = seen.comparison.subject
    tax = run.result.curve("consumption_tax_pct")
    assert reads_as(cost, local(run, run["policy_cost_usd"]), places=0)
    opening = tax[tax > 0][0] - run.settings.extra_consumption_tax
    assert reads_as(rate, opening) if rate else opening < 0.01
    assert tax[-1] < tax.max()


@claims.about(
    "In the model, against {baseline}, the {count} options save from {fewest} to {most} lives{unit}, and change "
    "output over two years by {lowest} to {highest}.",
    "In the model, against {baseline}, the {count} options change deaths by {fall} to {rise}, and output over two "
    "years by {lowest} to {highest}.",
)
def _(seen, baseline, count, lowest, highest, fewest=None, most=None, fall=None, rise=None, unit=""):
    assert seen.comparison.mixed or baseline == seen.comparison.baseline.phrase
    options = seen.comparison.scenarios
    assert count == spelt(len(options))
    ends_are(lowest, highest, (effect(seen, run, "output_index") for run in options))
    if fall:
        ends_are(fall, rise, (-saved(seen, run, "per 100,000" in rise) for run in options), places=0)
    else:
        assert number(fewest) >= 0
        ends_are(fewest, most, (saved(seen, run, unit) for run in options), places=0)


@claims.about("In the model, the {count} options have much the same effect on deaths and on output.")
def _(seen, count):
    assert np.ptp([effect(seen, run, "output_index") for run in seen.comparison.scenarios]) < 1
    lives = [saved(seen, run, "rate") for run in seen.comparison.scenarios]
    assert lives == pytest.approx([lives[0]] * len(lives), rel=0.01, abs=0.1)


@claims.about(
    "In the model, with no policy, deaths in the {count} scenarios run from {fewest} to {most}, and output over two "
    "years from {lowest} to {highest} against normal."
)
def _(seen, count, fewest, most, lowest, highest):
    options = seen.comparison.scenarios
    ends_are(fewest, most, (deaths(run, "per 100,000" in most) for run in options), places=0)
    ends_are(lowest, highest, (run["output_index"] - 100 for run in options))


@claims.about(
    "{first} does most for lives, but {best} does most for output.",
    "{first} does most for lives, but {cheapest} costs the government least.",
)
def _(seen, first, best=None, cheapest=None):
    options = seen.comparison.scenarios
    assert seen.option(first) is min(options, key=lambda run: run["deaths_per_100k"])
    assert not best or seen.option(best) is max(options, key=lambda run: run["output_index"])
    assert not cheapest or seen.option(cheapest) is min(options, key=lambda run: run["policy_cost_usd"])


@claims.about("Under “{harshest}”, {most} of adults are worse off than with no policy; under “{mildest}”, {fewest}.")
def _(seen, harshest, most, mildest, fewest):
    ends_are(fewest, most, map(losers, seen.comparison.scenarios))
    assert reads_as(most, losers(seen.option(f"“{harshest}”")))
    assert reads_as(fewest, losers(seen.option(f"“{mildest}”")))


def lines_agree(seen, read, *, value=None, before=None, low=None, high=None, baseline=None, places=2):
    """A title's figures, read off the chart's own lines."""
    solid = [read(np.asarray(trace.y)) for trace in seen.block.traces if trace.style == "line"]
    ends_are(low or value, high or value, solid, places=places)
    if before:
        [dashed] = (trace for trace in seen.block.traces if trace.style == "dashed")
        assert reads_as(before, read(np.asarray(dashed.y)), places=places)
        assert baseline == seen.comparison.baseline.phrase


@claims.about(
    "Infections peak at {low} to {high} of adults, depending on the option",
    "Infections peak at {value} of adults, against {before} with {baseline}",
    "Infections peak at {value} of adults",
)
def _(seen, **blanks):
    lines_agree(seen, np.max, **blanks)


@claims.about(
    "In the model, deaths{unit} come to between {low} and {high}, depending on the option",
    "In the model, deaths{unit} come to {value}, against {before} with {baseline}",
    "In the model, deaths{unit} come to {value}",
)
def _(seen, unit, **blanks):
    assert bool(unit) == ("100,000" in seen.block.y.label)
    lines_agree(seen, np.sum, places=0, **blanks)


@claims.about(
    "Output's worst fortnight is {low} to {high} against normal, depending on the option",
    "Output's worst fortnight is {value} against normal, and {before} with {baseline}",
    "Output's worst fortnight is {value} against normal",
)
def _(seen, **blanks):
    lines_agree(seen, np.min, **blanks)


@claims.about("{measure}: the deepest cut is by {group}")
def _(seen, measure, group):
    deepest = min(seen.block.traces, key=lambda trace: min(trace.y))
    assert min(deepest.y) < 0
    assert names_group(group, deepest.name)


def tallest(seen):
    """For each option, its bars from the tallest down."""
    return [
        sorted(((height, label) for height, name, label in seen.heights() if name == run.label), reverse=True)
        for run in seen.comparison.scenarios
    ]


@claims.about("{measure} is {low} to {high} against normal at its lowest, by group")
def _(seen, measure, low, high):
    ends_are(low, high, (min(trace.y) for trace in seen.block.traces))


@claims.about(
    "Infection is most common among {group}",
    "There are most deaths among {group}",
    "There are most deaths in {group}, but each fifth mixes ages",
)
def _(seen, group):
    assert all(names_group(group, bars[0][1]) for bars in tallest(seen))


@claims.about(
    "By group, {low} to {high} are infected",
    "By group, deaths{unit} run from {low} to {high}",
    "Against no pandemic, {measure} changes by {low} to {high} across groups",
)
def _(seen, low, high, unit=None, measure=None):
    heights = [height for bars in tallest(seen) for height, _ in bars]
    ends_are(low, high, heights, places=2 if unit is None else 0)


@claims.about("{most} does most for lives and {least} least.")
def _(seen, most, least):
    unit = "per 100,000" in seen.screen.scorecard.columns[1]
    lives = {run: saved(seen, run, unit) for run in seen.comparison.scenarios}
    assert lives[seen.option(most)] == pytest.approx(max(lives.values()))
    assert lives[seen.option(least)] == pytest.approx(min(lives.values()))


@claims.about(
    "In the model, support by group runs from {low} to {high}",
    "In the model, support is {low} in every group",
    "Before anyone pays, support by group runs from {low} to {high}",
    "Before anyone pays, support is {low} in every group",
)
def _(seen, low, high=None):
    ends_are(low, high or low, (height for height, *_ in seen.heights()))


@claims.about(
    "Against {baseline}, no group gains, and {worst} lose most",
    "Against {baseline}, no group loses on average, and {best} gain most",
    "Against {baseline}, some people lose but no group does on average, and {best} gain most",
    "Against {baseline}, and before anyone pays, {best} gain most",
    "Against {baseline}, {best} gain most and {worst} lose most",
    "Against {baseline}, no group is much affected",
)
def _(seen, baseline, best=None, worst=None):
    effects = by_age_and_income(seen, seen.comparison.subject, baseline)
    assert baseline in seen.block.subtitle
    if baseline == "no policy" and "on average" in seen.block.title:
        assert ("some people lose" in seen.block.title) == (losers(seen.comparison.subject) > 1e-9)
    assert [cell.value for row in seen.block.rows for cell in row[1:]] == pytest.approx(list(effects.values()))
    assert is_group(best, max(effects, key=effects.get)) if best else max(effects.values()) < 0.005
    assert is_group(worst, min(effects, key=effects.get)) if worst else min(effects.values()) > -0.005


@claims.about(
    "Against {baseline}, some groups lose on average under every option, by up to {size}",
    "Against {baseline}, some groups lose on average under {some} of the {count} options, by up to {size}",
    "Against {baseline}, no group loses on average, but not every option is paid for",
    "Against {baseline}, no group loses on average under any option",
    "Against {baseline}, some people lose, but no group does on average under any option",
    "Against {baseline}, the worst-hit group in any scenario loses {size}",
)
def _(seen, baseline, size=None, some=None, count=None):
    options = seen.comparison.scenarios
    worst = [min(by_age_and_income(seen, run, baseline).values()) for run in options]
    assert spelt(sum(each < -0.005 for each in worst)) == (some or spelt(len(options) if size else 0))
    assert not size or reads_as(size, -min(worst))
    cells = [cell for table in seen.block.maps for row in table.rows for cell in row[1:] if cell.shade]
    scales = [cell.value / cell.shade for cell in cells]
    assert scales == pytest.approx(scales[:1] * len(scales))


RARER = (
    "subsidy=1150&pin1=A&pin1.testing=50",
    "subsidy=1150",
    *("initial_infected=0&extra_consumption_tax=10", "subsidy=25&pin1=A&pin1.subsidy=50&baseline=1"),
    *("", "view=age", "vsl=3", "vsl=12&view=wealth", "initial_infected=0&view=age", "initial_infected=0&lockdown=80"),
    *(
        "subsidy=25",
        "subsidy=200",
        "testing=50",
        "country=DEU&view=income",
        THREE_OPTIONS,
        f"{THREE_OPTIONS}&baseline=1",
    ),
    *(f"{US_POLICY}&view=income", "lockdown=90&lockdown_weeks=52&testing=5&funding=none&view=income"),
    *(
        "country=DEU&pin1=Brazil&pin1.country=BRA&view=age",
        "country=DEU&subsidy=600&pin1=B&pin1.country=BRA&pin1.subsidy=600",
    ),
    *("subsidy=600&funding=outside_consumption_tax", f"{US_POLICY}&pin1=Tests&pin1.testing=50"),
    *(
        "subsidy=25&pin1=A&pin1.subsidy=50",
        "subsidy=350&subsidy_weeks=56&subsidy_fade=1&pin1=A&pin1.lockdown=90&pin1.lockdown_weeks=52",
    ),
    *("testing=50&pin1=A&pin1.subsidy=600&baseline=1", "lockdown=10&lockdown_weeks=2", "lockdown=45&view=income"),
)


def test_every_claim_is_true_and_every_check_is_reached():
    for query in RARER:
        claims.check(briefing_for(MODEL, query))
    for briefing in seeded_briefings(MODEL, 80, skip=("inequality",)):
        claims.check(briefing)
    assert claims.unused() == []


def test_a_false_or_unchecked_sentence_is_caught():
    briefing = briefing_for(MODEL, "testing=50")
    for old, new in (("raises", "lowers"), ("saves about 3", "saves about 4"), ("It leaves nobody", "It hurts nobody")):
        screen = dataclasses.replace(briefing.screen, answer=briefing.screen.answer.replace(old, new))
        with pytest.raises(AssertionError):
            claims.check(dataclasses.replace(briefing, screen=screen))


def test_three_options_get_a_scorecard_that_names_the_lockdowns_losers():
    screen = briefing_for(MODEL, THREE_OPTIONS).screen
    lockdown, subsidy, testing = screen.scorecard.rows
    assert "(−2.3%)" in lockdown[-1].detail
    assert "Opens at 1.4%" in testing[-2].detail
    assert "our own assumptions" in testing[0].detail
    assert "our own assumptions" in screen.answer
    assert subsidy[0].text == "$600 subsidy"
    assert "973,000" in screen.caveats[0]
    assert [table.title for table in screen.blocks[0].maps] == [row[0].text for row in screen.scorecard.rows]


@pytest.mark.parametrize("view", ["age", "income", "wealth"])
@pytest.mark.parametrize("place", ["paper", "NGA"])
def test_the_groups_deaths_add_up_to_the_tile(view, place):
    briefing = briefing_for(MODEL, f"country={place}&lockdown=50&view={view}")
    [chart] = (block for block in briefing.screen.blocks if block.id == "deaths")
    assert sum(chart.traces[-1].y) == pytest.approx(deaths(briefing.comparison.subject), rel=1e-4)


@pytest.mark.parametrize(
    ("query", "name"),
    [
        ("lockdown=73&lockdown_weeks=12", "12-week lockdown, 8 hours a week at work"),
        ("lockdown=50&lockdown_start=26&subsidy=600", "8-week lockdown from week 26 + $600 subsidy"),
        (US_POLICY, "US policy in 2020"),
        ("country=DEU&virus=flu_1918&testing=50", "Germany, Flu of 1918: testing that finds 50% of infections"),
        ("virus=flu_1918&r0=3", "Your own virus: no policy"),
        ("lockdown_weeks=20", "No policy"),
    ],
)
def test_a_scenario_is_named_from_its_settings(query, name):
    assert briefing_for(MODEL, query).comparison.subject.name == name


def test_the_united_states_own_figures_and_dates_appear_only_where_they_belong():
    def deaths_chart(query):
        screen = briefing_for(MODEL, f"{query}&show=actual").screen
        return screen, next(block for block in screen.blocks if block.id == "deaths")

    screen, chart = deaths_chart("lockdown=50&lockdown_start=10")
    assert (chart.traces[-1].y[0], chart.x.kind) == (17468, "date")
    assert [span[:2] for span in chart.spans] == [("2020-06-05", "2020-07-31")]
    screen, chart = deaths_chart("country=DEU")
    assert len(chart.traces) == 1
    assert ["not a forecast" in caveat for caveat in screen.caveats] == [True]
    assert "uncorrelated" in screen.blocks[-1].paragraphs[0]
    screen, chart = deaths_chart("virus=flu_1957")
    assert (len(chart.traces), chart.x.kind) == (1, "number")
    assert ["no children" in caveat for caveat in screen.caveats] == [True]


def test_pins_in_two_countries_are_each_judged_against_their_own_no_policy_run():
    briefing = briefing_for(MODEL, "country=DEU&lockdown=60&pin1=Brazil&pin1.country=BRA&pin1.lockdown=60")
    card = briefing.screen.scorecard
    assert "per 100,000" in card.columns[1]
    assert "its own baseline" in card.subtitle
    for row, country in zip(card.rows, ("BRA", "DEU"), strict=True):
        alone = briefing_for(MODEL, f"country={country}&lockdown=60").comparison
        assert row[1].value == pytest.approx(-alone.change("deaths_per_100k"))


def test_the_steps_of_every_story_make_only_true_claims():
    for story in get_page(MODEL).stories:
        for step in range(len(story.steps)):
            claims.check(briefing_for(MODEL, write_link(step_selection(MODEL, story, step))))
