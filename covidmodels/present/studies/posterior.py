"""The result of `analysis.posterior`, finished or partial, as a screen."""

from itertools import pairwise

from covidmodels.core.json import Json
from covidmodels.view import colours
from covidmodels.view.display import Axis, Cell, Chart, Screen, Span, Table, Trace
from covidmodels.view.words import count, figure, listed, paragraph, percent, plural, say, spelt

_LOOSE = 0.5
"""An interval that covers this share of the prior has learnt little from the data."""
_PRESSING = 0.01
"""An interval that ends within this share of the prior's width from its edge is being held in by it."""


def screen(result: Json) -> Screen:
    return Screen(
        answer=paragraph(_state(result), _takeaway(result), _agreement(result["parameters"])),
        detail=say(
            "Values are tried at random, and kept according to how well the model then fits {data}. The ranges below "
            "come from {draws} such draws. Here {variant}.",
            data=result["data"],
            draws=count(result["draws"]),
            variant=result["variant"],
        ),
        caveats=tuple(result["caveats"]),
        warnings=_warnings(result),
        blocks=(
            _estimates(result),
            *(_distribution(parameter) for parameter in result["parameters"]),
            _trace(result),
            _diagnostics(result),
        ),
    )


def _state(result: Json) -> str:
    return (
        "" if result["converged"] else "These are rough results." if result["finished"] else "These are early results."
    )


def _takeaway(result: Json) -> str:
    parameters = result["parameters"]
    if loose := [one for one in parameters if _width(one["quantiles"]) >= _LOOSE * _width(one["prior"])]:
        return say("The data say little about {settings}.", settings=_names(loose))
    template = result.get("takeaway") or "The data narrow down every setting."
    return say(template, **{one["setting"]: _figure(one["mode"]) for one in parameters})


def _agreement(parameters: list[Json]) -> str:
    compared = [one for one in parameters if one["published"]]
    inside = sum(_within(one["mode"], one["published"]) for one in compared)
    if not compared:
        return ""
    if inside == len(compared):
        template = "Each of our estimates lies inside the paper's range."
    elif inside:
        template = "The paper's ranges hold {inside} of our {number} estimates."
    else:
        template = "None of our {number} estimates lies inside the paper's range."
    return say(template, inside=spelt(inside), number=spelt(len(compared)))


def _warnings(result: Json) -> tuple[str, ...]:
    warnings = []
    if not result["finished"]:
        template = "Still searching: step {done:,} of {steps:,}. These figures will change."
        warnings.append(say(template, done=result["done"], steps=result["steps"]))
    elif not result["converged"]:
        template = "The ranges for {settings} have not settled. Run a longer search before relying on them."
        warnings.append(say(template, settings=_names([one for one in result["parameters"] if not one["converged"]])))
    if pressing := [one for one in result["parameters"] if _presses_on_prior(one)]:
        template = "The draws for {settings} reach the edge of the range allowed, which holds them in."
        warnings.append(say(template, settings=_names(pressing)))
    if result["unsolved"]:
        template = "The model had no answer at {points}, taken to be impossible."
        warnings.append(say(template, points=plural(result["unsolved"], "point")))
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
        subtitle="The value that fits best, and beneath it the range that is 95% likely",
        columns=(
            "Setting",
            "Range tried",
            "Ours",
            *([f"The paper's {result['source']}"] if compared else []),
        ),
        rows=tuple(
            (
                Cell(one["label"], detail=one["unit"]),
                Cell(_interval(one["prior"])),
                _estimate(one["mode"], one["quantiles"]),
                *([_published(one["published"])] if compared else []),
            )
            for one in result["parameters"]
        ),
        note="" if compared else "The paper prints no estimates for this case.",
    )


def _estimate(mode: float, interval: Json) -> Cell:
    return Cell(_figure(mode), mode, detail=_interval(interval))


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
    return Chart(
        id=f"posterior-{parameter['setting']}",
        title=_finding(parameter),
        x=Axis(_with_unit(parameter), include=ends),
        y=Axis("How likely each value is: the higher, the likelier", include=(0,)),
        traces=(
            Trace("Before the data", ends, [1 / _width(prior)] * 2, colours.BASELINE, "dashed"),
            Trace("After the data", [*middles, ends[1]], [*heights, 0], colours.SCENARIO),
        ),
        spans=(Span(published["low"], published["high"], "The paper's range"),) if published else (),
        note=say("Before the data, every value from {range} is taken to be equally likely.", range=_interval(prior)),
    )


def _finding(parameter: Json) -> str:
    ours, theirs = parameter["quantiles"], parameter["published"]
    if not theirs:
        template = "{setting}: probably {range}"
    elif ours["high"] < theirs["low"]:
        template = "{setting}: probably {range}, below the paper's range"
    elif ours["low"] > theirs["high"]:
        template = "{setting}: probably {range}, above the paper's range"
    else:
        template = "{setting}: probably {range}, overlapping the paper's range"
    return say(template, setting=parameter["label"], range=_interval(ours) + "%" * parameter["unit"].startswith("%"))


def _diagnostics(result: Json) -> Table:
    criteria = result["criteria"]
    return Table(
        id="diagnostics",
        title="For specialists: the MCMC diagnostics",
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
        appendix=True,
    )


def _measured(number: float | None, digits: int) -> Cell:
    return Cell("Too few moves") if number is None else Cell(figure(number, digits), number)


def _trace(result: Json) -> Chart:
    slowest = max(
        result["parameters"], key=lambda one: (not one["converged"], one["autocorrelation_time"] or float("inf"))
    )
    if slowest["converged"]:
        template = "A check: separate searches agree, even on the hardest setting, {setting}"
    else:
        template = "A check: the searches need more steps for {setting}"
    return Chart(
        id="trace",
        title=say(template, setting=_names([slowest])),
        x=Axis("Step"),
        y=Axis(_with_unit(slowest)),
        traces=tuple(
            Trace(f"Search {number}", result["trace_steps"], path, colour, quiet=True)
            for number, (path, colour) in enumerate(zip(slowest["traces"], colours.PINS, strict=False), 1)
        ),
        spans=(Span(1, min(result["warm_up"], result["done"]), "Warm-up, thrown away"),),
        note=say(
            "{shown} of the {all} searches that run side by side. They should cross one another all the time, and not "
            "drift.",
            shown=spelt(len(slowest["traces"])),
            all=result["walkers"],
        ),
        wide=True,
    )


def _names(parameters: list[Json]) -> str:
    return listed([f"“{one['label']}”" for one in parameters])


def _with_unit(parameter: Json) -> str:
    return f"{parameter['label']} ({parameter['unit']})"


def _figure(value: float) -> str:
    return figure(value, 3 if value >= 10 else 2)


def _interval(interval: Json) -> str:
    return f"{_figure(interval['low'])} to {_figure(interval['high'])}"


def _width(interval: Json) -> float:
    return float(interval["high"] - interval["low"])


def _within(value: float, interval: Json) -> bool:
    return bool(interval["low"] <= value <= interval["high"])
