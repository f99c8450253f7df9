"""A search's charts and tables."""

from collections.abc import Sequence
from typing import Literal

from covidmodels.analysis.search.request import get_goal
from covidmodels.core.json import Json
from covidmodels.core.study import LIFE_SETTING
from covidmodels.present.studies.search.reading import SearchReading
from covidmodels.present.studies.words import opening
from covidmodels.view import colours
from covidmodels.view.display import Axis, Cell, Chart, Table, Trace
from covidmodels.view.words import count, listed, paragraph, phrase, say

_OPTIMA = {"welfare": say("Best for welfare"), "output": say("Best for output"), "lives": say("Best for lives")}
_YOURS, _NO_POLICY = say("Your scenario"), say("No policy")
_MOST_TIES_SHOWN = 8


def _landmarks(found: SearchReading) -> dict[str, Json]:
    """The rows of the table: the winners, the chosen goal's first, then what they are set beside."""
    result, own = found.result, found.result["own"]
    unsuited = found.wording.page.unsuited(found.wording.settings)
    marks = {
        **{_OPTIMA[goal]: result["best"][goal] for goal in (found.goal, *_OPTIMA)},
        **{each.title: result["named"].get(key) for key, each in found.plan.named.items()},
        _YOURS: own if own and found.has_policy(own) else None,
        _NO_POLICY: found.no_policy,
    }
    return {name: point for name, point in marks.items() if point and name not in unsuited}


def _frontier_title(found: SearchReading) -> str:
    allowed = found.result["tried"][: found.result["allowed"]]
    saving = [point for point in allowed if found.lives_saved(point) > found.plan.deaths.measure.negligible]
    floor = found.no_policy[found.output] - found.measures[found.output].negligible
    free = [found.lives_saved(point) for point in saving if point[found.output] >= floor]
    if not allowed:
        return say("No policy tried meets your limits")
    policies = phrase("the policies within your limits") if found.limits else phrase("the policies tried")
    if not saving:
        return say("Of {policies}, none saves lives", policies=policies)
    if not free:
        return say("Of {policies}, all that save lives lower output", policies=policies)
    lives = found.wording.lives(max(free))
    return say("Of {policies}, some save up to {lives} at almost no cost in output", policies=policies, lives=lives)


def frontier_chart(found: SearchReading) -> Chart:
    result, deaths, output = found.result, found.forms["deaths"], found.forms[found.output]

    def trace(
        name: str,
        points: Sequence[Json],
        colour: str,
        style: Literal["line", "dashed", "dots", "cloud"],
        roles: Sequence[str] = (),
    ) -> Trace:
        captions = [found.describe(point) for point in points]
        return Trace(
            name,
            [deaths.number(found.lives_saved(point)) for point in points],
            [output.number(point[found.output]) for point in points],
            colour,
            style,
            captions=[
                say("{role}: {policy}", role=role, policy=text) for role, text in zip(roles, captions, strict=True)
            ]
            if roles
            else captions,
            links=[found.link(point) for point in points],
            quiet=style == "cloud" or bool(roles),
        )

    tried, allowed, marks = result["tried"], result["allowed"], _landmarks(found)
    edge = [tried[place] for place in reversed(result["frontier"])]
    lockdowns = [found.no_policy, *result["lockdown_only"]] if result["lockdown_only"] else []
    singled_out = [
        trace(name, [marks.pop(name)], colour, "dots")
        for name, colour in ((_YOURS, colours.SCENARIO), (_OPTIMA[found.goal], colours.GREEN))
        if name in marks
    ]
    traces = (
        trace(say("Outside your limits"), tried[allowed:], colours.BASELINE_FILL, "cloud"),
        trace(say("Within your limits") if found.limits else say("Tried"), tried[:allowed], colours.BLUE, "cloud"),
        trace(say("Lockdown alone"), lockdowns, colours.VERMILION, "dashed"),
        trace(say("Best trade-offs"), edge, colours.INK, "line"),
        trace(say("Other named policies"), list(marks.values()), colours.PURPLE, "dots", list(marks)),
        *singled_out,
    )
    return Chart(
        id="frontier",
        title=_frontier_title(found),
        heading=say("Output and lives, a dot for each policy"),
        x=Axis(deaths.heading(say("Lives saved against no policy")), include=(0,)),
        y=Axis(output.heading(found.measures[found.output].label), suffix="%"),
        traces=tuple(each for each in traces if len(each.y)),
        note=paragraph(
            say(
                "Further right saves more lives, and higher up keeps more output. Choose a dot to open it on the "
                "sliders. Purple marks are the other winners and named policies. The dashed line includes "
                "lockdowns that the search does not try."
            ),
            say(
                "Grey dots are outside your limits. The solid line keeps only to a cap on cost, and to a rule on who "
                "loses that is set for every goal."
            )
            if tried[allowed:]
            else "",
        ),
        wide=life_value_chart(found) is None,
    )


def _columns(found: SearchReading, first: str) -> tuple[str, ...]:
    figures = (found.forms[field].heading(measure.label) for field, measure in found.measures.items())
    return (first, *figures, say("Worse off"))


def _losers(found: SearchReading, point: Json) -> Cell:
    fairness = found.plan.fairness
    losers = opening(fairness.losers(point["unfairness"])) if found.has_policy(point) else "–"
    return Cell(losers, detail=phrase("before anyone pays") if fairness.unpaid(found.settings(point)) else "")


def _row(found: SearchReading, heading: Cell, point: Json) -> tuple[Cell, ...]:
    return (heading, *(form.cell(point[field]) for field, form in found.forms.items()), _losers(found, point))


def _within_limits(found: SearchReading, point: Json) -> Cell:
    broken = [limit.breach for limit in found.limits if limit.broken_by(point)]
    if broken:
        return Cell(say("No"), detail=listed(broken))
    # Such a row can beat the winner, by a measure that the search was not allowed.
    searched = point in found.result["tried"] or not found.has_policy(point)
    return Cell(say("Yes"), detail="" if searched else phrase("but not among those searched"))


def _one_does_for_all(found: SearchReading) -> bool:
    best = found.result["best"]
    fields = {"welfare": "welfare", "output": "output", "lives": "deaths"}
    return any(
        all(abs(one[field] - best[goal][field]) <= get_goal(found.plan, goal).close for goal, field in fields.items())
        for one in best.values()
    )


def winners_table(found: SearchReading) -> Table | None:
    winners = {goal: point for goal in (found.goal, *_OPTIMA) if (point := found.result["best"][goal])}
    if not winners:
        return None
    if len(winners) < len(_OPTIMA):
        title = say("For some goals no policy meets the limits")
    elif _one_does_for_all(found):
        title = say("One policy is best, or about as good, for all three goals")
    else:
        title = say("The best policy depends on the goal")
    changes = {field: found.wording.change(found.measures[field].unit) for field in (found.output, "welfare")}

    def row(goal: str, point: Json) -> tuple[Cell, ...]:
        name, colour = (
            found.wording.name(found.settings(point)),
            colours.GREEN if goal == found.goal else colours.PURPLE,
        )
        return (
            Cell(_OPTIMA[goal], detail=name, link=found.link(point), colour=colour),
            found.forms["deaths"].cell(found.lives_saved(point)),
            *(form.cell(found.change(point, field)) for field, form in changes.items()),
            _losers(found, point),
            found.forms["cost"].cell(point["cost"]),
        )

    saved, cost = found.forms["deaths"].heading(say("Lives saved")), found.forms["cost"].heading(found.plan.cost.label)
    return Table(
        id="winners",
        title=title,
        columns=(say("Against no policy"), saved, say("Output"), say("Welfare"), say("Worse off"), cost),
        rows=tuple(row(*pair) for pair in winners.items()),
        bars=(1, 2, 3),
    )


def optima_table(found: SearchReading) -> Table:
    rows = []
    for name, point in _landmarks(found).items():
        about = found.describe(point) if found.has_policy(point) else ""
        row = _row(found, Cell(name, detail=about, link=found.link(point)), point)
        rows.append((*row, _within_limits(found, point)) if found.limits else row)
    return Table(
        id="optima",
        title=say("The winners beside other policies, all under your assumptions"),
        columns=(*_columns(found, say("Policy")), *[say("Within your limits?")] * bool(found.limits)),
        rows=tuple(rows),
        note=found.wording.welfare_explained(),
        appendix=True,
    )


def near_ties_table(found: SearchReading) -> Table | None:
    rivals = found.result["tried"][1 : found.result["near_best"]]
    if not rivals:
        return None
    shown = rivals[:_MOST_TIES_SHOWN]
    return Table(
        id="near-ties",
        title=say("The policies that came closest"),
        subtitle=say("The first {shown} of {every}", shown=count(len(shown)), every=count(len(rivals)))
        if shown != rivals
        else "",
        columns=_columns(found, say("Policy")),
        rows=tuple(_row(found, Cell(found.describe(point), link=found.link(point)), point) for point in shown),
        appendix=True,
    )


def _life_link(found: SearchReading, shift: Json) -> str:
    return found.link(shift["best"], **{LIFE_SETTING: shift["value"]})


def life_value_chart(found: SearchReading) -> Chart | None:
    shifts = [shift for shift in found.result["life_values"] if shift["best"]]
    if len(shifts) < 2:
        return None
    wording, form = found.wording, found.forms["deaths"]
    first, last = (shift["best"]["deaths"] for shift in (shifts[0], shifts[-1]))
    low, high = (wording.life(shift["value"]) for shift in (shifts[0], shifts[-1]))
    blanks = {"low": low, "high": high, "first": form.in_full(first), "last": form.text(last)}
    if abs(last - first) <= found.plan.deaths.close:
        title = say(
            "Deaths under the best policy are about the same whether a life counts as {low} or {high}", **blanks
        )
    else:
        title = say(
            "Deaths under the best policy are {first} if a life counts as {low}, and {last} if as {high}", **blanks
        )
    values = [wording.life_in_millions(shift["value"]) for shift in shifts]
    without, best = ([form.number(shift[key]["deaths"]) for shift in shifts] for key in ("no_policy", "best"))
    return Chart(
        id="life-value",
        title=title,
        heading=form.heading(say("Deaths at other values of a life")),
        x=Axis(say("Value of a life, {currency} million", currency=wording.currency.symbol)),
        y=form.axis(say("Deaths")),
        traces=(
            Trace(_NO_POLICY, values, without, colours.BASELINE, "dashed"),
            Trace(
                _OPTIMA[found.goal],
                values,
                best,
                colours.GREEN,
                captions=[found.describe(shift["best"]) for shift in shifts],
                links=[_life_link(found, shift) for shift in shifts],
            ),
        ),
        note=say("People who value life more take more care by themselves, so deaths change even with no policy."),
    )


def life_value_table(found: SearchReading) -> Table | None:
    shifts = found.result["life_values"]
    if len(shifts) < 2:
        return None
    rows = []
    for shift in shifts:
        heading, best = found.wording.life(shift["value"]), shift["best"]
        if best is None:
            rows.append((Cell(heading, detail=say("No policy tried meets your limits")), *[Cell("–")] * 5))
        else:
            rows.append(_row(found, Cell(heading, detail=found.describe(best), link=_life_link(found, shift)), best))
    return Table(
        id="life-value-policies",
        title=say("The policy found at each value of a life"),
        columns=_columns(found, say("Value of a life")),
        rows=tuple(rows),
        note=say(
            "The other values get shorter searches, so read the trend and not the exact settings. Welfare cannot be "
            "compared from one row to another."
        ),
        appendix=True,
    )
