"""The result of `analysis.posterior`, finished or partial, as a screen."""

from itertools import pairwise

from covidmodels.analysis.posterior import variant_of
from covidmodels.core.json import Json
from covidmodels.present.studies.words import between, in_quotes, opening
from covidmodels.view import colours
from covidmodels.view.display import Axis, Cell, Chart, Screen, Span, Table, Tile, Trace
from covidmodels.view.words import count, counted, figure, figured, listed, paragraph, percent, phrase, say, spelt

_LOOSE = 0.5
"""An interval that covers this share of the prior has learnt little from the data."""
_PRESSING = 0.01
"""An interval that ends within this share of the prior's width from its edge is being held in by it."""


def screen(result: Json) -> Screen:
    variant, parameters = variant_of(result), result["parameters"]
    modes = {one["setting"]: _figure(one["mode"], _share(one)) for one in parameters}
    takeaway, *more = variant.takeaway(modes) or [say("The data narrow down every setting.")]
    if loose := [one for one in parameters if _width(one["quantiles"]) >= _LOOSE * _width(one["prior"])]:
        takeaway, more = say("The data say little about {settings}.", settings=_names(loose)), []
    method = say(
        "Values are tried at random, and kept according to how well the model then fits the data. The ranges come "
        "from {draws} such draws.",
        draws=count(result["draws"]),
    )
    return Screen(
        answer=takeaway,
        detail=paragraph(*more, _agreement(parameters), method),
        caveats=(*_unsettled(result), *variant.caveats),
        warnings=_warnings(result),
        blocks=(*map(_distribution, parameters), _estimates(result), _trace(result), _diagnostics(result)),
    )


def _agreement(parameters: list[Json]) -> str:
    compared = [one for one in parameters if one["published"]]
    inside = sum(_within(one["mode"], one["published"]) for one in compared)
    blanks = {"inside": count(inside), "number": count(len(compared))}
    return say("The paper's ranges hold {inside} of our {number} estimates.", **blanks) if compared else ""


def _unsettled(result: Json) -> list[str]:
    if not result["finished"]:
        steps = {name: figure(result[name], 6) for name in ("done", "steps")}
        return [say("Still searching: step {done} of {steps}. These figures will change.", **steps)]
    return [] if result["converged"] else [say("Some ranges have not settled. Run a longer search to rely on them.")]


def _warnings(result: Json) -> tuple[str, ...]:
    pressing, unsolved = _names([one for one in result["parameters"] if _presses_on_prior(one)]), result["unsolved"]
    held = say("The draws for {settings} reach the edge of the range allowed, which holds them in.", settings=pressing)
    impossible = counted(
        "The model had no answer at {points} point, taken to be impossible.",
        "The model had no answer at {points} points, taken to be impossible.",
        unsolved,
        points=figure(unsolved, 6),
    )
    return (*[held] * bool(pressing), *[impossible] * bool(unsolved))


def _presses_on_prior(parameter: Json) -> bool:
    prior, interval = parameter["prior"], parameter["quantiles"]
    gap = min(interval["low"] - prior["low"], prior["high"] - interval["high"])
    return bool(gap < min(_PRESSING * _width(prior), _width(interval) / 10))


def _estimates(result: Json) -> Table:
    compared = any(one["published"] for one in result["parameters"])
    return Table(
        id="estimates",
        title=say("Our estimates beside the paper's") if compared else say("Our estimates"),
        subtitle=say("The value that fits best, and beneath it the range that is 95% likely"),
        columns=(
            say("Setting"),
            say("Range tried"),
            say("Ours"),
            *([say("The paper's {source}", source=result["source"])] if compared else []),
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
        note="" if compared else say("The paper prints no estimates for this case."),
    )


def _estimate(mode: float, interval: Json) -> Cell:
    return Cell(_figure(mode), mode, detail=_interval(interval))


def _published(published: Json | None) -> Cell:
    return _estimate(published["mode"], published) if published else Cell(say("Not given"))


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
        tile=Tile(
            opening(parameter["label"]),
            _figure(parameter["mode"], _share(parameter)),
            say("The value that fits best."),
            _probably(parameter),
        ),
        x=Axis(_with_unit(parameter), include=ends),
        y=Axis(say("How likely each value is: the higher, the likelier"), include=(0,)),
        traces=(
            Trace(say("Before the data"), ends, [1 / _width(prior)] * 2, colours.BASELINE, "dashed"),
            Trace(say("After the data"), [*middles, ends[1]], [*heights, 0], colours.SCENARIO),
        ),
        spans=(Span(published["low"], published["high"], say("The paper's range")),) if published else (),
        note=say("Before the data, every value from {range} is taken to be equally likely.", range=_interval(prior)),
    )


def _probably(parameter: Json) -> str:
    return phrase("probably {range}", range=_interval(parameter["quantiles"], _share(parameter)))


def _share(parameter: Json) -> str:
    return "%" if parameter["unit"].startswith("%") else ""


def _finding(parameter: Json) -> str:
    ours, theirs = parameter["quantiles"], parameter["published"]
    blanks = {"setting": parameter["label"], "range": _interval(ours, _share(parameter))}
    if not theirs:
        return say("{setting}: probably {range}", **blanks)
    if ours["high"] < theirs["low"]:
        return say("{setting}: probably {range}, below the paper's range", **blanks)
    if ours["low"] > theirs["high"]:
        return say("{setting}: probably {range}, above the paper's range", **blanks)
    return say("{setting}: probably {range}, overlapping the paper's range", **blanks)


def _diagnostics(result: Json) -> Table:
    return Table(
        id="diagnostics",
        title=say("For specialists: the MCMC diagnostics"),
        subtitle=say(
            "{walkers} chains of {steps} steps; {share} of the moves tried were accepted",
            walkers=count(result["walkers"]),
            steps=figure(result["done"], 6),
            share=percent(100 * result["acceptance"]),
        ),
        columns=(
            say("Setting"),
            say("Steps to forget (autocorrelation time)"),
            say("Worth in independent draws"),
            say("Agreement of chains (split R-hat)"),
            say("Settled"),
        ),
        rows=tuple(
            (
                Cell(one["label"]),
                _measured(one["autocorrelation_time"], 2),
                _measured(one["effective_draws"], 2),
                _measured(one["r_hat"], 4),
                Cell(say("Yes") if one["converged"] else say("No")),
            )
            for one in result["parameters"]
        ),
        note=say(
            "Settled means an R-hat under {r_hat_below} (1 is perfect agreement), at least {least_effective_draws} "
            "independent draws, and chains at least {least_autocorrelation_times} times as long as they take to forget "
            "where they were.",
            **{name: figure(limit) for name, limit in result["criteria"].items()},
        ),
        appendix=True,
    )


def _measured(number: float | None, digits: int) -> Cell:
    return Cell(say("Too few moves")) if number is None else Cell(figure(number, digits), number)


def _trace(result: Json) -> Chart:
    slowest = max(
        result["parameters"], key=lambda one: (not one["converged"], one["autocorrelation_time"] or float("inf"))
    )
    if slowest["converged"]:
        title = say(
            "A check: separate searches agree, even on the hardest setting, {setting}",
            setting=in_quotes(slowest["label"]),
        )
    else:
        title = say("A check: the searches need more steps for {setting}", setting=in_quotes(slowest["label"]))
    return Chart(
        id="trace",
        title=title,
        x=Axis(say("Step")),
        y=Axis(_with_unit(slowest)),
        traces=tuple(
            Trace(say("Search {number}", number=count(number)), result["trace_steps"], path, colour, quiet=True)
            for number, (path, colour) in enumerate(zip(slowest["traces"], colours.PINS, strict=False), 1)
        ),
        spans=(Span(1, min(result["warm_up"], result["done"]), say("Warm-up, thrown away")),),
        note=say(
            "{shown} of the {all} searches that run side by side. They should cross one another all the time, and not "
            "drift.",
            shown=spelt(len(slowest["traces"])),
            all=count(result["walkers"]),
        ),
        wide=True,
        appendix=True,
    )


def _names(parameters: list[Json]) -> str:
    return listed([in_quotes(one["label"]) for one in parameters])


def _with_unit(parameter: Json) -> str:
    return say("{label} ({unit})", label=parameter["label"], unit=parameter["unit"])


def _figure(value: float, suffix: str = "") -> str:
    return figured(figure(value, 3 if value >= 10 else 2) + suffix, value)


def _interval(interval: Json, suffix: str = "") -> str:
    return between(_figure(interval["low"], suffix), _figure(interval["high"], suffix))


def _width(interval: Json) -> float:
    return float(interval["high"] - interval["low"])


def _within(value: float, interval: Json) -> bool:
    return bool(interval["low"] <= value <= interval["high"])
