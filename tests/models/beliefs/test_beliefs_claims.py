"""Every figure, direction and superlative on the page is true of the results."""

import numpy as np
import pytest

from covidmodels.models import get_model, get_page
from covidmodels.models.beliefs.economics import facts
from covidmodels.scenarios.link import write_link
from covidmodels.scenarios.selection import step_selection
from tests.claims import Claims, briefing_for, finds, holds_for_some, reads_as, seeded_briefings

MODEL = "beliefs"
THREE_OPTIONS = "lockdown=60&pin1=Fear+only&pin1.lockdown=0&pin2=Closures+only&pin2.infection_scale=0"

claims = Claims()
claims.always_true(
    "For the real epidemic, the paper sets closures alone against the worst months observed, and finds that fear "
    "mattered more.",
    "These values fit Portuguese spending best, and stand in for the sliders",
    "The sliders start at the paper's own estimates. The Estimation page shows how sure these values are.",
    "Infections are given in this model, so closures save no lives here. It shows only what they cost.",
    "Infections are given: no closure or fear can change them here",
    "It is tied to Portugal, and fitted to public servants, whose pay was safe. It says nothing of other countries.",
    "The dots are the spending of Portuguese public servants, from the paper's Table 12. They are good to about one "
    "point, but the paper's way of counting overstates large falls: a dot at −42% is a true fall of 34%.",
    "Young and old together. The dates of closures are from the paper's replication files.",
    "Young and old together.",
    "Worked back from the next week's deaths, from the Direção-Geral da Saúde as compiled by Data Science for Social "
    "Good Portugal.",
    "The paper finds that the model overstates the first wave's fall at low incomes.",
    "Observed in April 2020, from low income to high: falls of {falls} (from the paper's Table 15).",
    "The two causes overlap, so their bars need not add up.",
    "The average of 14 months.",
    "Spending against normal, in the worst month.",
)


def monthly(run, group="all", variable="consumption_change_monthly"):
    return run.result.curve(variable, group)


def change(run, variable="consumption_change_monthly"):
    return monthly(run, variable=variable).mean()


def age_of(seen, who):
    age = who.split()[-1]
    assert seen.block.id.endswith(age)
    return age


def ends_are(low, high, values):
    values = list(values)
    assert reads_as(low, min(values))
    assert reads_as(high, max(values)) if high else max(values) - min(values) < 1


def lines(seen, style="line"):
    return [np.nan_to_num(trace.y) for trace in seen.block.traces if trace.style == style]


def bars(seen):
    """The options' own, without the baseline's."""
    return [height for trace in seen.block.traces[-len(seen.comparison.scenarios) :] for height in trace.y]


claims.tiles = {
    "Spending": lambda seen, run: change(run),
    "Under 60": lambda seen, run: monthly(run, "young").min(),
    "Over 60": lambda seen, run: monthly(run, "old").min(),
    "Would pay": lambda seen, run: run["wtp_average"],
}
holds_for_some(claims, lambda run: run["wtp_at_least_young"] or run["wtp_at_least_old"], "at least")
holds_for_some(claims, lambda run: run.settings.estimate == "no", "Not fitted")
holds_for_some(claims, lambda run: run.settings.estimate != "no", "On the slider: {value}")


@claims.about("Shaded: full or partial closures.", "Shaded: closures, in the scenarios that have them.")
def _(seen):
    assert seen.block.spans


@claims.about("Spending by {who}")
def _(seen, who):
    age_of(seen, who)


@claims.about(
    "In the model, with {name}, spending averages {size} below normal over 14 months.",
    "In the model, with {name}, spending over 14 months stays at its normal level.",
)
def _(seen, name, size=None):
    comparison = seen.comparison
    assert name == (comparison.baseline if comparison.alone else comparison.subject).phrase
    assert reads_as(size, -change(comparison.subject)) if size else abs(change(comparison.subject)) < 0.05


@claims.about("Closures alone would lower it by {closures}, and fear alone by {fear}.")
def _(seen, closures, fear):
    assert reads_as(closures, -change(seen.comparison.subject, "closures_only_monthly"))
    assert reads_as(fear, -change(seen.comparison.subject, "fear_only_monthly"))


for _cause, _alone in (("closures", "closures_only_monthly"), ("fear of the virus", "fear_only_monthly")):

    @claims.about(f"The fall comes from {_cause}.")
    def _(seen, alone=_alone):
        run = seen.comparison.subject
        assert change(run) < 0
        assert change(run, alone) == pytest.approx(change(run), abs=0.1)


holds_for_some(
    claims,
    lambda run: change(run, "closures_only_monthly") + change(run, "fear_only_monthly") < change(run),
    "Closures and fear overlap, so the fall cannot be split into exact shares.",
)


@claims.about(
    "In the model, spending is {lowest} against normal with {deepest}, and {highest} with {mildest}.",
    "In the model, spending is {lowest} against normal in each scenario.",
)
def _(seen, lowest, highest=None, deepest=None, mildest=None):
    assert not highest or (
        reads_as(lowest, change(seen.option(deepest))) and reads_as(highest, change(seen.option(mildest)))
    )
    ends_are(lowest, highest, map(change, seen.comparison.scenarios))
    assert seen.column("spending") == pytest.approx({run: change(run) for run in seen.comparison.scenarios})


@claims.about("It counts no lives saved, so it cannot rank them.")
def _(seen):
    epidemics = {(run.settings.infection_scale, run.settings.constant_fatality) for run in seen.comparison.runs}
    assert len({run["death_share"] for run in seen.comparison.runs}) <= len(epidemics)


finds(
    claims,
    lambda seen, run, who: monthly(run, age_of(seen, who)).min(),
    "In the model, spending by {who} dips to {value} against normal",
    "In the model, spending by {who} dips to {value} against normal, and {before} with {baseline}",
    "Spending by {who} dips to {low} with {lowest}, and {high} with {highest}",
)
finds(
    claims,
    lambda seen, run, who: run.result.curve("believed_fatality", age_of(seen, who))[0],
    "At first {who} act as if {value} of their cases die",
    "At first {who} act as if {low} of their cases die with {lowest}, and {high} with {highest}",
)


def _on_income(seen, run, income):
    assert reads_as(income, facts.INCOMES[seen.block.id.removeprefix("monthly-")])
    return lines(seen)[seen.comparison.scenarios.index(run)].mean()


finds(
    claims,
    _on_income,
    "On {income} a year, spending averages {value} against normal",
    "On {income} a year, spending averages {low} with {lowest}, and {high} with {highest}",
)


@claims.about("On average, closures alone change spending by {closures}, fear alone by {fear} and both by {both}")
def _(seen, closures, fear, both):
    said = {"Closures alone": closures, "Fear alone": fear, "Both": both}
    assert all(reads_as(said[trace.name], np.mean(trace.y)) for trace in seen.block.traces)


@claims.about("At the most, closures alone change spending by {closures} and fear alone by {fear}")
def _(seen, closures, fear):
    for text, cause in ((closures, "Closures alone"), (fear, "Fear alone")):
        assert reads_as(text, min(height for height, _, label in seen.heights() if label == cause))


@claims.about(
    "At first the young act as if {young} of their cases die, and the old {old}; the truth is {true_young} and "
    "{true_old}",
    "People know the true chance of dying: at first {true_young} for the young and {true_old} for the old",
)
def _(seen, true_young, true_old, young=None, old=None):
    said = (young or true_young, old or true_old, true_young, true_old)
    for text, line in zip(said, lines(seen) + lines(seen, "dotted"), strict=True):
        assert reads_as(text, line[0])


@claims.about(
    "What people would give up to avoid {waves}.",
    "To avoid {waves}",
    "The payment is to be spared {waves} and any closures, as people saw the risk in March 2020.",
    "The payment is to be spared the waves and closures that people foresaw in March 2020.",
)
def are_paid_for(seen, waves="the waves foreseen"):
    foresight = {"the first wave": {False}, "all three waves": {True}, "the waves foreseen": {False, True}}
    comparison = seen.comparison
    assert foresight[waves] in (
        {run.settings.perfect_foresight for run in runs} for runs in (comparison.scenarios, comparison.runs)
    )


@claims.about("A life counts as {lives} at the average income.")
def _(seen, lives):
    assert all(any(reads_as(life, 1e6 * run.settings.vsl) for run in seen.comparison.runs) for life in lives.parts)


@claims.about(
    "To avoid {waves}, {who} would pay from {low} to {high} of a year's income",
    "To avoid {waves}, {who} would pay {low} of a year's income",
    "In the first wave, spending by {who} dips to between {low} and {high}",
    "In the first wave, spending by {who} dips to {low} at each income",
)
def _(seen, who, low, high=None, waves=""):
    if waves:
        are_paid_for(seen, waves)
    assert seen.block.id == "payment" or age_of(seen, who)
    ends_are(low, high, bars(seen))


@claims.about(
    "Spending by {who} averages {low} against normal on a low income and {high} on a high one",
    "Spending by {who} averages {low} against normal, on a low income and on a high one",
)
def _(seen, who, low, high=None):
    assert reads_as(low, lines(seen)[0].mean())
    assert reads_as(high, lines(seen)[-1].mean()) if high else np.ptp([line.mean() for line in lines(seen)[::2]]) < 1
    assert reads_as(low, seen.comparison.subject[f"consumption_change_{age_of(seen, who)}_low_income"])


def test_every_claim_is_true_and_every_check_is_reached():
    ends = [
        f"{name}={end}"
        for name, control in get_model(MODEL).settings.controls().items()
        if control.kind == "number"
        for end in (control.low, control.high)
    ]
    rarer = (
        *("", "estimate=all", "full_information=true", "lockdown=0&infection_scale=0", THREE_OPTIONS),
        *(
            "perfect_foresight=true&learning_speed_old=0",
            "pin1=A&pin1.vsl=2&pin1.perfect_foresight=true&pin1.learning_speed_old=0&lockdown=9",
            "lockdown=38.01&pin1=A&pin1.lockdown=38.02",
        ),
        "lockdown=0&infection_scale=0&pin1=A&pin1.estimate=hold_lockdown",
    )
    for query in (*ends, *rarer):
        for view in get_page(MODEL).views:
            claims.check(briefing_for(MODEL, f"{query}&view={view}"))
    for briefing in seeded_briefings(MODEL, 60):
        claims.check(briefing)
    assert claims.unused() == []


@pytest.mark.parametrize(
    ("query", "name"),
    [
        ("lockdown=0", "Fear only"),
        ("infection_scale=0&r0=3", "Closures only"),
        ("lockdown=60&income=30000", "Stricter closures (60%), income of €30,000"),
        ("lockdown=0&learning_speed_old=0&r0=3&vsl=2", "No closures and 3 more changes"),
    ],
)
def test_a_scenario_is_named_from_its_settings(query, name):
    assert briefing_for(MODEL, query).comparison.subject.name == name


def test_every_setting_has_words_in_a_name():
    settings = get_model(MODEL).settings
    for name, control in settings.controls().items():
        value = {"number": control.high, "switch": True, "choice": "all"}[control.kind]
        assert get_page(MODEL).name_of(settings.parse({name: value})) not in ("", "The paper's case")


def test_closures_are_shaded_only_where_there_are_some():
    def spans(query):
        return {tuple(span[:2] for span in block.spans) for block in briefing_for(MODEL, query).screen.blocks[2:5]}

    assert spans("") == {(("2020-03-15", "2020-06-01"), ("2020-11-13", "2021-04-20"))}
    assert spans("lockdown=0") == {()}


def test_a_payment_states_its_value_of_life_and_whether_it_is_a_lower_bound():
    screen = briefing_for(MODEL, "vsl=2&perfect_foresight=true&learning_speed_old=0").screen
    paid = screen.blocks[1]
    assert paid.tile.value.template == "at least {share}"
    assert "all three waves" in paid.tile.meaning and "€2 million" in paid.note
    assert "€910,000" in briefing_for(MODEL, THREE_OPTIONS).screen.scorecard.note


def test_the_story_is_borne_out():
    [story] = get_page(MODEL).stories
    briefings = [briefing_for(MODEL, write_link(step_selection(MODEL, story, step))) for step in range(5)]
    for briefing in briefings:
        claims.check(briefing)
    closures, known, _, feared, _ = (briefing.comparison.subject for briefing in briefings)
    april = facts.MONTHS[1]
    assert closures["trough_wave1_old"] > 100 * np.expm1(april.old / 100) + 10
    assert 100 * np.expm1(april.young / 100) + 5 < known["trough_wave1_young"] < closures["trough_wave1_young"]
    assert known["trough_wave1_young"] == pytest.approx(closures["trough_wave1_young"], abs=1)
    assert feared["trough_wave1_old"] < feared["trough_wave3_old"]
    assert feared.result.curve("infected")[44:].max() > 5 * feared.result.curve("infected")[:18].max()
    assert feared["wtp_average"] > 3 * known["wtp_average"]
