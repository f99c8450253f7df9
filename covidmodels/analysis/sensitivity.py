"""How far a scenario's results move when its assumptions do: one at a time, then all together."""

import functools
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from covidmodels.analysis.study import (
    answers,
    check_scenario_arguments,
    compact,
    get_study,
    has_study,
    make_options,
    needs_of,
    scenario_of,
)
from covidmodels.core.arrays import Floats
from covidmodels.core.control import Value
from covidmodels.core.errors import ConvergenceError, CovidModelsError, SettingError
from covidmodels.core.json import Json
from covidmodels.core.settings import Settings, choice, whole
from covidmodels.core.study import Alternatives, Band, Metrics, Range, Sensitivity
from covidmodels.runner.interface import JobContext
from covidmodels.view.words import say

BAND_PERCENTILES = (5, 95)
_SEED = 2020
_SOBOL_POINTS_LOG2 = 11  # enough to replace draws whose values the model refuses to combine
_DRAWS_BETWEEN_REPORTS = 16
_MOST_BAND_POINTS = 125


def applies(model_id: str) -> bool:
    return has_study(model_id)


@functools.cache
def options(model_id: str) -> type[Settings]:
    results = {
        name: say("{name}", name=measure.label) for name, measure in get_study(model_id).sensitivity.results.items()
    }
    headline = choice(
        next(iter(results)),
        results,
        label="Result to examine",
        help="The assumptions are ranked by it.",
    )
    draws = whole(64, 16, 256, label="Sets of assumptions", unit="", help="More are steadier, but slower.")
    return make_options("SensitivityOptions", {"headline": (str, headline), "draws": (int, draws)})


def check_arguments(raw: Mapping[str, object]) -> Json:
    return check_scenario_arguments(raw, what="test of its assumptions", applies=applies, options=options)


class Spread(NamedTuple):
    """The values that one assumption takes."""

    setting: str
    ends: tuple[Value, ...]
    """The two ends of a range, or every alternative. Empty when it is held at the user's value."""
    moved: bool = False
    """The stated range was not made for the user's value."""


def spread_of(assumption: Range | Alternatives, settings: Settings) -> Spread:
    """The stated range if it holds the user's value; else a range as wide in proportion around that value.

    A range stated for the paper's case moves too when a choice, such as a virus, supplies another default.
    A value of zero or "none" switches something off, and stays so.
    """
    if isinstance(assumption, Alternatives):
        return Spread(*assumption)
    name, low, high = assumption
    control, own = settings.control(name), getattr(settings, name)
    if not own:
        return Spread(name, ())
    if moved := not low <= own <= high or settings.defaults()[name] != control.default:
        reach = math.sqrt(high / low)
        low, high = own / reach, own * reach
    ends = (max(low, control.low), min(high, control.high))
    tidy = (round(end) if control.kind == "whole" else float(f"{end:.3g}") for end in ends)
    return Spread(name, tuple(map(control.read, tidy)), moved)


def doubted(plan: Sensitivity, settings: Settings) -> list[Range | Alternatives]:
    return list({each.setting: each for each in (*plan.assumptions, *plan.further(settings))}.values())


def draw(scenarios: Sequence[Settings], assumptions: Sequence[Range | Alternatives]) -> Iterator[list[Settings]]:
    """The scenarios under one set of assumptions after another, spread evenly over the ranges and always the same."""
    from scipy.stats import qmc  # slow to import, and a form needs none of this

    spreads = {settings: [spread_of(assumption, settings) for assumption in assumptions] for settings in scenarios}

    def at(point: Floats, settings: Settings) -> Settings | None:
        pairs = zip(spreads[settings], point, strict=True)
        return _if_allowed(settings, {one.setting: _value_at(settings, one, place) for one, place in pairs if one.ends})

    for point in qmc.Sobol(len(assumptions), rng=_SEED).random_base2(_SOBOL_POINTS_LOG2):
        changed = [allowed for settings in scenarios if (allowed := at(point, settings))]
        if len(changed) == len(scenarios):
            yield changed


def _value_at(settings: Settings, spread: Spread, place: float) -> Value:
    control = settings.control(spread.setting)
    if control.kind == "choice" or control.on_steps:
        return spread.ends[int(place * len(spread.ends))]
    low, high = np.array(spread.ends, dtype=float)
    return int(low + place * (high - low + 1)) if control.kind == "whole" else compact(low + place * (high - low))


def _if_allowed(settings: Settings, values: Mapping[str, Value]) -> Settings | None:
    try:
        return settings.replace(**values)
    except SettingError:
        return None


class _Pair(NamedTuple):
    """A scenario and its baseline under one set of assumptions. With no policy they are the same."""

    scenario: Metrics
    baseline: Metrics


def sensitivity(context: JobContext, arguments: Json) -> Json:
    """Takes what `check_arguments` gives. Every figure is a pair: the scenario's, then its baseline's."""
    model_id, wanted = arguments["model"], arguments["draws"]
    study = get_study(model_id)
    plan = study.sensitivity
    context.report(0, wanted, say("Solving your scenario"))
    given = scenario_of(arguments)
    own = plan.pin_down(given, lambda: whole_summary(context, model_id, given))
    has_policy = plan.baseline(own) != own
    curves = (f"{kind}:{band.variable}" for band in plan.bands for kind in ("series", "time"))
    contrasted = (name for contrast in plan.contrasts.values() for name in (contrast.first, contrast.second))
    only = needs_of(plan.results.values(), *contrasted, *curves, *study.doubts)

    def pairs(scenarios: Iterable[Settings]) -> Iterator[_Pair | None]:
        many = (each for one in scenarios for each in ((one, plan.baseline(one)) if has_policy else (one,)))
        solved = answers(context, model_id, many, only)
        for scenario in solved:
            baseline = next(solved) if has_policy else scenario
            yield None if scenario is None or baseline is None else _Pair(scenario, baseline)

    [centre] = pairs([own])
    if centre is None:
        raise ConvergenceError(
            say("The model has no settled answer for this scenario or its baseline, so none to test.")
        )

    spreads = [spread_of(assumption, own) for assumption in doubted(plan, own)]
    ends = {(spread.setting, end): _if_allowed(own, {spread.setting: end}) for spread in spreads for end in spread.ends}
    one_at_a_time = {key: settings for key, settings in ends.items() if settings}
    draws = [settings for [settings] in islice(draw([own], doubted(plan, own)), wanted)]
    total = len(one_at_a_time) + len(draws)

    swings: dict[tuple[str, Value], Json | None] = {}
    for key, pair in zip(one_at_a_time, pairs(one_at_a_time.values()), strict=True):
        swings[key] = pair and _results(plan, pair)
        context.report(len(swings), total, say("Moving one assumption at a time"))
    ranked = {
        "arguments": arguments,
        "settings": own.changed(),
        "has_policy": has_policy,
        "centre": _results(plan, centre),
        "assumptions": [
            {
                **spread._asdict(),
                "ends": list(spread.ends),
                "results": [swings.get((spread.setting, end)) for end in spread.ends],
            }
            for spread in spreads
        ],
    }

    drawn: list[_Pair | None] = []

    def answer() -> Json:
        good = [pair for pair in drawn if pair]
        return {
            **ranked,
            "finished": len(drawn) == len(draws),
            "failed": len(drawn) - len(good),
            "draws": [_results(plan, pair) for pair in good],
            "findings": {  # under the user's own assumptions, then in each draw
                name: [compact(contrast.of(pair.scenario)) for pair in (centre, *good)]
                for name, contrast in plan.contrasts.items()
            },
            "doubts": {name: sum(bool(one[name] or other[name]) for one, other in good) for name in study.doubts},
            "bands": {band.variable: _band(band, centre, good, has_policy) for band in plan.bands if good},
        }

    stage = say("Moving all the assumptions together")
    context.report(len(swings), total, stage, answer())
    for pair in pairs(draws):
        drawn.append(pair)
        partial = None if len(drawn) % _DRAWS_BETWEEN_REPORTS else answer()
        context.report(len(swings) + len(drawn), total, stage, partial)
    return answer()


def whole_summary(context: JobContext, model_id: str, settings: Settings) -> Metrics:
    [outcome] = context.summaries(model_id, [settings])
    if isinstance(outcome, CovidModelsError):
        raise outcome
    return outcome


def _results(plan: Sensitivity, pair: _Pair) -> Json:
    return {name: [compact(measure.of(metrics)) for metrics in pair] for name, measure in plan.results.items()}


def _band(band: Band, centre: _Pair, pairs: Sequence[_Pair], has_policy: bool) -> Json:
    time = centre.scenario[f"time:{band.variable}"]
    shown = [*time[: -1 : math.ceil(len(time) / _MOST_BAND_POINTS)], time[-1]]

    def curve(metrics: Metrics) -> Floats:
        """At the times shown, since a model may choose its own for each solve."""
        values = metrics[f"series:{band.variable}"]
        return np.interp(shown, metrics[f"time:{band.variable}"], np.cumsum(values) if band.running_total else values)

    def curves(side: int) -> Floats:
        """The user's own assumptions first, then a row for each draw."""
        return np.array([curve(pair[side]) for pair in (centre, *pairs)])

    def summed_up(rows: Floats) -> Json:
        lines = (rows[0], *np.percentile(rows[1:], BAND_PERCENTILES, axis=0))
        return {name: list(map(compact, line)) for name, line in zip(("own", "low", "high"), lines, strict=True)}

    scenario, baseline = curves(0), curves(1)
    drawn = {"time": shown, "scenario": summed_up(scenario)}
    if has_policy and band.paired:
        drawn |= {"baseline": summed_up(baseline), "difference": summed_up(scenario - baseline)}
    return drawn
