"""Whether the models agree about lockdowns, finished or partial, as a screen."""

from itertools import pairwise
from typing import NamedTuple

from covidmodels.analysis.agreement import lockdown_settings, trade_offs
from covidmodels.core.study import COMMON_R0, COMMON_VACCINE_WEEK, TRAITS, TradeOff
from covidmodels.models import get_page
from covidmodels.present.analysis_words import figure_cell, sentence
from covidmodels.runner.interface import Json
from covidmodels.scenarios.link import scenario_link
from covidmodels.view import colours
from covidmodels.view.display import Axis, Cell, Chart, Screen, Table, Text, Tile, Trace
from covidmodels.view.words import figure, listed, percent

_COLOURS = (colours.BLUE, colours.VERMILION, colours.GREEN, colours.PURPLE, colours.OCHRE)
_FEW_LIVES = 2.0
"""Less than this percentage of deaths counts as almost none."""
_SIMILAR = 1.5
"""Models agree on size when the most lives saved is within this multiple of the fewest."""
_MOST_COMMON_COST = 5.0


class _Curve(NamedTuple):
    model: str
    plan: TradeOff
    points: list[Json]
    colour: str

    @property
    def name(self) -> str:
        return get_page(self.model).name

    @property
    def phrase(self) -> str:
        return f"the “{self.name}” model"

    def saved_at(self, cost: float) -> float:
        """Lives saved where the tightening lockdown first costs this much output."""
        for milder, tighter in pairwise(self.points):
            if milder["output_lost"] < cost <= tighter["output_lost"]:
                along = (cost - milder["output_lost"]) / (tighter["output_lost"] - milder["output_lost"])
                return milder["lives_saved"] + along * (tighter["lives_saved"] - milder["lives_saved"])
        return 0.0

    def describe(self, point: Json) -> str:
        return sentence(self.plan.meaning(point["strength"])) if point["strength"] else "No lockdown"


def screen(result: Json) -> Screen:
    plans, arguments = trade_offs(), result["arguments"]
    curves = [
        _Curve(curve["model"], plans[curve["model"]], curve["points"], colour)
        for curve, colour in zip(result["curves"], _COLOURS, strict=False)
    ]
    cost = _common_cost(curves)
    failures = (
        f"{sentence(curve.phrase)} had no settled answer for {raw['failed']} of its lockdowns, which are left out."
        for curve, raw in zip(curves, result["curves"], strict=True)
        if raw["failed"]
    )
    verdict = _verdict(curves, cost) if result["finished"] else "The other models are still being solved"
    return Screen(
        answer=f"{_at_common_cost(curves, cost, arguments['weeks'])} {verdict}.".strip(),
        detail="Each model is set against its own world with no lockdown, over its first two years.",
        warnings=tuple(failures),
        tiles=tuple(_tile(curve, cost) for curve in curves if cost),
        blocks=(_chart(curves, arguments), _reasons(curves, arguments), _figures(curves, arguments), _method()),
    )


def _common_cost(curves: list[_Curve]) -> float:
    """A round loss of output that a lockdown reaches in every model, or zero if there is none."""
    reach = min(max(point["output_lost"] for point in curve.points) for curve in curves)
    return next((cost for cost in (_MOST_COMMON_COST, 3, 2, 1, 0.5, 0.2, 0.1) if cost <= reach), 0.0)


def _verdict(curves: list[_Curve], cost: float) -> str:
    if not cost:
        return "The models cannot be matched here, as in at least one of them no lockdown costs any output"
    saved = [curve.saved_at(cost) for curve in curves]
    if max(map(abs, saved)) < _FEW_LIVES:
        return "The models agree that deaths barely change at this price"
    if max(saved) < _FEW_LIVES:
        return "The models agree that almost no lives are saved at this price, or some are lost"
    if min(saved) < _FEW_LIVES:
        return "The models disagree on whether lives are saved at this price"
    if max(saved) <= _SIMILAR * min(saved):
        return "The models broadly agree on the lives saved at this price"
    return "The models agree that lives are saved at this price, but not on how many"


def _at_common_cost(curves: list[_Curve], cost: float, weeks: int) -> str:
    if not cost:
        return ""

    def effect(curve: _Curve) -> str:
        saved = curve.saved_at(cost)
        if abs(saved) < 0.5:
            return f"leaves deaths about the same in {curve.phrase}"
        return f"{'cuts' if saved > 0 else 'raises'} deaths by {percent(abs(saved))} in {curve.phrase}"

    effects = listed([effect(curve) for curve in sorted(curves, key=lambda curve: -curve.saved_at(cost))])
    return f"A lockdown of {weeks} weeks that costs {percent(cost)} of two years' output {effects}."


def _tile(curve: _Curve, cost: float) -> Tile:
    return Tile(
        curve.name,
        percent(round(-curve.saved_at(cost), 1), signed=True),
        f"change in deaths, for {percent(cost)} of output",
        f"No lockdown: {figure(curve.points[0]['deaths'])} deaths per 100,000",
    )


def _link(curve: _Curve, point: Json, arguments: Json) -> str:
    return scenario_link(curve.model, lockdown_settings(curve.model, arguments, point["strength"]))


def _chart(curves: list[_Curve], arguments: Json) -> Chart:
    most = [max(point["lives_saved"] for point in curve.points) for curve in curves]
    low, high = (percent(round(share, 1)) for share in (min(most), max(most)))
    reach = high if low == high else f"from {low} to {high}"
    traces = (
        Trace(
            curve.name,
            [point["output_lost"] for point in curve.points],
            [point["lives_saved"] for point in curve.points],
            curve.colour,
            captions=[curve.describe(point) for point in curve.points],
            links=[_link(curve, point, arguments) for point in curve.points],
        )
        for curve in curves
    )
    return Chart(
        id="trade-off",
        title=f"At its most effective, a lockdown averts {reach} of deaths"
        + ", depending on the model" * (low != high),
        x=Axis("Output lost over two years, % of output with no lockdown", suffix="%", include=(0,)),
        y=Axis("Lives saved, % of deaths with no lockdown", suffix="%", include=(0,)),
        traces=tuple(traces),
        note="Each line starts at no lockdown and follows it as it tightens. Each point opens on that model's sliders.",
        wide=True,
    )


def _reasons(curves: list[_Curve], arguments: Json) -> Table:
    traits = {trait: [curve.plan.traits[trait] for curve in curves] for trait in TRAITS}
    if arguments["same_virus"]:
        traits["end"] = [curve.plan.alike_ending for curve in curves]
    same = f"In every model a case infects {COMMON_R0} people, and relief comes after {COMMON_VACCINE_WEEK} weeks."
    return Table(
        id="reasons",
        title="Why they differ",
        columns=("Feature", *(curve.name for curve in curves)),
        rows=tuple((Cell(TRAITS[trait]), *map(Cell, texts)) for trait, texts in traits.items()),
        note=same if arguments["same_virus"] else "",
    )


def _figures(curves: list[_Curve], arguments: Json) -> Table:
    rows: list[tuple[Cell, ...]] = []
    for curve in curves:
        rows.append((Cell(curve.name),))
        rows += [
            (
                Cell(curve.describe(point), link=_link(curve, point, arguments)),
                *(figure_cell(point[field]) for field in ("deaths", "lives_saved", "output_lost")),
            )
            for point in curve.points
        ]
    return Table(
        id="lockdowns",
        title="Every lockdown tried",
        columns=("Lockdown", "Deaths per 100,000", "Lives saved, %", "Output lost, %"),
        rows=tuple(rows),
    )


def _method() -> Text:
    return Text(
        id="method",
        title="How the models are compared, and the limits",
        paragraphs=(
            "A lockdown means something different in each model, so we match lockdowns by the output that they cost, "
            "reading between the points on each line. Each begins on the model's first day, with no other policy.",
            "Deaths and output are counted over two years. A lockdown that only puts a wave off saves few lives by "
            "this measure, although the time gained may have uses that the models leave out.",
            "Only models in which a lockdown moves the epidemic appear. All are research models that share many "
            "assumptions, such as lasting immunity and no variants, so their agreement would not be proof.",
        ),
    )
