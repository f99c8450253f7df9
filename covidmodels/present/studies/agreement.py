"""Whether the models agree about lockdowns, finished or partial, as a screen: like for like, then as in the papers."""

from itertools import pairwise
from typing import NamedTuple

from covidmodels.analysis.agreement import assumptions, trade_offs, with_lockdown
from covidmodels.core.json import Json
from covidmodels.core.settings import Settings
from covidmodels.core.study import COMMON_R0, COMMON_VACCINE_WEEK, LIFE_SETTING, TradeOff
from covidmodels.models import get_page
from covidmodels.present.studies.words import Wording, between, in_quotes
from covidmodels.scenarios.link import scenario_link
from covidmodels.view import colours
from covidmodels.view.display import Axis, Cell, Chart, Rule, Screen, Table, Text, Trace
from covidmodels.view.words import count, figure, money, paragraph, percent, phrase, say

_COLOURS = (colours.SCENARIO, *colours.PINS)
_ALIKE, _OWN = say("Like for like"), say("On each paper's own assumptions")
_TRAITS = (
    say("What a lockdown restricts"),
    say("What it does to work"),
    say("What people do unprompted"),
    say("What the vaccine or cure does"),
)
_FEW_LIVES = 2.0
"""Less than this percentage of deaths counts as almost none."""
_SIMILAR = 1.5
"""Models agree on size when the most lives saved is within this multiple of the fewest."""
_ROUND_COSTS = (5, 3, 2, 1, 0.5, 0.2, 0.1)
_SAVED = say("Lives saved, % of deaths with no lockdown")
_OUTPUT = say("Change in output over two years, % of normal")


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
        return self.plan.meaning(point["strength"]) if point["strength"] else say("No lockdown")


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
    bases = [alike, own] if both else [alike]
    failures = (
        say(
            "{basis}, the {model} model had no settled answer for {failed} of its lockdowns, which are left out.",
            basis=name,
            model=in_quotes(get_page(curve["model"]).name),
            failed=count(curve["failed"]),
        )
        for which, name in (("like_for_like", _ALIKE), ("papers_own", _OWN))
        for curve in result[which]
        if curve["failed"]
    )
    meaning = say(
        "“Like for like” gives each model the same contagiousness ({r0} infections a case), a vaccine or cure after "
        "{weeks} weeks, no seasons and a life valued at {life}. Each keeps its own death rates and pace of illness.",
        r0=figure(COMMON_R0),
        weeks=count(COMMON_VACCINE_WEEK),
        life=money(1e6 * result["arguments"]["life_value"]),
    )
    waiting = say("The papers' own cases are still being solved.")
    return Screen(
        answer=paragraph(_verdict(alike), _spread(alike)),
        detail=meaning,
        caveats=(
            _verdict(own) if both else waiting,
            say("Another length of lockdown or value of a life can change the verdict."),
        ),
        warnings=tuple(failures),
        scorecard=_matched(bases),
        blocks=(
            *map(_chart, ("trade-off", "trade-off-papers"), bases),
            _reasons(alike),
            *map(_papers_assumptions, bases[1:]),
            _method(),
            _figures(bases),
        ),
    )


def _verdict(basis: _Basis) -> str:
    saved = [curve.saved_at(basis.cost) for curve in basis.curves]
    blanks = {"basis": basis.name, "weeks": count(basis.weeks)}
    if not basis.cost:
        return say("{basis}, the models cannot be matched: in one, no {weeks}-week lockdown lowers output.", **blanks)
    if max(map(abs, saved)) < _FEW_LIVES:
        return say("{basis}, the models agree that a {weeks}-week lockdown barely changes deaths.", **blanks)
    if max(saved) < _FEW_LIVES:
        return say("{basis}, the models agree that a {weeks}-week lockdown saves few lives, or costs some.", **blanks)
    if min(saved) < _FEW_LIVES:
        return say("{basis}, the models disagree on whether a {weeks}-week lockdown saves many lives at all.", **blanks)
    if max(saved) <= _SIMILAR * min(saved):
        return say(
            "{basis}, the models agree that a {weeks}-week lockdown saves lives, and roughly on how many.", **blanks
        )
    return say("{basis}, the models agree that a {weeks}-week lockdown saves lives, but not on how many.", **blanks)


def _spread(basis: _Basis) -> str:
    low, *_, high = sorted(curve.saved_at(basis.cost) for curve in basis.curves)
    if not basis.cost:
        return ""
    cost = percent(basis.cost)
    if low >= 0:
        return say(
            "For {cost} of two years' output, it averts {span} of deaths.",
            cost=cost,
            span=between(percent(low), percent(high)),
        )
    span = between(percent(-high, signed=True), percent(-low, signed=True))
    return say("For {cost} of two years' output, it changes deaths by {span}.", cost=cost, span=span)


def _matched(bases: list[_Basis]) -> Table | None:
    if not (bases := [basis for basis in bases if basis.cost]):
        return None

    def row(place: int, curve: _Curve) -> tuple[Cell, ...]:
        saved = (basis.curves[place].saved_at(basis.cost) for basis in bases)
        return Cell(curve.name, colour=curve.colour), *(Cell(percent(share), share) for share in saved)

    columns = (say("{basis}, for {cost} of output", basis=basis.name, cost=percent(basis.cost)) for basis in bases)
    return Table(
        id="matched",
        title=say("Deaths averted by a lockdown of the same cost"),
        columns=(say("Model"), *columns),
        rows=tuple(row(*pair) for pair in enumerate(bases[0].curves)),
        bars=(1,),
    )


def _chart(chart_id: str, basis: _Basis) -> Chart:
    saved = [[point["lives_saved"] for point in curve.points] for curve in basis.curves]
    span = between(percent(min(map(max, saved))), percent(max(map(max, saved))))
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
        title=say("{basis}, a lockdown at its most effective averts {span} of deaths", basis=basis.name, span=span),
        heading=say("{basis}: output against lives", basis=basis.name),
        x=Axis(_SAVED, suffix="%", include=(0,)),
        y=Axis(_OUTPUT, suffix="%", include=(0,)),
        traces=tuple(traces),
        rules=(Rule(-basis.cost, say("Same cost")),) if basis.cost else (),
        note=say(
            "Each line starts at no lockdown and follows it as it tightens. Left of zero, it costs lives. Choose a "
            "point to open it on that model's sliders."
        ),
    )


def _reasons(basis: _Basis) -> Table:
    return Table(
        id="reasons",
        title=say("What still differs between the models"),
        columns=(say("Feature"), *(curve.name for curve in basis.curves)),
        rows=tuple(
            (Cell(heading), *(Cell(curve.plan.traits[place]) for curve in basis.curves))
            for place, heading in enumerate(_TRAITS)
        ),
    )


def _papers_assumptions(basis: _Basis) -> Table:
    def column(curve: _Curve) -> tuple[Cell, ...]:
        return (
            Cell(figure(float(curve.free.values()["r0"] or 0))),
            Cell(curve.plan.ending),
            Cell(Wording(curve.model, curve.free).life(getattr(curve.free, LIFE_SETTING))),
            Cell(figure(curve.points[0]["deaths"], places=1)),
        )

    headings = (
        Cell(say("Contagiousness"), detail=phrase("infections a case")),
        Cell(say("Vaccine or cure")),
        Cell(say("Value of a life")),
        Cell(say("Deaths with no lockdown"), detail=phrase("per 100,000 people")),
    )
    return Table(
        id="assumptions",
        title=say("The papers assume different pandemics"),
        columns=(say("Assumption"), *(curve.name for curve in basis.curves)),
        rows=tuple(zip(headings, *map(column, basis.curves), strict=True)),
        note=say("A lockdown that ends long before a vaccine or cure may only put the wave off."),
    )


def _figures(bases: list[_Basis]) -> Table:
    rows: list[tuple[Cell, ...]] = []
    for basis, curve in ((each, curve) for each in bases for curve in each.curves):
        rows.append((Cell(say("{basis}: {model}", basis=basis.name, model=curve.name)),))
        rows += [
            (
                Cell(curve.describe(point), link=basis.link(curve, point)),
                Cell(figure(point["deaths"], places=1), point["deaths"]),
                Cell(percent(point["lives_saved"]), point["lives_saved"]),
                Cell(percent(point["output_change"], signed=True), point["output_change"]),
            )
            for point in curve.points
        ]
    columns = (say("Lockdown"), say("Deaths per 100,000 people"), _SAVED, _OUTPUT)
    return Table(id="lockdowns", title=say("Every lockdown tried"), columns=columns, rows=tuple(rows), appendix=True)


def _method() -> Text:
    return Text(
        id="method",
        title=say("How the models are compared, and the limits"),
        paragraphs=(
            say(
                "A lockdown means something different in each model, so we match lockdowns by the output that they "
                "cost, reading between the points on each line. Each begins on the model's first day, with no other "
                "policy."
            ),
            say(
                "Deaths and output are counted over two years. A lockdown that only puts a wave off saves few lives by "
                "this measure, although the time gained may have uses that the models leave out."
            ),
            say(
                "Only models in which a lockdown moves the epidemic appear. All are research models that share many "
                "assumptions, such as lasting immunity and no variants, so their agreement would not be proof."
            ),
        ),
        appendix=True,
    )
