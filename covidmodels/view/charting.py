"""Traces, tiles and turns of phrase that the models' pages share."""

import dataclasses
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from covidmodels.view import colours
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Chart, Gap, Maps, Numbers, Span, Table, Text, Tile, Trace
from covidmodels.view.naming import placed
from covidmodels.view.words import percent, phrase, say

GROUP_AXIS = Axis(kind="category")
SLIGHT = 0.005
"""A percentage smaller than this is printed as zero."""

_AnyBlock = TypeVar("_AnyBlock", Chart, Table, Maps, Text)
Path = tuple[Numbers | Sequence[str], Numbers]


class Group(NamedTuple):
    label: str
    phrase: str
    """As it reads in mid-sentence: "the old"."""
    colour: str


YOUNG_AND_OLD = {
    "young": Group(say("Young"), phrase("the young"), colours.YOUNG),
    "old": Group(say("Old"), phrase("the old"), colours.OLD),
}


def scenario_lines(comparison: Comparison, path: Callable[[Run], Path]) -> tuple[Trace, ...]:
    """A line a scenario, over its dashed baseline. Where each has its own, they go unlabelled: see `baselines_note`."""
    return tuple(
        Trace(run.label, *path(run), run.colour)
        if run in comparison.scenarios
        else Trace(run.label, *path(run), run.colour, "dashed", quiet=comparison.mixed)
        for run in comparison.runs
    )


def baselines_note(comparison: Comparison) -> str:
    dashed = comparison.mixed and len(comparison.runs) > len(comparison.scenarios)
    return (
        say("Dashed lines are baselines, each in its option's colour, or grey if it serves several.") if dashed else ""
    )


def scenario_spans(comparison: Comparison, spans_of: Callable[[Run], Iterable[Span]]) -> tuple[Span, ...]:
    """The weeks of every option's measures, in the option's colour where there are several."""
    return tuple(
        span._replace(colour=run.colour) if comparison.several else span
        for run in comparison.scenarios
        for span in spans_of(run)
    )


def finding(
    comparison: Comparison,
    value: Callable[[Run], float],
    show: Callable[[float], str],
    *,
    alone: str,
    against: str,
    several: str,
    **blanks: str,
) -> str:
    """The title of a chart of levels, from the template that fits. None of them states a direction.

    `alone` takes {value}; `against` takes {value}, {before} and {baseline}; `several` takes the figures {low} and
    {high}, and the names {lowest} and {highest}.
    """
    ranked = sorted(comparison.scenarios, key=value)
    low, high, before = (show(value(run)) for run in (ranked[0], ranked[-1], comparison.baseline))
    if low != high:
        return say(several, low=low, high=high, lowest=ranked[0].phrase, highest=ranked[-1].phrase, **blanks)
    if comparison.several or low == before:
        return say(alone, value=low, **blanks)
    return say(against, value=low, before=before, baseline=comparison.baseline.phrase, **blanks)


def group_lines(
    comparison: Comparison, groups: Mapping[str, Group], path: Callable[[Run, str], Path]
) -> tuple[Trace, ...]:
    """A line a group for the subject, over the baseline's, dashed. Pair it with `dashed_note`."""
    baseline = comparison.baseline
    under = [
        Trace(placed(group.label, baseline.label), *path(baseline, name), group.colour, "dashed", quiet=True)
        for name, group in groups.items()
        if not comparison.alone
    ]
    return (
        *under,
        *(Trace(group.label, *path(comparison.subject, name), group.colour) for name, group in groups.items()),
    )


def dashed_note(comparison: Comparison) -> str:
    subject, baseline = comparison.subject.phrase, comparison.baseline.phrase
    return "" if comparison.alone else say("Solid: {subject}. Dashed: {baseline}.", subject=subject, baseline=baseline)


def group_bars(
    comparison: Comparison, groups: Mapping[str, Group], value: Callable[[Run, str], float]
) -> tuple[Trace, ...]:
    """Levels: for each group a bar a scenario, after that of the baseline if they share one."""
    runs = comparison.scenarios if comparison.mixed else comparison.runs
    return tuple(_bars(comparison, run, groups, [value(run, name) for name in groups]) for run in runs)


def effects(comparison: Comparison, run: Run, groups: Iterable[str], value: Callable[[Run, str], float]) -> list[float]:
    """What an option changes for each group, against its own baseline."""
    return [value(run, name) - value(comparison.baseline_of(run), name) for name in groups]


def effect_bars(
    comparison: Comparison, groups: Mapping[str, Group], value: Callable[[Run, str], float]
) -> tuple[Trace, ...]:
    """Changes against the baseline, for a title that speaks of rises and falls."""
    return tuple(
        _bars(comparison, run, groups, effects(comparison, run, groups, value)) for run in comparison.scenarios
    )


def standout(
    comparison: Comparison,
    groups: Mapping[str, Group],
    value: Callable[[Run, str], float],
    show: Callable[[float], str],
) -> Group | None:
    """The group with the highest figure under every option. None if they disagree, or another reads the same."""
    tops = set()
    for run in comparison.scenarios:
        highest = show(max(value(run, name) for name in groups))
        tops |= {name for name in groups if show(value(run, name)) == highest}
    return groups[tops.pop()] if len(tops) == 1 else None


def effects_title(
    comparison: Comparison, groups: Mapping[str, Group], value: Callable[[Run, str], float], measure: str
) -> str:
    """The title of `effect_bars` that are in percent. `measure` is a noun, such as "welfare"."""
    found = [
        (effect, group.phrase)
        for run in comparison.scenarios
        for effect, group in zip(effects(comparison, run, groups, value), groups.values(), strict=True)
    ]
    (least, loser), (most, gainer) = min(found), max(found)
    low, high = percent(least, signed=True), percent(most, signed=True)
    blanks = {"baseline": comparison.against, "measure": measure}
    if low == high == percent(0):
        return say("Against {baseline}, {measure} barely changes for any group", **blanks)
    if comparison.several:
        return say(
            "Against {baseline}, {measure} changes by {low} to {high}, depending on the group and the option",
            **blanks,
            low=low,
            high=high,
        )
    if low == high:
        return say("Against {baseline}, {measure} changes by {low} for every group", **blanks, low=low)
    if least <= -SLIGHT and most >= SLIGHT:
        return say(
            "Against {baseline}, {measure} rises most for {gainer} and falls most for {loser}",
            **blanks,
            gainer=gainer,
            loser=loser,
        )
    if most > -least:
        return say("Against {baseline}, {measure} rises most for {gainer}", **blanks, gainer=gainer)
    return say("Against {baseline}, {measure} falls most for {loser}", **blanks, loser=loser)


def _bars(comparison: Comparison, run: Run, groups: Mapping[str, Group], heights: Numbers) -> Trace:
    """A lone scenario takes the groups' colours."""
    labels = [group.label for group in groups.values()]
    if run not in comparison.scenarios:
        return Trace(run.label, labels, heights, colours.BASELINE_FILL, "bars")
    lone = None if comparison.several else [group.colour for group in groups.values()]
    return Trace(run.label, labels, heights, run.colour, "bars", colours=lone)


def tile(comparison: Comparison, label: str, meaning: str, show: Callable[[Run], str], unit: str = "") -> Tile | None:
    """To head a chart of one option. With several, a screen has a scorecard instead. `unit` reads "of adults"."""
    if comparison.several:
        return None
    value, before, baseline = show(comparison.subject), show(comparison.baseline), comparison.baseline.phrase
    if comparison.alone:
        return Tile(label, value, meaning, unit and phrase("{unit}", unit=unit))
    if unit:
        return Tile(
            label,
            value,
            meaning,
            phrase("{unit}; {before} with {baseline}", unit=unit, before=before, baseline=baseline),
        )
    return Tile(label, value, meaning, phrase("{before} with {baseline}", before=before, baseline=baseline))


def aside(*blocks: _AnyBlock) -> list[_AnyBlock]:
    """Still on offer, but folded."""
    return [dataclasses.replace(block, appendix=True) for block in blocks]


def gap_to_baseline(comparison: Comparison, label: str = "") -> Gap | None:
    """For a chart that opens with `scenario_lines`: the space between one option and its baseline."""
    return None if comparison.several or comparison.alone else Gap(1, 0, label)
