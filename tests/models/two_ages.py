"""Checks for the sentences that the pages of age_testing and time_use share."""

from typing import NamedTuple

import numpy as np
import pytest

from covidmodels.view.words import spelt
from tests.claims import Claims, number, reads_as

AGES = {"the young": "young", "the old": "old"}


class Figures(NamedTuple):
    """How to read one model's results, without its page's help."""

    horizon: str
    output: object
    output_path: object
    infections: object
    welfare: object
    lockdown: object


def deaths(run):
    return run["deaths_per_100k"]


def effect(seen, run, value):
    return value(run) - value(seen.comparison.baseline_of(run))


def ends_are(low, high, values, places=2):
    values = list(values)
    assert reads_as(low, min(values), places=places)
    assert reads_as(high, max(values), places=places)


def named(seen, phrase):
    comparison = seen.comparison
    runs = (comparison.subject, comparison.baseline, *comparison.companions.values())
    return next(run for run in runs if run.phrase == phrase)


def two_age_claims(figures):
    claims = Claims()
    for add in (_about_one_option, _about_a_lockdown, _about_several_options, _about_charts):
        add(claims, figures)
    return claims


def _about_one_option(claims, figures):
    @claims.about(
        "In the model, about {toll} in every 100,000 people die over {horizon} with {name}, against {before} with "
        "{other}.",
        "In the model, about {toll} in every 100,000 people die over {horizon} with {name}.",
    )
    def _(seen, toll, horizon, name, before=None, other=None):
        assert horizon == figures.horizon
        assert named(seen, name).settings == seen.comparison.subject.settings
        assert reads_as(toll, deaths(seen.comparison.subject), places=1)
        assert not other or reads_as(before, deaths(named(seen, other)), places=1)

    @claims.about("Output over that time is {size} {way} normal.", "Output stays at its normal level.")
    def _(seen, size=None, way=None):
        output = figures.output(seen.comparison.subject)
        assert reads_as(size, {"above": output, "below": -output}[way]) if size else abs(output) < 0.02

    @claims.about(
        "In the model, “{name}” {verb} about {lives} lives per 100,000 people compared with {baseline}.",
        "In the model, “{name}” barely changes deaths compared with {baseline}.",
    )
    def _(seen, name, baseline, verb=None, lives=None):
        run = seen.comparison.subject
        assert (f"“{name}”", baseline) == (run.phrase, seen.comparison.baseline.phrase)
        rise = effect(seen, run, deaths)
        assert reads_as(lives, {"saves": -rise, "costs": rise}[verb], places=1) if verb else abs(rise) < 0.5

    @claims.about("It {verb} output over {horizon} by {size}.", "It barely changes output.")
    def _(seen, verb=None, horizon=figures.horizon, size=None):
        rise = effect(seen, seen.comparison.subject, figures.output)
        assert horizon == figures.horizon
        assert reads_as(size, {"raises": rise, "lowers": -rise}[verb]) if verb else abs(rise) < 0.02

    @claims.about(
        "It leaves {winners} better off and {losers} worse off.",
        "It leaves {winners} better off.",
        "It leaves {losers} worse off.",
        "It barely changes the welfare of young or old.",
    )
    def _(seen, winners="", losers=""):
        run = seen.comparison.subject
        assert run.settings.vsl == seen.comparison.baseline.settings.vsl
        for who, age in AGES.items():
            gain = figures.welfare(run, age) - figures.welfare(seen.comparison.baseline, age)
            assert (who in winners, who in losers) == (gain >= 0.005, gain <= -0.005)


def _about_a_lockdown(claims, figures):
    def both(seen):
        return seen.comparison.subject, seen.comparison.baseline, figures.lockdown(seen.comparison.subject)

    @claims.about("While the lockdown lasts, output is {value} against normal, where with {baseline} it is {before}.")
    def _(seen, value, baseline, before):
        run, usual, locked = both(seen)
        assert baseline == usual.phrase
        assert reads_as(value, figures.output_path(run)[locked].mean())
        assert reads_as(before, figures.output_path(usual)[locked].mean())

    @claims.about("The lockdown starts late: without it, {share} of infections come earlier.")
    def _(seen, share):
        _, usual, locked = both(seen)
        infections = figures.infections(usual, "all")
        assert not figures.lockdown(usual).size
        assert reads_as(share, 100 * infections[: locked[0]].sum() / infections.sum())
        assert number(share) >= 90

    @claims.about(
        "Deaths rise because the lockdown delays immunity: by its end {immune} of the young have been infected, "
        "against {otherwise} without it, and more of the old are infected afterwards."
    )
    def _(seen, immune, otherwise):
        run, usual, locked = both(seen)
        end = locked[-1] + 1
        assert deaths(run) > deaths(usual)
        assert reads_as(immune, figures.infections(run, "young")[:end].sum())
        assert reads_as(otherwise, figures.infections(usual, "young")[:end].sum())
        assert number(immune) <= number(otherwise)
        assert figures.infections(run, "old")[end:].sum() > figures.infections(usual, "old")[end:].sum()


def _about_several_options(claims, figures):
    def scorecard_agrees(seen):
        for run, row in zip(seen.comparison.scenarios, seen.screen.scorecard.rows, strict=True):
            assert row[1].value == pytest.approx(-effect(seen, run, deaths))
            assert row[2].value == pytest.approx(effect(seen, run, figures.output), abs=1e-6)
            baseline = seen.comparison.baseline_of(run)
            if row[-1].text != "Cannot be compared":
                assert run.settings.vsl == baseline.settings.vsl
                for who, age in AGES.items():
                    loses = figures.welfare(run, age) <= figures.welfare(baseline, age) - 0.005
                    assert (who in row[-1].text.lower()) == loses

    @claims.about(
        "In the model, against {baseline}, the {count} options save from {fewest} to {most} lives per 100,000 people, "
        "and change output over {horizon} by {lowest} to {highest}.",
        "In the model, against {baseline}, the {count} options cost from {best} to {worst} lives per 100,000 people, "
        "and change output over {horizon} by {lowest} to {highest}.",
        "In the model, against {baseline}, the {count} options range from costing {worst} lives per 100,000 people to "
        "saving {most}, and change output over {horizon} by {lowest} to {highest}.",
    )
    def _(seen, baseline, count, horizon, lowest, highest, **lives):
        assert seen.comparison.mixed or baseline == seen.comparison.baseline.phrase
        options = seen.comparison.scenarios
        assert (count, horizon) == (spelt(len(options)), figures.horizon)
        ends_are(lowest, highest, (effect(seen, run, figures.output) for run in options))
        assert all(number(figure) >= 0 for figure in lives.values())
        fewest, most = lives.get("fewest") or f"−{lives['worst']}", lives.get("most") or f"−{lives['best']}"
        ends_are(fewest, most, (-effect(seen, run, deaths) for run in options), places=1)
        scorecard_agrees(seen)

    @claims.about("In the model, the {count} options have much the same effect on deaths and on output.")
    def _(seen, count):
        for value, near in ((deaths, 0.1), (figures.output, 0.01)):
            effects = [effect(seen, run, value) for run in seen.comparison.scenarios]
            assert effects == pytest.approx([effects[0]] * len(effects), rel=0.1, abs=near)
        scorecard_agrees(seen)

    @claims.about("{first} does most for lives, but {other} does most for output.")
    def _(seen, first, other):
        assert seen.option(first) is min(seen.comparison.scenarios, key=deaths)
        assert seen.option(other) is max(seen.comparison.scenarios, key=figures.output)

    @claims.about(
        "In the model, with no policy, deaths in the {count} scenarios run from {fewest} to {most} per 100,000 people, "
        "and output over {horizon} from {lowest} to {highest} against normal."
    )
    def _(seen, count, fewest, most, horizon, lowest, highest):
        options = seen.comparison.scenarios
        assert (count, horizon) == (spelt(len(options)), figures.horizon)
        assert not any(figures.lockdown(run).size for run in options)
        ends_are(fewest, most, map(deaths, options), places=1)
        ends_are(lowest, highest, map(figures.output, options))


def lines_agree(seen, read, *, value=None, before=None, low=None, high=None, baseline=None, **words):
    """A title's figures, read off the chart's own lines."""
    places = 0 if "ours at home" in seen.block.title else 2 if "%" in seen.block.y.label else 1
    lines = {style: [] for style in ("line", "dashed")}
    for trace in seen.block.traces:
        lines[trace.style].append(read(np.asarray(trace.y)))
    if "young" in words:
        assert [trace.name for trace in seen.block.traces[-2:]] == ["Young", "Old"]
        assert all(
            reads_as(words[age], line, places=places) for age, line in zip(AGES.values(), lines["line"], strict=True)
        )
        return
    ends_are(low or value, high or value, lines["line"], places)
    if before:
        assert reads_as(before, *lines["dashed"], places=places)
        assert baseline == seen.comparison.baseline.phrase


def _about_charts(claims, figures):
    @claims.about(
        "{measure} peak at {low} to {high}, depending on {cause}",
        "{measure} peak at {value}, against {before} with {baseline}",
    )
    def _(seen, **blanks):
        lines_agree(seen, np.max, **blanks)

    @claims.about(
        "In the model, deaths{who} come to between {low} and {high} per 100,000, depending on {cause}",
        "In the model, deaths{who} come to {value} per 100,000, against {before} with {baseline}",
        "In the model, deaths{who} come to {value} per 100,000",
    )
    def _(seen, who, **blanks):
        assert "100,000" in seen.block.y.label
        if seen.block.x.kind != "category":
            return lines_agree(seen, lambda line: line[-1], **blanks)
        assert who == " among the old"
        bars = [bar for bar in seen.heights() if bar[2] == "Old"]
        if before := blanks.get("before"):
            assert reads_as(before, bars[0][0], places=1)
        shared = {run.label for run in seen.comparison.runs} - {run.label for run in seen.comparison.scenarios}
        own = [height for height, name, _ in bars if name not in shared or blanks.get("cause") == "who decides"]
        return ends_are(blanks.get("low") or blanks["value"], blanks.get("high") or blanks["value"], own, places=1)

    @claims.about(
        "At its worst, {measure} is {low} to {high} against normal, depending on {cause}",
        "At its worst, {measure} is {value} against normal, and {before} with {baseline}",
        "At its worst, {measure} is {value} against normal",
    )
    def _(seen, **blanks):
        assert "against normal" in seen.block.y.label
        lines_agree(seen, np.min, **blanks)

    @claims.about("Against no epidemic, welfare changes by {low} to {high}, depending on the group and the scenario")
    def _(seen, low, high):
        assert "against no epidemic" in seen.block.y.label
        ends_are(low, high, (height for height, *_ in seen.heights()))

    @claims.about("Against no epidemic, welfare changes by {young} for the young and {old} for the old")
    def _(seen, young, old):
        heights = {age: height for height, _, age in seen.heights()}
        assert reads_as(young, heights["Young"])
        assert reads_as(old, heights["Old"])
