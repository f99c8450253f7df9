"""Checks for the sentences that the pages of age_testing and time_use share."""

from typing import NamedTuple

import numpy as np
import pytest

from covidmodels import get_model
from covidmodels.models import get_page
from covidmodels.models.income_wealth.economics import facts as america
from covidmodels.view.charting import YOUNG_AND_OLD
from covidmodels.view.words import Joined
from tests.claims import Claims, number, reads_as
from tests.inline import Inline

AGES = {"the young": "young", "the old": "old"}


class Figures(NamedTuple):
    """How to read one model's results, without its page's help."""

    horizon: str
    output_path: object
    """For the whole horizon."""
    infections: object
    welfare: object
    tastes: tuple
    readings: dict
    """By what a title says that it measures: how to read it off a line, and that line for a run and a group."""

    def output(self, run):
        return self.output_path(run).mean()


def deaths(run):
    return run["deaths_per_100k"]


def locked(run):
    return np.flatnonzero(run.result.curve("lockdown_on"))


def last(line):
    return line[-1]


def named(seen, phrase):
    comparison = seen.comparison
    return next(run for run in (*comparison.runs, *comparison.companions.values()) if run.phrase == phrase)


def only_policy_differs(seen):
    """What must hold before anything is said to save or to cost."""
    runs = (*seen.comparison.runs, seen.comparison.baseline)
    policy = get_page(runs[0].result.model).policy
    return (
        len({(run.settings.reset(*policy), run.settings.values().get("allocation") == "myopic") for run in runs}) == 1
    )


def two_age_claims(figures):
    claims = Claims()
    for add in (_about_one_option, _about_a_lockdown, _about_titles, _about_tiles, _about_caveats):
        add(claims, figures)
    return claims


def _gain(seen, figures, age, run=None):
    return figures.welfare(run or seen.comparison.subject, age) - figures.welfare(seen.comparison.baseline, age)


def _about_one_option(claims, figures):
    @claims.about(
        "In the model, {deaths} per 100,000 die with {name}.",
        "In the model, {deaths} per 100,000 die with {name}, against {before} with {other}.",
    )
    def _(seen, name, before=None, other=None, **toll):
        assert name == seen.comparison.subject.phrase and reads_as(toll["deaths"], deaths(seen.comparison.subject))
        assert not other or (other != name and reads_as(before, deaths(named(seen, other))))

    for template, sign in {
        "In the model, against {baseline}, {name} saves about {lives}.": 1,
        "In the model, against {baseline}, {name} costs about {lives}.": -1,
        "In the model, against {baseline}, {name} barely changes deaths.": 0,
    }.items():

        @claims.about(template)
        def _(seen, baseline, name, lives=None, sign=sign):
            run, usual = seen.comparison.subject, seen.comparison.baseline
            assert only_policy_differs(seen) and (name, baseline) == (run.phrase, usual.phrase)
            saved = deaths(usual) - deaths(run)
            assert reads_as(lives, sign * saved) and number(lives) > 0 if sign else abs(saved) < 0.5

    for template, sign in {
        "It raises output over {horizon} by {size}.": 1,
        "It lowers output over {horizon} by {size}.": -1,
        "It barely changes output.": 0,
    }.items():

        @claims.about(template)
        def _(seen, horizon=figures.horizon, size=None, sign=sign):
            rise = figures.output(seen.comparison.subject) - figures.output(seen.comparison.baseline)
            assert horizon == figures.horizon
            assert reads_as(size, sign * rise) and number(size) > 0 if sign else abs(rise) < 0.02

    @claims.about(
        "It leaves {winners} better off and {losers} worse off.",
        "It leaves {winners} better off.",
        "It leaves {losers} worse off.",
        "It barely changes the welfare of young or old.",
    )
    def _(seen, winners="", losers=""):
        for who, age in AGES.items():
            assert (who in winners, who in losers) == (
                _gain(seen, figures, age) > 0.01,
                _gain(seen, figures, age) < -0.01,
            )

    for template, ages in {"Only {losers}": 1, "Both ages": 2, "Neither age": 0}.items():

        @claims.about(template)
        def _(seen, losers=None, ages=ages):
            found = [who for who, age in AGES.items() if _gain(seen, figures, age, seen.run) < -0.01]
            assert len(found) == ages and losers in (None, *found)

    @claims.about(
        "Lives and output are counted over {horizon}.",
        "Deaths and output are over {horizon}. Percentages are against no epidemic.",
    )
    def _(seen, horizon):
        """The scorecard's figures, on which the checks of the answer rest."""
        comparison = seen.comparison
        keys = [score.key for score in get_page(comparison.subject.result.model).scores(comparison)]
        levels = {
            "lives": lambda run: -deaths(run),
            "deaths": deaths,
            "output": figures.output,
            "welfare": lambda run: figures.welfare(run, "all"),
            "well_being": lambda run: -run["utility_loss_two_years"],
        }
        assert horizon == figures.horizon and ("lives" not in keys or only_policy_differs(seen))
        assert ("welfare" in keys) == _one_taste(figures, comparison.scenarios) >= ("well_being" in keys)
        for key in keys:
            origin = levels[key](comparison.baseline) if "lives" in keys else 0
            assert seen.column(key) == pytest.approx({run: levels[key](run) - origin for run in comparison.scenarios})


def _about_a_lockdown(claims, figures):
    def both(seen):
        return seen.comparison.subject, seen.comparison.baseline, locked(seen.comparison.subject)

    @claims.about("While the lockdown lasts, output is {value} against normal, where with {baseline} it is {before}.")
    def _(seen, value, baseline, before):
        run, usual, weeks = both(seen)
        assert baseline == usual.phrase
        assert reads_as(value, figures.output_path(run)[weeks].mean())
        assert reads_as(before, figures.output_path(usual)[weeks].mean())

    @claims.about("The lockdown starts late: without it, {share} of infections come earlier.")
    def _(seen, share):
        _, usual, weeks = both(seen)
        infections = figures.infections(usual, "all")
        assert not locked(usual).size
        assert reads_as(share, 100 * infections[: weeks[0]].sum() / infections.sum()) and number(share) >= 90

    @claims.about(
        "Deaths rise because the lockdown delays immunity: by its end {immune} of the young have been infected, "
        "against {otherwise} without it, and more of the old are infected afterwards."
    )
    def _(seen, immune, otherwise):
        run, usual, weeks = both(seen)
        end = weeks[-1] + 1
        assert deaths(run) > deaths(usual) and number(immune) < number(otherwise) <= 100
        assert reads_as(immune, figures.infections(run, "young")[:end].sum())
        assert reads_as(otherwise, figures.infections(usual, "young")[:end].sum())
        assert figures.infections(run, "old")[end:].sum() > figures.infections(usual, "old")[end:].sum()


def _one_taste(figures, runs):
    return len({tuple(getattr(run.settings, name) for name in figures.tastes) for run in runs}) == 1


def _welfare(seen, figures, run, group, against):
    if against == "no epidemic":
        return figures.welfare(run, group)
    assert only_policy_differs(seen) and against == seen.comparison.baseline.phrase
    return _gain(seen, figures, group, run)


def _about_titles(claims, figures):
    def level(seen, measure, run, group="all"):
        """From the results, and it must be there to see in the chart."""
        if "who" in measure.blanks:
            measure, group = measure.blanks["measure"], AGES[measure.blanks["who"]]
        if measure.template == "Welfare against {baseline}":
            assert measure.blanks["baseline"] in seen.block.y.label
            value, read = _welfare(seen, figures, run, group, measure.blanks["baseline"]), None
        elif measure.template == "Lives saved per 100,000":
            assert only_policy_differs(seen)
            value, read = deaths(seen.comparison.baseline) - deaths(run), last
        else:
            read, line = figures.readings[measure.template]
            value = read(line(run, group))
        bars = seen.block.x.kind == "category"
        drawn = [bar[0] for bar in seen.heights()] if bars else [read(trace.y) for trace in seen.block.traces]
        assert pytest.approx(value, rel=1e-3, abs=0.011) in drawn
        return value

    @claims.about(
        "{measure}: {value} with {name}",
        "{measure}: {value} with {name}, {second} with {other}",
        "{measure}: from {value} with {name} to {second} with {other}",
    )
    def _(seen, measure, value, name, second=None, other=None):
        assert reads_as(value, level(seen, measure, named(seen, name)))
        assert not other or (other != name and reads_as(second, level(seen, measure, named(seen, other))))
        if seen.comparison.several:
            every = [level(seen, measure, run) for run in seen.comparison.scenarios]
            assert reads_as(value, min(every)) and reads_as(second, max(every))
        if other and measure.startswith("Wel"):
            assert _one_taste(figures, [named(seen, name), named(seen, other)])

    @claims.about("{measure}: {value} with every option")
    def _(seen, measure, value):
        for run in seen.comparison.scenarios:
            assert level(seen, measure, run) == pytest.approx(number(value), rel=0.1, abs=0.1)

    @claims.about("{measure}, with {name}: {young} for the young, {old} for the old")
    def _(seen, measure, name, **by_age):
        assert all(reads_as(value, level(seen, measure, named(seen, name), age)) for age, value in by_age.items())

    @claims.about("{measure} among {who}")
    def _(seen, measure, who):
        assert seen.block.id.endswith(AGES[who]) and who in seen.block.y.label

    @claims.about(
        "{measure} cannot be compared between {names}",
        "People value life, or each other, differently in these",
        "It cannot be compared where people value life, or each other, differently.",
    )
    def _(seen, **blanks):
        assert not _one_taste(figures, seen.comparison.scenarios)

    claims.always_true(
        *("Running total", "Deaths per 100,000 so far", "Lives saved per 100,000 so far"),
        *("Against normal", "Output against normal", "By age", "Welfare by age"),
    )


def _about_tiles(claims, figures):
    def toll(run, group):
        return figures.readings["Deaths per 100,000"][1](run, group)[-1]

    def welfare(seen, run):
        [chart] = (block for block in seen.screen.blocks if block.id == "welfare")
        assert len(chart.traces) == 1 or _one_taste(figures, seen.comparison.runs)
        value = _welfare(seen, figures, run, "all", chart.y.label.blanks["baseline"])
        assert pytest.approx(value) in [trace.y[0] for trace in chart.traces]
        return value

    claims.tiles |= {
        "Deaths": lambda seen, run: deaths(run),
        "Deaths among the old": lambda seen, run: toll(run, "old"),
        "Output": lambda seen, run: figures.output(run),
        "Welfare": welfare,
    }

    @claims.about("Deaths over {horizon}, in the model.", "All that is produced in {horizon}, against normal.")
    def _(seen, horizon):
        assert horizon == figures.horizon

    @claims.about("against {baseline}")
    def _(seen, baseline):
        assert baseline == seen.comparison.baseline.phrase

    for template, sign in {"{number} saved per 100,000": 1, "{number} more deaths per 100,000": -1}.items():

        @claims.about(template)
        def _(seen, number, sign=sign):
            gap, traces = seen.block.gap, seen.block.traces
            group = "old" if traces[gap.trace].name == YOUNG_AND_OLD["old"].label else "all"
            saved = toll(seen.comparison.baseline, group) - toll(seen.comparison.subject, group)
            assert only_policy_differs(seen) and reads_as(number, sign * saved) and number.value > 0
            assert traces[gap.against].y[-1] - traces[gap.trace].y[-1] == pytest.approx(saved, abs=0.1)

    @claims.about("A young person's life counts as {value}.")
    def _(seen, value):
        assert all(reads_as(value, 1e6 * run.settings.vsl) for run in seen.comparison.scenarios)

    claims.always_true(
        "Welfare is our own measure of life, leisure and money: −1% is as bad as 1% less to spend for life."
    )


def _about_caveats(claims, figures):
    @claims.about("No variants or reinfection, so not comparable with America's real {toll} deaths per 100,000.")
    def _(seen, toll):
        assert reads_as(toll, round(1e5 * sum(america.US_DEATHS) / america.POPULATION))

    @claims.about("Assumes {assumptions}.", "With {assumptions}")
    def _(seen, assumptions):
        assert isinstance(assumptions, Joined)
        for run in [seen.run] if seen.run else seen.comparison.scenarios:
            changed = run.settings.reset(*get_page(run.result.model).policy).changed()
            assert 0 < len(assumptions.parts) <= len(changed)
            for blank in (blank for part in assumptions.parts for blank in part.blanks.values()):
                value = getattr(blank, "value", blank)
                assert value in changed.values() or value == pytest.approx(1e6 * changed["vsl"])

    claims.always_true("A research model of the United States, and no record of a real epidemic.")


def idle_controls_change_nothing(model_id, values):
    settings = get_model(model_id).settings.parse(values)
    idle = [name for name, note in get_page(model_id).notes(settings).items() if note.idle]
    assert idle
    for name in idle:
        control, now = settings.control(name), getattr(settings, name)
        choices = list(control.options) or [True, False] if control.kind in ("choice", "switch") else [control.low]
        moved = settings.replace(**{name: next((each for each in choices if each != now), control.high)})
        before, after = (result.summary for result in Inline().solve(model_id, [settings, moved]))
        shown = [metric for metric in before if metric.startswith(("deaths_per", "output_loss", "welfare"))]
        assert [after[metric] for metric in shown] == pytest.approx([before[metric] for metric in shown], abs=1e-6), (
            name
        )
