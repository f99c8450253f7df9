"""The result of `analysis.posterior`, finished or partial, as a screen."""

import math
from itertools import pairwise

from covidmodels.runner.interface import Json
from covidmodels.view import colours
from covidmodels.view.display import Axis, Cell, Chart, Screen, Span, Table, Text, Trace
from covidmodels.view.words import count, figure, listed, percent, plural

_PRESSING = 0.01
"""An interval that ends within this share of the prior's width from its edge is being held in by it."""


def screen(result: Json) -> Screen:
    parameters = result["parameters"]
    return Screen(
        answer=_answer(result),
        detail=(
            f"Each setting starts out equally likely anywhere in its range (the prior). {count(result['draws'], 3)} "
            f"random draws then favour values by how well the model fits {result['data']} (the posterior). "
            f"Here {result['variant']}."
        ),
        warnings=_warnings(result),
        blocks=(
            _estimates(result),
            *(_distribution(parameter) for parameter in parameters),
            Text(id="caveats", title="How far to trust these estimates", paragraphs=tuple(result["caveats"])),
            _diagnostics(result),
            _trace(result),
        ),
    )


def _answer(result: Json) -> str:
    parameters = result["parameters"]
    widest = max(_width(one["quantiles"]) / _width(one["prior"]) for one in parameters)
    settings = "the one setting" if len(parameters) == 1 else f"each of the {len(parameters)} settings"
    opening = "" if result["converged"] else "On unsettled draws, " if result["finished"] else "So far, "
    if widest < 0.5:
        finding = f"the data narrow {settings} to {math.ceil(100 * widest)}% of its range or less"
    else:
        loose = [one for one in parameters if _width(one["quantiles"]) / _width(one["prior"]) >= 0.5]
        finding = f"the data say little about {_names(loose)}"
    if compared := [one for one in parameters if one["published"]]:
        agreed = sum(_within(one["published"]["mode"], one["quantiles"]) for one in compared)
        share = {len(compared): "both" if agreed == 2 else "all", 0: "none"}.get(agreed, str(agreed))
        finding += f", and our 95% intervals contain {share} of the paper's {plural(len(compared), 'estimate')}"
    sentence = opening + finding + "."
    return sentence[0].upper() + sentence[1:]


def _warnings(result: Json) -> tuple[str, ...]:
    warnings = []
    if not result["finished"]:
        stage = "warming up" if result["done"] <= result["warm_up"] else "drawing"
        warnings.append(f"Still {stage}: step {result['done']:,} of {result['steps']:,}. These figures will change.")
    elif not result["converged"]:
        unsettled = [one for one in result["parameters"] if not one["converged"]]
        warnings.append(f"The draws for {_names(unsettled)} have not settled. Run more steps before relying on them.")
    if pressing := [one for one in result["parameters"] if _presses_on_prior(one)]:
        warnings.append(f"The draws for {_names(pressing)} reach the edge of the range allowed, which holds them in.")
    if result["unsolved"]:
        warnings.append(f"The model had no answer at {plural(result['unsolved'], 'point')}, taken to be impossible.")
    return tuple(warnings)


def _presses_on_prior(parameter: Json) -> bool:
    prior, interval = parameter["prior"], parameter["quantiles"]
    gap = min(interval["low"] - prior["low"], prior["high"] - interval["high"])
    return bool(gap < min(_PRESSING * _width(prior), _width(interval) / 10))


def _estimates(result: Json) -> Table:
    compared = any(one["published"] for one in result["parameters"])
    return Table(
        id="estimates",
        title="Our estimates beside the paper's" if compared else "Our estimates",
        subtitle="The most likely value, and beneath it the range that holds 95% of the draws",
        columns=(
            "Setting",
            "Before the data (prior)",
            "Ours (posterior)",
            *([f"The paper's {result['source']}"] if compared else []),
        ),
        rows=tuple(
            (
                Cell(one["label"], detail=one["unit"]),
                Cell(_interval(one["prior"]), detail="all equally likely"),
                _estimate(one["mode"], one["quantiles"]),
                *([_published(one["published"])] if compared else []),
            )
            for one in result["parameters"]
        ),
        note="" if compared else "The paper prints no estimates for this case.",
    )


def _estimate(mode: float, interval: Json) -> Cell:
    return Cell(figure(mode), mode, detail=_interval(interval))


def _published(published: Json | None) -> Cell:
    return _estimate(published["mode"], published) if published else Cell("Not given")


def _distribution(parameter: Json) -> Chart:
    edges, published = parameter["histogram"]["edges"], parameter["published"]
    middles = [(left + right) / 2 for left, right in pairwise(edges)]
    heights = parameter["histogram"]["density"]
    shown = [edges[0], edges[-1], *([published["low"], published["high"]] if published else [])]
    margin = (max(shown) - min(shown)) / 20
    prior = parameter["prior"]
    ends = (max(min(shown) - margin, prior["low"]), min(max(shown) + margin, prior["high"]))
    title = f"{parameter['label']}: probably {_interval(parameter['quantiles'])}"
    if published:
        title += f", {_against(parameter['quantiles'], published)} the paper's range"
    return Chart(
        id=f"posterior-{parameter['setting']}",
        title=title,
        x=Axis(_with_unit(parameter), include=ends),
        y=Axis("How likely each value is (probability density)", include=(0,)),
        traces=(
            Trace("Before the data", ends, [1 / _width(prior)] * 2, colours.BASELINE, "dashed"),
            Trace("After the data", [*middles, ends[1]], [*heights, 0], colours.SCENARIO),
        ),
        spans=(Span(published["low"], published["high"], "The paper's 95%"),) if published else (),
        note=f"Before the data, the line runs flat from {_interval(prior)}.",
    )


def _against(ours: Json, theirs: Json) -> str:
    return "below" if ours["high"] < theirs["low"] else "above" if ours["low"] > theirs["high"] else "overlapping"


def _diagnostics(result: Json) -> Table:
    criteria = result["criteria"]
    state = "have settled" if result["converged"] else "have not settled" + ("" if result["finished"] else " yet")
    return Table(
        id="diagnostics",
        title=f"The draws {state}",
        subtitle=(
            f"{result['walkers']} chains of {result['done']:,} steps; "
            f"{percent(100 * result['acceptance'])} of the moves tried were accepted"
        ),
        columns=(
            "Setting",
            "Steps to forget (autocorrelation time)",
            "Worth in independent draws",
            "Agreement of chains (split R-hat)",
            "Settled",
        ),
        rows=tuple(
            (
                Cell(one["label"]),
                _measured(one["autocorrelation_time"], 2),
                _measured(one["effective_draws"], 2),
                _measured(one["r_hat"], 4),
                Cell("Yes" if one["converged"] else "No"),
            )
            for one in result["parameters"]
        ),
        note=(
            f"Settled means an R-hat under {criteria['r_hat_below']:g} (1 is perfect agreement), at least "
            f"{criteria['least_effective_draws']:,} independent draws, and chains at least "
            f"{criteria['least_autocorrelation_times']} times as long as they take to forget where they were."
        ),
    )


def _measured(number: float | None, digits: int) -> Cell:
    return Cell("Too few moves") if number is None else Cell(figure(number, digits), number)


def _trace(result: Json) -> Chart:
    slowest = max(result["parameters"], key=lambda one: one["autocorrelation_time"] or float("inf"))
    mixing = "mix well" if slowest["converged"] else "need more steps"
    return Chart(
        id="trace",
        title=f"The chains {mixing} for the slowest setting, {_names([slowest])}",
        x=Axis("Step"),
        y=Axis(_with_unit(slowest)),
        traces=tuple(
            Trace(f"Chain {number}", result["trace_steps"], path, colour, quiet=True)
            for number, (path, colour) in enumerate(zip(slowest["traces"], colours.PINS, strict=False), 1)
        ),
        spans=(Span(1, min(result["warm_up"], result["done"]), "Warm-up, thrown away"),),
        note=(
            f"{len(slowest['traces'])} of the {result['walkers']} chains, thinned. Healthy chains cross one another "
            "all the time and do not drift."
        ),
        wide=True,
    )


def _names(parameters: list[Json]) -> str:
    return listed([f"“{one['label']}”" for one in parameters])


def _with_unit(parameter: Json) -> str:
    return f"{parameter['label']} ({parameter['unit']})"


def _interval(interval: Json) -> str:
    return f"{figure(interval['low'])} to {figure(interval['high'])}"


def _width(interval: Json) -> float:
    return float(interval["high"] - interval["low"])


def _within(value: float, interval: Json) -> bool:
    return bool(interval["low"] <= value <= interval["high"])
