"""Every direction, superlative and "nobody" on the page is true of the results."""

import numpy as np
import pytest

from covidmodels.models import get_page
from covidmodels.scenarios.link import write_link
from covidmodels.scenarios.selection import step_selection
from tests.claims import briefing_for, number, reads_as, seeded_briefings
from tests.models.two_ages import AGES, Figures, deaths, lines_agree, two_age_claims

MODEL = "time_use"
THREE_OPTIONS = (
    "lockdown=30&pin1=Paper&pin1.allocation=planner&pin2=Best&pin2.allocation=planner&pin2.planner_goal=best"
)
SARS = "r0=2.4&days_infectious=12&fatality_young=8&fatality_old=45&cure_day=365&overload_extra_deaths=0"
SHARES = {"all": 1, "young": 0.73, "old": 0.27}

claims = two_age_claims(
    Figures(
        horizon="two years",
        output=lambda run: -run["output_loss_two_years"],
        output_path=lambda run: -run.result.curve("output_loss"),
        infections=lambda run, age: -np.diff(run.result.curve("susceptible", age)) / SHARES[age],
        welfare=lambda run, age: -run[f"welfare_loss_{age}"],
        lockdown=lambda run: np.flatnonzero(run.result.curve("lockdown_on")),
    )
)
claims.always_true("A plan is what an imagined authority would choose if it set everyone's day.")


def companion(seen, **settings):
    runs = seen.comparison.companions.values()
    return next(run for run in runs if settings.items() <= run.settings.values().items())


@claims.about(
    "Well-being, which also counts social life, is {size} {way} normal.",
    "Well-being, which also counts social life, barely changes.",
)
def _(seen, size=None, way=None):
    loss = seen.comparison.subject["utility_loss_two_years"]
    assert reads_as(size, {"below": loss, "above": -loss}[way]) if size else abs(loss) < 0.02


@claims.about("{first} does most for lives, but {other} does most for well-being.")
def _(seen, first, other):
    assert seen.option(first) is min(seen.comparison.scenarios, key=deaths)
    assert seen.option(other) is min(seen.comparison.scenarios, key=lambda run: run["utility_loss_two_years"])


@claims.about(
    "The paper's plan keeps within hospital capacity, but is not the best: welfare is {papers} under it, {market} with "
    "people protecting themselves and {best} under the best plan found.",
    "Here the best plan found {keeps} within hospital capacity, as the paper's does: welfare is {best} under it, and "
    "{market} with people protecting themselves.",
    "Here no plan was found that keeps within hospital capacity: welfare is {best} under the best plan found, and "
    "{market} with people protecting themselves.",
)
def _(seen, market, best, papers=None, keeps=None):
    within, top = (companion(seen, allocation="planner", planner_goal=goal) for goal in ("within_capacity", "best"))
    assert reads_as(market, -companion(seen, allocation="market")["welfare_loss"])
    assert reads_as(best, -top["welfare_loss"])
    assert number(best) >= number(market)
    assert within["within_capacity"] == bool(papers or keeps)
    assert not keeps or top["within_capacity"]
    assert not papers or (reads_as(papers, -within["welfare_loss"]) and within["welfare_loss"] > top["welfare_loss"])


@claims.about("That best plan overruns the hospitals.")
def _(seen):
    assert not companion(seen, allocation="planner", planner_goal="best")["within_capacity"]
    assert "infected twice" in " ".join(seen.screen.caveats)


@claims.about("Infections peak at {value} of people")
def _(seen, **blanks):
    lines_agree(seen, np.max, **blanks)


@claims.about(
    "For {who}, time away from home is {low} to {high} of the day at its lowest, depending on the option",
    "For {who}, time away from home is {value} of the day at its lowest",
)
def _(seen, who, **blanks):
    assert seen.block.id == f"day-{AGES[who]}"
    lines_agree(seen, np.min, **blanks)


@claims.about(
    "Under {name}, the {age} never cut their time away from home much below its usual {usual}",
    "Under {name}, the {age} cut their time away from home from {usual} of the day to {lowest}",
)
def _(seen, name, age, usual, lowest=None):
    assert (name, seen.block.id) == (seen.comparison.subject.phrase, f"day-{age}")
    away = sum(np.asarray(trace.y) for trace in seen.block.traces if "at home" not in trace.name)
    assert usual == {"young": "48%", "old": "40%"}[age]
    assert reads_as(lowest, away.min(), places=0) if lowest else away.min() > number(usual) - 1.5


@claims.about("With half of a day's infections prevented, that day's well-being is at best {value} against normal")
def _(seen, value):
    line = seen.block.traces[0]
    assert line.name == "Well-being"
    assert reads_as(value, np.interp(50, line.x, line.y))
    for run in seen.comparison.runs:
        infections, loss = (run.result.curve(f"frontier_{name}") for name in ("new_infections", "well_being_loss"))
        assert reads_as(value, -np.interp(-0.5, -infections / infections[0], loss))


RARER = (
    *("", "view=age", "allocation=planner", "allocation=myopic", "cure_day=365", "cure_day=365&allocation=planner"),
    *("lockdown=30", "lockdown=30&view=age", "lockdown=70&lockdown_start=200&lockdown_length=365"),
    *("lockdown=1&lockdown_length=1", "lockdown=30&allocation=myopic", "overload_extra_deaths=0&fatality_old=0.1"),
    *("fatality_young=0.01&fatality_old=0.01&vsl=1&overload_extra_deaths=0&r0=1.2&cure_day=180", SARS),
    *(THREE_OPTIONS, f"{THREE_OPTIONS}&view=age", f"{THREE_OPTIONS}&baseline=1", "cure_day=365&pin1=A&pin1.r0=2.4"),
    "cure_day=365&allocation=planner&pin1=A&pin1.cure_day=365&pin1.lockdown=10",
    "lockdown=30&pin1=A&pin1.lockdown=30&baseline=1",
    "pin1=A&pin1.allocation=myopic&pin1.lockdown=34&pin1.lockdown_start=75&pin2=B&pin2.lockdown=30&baseline=2&lockdown=10",
)


def test_every_claim_is_true_and_every_check_is_reached():
    for query in RARER:
        claims.check(briefing_for(MODEL, query))
    for briefing in seeded_briefings(MODEL, 40):
        claims.check(briefing)
    assert claims.unused() == []


@pytest.mark.parametrize("query", ["", "allocation=myopic", "allocation=planner", "lockdown=30", SARS])
def test_two_years_of_well_being_lie_between_the_best_day_and_the_worst(query):
    briefing = briefing_for(MODEL, query)
    [tile] = (tile for tile in briefing.screen.tiles if tile.label == "Well-being")
    [chart] = (block for block in briefing.screen.blocks if block.id == "utility_loss")
    [line] = (trace for trace in chart.traces if trace.colour == briefing.comparison.subject.colour)
    assert min(line.y) < number(tile.value) < max(line.y)
    assert "the dead" in tile.meaning
    assert "the dead" in chart.note


def test_the_papers_plan_is_drawn_beside_the_best_unless_they_are_one():
    def lines(query):
        return [trace.name for trace in briefing_for(MODEL, query).screen.blocks[0].traces]

    people = ["Nobody reacting", "People protecting themselves"]
    both = [*people, "The paper's plan: spare the hospitals", "The best plan found"]
    assert lines("") == lines("allocation=planner") == lines("allocation=planner&lockdown=50") == both
    assert briefing_for(MODEL, "cure_day=365").comparison.subject.name == f"{people[1]} (a cure on day 365)"
    assert lines("cure_day=365") == [*people, "The best plan found"]
    caveat = briefing_for(MODEL, "").screen.caveats[-1]
    assert "not confirmed" in caveat and "infected twice" in caveat


def test_plans_lockdowns_and_carelessness_share_one_baseline():
    briefing = briefing_for(MODEL, f"{THREE_OPTIONS}&pin3=Careless&pin3.allocation=myopic")
    comparison = briefing.comparison
    assert not comparison.mixed
    assert (comparison.baseline.name, comparison.baseline.settings.changed()) == ("People protecting themselves", {})
    assert comparison.subject.name == "90-day lockdown from day 30, 30% less time out"
    assert [block.id for block in briefing.screen.blocks[:2]] == ["welfare", "infected"]
    assert briefing.screen.blocks[1].spans == ((30, 120, "Lockdown", comparison.subject.colour),)


@pytest.mark.parametrize("query", ["lockdown_length=0", "lockdown_start=190&cure_day=180"])
def test_a_lockdown_that_covers_no_day_is_not_compared_with_itself(query):
    assert briefing_for(MODEL, f"lockdown=50&{query}").comparison.alone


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
    assert spreads["better_plan_found"] and spreads["best_peak_infected"] > 3 * spreads["peak_infected"]
    assert suppressed["ever_infected_share"] < 10 and not suppressed["better_plan_found"]
