"""Everything that the front page says is true of the results. The checks themselves are in checks.py."""

import dataclasses
import itertools

import numpy as np
import pytest

from covidmodels.models import get_model, get_page
from covidmodels.models.income_wealth.page.caveats import LOWEST_PAID_LOST
from covidmodels.models.income_wealth.record import RECORD
from covidmodels.present.screen.briefing import prepare
from covidmodels.scenarios.link import write_link
from covidmodels.scenarios.selection import step_selection
from covidmodels.view.words import paragraph, percent, say
from tests.claims import Seen, briefing_for, number, seeded_briefings, sentences
from tests.inline import Inline
from tests.models.income_wealth.checks import check_scorecard, claims, deaths
from tests.models.income_wealth.person_checks import check_figures, is_person

MODEL = "income_wealth"
UK = (
    "country=GBR&subsidy=600&pin1.country=GBR&pin1.lockdown=80&pin1.lockdown_weeks=6"
    "&pin2.country=GBR&pin2.lockdown=30&pin2.lockdown_weeks=40"
)
US_POLICY = "subsidy=600&second_subsidy=300&lockdown=50&funding=none"
YEAR_LONG = "pin1=A&pin1.lockdown=50&pin1.lockdown_weeks=52"
RARER = (
    *(f"virus={virus}" for virus in get_model(MODEL).settings.control("virus").options),
    *("", "view=age", "vsl=12&view=wealth", "initial_infected=0&view=age", "initial_infected=0&lockdown=80"),
    *("subsidy=25", "subsidy=200", "subsidy=1150", "testing=50", "show=actual", "country=DEU&view=income"),
    *(UK, f"{UK}&baseline=1", f"{US_POLICY}&view=income", f"{US_POLICY}&pin1=Tests&pin1.testing=50"),
    "initial_infected=0&extra_consumption_tax=10",
    "subsidy=25&pin1=A&pin1.subsidy=50&baseline=1",
    "lockdown=90&lockdown_weeks=52&testing=5&funding=none&view=income",
    "country=DEU&pin1=Brazil&pin1.country=BRA&view=age",
    "country=DEU&subsidy=600&pin1=B&pin1.country=BRA&pin1.subsidy=600",
    "subsidy=600&funding=outside_consumption_tax",
    "subsidy=25&pin1=A&pin1.subsidy=50",
    "vsl=12&pin1=A&pin1.vsl=12.01",
    "pin1=A&pin1.testing=50&baseline=1",
    "initial_infected=0.05&r0=1&virus=flu_2009",
    "initial_infected=0&pin1=A&pin1.initial_infected=0&pin1.lockdown=80&baseline=1",
    "initial_infected=0.05&r0=1&seasonality=0&testing=5&test_cost=0",
    "initial_infected=0.05&r0=1&seasonality=0&fatality_young=0&fatality_middle=0&fatality_retired=0",
    "testing=50&pin1=A&pin1.subsidy=600&baseline=1",
    "country=NZL&virus=covid_delta&lockdown=100&lockdown_weeks=60",
    "lockdown=50&vsl=2&pin1=High&pin1.lockdown=50&pin1.vsl=20&baseline=1",
    *("lockdown=10&lockdown_weeks=2", "vaccine_order=youngest_first", "textbook_sir=true&lockdown=50"),
    *(f"{YEAR_LONG}&baseline=1", f"{YEAR_LONG}&baseline=1&lockdown=50&lockdown_weeks=52"),
)
PEOPLE = get_page(MODEL).audience.persons


def check(briefing):
    claims.check(briefing)
    seen = Seen(briefing.comparison, briefing.screen, None)
    if is_person(seen):
        check_figures(seen)
    elif briefing.screen.scorecard:
        check_scorecard(seen)


def check_with_people(briefing, *keys):
    """Their screens need no further solve."""
    check(briefing)
    for key in keys:
        check(prepare(dataclasses.replace(briefing.selection, view=key), Inline().solve))


def block(screen, block_id):
    return next(each for each in screen.blocks if each.id == block_id)


def test_every_claim_is_true_and_every_check_is_reached():
    keys = itertools.cycle(PEOPLE)
    for query in RARER:
        check_with_people(briefing_for(MODEL, query), *list(PEOPLE)[::7])
    for story in get_page(MODEL).stories:
        for step in range(len(story.steps)):
            check(briefing_for(MODEL, write_link(step_selection(MODEL, story, step))))
    for briefing in seeded_briefings(MODEL, 80, skip=("inequality",)):
        check_with_people(briefing, next(keys))
    assert not claims.unused()


def test_a_false_unchecked_or_pieced_sentence_is_caught():
    briefing = briefing_for(MODEL, "lockdown=50&lockdown_weeks=52")
    first, losers = sentences(briefing.screen.answer)
    wrong = (
        {"answer": say(first.template.replace("lowers", "raises"), **first.blanks)},
        {"answer": say(losers.template, **{**losers.blanks, "share": percent(1.01 * number(losers.blanks["share"]))})},
        {"answer": paragraph(first, say("It harms the poor."))},
        {"answer": first + " " + losers},
        {"caveats": (say("It harms the poor."),)},
        {"blocks": (dataclasses.replace(briefing.screen.blocks[0], note=say("It harms the poor.")),)},
    )
    for change in wrong:
        with pytest.raises(AssertionError):
            claims.check(dataclasses.replace(briefing, screen=dataclasses.replace(briefing.screen, **change)))


def test_a_near_tie_is_told_as_one_and_the_shared_country_is_said_once():
    screen = briefing_for(MODEL, f"{UK}&format=1").screen
    finding = screen.scorecard.title
    assert finding.template == "{a} saves about as many lives as {b}, at no cost in output."
    assert finding.blanks == {"a": "a light 40-week lockdown", "b": "a hard 6-week lockdown"}
    assert finding in sentences(screen.answer)
    assert screen.answer.count("United Kingdom") == 1
    names = [row[0] for row in screen.scorecard.rows]
    assert [name.text for name in names[:2]] == ["Hard 6-week lockdown", "Light 40-week lockdown"]
    assert number(names[2].detail.blanks["share"]) == pytest.approx(1, abs=0.5)


def test_the_options_that_cost_the_same_are_the_ones_set_against_each_other():
    leader, finding = sentences(briefing_for(MODEL, UK).screen.answer)[1:]
    assert leader.blanks["name"] == "a subsidy of £300 a week" and "cost" in leader.blanks
    assert finding.template == "{a} saves more lives than {b}, at no cost in output."
    assert finding.blanks == {"a": "a light 40-week lockdown", "b": "a hard 6-week lockdown"}


def test_the_headline_figures_can_be_seen_in_their_charts():
    briefing = briefing_for(MODEL, "lockdown=50&lockdown_weeks=52")
    infections, total, output, welfare = (each for each in briefing.screen.blocks if not each.appendix)
    assert [each.tile for each in (infections, total, output, welfare)] == list(briefing.screen.tiles)
    assert total.traces[total.gap.trace].y[-1] == pytest.approx(total.tile.value.value)
    assert np.mean(output.traces[output.gap.trace].y) == pytest.approx(output.tile.value.value, abs=0.01)
    assert [cluster.size for cluster in welfare.x.clusters] == [5, 5, 5]


@pytest.mark.parametrize("view", ["age", "income", "wealth"])
@pytest.mark.parametrize("place", ["paper", "NGA"])
def test_the_groups_deaths_add_up_to_the_tile(view, place):
    briefing = briefing_for(MODEL, f"country={place}&lockdown=50&view={view}")
    total = sum(block(briefing.screen, "deaths").traces[-1].y)
    assert total == pytest.approx(deaths(briefing.comparison.subject), rel=1e-4)


@pytest.mark.parametrize(
    ("query", "name"),
    [
        ("lockdown=73&lockdown_weeks=12", "Hard 12-week lockdown"),
        ("lockdown=50&lockdown_start=26&subsidy=600", "Medium 8-week lockdown from week 26 + $600 a week"),
        (US_POLICY, "US policy in 2020"),
        ("country=DEU&virus=flu_1918&testing=50", "Germany, Flu of 1918: Testing 50%"),
        ("virus=flu_1918&r0=3", "Your own virus: No policy"),
        ("lockdown_weeks=20", "No policy"),
        ("lockdown=80&lockdown_weeks=60&second_lockdown=30", "Hard 60-week lockdown"),
        ("subsidy=900&subsidy_weeks=60&second_subsidy=300", "$900 a week"),
        ("lockdown=50&name=Plan+A", "Plan A"),
    ],
)
def test_a_scenario_is_named_from_the_measures_that_have_an_effect(query, name):
    assert briefing_for(MODEL, query).comparison.subject.name == name


@pytest.mark.parametrize(
    ("first", "second"),
    [("lockdown=80&lockdown_weeks=60", "second_lockdown=30"), ("subsidy=900&subsidy_weeks=60", "second_subsidy=300")],
)
def test_a_measure_inside_a_stronger_one_is_said_to_have_no_effect(first, second):
    alone, both = (briefing_for(MODEL, query).comparison.subject for query in (first, f"{first}&{second}"))
    assert both["deaths_per_100k"] == pytest.approx(alone["deaths_per_100k"])
    assert get_page(MODEL).notes(both.settings)[second.partition("=")[0]].text.startswith("No effect")


def test_the_united_states_own_figures_and_dates_appear_only_where_they_belong():
    def deaths_chart(query):
        screen = briefing_for(MODEL, f"{query}&show=actual").screen
        return screen, block(screen, "deaths")

    screen, chart = deaths_chart("lockdown=50&lockdown_start=10")
    assert (chart.traces[-1].y[0], chart.x.kind) == (17468, "date")
    assert [span[:2] for span in chart.spans] == [("2020-06-05", "2020-07-31")]
    assert "973,000" in screen.caveat
    for query, kind in (("country=DEU", "date"), ("virus=flu_1957", "number")):
        screen, chart = deaths_chart(query)
        assert (len(chart.traces), chart.x.kind) == (1, kind)
        assert not any("973,000" in caveat for caveat in screen.caveats)


@pytest.mark.parametrize(
    "query",
    [
        "country=DEU&virus=flu_2009&lockdown=50&pin1=Covid&pin1.country=DEU&baseline=1",
        "country=DEU&lockdown=50&pin1=Nigeria&pin1.country=NGA&baseline=1",
        "lockdown=50&vsl=2&pin1=High&pin1.lockdown=50&pin1.vsl=20&baseline=1",
        "country=DEU&lockdown=60&pin1=Brazil&pin1.country=BRA&pin1.lockdown=60",
    ],
)
def test_other_worlds_are_given_as_levels_and_each_policy_meets_its_own_baseline(query):
    briefing = briefing_for(MODEL, query)
    comparison, screen = briefing.comparison, briefing.screen
    check(briefing)
    assert comparison.apart and len(comparison.scenarios) == 2
    assert not any(word in screen.answer for word in ("save", "cost"))
    for run in comparison.scenarios:
        assert comparison.baseline_of(run).settings == run.settings.reset("lockdown")
    assert ("Welfare against no pandemic" in screen.scorecard.columns) == ("vsl" not in query)


def test_sliders_at_rest_in_another_world_are_not_set_against_a_pinned_baseline():
    briefing = briefing_for(MODEL, "pin1.country=DEU&pin1.lockdown=50&pin2.country=DEU&pin2.lockdown=80&baseline=1")
    check(briefing)
    assert [(run.settings.country, run.settings.lockdown) for run in briefing.comparison.runs] == [
        ("DEU", 50),
        ("DEU", 80),
    ]


def test_a_pin_of_format_1_shares_its_baseline_with_fresh_sliders():
    comparison = briefing_for(MODEL, "lockdown=50&pin1=Old&pin1.subsidy=600&pin1.figures=version_1").comparison
    assert comparison.judged and not comparison.mixed


def test_no_more_than_everyone_is_infected():
    infected = briefing_for(MODEL, "country=QAT&virus=covid_omicron").screen.tiles[0]
    assert 95 < infected.value.value <= 100


def test_trifles_and_single_lives_are_worded_as_such():
    japan = briefing_for(MODEL, "country=JPN&virus=sars_2003&lockdown=10")
    assert japan.comparison.subject["policy_support_pct"] < 50
    assert sentences(japan.screen.answer)[-1].template == "It leaves almost nobody worse off."
    for lockdown in range(10, 101, 15):
        assert " 1 lives" not in briefing_for(MODEL, f"country=SYC&virus=flu_2009&lockdown={lockdown}").screen.answer


@pytest.mark.parametrize("country", ["paper", "GBR", "VNM"])
def test_the_slider_shows_the_price_of_a_life_that_people_act_on(country):
    briefing = briefing_for(MODEL, f"country={country}&vsl=5")
    note = get_page(MODEL).notes(briefing.selection.settings)["vsl"]
    [price] = sentences(block(briefing.screen, "who-gains").note)[0].blanks["value"].parts
    assert 5 * note.scale * (1e9 if "billion" in note.unit else 1e6) == pytest.approx(price.value)
    official, paper = (briefing_for(MODEL, f"vsl={mark.value}").comparison.subject for mark in note.landmarks)
    assert official["vsl_implied"] == pytest.approx(13.2, rel=1e-3)
    assert paper.settings == get_model(MODEL).settings()


def test_the_caveat_quotes_the_evidence_page():
    settings = get_model(MODEL).settings.parse(RECORD.scenarios["us"])
    [metrics] = Inline().summaries(MODEL, [settings], only=(*RECORD.needs, "deaths_per_100k", "output_index"))
    work_lost = RECORD.compare(dict.fromkeys(RECORD.scenarios, metrics))["record"]["work_lost"]
    assert {name: round(each[0]) for name, each in work_lost.items()} == LOWEST_PAID_LOST
