"""Whether the models agree about lockdowns, finished or partial, as a screen: like for like, then as in the papers."""

from itertools import pairwise
from typing import NamedTuple

from covidmodels.analysis.agreement import assumptions, trade_offs, with_lockdown
from covidmodels.core.json import Json
from covidmodels.core.settings import Settings
from covidmodels.core.study import COMMON_R0, COMMON_VACCINE_WEEK, LIFE_SETTING, TRAITS, TradeOff
from covidmodels.models import get_page
from covidmodels.present.studies.words import Wording, in_quotes
from covidmodels.scenarios.link import scenario_link
from covidmodels.view import colours
from covidmodels.view.display import Axis, Block, Cell, Chart, Rule, Screen, Table, Text, Tile, Trace
from covidmodels.view.words import figure, money, paragraph, percent, say, spelt

_COLOURS = (colours.BLUE, colours.VERMILION, colours.GREEN, colours.PURPLE, colours.OCHRE)
_ALIKE, _OWN = "Like for like", "On each paper's own assumptions"
_FEW_LIVES = 2.0
"""Less than this percentage of deaths counts as almost none."""
_SIMILAR = 1.5
"""Models agree on size when the most lives saved is within this multiple of the fewest."""
_ROUND_COSTS = (5, 3, 2, 1, 0.5, 0.2, 0.1)
_SAVED = "Lives saved, % of deaths with no lockdown"
_OUTPUT = "Change in output over two years, % of normal"


class _Curve(NamedTuple):
    model: str
    plan: TradeOff
    free: Settings
    points: list[Json]
    colour: str

    @property
    def name(self) -> str:
        return get_page(self.model).name

    def saved_at(self, cost: float) -> float:
        """Lives saved where the tightening lockdown first costs this much output."""
        for milder, tighter in pairwise(self.points):
            if milder["output_change"] > -cost >= tighter["output_change"]:
                along = (-cost - milder["output_change"]) / (tighter["output_change"] - milder["output_change"])
                return milder["lives_saved"] + along * (tighter["lives_saved"] - milder["lives_saved"])
        return 0.0

    def describe(self, point: Json) -> str:
        return self.plan.meaning(point["strength"]) if point["strength"] else "No lockdown"


class _Basis(NamedTuple):
    """Every model's curve under one choice of assumptions."""

    name: str
    curves: list[_Curve]
    weeks: int

    @property
    def cost(self) -> float:
        """A round loss of output that a lockdown reaches in every model, or zero if there is none."""
        reach = min(max(-point["output_change"] for point in curve.points) for curve in self.curves)
        return next((cost for cost in _ROUND_COSTS if cost <= reach), 0.0)

    def link(self, curve: _Curve, point: Json) -> str:
        return scenario_link(curve.model, with_lockdown(curve.model, curve.free, point["strength"], self.weeks))


def _basis(result: Json, which: str, name: str) -> _Basis:
    plans, arguments = trade_offs(), result["arguments"]
    curves = [
        _Curve(each["model"], plans[each["model"]], assumptions(each["model"], arguments, which), each["points"], hue)
        for each, hue in zip(result[which], _COLOURS, strict=False)
    ]
    return _Basis(name, curves, arguments["weeks"])


def screen(result: Json) -> Screen:
    alike, own = _basis(result, "like_for_like", _ALIKE), _basis(result, "papers_own", _OWN)
    both = len(own.curves) == len(alike.curves)
    blocks: list[Block] = [_chart("trade-off", alike), _reasons(alike)]
    if both:
        blocks += [_chart("trade-off-papers", own), _papers_assumptions(own)]
    failures = (
        say(
            "{basis}, the {model} model had no settled answer for {failed} of its lockdowns, which are left out.",
            basis=name,
            model=in_quotes(get_page(curve["model"]).name),
            failed=curve["failed"],
        )
        for which, name in (("like_for_like", _ALIKE), ("papers_own", _OWN))
        for curve in result[which]
        if curve["failed"]
    )
    meaning = say(
        "“Like for like” gives each model the same contagiousness ({r0} infections a case), a vaccine or cure after "
        "{weeks} weeks, no seasons and a life valued at {life}. Each keeps its own death rates and pace of illness, "
        "and another length of lockdown or value of a life can change the verdict.",
        r0=COMMON_R0,
        weeks=COMMON_VACCINE_WEEK,
        life=money(1e6 * result["arguments"]["life_value"]),
    )
    return Screen(
        answer=paragraph(_verdict(alike), _spread(alike)),
        detail=paragraph(_verdict(own), _spread(own)) if both else "The papers' own cases are still being solved.",
        caveats=(meaning,),
        warnings=tuple(failures),
        tiles=tuple(_tile(curve, alike.cost) for curve in alike.curves if alike.cost),
        blocks=(*blocks, _method(), _figures([alike, own] if both else [alike])),
    )


def _verdict(basis: _Basis) -> str:
    saved = [curve.saved_at(basis.cost) for curve in basis.curves]
    if not basis.cost:
        template = "{basis}, the {models} models cannot be matched: in one, no {weeks}-week lockdown lowers output."
    elif max(map(abs, saved)) < _FEW_LIVES:
        template = "{basis}, the {models} models agree that {lockdown} barely changes deaths."
    elif max(saved) < _FEW_LIVES:
        template = "{basis}, the {models} models agree that {lockdown} saves almost no lives, or costs some."
    elif min(saved) < _FEW_LIVES:
        template = "{basis}, the {models} models disagree on whether {lockdown} saves many lives at all."
    elif max(saved) <= _SIMILAR * min(saved):
        template = "{basis}, the {models} models agree that {lockdown} saves lives, and roughly on how many."
    else:
        template = "{basis}, the {models} models agree that {lockdown} saves lives, but not on how many."
    lockdown = f"a lockdown of {basis.weeks} weeks costing {percent(basis.cost)} of two years' output"
    return say(template, basis=basis.name, models=spelt(len(saved)), weeks=basis.weeks, lockdown=lockdown)


def _spread(basis: _Basis) -> str:
    fewest, *_, most = sorted(basis.curves, key=lambda curve: curve.saved_at(basis.cost))
    low, high = fewest.saved_at(basis.cost), most.saved_at(basis.cost)
    if max(-low, high) < _FEW_LIVES:
        return ""
    if low >= 0:
        template = "It averts from {low} of deaths in the {fewest} model to {high} in {most}."
    elif high > 0:
        template = "It averts {high} of deaths in the {most} model, but adds {low} in {fewest}."
    else:
        template = "It adds from {high} to deaths in the {most} model to {low} in {fewest}."
    sizes = {"low": percent(abs(low)), "high": percent(abs(high))}
    return say(template, fewest=in_quotes(fewest.name), most=in_quotes(most.name), **sizes)


def _tile(curve: _Curve, cost: float) -> Tile:
    return Tile(
        say("Lives saved in {model}", model=in_quotes(curve.name)),
        percent(curve.saved_at(cost)),
        say("Of deaths with no lockdown, for {cost} of output, like for like", cost=percent(cost)),
        say("No lockdown: {deaths} deaths per 100,000 people", deaths=figure(curve.points[0]["deaths"], places=1)),
    )


def _chart(chart_id: str, basis: _Basis) -> Chart:
    saved = [[point["lives_saved"] for point in curve.points] for curve in basis.curves]
    low, high = percent(min(map(max, saved))), percent(max(map(max, saved)))
    if low == high:
        template = "{basis}, a lockdown at its most effective averts {high} of deaths"
    else:
        template = "{basis}, a lockdown at its most effective averts {low} to {high} of deaths, depending on the model"
    traces = (
        Trace(
            curve.name,
            lives,
            [point["output_change"] for point in curve.points],
            curve.colour,
            captions=[curve.describe(point) for point in curve.points],
            links=[basis.link(curve, point) for point in curve.points],
        )
        for curve, lives in zip(basis.curves, saved, strict=True)
    )
    return Chart(
        id=chart_id,
        title=say(template, basis=basis.name, low=low, high=high),
        x=Axis(_SAVED, suffix="%", include=(0,)),
        y=Axis(_OUTPUT, suffix="%", include=(0,)),
        traces=tuple(traces),
        rules=(Rule(-basis.cost, "Where the models are compared"),) if basis.cost else (),
        note=paragraph(
            "Each line starts at no lockdown and follows it as it tightens.",
            "Left of zero, a lockdown costs lives." if min(map(min, saved)) < 0 else "",
            "Choose a point to open it on that model's sliders.",
        ),
        wide=True,
    )


def _reasons(basis: _Basis) -> Table:
    return Table(
        id="reasons",
        title="What still differs between the models",
        columns=("Feature", *(curve.name for curve in basis.curves)),
        rows=tuple(
            (Cell(heading), *(Cell(curve.plan.traits[trait]) for curve in basis.curves))
            for trait, heading in TRAITS.items()
        ),
    )


def _papers_assumptions(basis: _Basis) -> Table:
    def column(curve: _Curve) -> tuple[Cell, ...]:
        values = curve.free.values()
        return (
            Cell(str(values["r0"])),
            Cell(curve.plan.ending),
            Cell(Wording(curve.model, curve.free).life(getattr(curve.free, LIFE_SETTING))),
            Cell(figure(curve.points[0]["deaths"], places=1)),
            Cell(percent(curve.saved_at(basis.cost)) if basis.cost else "–"),
        )

    headings = (
        Cell("Contagiousness", detail="infections a case"),
        Cell("Vaccine or cure"),
        Cell("People act as if a life were worth"),
        Cell("Deaths with no lockdown", detail="per 100,000 people"),
        Cell("Lives saved", detail=f"for {percent(basis.cost)} of output"),
    )
    return Table(
        id="assumptions",
        title="The papers assume different pandemics",
        columns=("Assumption", *(curve.name for curve in basis.curves)),
        rows=tuple(zip(headings, *map(column, basis.curves), strict=True)),
        note="A lockdown that ends long before a vaccine or cure may only put the wave off.",
    )


def _figures(bases: list[_Basis]) -> Table:
    rows: list[tuple[Cell, ...]] = []
    for basis, curve in ((each, curve) for each in bases for curve in each.curves):
        rows.append((Cell(f"{basis.name}: {curve.name}"),))
        rows += [
            (
                Cell(curve.describe(point), link=basis.link(curve, point)),
                Cell(figure(point["deaths"], places=1), point["deaths"]),
                Cell(percent(point["lives_saved"]), point["lives_saved"]),
                Cell(percent(point["output_change"], signed=True), point["output_change"]),
            )
            for point in curve.points
        ]
    columns = ("Lockdown", "Deaths per 100,000 people", _SAVED, _OUTPUT)
    return Table(id="lockdowns", title="Every lockdown tried", columns=columns, rows=tuple(rows), appendix=True)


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
