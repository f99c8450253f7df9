"""Every direction, superlative and "nobody" on the page is true of the results."""

import numpy as np
import pytest

from covidmodels.models import get_page
from covidmodels.models.time_use.economics.calibration import normal_day, problem_of
from covidmodels.models.time_use.page.wedges import DOLLARS_PER_UTIL
from covidmodels.models.time_use.settings import TimeUseSettings
from covidmodels.scenarios.link import write_link
from covidmodels.scenarios.selection import step_selection
from covidmodels.view.two_ages.accounts import lives
from tests.claims import briefing_for, holds_for_some, number, reads_as, seeded_briefings
from tests.models.two_ages import (
    AGES,
    Figures,
    deaths,
    idle_controls_change_nothing,
    last,
    locked,
    named,
    two_age_claims,
)

MODEL = "time_use"
THREE_OPTIONS = (
    "lockdown=30&pin1=Paper&pin1.allocation=planner&pin2=Best&pin2.allocation=planner&pin2.planner_goal=best"
)
SARS = "r0=2.4&days_infectious=12&fatality_young=8&fatality_old=45&cure_day=365&overload_extra_deaths=0"
SHARES = {"all": 1, "young": 0.73, "old": 0.27}


def output_path(run):
    """After a cure, the survivors' output is known only from the two years' mean."""
    daily, total = -run.result.curve("output_loss"), -730 * run["output_loss_two_years"]
    return np.append(daily, np.full(730 - daily.size, (total - daily.sum()) / max(730 - daily.size, 1)))


def time_away(run, age):
    return 100 - run.result.curve("home_work", age) - run.result.curve("private_leisure", age)


FIGURES = Figures(
    horizon="two years",
    output_path=output_path,
    infections=lambda run, age: -np.diff(run.result.curve("susceptible", age)) / SHARES[age],
    welfare=lambda run, age: -run[f"welfare_loss_{age}".removesuffix("_all")],
    tastes=("vsl", "life_years_old"),
    readings={
        "Share infected at the peak": (np.max, lambda run, age: run.result.curve("infected", age) / SHARES[age]),
        "Deaths per 100,000": (last, lambda run, age: 1000 * run.result.curve("dead", age) / SHARES[age]),
        "Output on the worst day": (np.min, lambda run, _: -run.result.curve("output_loss")),
        "Well-being on the worst day": (np.min, lambda run, age: -run.result.curve("well_being_loss", age)),
        "Lowest share of the day away from home": (np.min, time_away),
        "Highest cost of an infection": (
            np.max,
            lambda run, age: DOLLARS_PER_UTIL * run.result.curve("infection_cost", age),
        ),
        "Highest cost of an hour in public, in hours of pay": (
            np.max,
            lambda run, age: run.result.curve("wedge_public", age),
        ),
    },
)
claims = two_age_claims(FIGURES)
claims.tiles |= {
    "Infected": lambda seen, run: run["peak_infected"],
    "Infected among the old": lambda seen, run: run.result.curve("infected", "old").max() / SHARES["old"],
}
claims.always_true(
    *("Infected at one time", "Daily well-being", "Deaths by age", "One day's trade-off", "Who decides, side by side"),
    "At one time",
    "The largest share that is infected at one time.",
    "A plan is what an imagined authority would choose if it set everyone's day.",
    "Well-being counts goods, leisure and social life, and the days that the dead miss: −1% is as bad as 1% less to "
    "spend at the time.",
    "With no lockdown. Output and well-being are over two years, and welfare for life, against normal",
    "A single day with {share} of people infected, on which a planner rearranges everyone's time.",
    "It is what would be paid to avoid one infection on that day. Below zero, an infection now beats one later.",
    "The risk of infection works like a toll on each hour out, which the paper calls a wedge.",
)
holds_for_some(
    claims,
    lambda run: locked(run).size,
    "The lockdown is our addition to the paper, and everyone foresees it from the first day.",
)
holds_for_some(claims, lambda run: run["peak_infected"] > 1.1 * run["hospital_threshold"], "Overruns the hospitals")
holds_for_some(claims, lambda run: run["peak_infected"] <= 1.1 * run["hospital_threshold"], "Spares the hospitals")
holds_for_some(
    claims,
    lambda run: run.settings.life_years_old == 31.6,
    "To match the paper's results, an old person's death costs as many years as a young person's.",
)


def companion(seen, **settings):
    runs = seen.comparison.companions.values()
    return next(run for run in runs if settings.items() <= run.settings.values().items())


def plans(seen):
    return [companion(seen, allocation="planner", planner_goal=goal) for goal in ("within_capacity", "best")]


@claims.about(
    "In the model, people protect themselves even with {name}: {deaths} per 100,000 die, against {careless} if nobody "
    "reacts.",
    "In the model, {deaths} per 100,000 die with {name}, against {careful} if they protect themselves.",
)
def _(seen, name, careless=None, careful=None, **toll):
    run, (own, other) = seen.option(name), ("market", "myopic") if careless else ("myopic", "market")
    assert run.settings.allocation == own and not locked(run).size and reads_as(toll["deaths"], deaths(run))
    assert reads_as(careless or careful, deaths(companion(seen, allocation=other)))


@claims.about("Output over two years falls {output}, and well-being, counting social life, {felt}.")
def _(seen, output, felt):
    run = seen.comparison.subject
    assert reads_as(output, -FIGURES.output(run)) and reads_as(felt, run["utility_loss_two_years"])
    assert min(number(output), number(felt)) > 0


@claims.about("Output changes by {output}, and well-being by {felt}.")
def _(seen, output, felt):
    run = seen.comparison.subject
    assert reads_as(output, FIGURES.output(run)) and reads_as(felt, -run["utility_loss_two_years"])


@claims.about("Well-being, which counts social life, is {value} against normal, and {before} with {baseline}.")
def _(seen, value, before, baseline):
    run, usual = seen.comparison.subject, named(seen, baseline)
    assert run.settings.vsl == usual.settings.vsl
    assert reads_as(value, -run["utility_loss_two_years"]) and reads_as(before, -usual["utility_loss_two_years"])


@claims.about("Welfare is {market} with no policy, and {best} under the best plan found.")
def _(seen, market, best):
    assert reads_as(market, -companion(seen, allocation="market")["welfare_loss"])
    assert reads_as(best, -plans(seen)[1]["welfare_loss"])


@claims.about("The paper's plan spares the hospitals, but is not the best: its welfare is {papers}.")
def _(seen, papers):
    within, best = plans(seen)
    assert within["within_capacity"] and within["welfare_loss"] > best["welfare_loss"]
    assert reads_as(papers, -within["welfare_loss"])


@claims.about("That plan keeps within hospital capacity, as the paper's does.")
def _(seen):
    assert all(run["within_capacity"] for run in plans(seen))


@claims.about("That best plan overruns the hospitals.")
def _(seen):
    assert not plans(seen)[1]["within_capacity"]


@claims.about("No plan was found that keeps within hospital capacity.")
def _(seen):
    assert not any(run["within_capacity"] for run in plans(seen))


@claims.about(
    "We find a plan with higher welfare than the paper's; its authors have not confirmed this.",
    "Best plan: our finding",
)
def _(seen):
    runs = (*seen.comparison.runs, plans(seen)[0])
    assert any(run.settings.allocation == "planner" and run["best_welfare_loss"] < run["welfare_loss"] for run in runs)


@claims.about(
    "Overrunning hospitals pays only if nobody is infected twice, the old shut themselves away, and full wards are no "
    "deadlier than assumed."
)
def _(seen):
    runs = (*seen.comparison.runs, *plans(seen))
    assert any(run.settings.allocation == "planner" and not run["within_capacity"] for run in runs)


@claims.about("The best plan found is the one with the highest welfare.")
def _(seen):
    assert max(row[-1].value for row in seen.block.rows) == pytest.approx(-plans(seen)[1]["welfare_loss"], abs=1e-3)


@claims.about("{share} less time away from home")
def _(seen, share):
    assert locked(seen.run).size and reads_as(share, seen.run.settings.lockdown)


@claims.about("How {who} spend the day")
def _(seen, who):
    assert seen.block.id == f"day-{AGES[who]}"
    assert sum(trace.y for trace in seen.block.traces) == pytest.approx(100)


@claims.about(
    "With {name}, {who} keep spending about {usual} of the day out, or more",
    "With {name}, {who} cut their time out from {usual} of the day to {lowest}",
)
def _(seen, name, who, usual, lowest=None):
    least = time_away(named(seen, name), AGES[who]).min()
    assert (seen.block.id, usual) == (f"day-{AGES[who]}", {"the young": "48%", "the old": "40%"}[who])
    assert reads_as(lowest, least) and least < number(usual) if lowest else least > number(usual) - 1


@claims.about("Halving a day's infections costs at least {cost} of that day's well-being")
def _(seen, cost):
    line = seen.block.traces[0]
    assert reads_as(cost, -np.interp(50, line.x, line.y))
    for run in seen.comparison.runs:
        infections, loss = (run.result.curve(f"frontier_{name}") for name in ("new_infections", "well_being_loss"))
        assert number(cost) == pytest.approx(np.interp(-0.5, -infections / infections[0], loss), rel=0.01)


@claims.about("{measure}, with {name}")
def _(seen, measure, name):
    assert seen.block.id.endswith(named(seen, name).settings.allocation)


for template, allocation in {
    "People weigh only their own risk, as in the paper's Figure 15.": "market",
    "A planner also counts infecting others and filling hospitals, as in the paper's Figure 14.": "planner",
}.items():

    @claims.about(template)
    def _(seen, allocation=allocation):
        assert named(seen, seen.block.title.blanks["name"]).settings.allocation == allocation


RARER = (
    *("", "view=age", "allocation=planner", "allocation=myopic", "cure_day=365", "cure_day=365&allocation=planner"),
    *("lockdown=30", "lockdown=30&view=age", "lockdown=70&lockdown_start=200&lockdown_length=365"),
    *("lockdown=1&lockdown_length=1", "lockdown=30&allocation=myopic", "allocation=planner&planner_goal=best", SARS),
    *(THREE_OPTIONS, f"{THREE_OPTIONS}&view=age", f"{THREE_OPTIONS}&baseline=1"),
    "cure_day=365&allocation=planner&pin1=A&pin1.cure_day=365&pin1.lockdown=10",
    "lockdown=30&pin1=A&pin1.lockdown=30&baseline=1",
    "lockdown=1&lockdown_length=1&pin1=A&pin1.lockdown=2&pin1.lockdown_length=1",
    "overload_extra_deaths=0&fatality_old=0.1",
    "fatality_young=0.01&fatality_old=0.01&vsl=1&overload_extra_deaths=0&r0=1.2&cure_day=180",
    "lockdown=30&pin1=A&pin1.allocation=myopic&baseline=1",
    "lockdown=30&pin1=High&pin1.lockdown=30&pin1.vsl=15&baseline=1",
    "pin1=A&pin1.allocation=myopic&pin1.lockdown=34&pin1.lockdown_start=75&pin2=B&pin2.lockdown=30&baseline=2&lockdown=10",
)


def test_every_claim_is_true_and_every_check_is_reached():
    for query in RARER:
        claims.check(briefing_for(MODEL, query))
    for briefing in seeded_briefings(MODEL, 24):
        claims.check(briefing)
    assert claims.unused() == []


@pytest.mark.parametrize("query", ["", "allocation=myopic", "allocation=planner", "lockdown=30", SARS])
def test_two_years_of_well_being_lie_between_the_best_day_and_the_worst(query):
    briefing = briefing_for(MODEL, query)
    [chart] = (block for block in briefing.screen.blocks if block.id == "utility_loss")
    [line] = (trace for trace in chart.traces if trace.colour == briefing.comparison.subject.colour)
    assert min(line.y) < -briefing.comparison.subject["utility_loss_two_years"] < max(line.y)


@pytest.mark.parametrize(
    ("view", "headed", "released"),
    [
        ("everyone", ["infected", "dead"], {"utility_loss", "deciders", "trade-off"}),
        ("age", ["infected-by-age", "dead-by-age"], {"utility_loss-young", "utility_loss-old", "deaths"}),
    ],
)
def test_tiles_head_the_first_four_charts_and_released_charts_stay_on_offer(view, headed, released):
    blocks = briefing_for(MODEL, f"lockdown=30&view={view}").screen.blocks
    assert [block.id for block in blocks[:4] if block.tile] == [*headed, "output_loss", "welfare"]
    assert {"day-young", "day-old", *released} <= {block.id for block in blocks}


def test_the_papers_plan_is_drawn_beside_the_best_unless_they_are_one():
    def lines(query):
        return [trace.name for trace in briefing_for(MODEL, query).screen.blocks[0].traces]

    both = ["Nobody reacting", "No policy", "The paper's plan", "The best plan found"]
    assert lines("") == lines("allocation=planner") == lines("allocation=planner&lockdown=50") == both
    assert lines("cure_day=365") == [*both[:2], both[3]]


def test_plans_and_lockdowns_share_one_baseline_and_carelessness_makes_them_levels():
    briefing = briefing_for(MODEL, THREE_OPTIONS)
    assert not briefing.comparison.mixed and not briefing.comparison.baseline.settings.changed()
    assert [block.id for block in briefing.screen.blocks[:2]] == ["lives-saved", "output_loss"]
    assert briefing.screen.blocks[1].spans == ((30, 120, "Lockdown", briefing.comparison.subject.colour),)
    levels = briefing_for(MODEL, f"{THREE_OPTIONS}&pin3=Careless&pin3.allocation=myopic").screen
    assert [block.id for block in levels.blocks[:2]] == ["dead", "output_loss"]


@pytest.mark.parametrize("query", ["lockdown_length=0", "lockdown_start=190&cure_day=180"])
def test_a_lockdown_that_covers_no_day_is_not_compared_with_itself(query):
    assert briefing_for(MODEL, f"lockdown=50&{query}").comparison.alone


@pytest.mark.parametrize(
    "values", [{}, {"lockdown": 30, "lockdown_length": 0}, {"allocation": "planner", "lockdown": 30}]
)
def test_idle_controls_change_nothing(values):
    idle_controls_change_nothing(MODEL, values)


def test_one_life_is_singular():
    assert [lives(saved).split()[:2] for saved in (0.96, 1.3)] == [["1", "life"], ["1.3", "lives"]]


def test_dollars_are_on_the_scale_of_the_value_of_a_life():
    settings = TimeUseSettings(vsl=9)
    young_day = normal_day(problem_of(settings).economy).of("utility")[0, 0]
    discounted_days = (0.96 ** (np.arange(365 * 31.6) / 365)).sum()
    assert DOLLARS_PER_UTIL * young_day * discounted_days == pytest.approx(9e6, rel=0.005)


def test_a_late_lockdown_is_judged_over_all_of_its_days():
    run = briefing_for(MODEL, "lockdown=70&lockdown_start=200&lockdown_length=365").comparison.subject
    assert run["output_loss_two_years"] == pytest.approx(run.result.curve("output_loss").mean())


def test_the_story_is_borne_out_by_its_steps():
    [story] = get_page(MODEL).stories
    steps = [briefing_for(MODEL, write_link(step_selection(MODEL, story, step))) for step in range(len(story.steps))]
    for step in steps:
        claims.check(step)
        assert step.screen.blocks[0].id == step.selection.story_step.block
    low, high, spreads, suppressed, _ = (step.comparison.subject for step in steps)
    assert deaths(high) < deaths(low)
    falls = {
        age: low.result.curve("public_leisure", age).sum() - high.result.curve("public_leisure", age).sum()
        for age in AGES.values()
    }
    assert 0 < falls["young"] < falls["old"]
    assert spreads["within_capacity"] and spreads["ever_infected_share"] > 40
    assert suppressed["ever_infected_share"] < 10 and not suppressed["better_plan_found"]
    told = steps[-1].story.paragraphs[0].blanks
    assert reads_as(told["high"], FIGURES.output(suppressed)) and reads_as(told["low"], FIGURES.output(spreads))
