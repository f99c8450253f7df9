"""A search's charts and tables."""

from collections.abc import Sequence
from typing import Literal

from covidmodels.core.json import Json
from covidmodels.core.study import LIFE_SETTING
from covidmodels.present.studies.search.reading import SearchReading
from covidmodels.view import colours
from covidmodels.view.display import Axis, Cell, Chart, Table, Trace
from covidmodels.view.words import listed, paragraph, say

_OPTIMA = {"welfare": "Best for welfare", "output": "Best for output", "lives": "Best for lives"}
_YOURS = "Your scenario"
_MOST_TIES_SHOWN = 8


def _landmarks(found: SearchReading) -> dict[str, Json]:
    """The rows of the table: the winners, the chosen goal's first, then what they are set beside."""
    result, own = found.result, found.result["own"]
    unsuited = found.wording.page.unsuited(found.wording.settings)
    marks = {
        **{_OPTIMA[goal]: result["best"][goal] for goal in (found.goal, *_OPTIMA)},
        **{each.title: result["named"].get(key) for key, each in found.plan.named.items()},
        _YOURS: own if own and found.has_policy(own) else None,
        "No policy": found.no_policy,
    }
    return {name: point for name, point in marks.items() if point and name not in unsuited}


def _frontier_title(found: SearchReading) -> str:
    plan, form = found.plan, found.forms["deaths"]
    allowed = found.result["tried"][: found.result["allowed"]]
    saving = [point for point in allowed if found.lives_saved(point) > plan.deaths.measure.negligible]
    floor = found.no_policy[found.output] - found.measures[found.output].negligible
    free = [found.lives_saved(point) for point in saving if point[found.output] >= floor]
    if not allowed:
        template = "No policy tried meets your limits"
    elif not saving:
        template = "Of {policies}, none saves lives"
    elif not free:
        template = "Of {policies}, all that save lives lower output"
    else:
        template = "Of {policies}, some save up to {lives} lives{unit} at almost no cost in output"
    return say(
        template,
        policies="the policies within your limits" if found.limits else "the policies tried",
        lives=form.size(max(free, default=0)),
        unit=form.unit and f" {form.unit}",
    )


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
            captions=[f"{role}: {text}" for role, text in zip(roles, captions, strict=True)] if roles else captions,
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
        trace("Outside your limits", tried[allowed:], colours.BASELINE_FILL, "cloud"),
        trace("Within your limits" if found.limits else "Tried", tried[:allowed], colours.BLUE, "cloud"),
        trace("Lockdown alone", lockdowns, colours.VERMILION, "dashed"),
        trace("Most output for the lives saved", edge, colours.INK, "line"),
        trace("Other rows of the table", list(marks.values()), colours.PURPLE, "dots", list(marks)),
        *singled_out,
    )
    return Chart(
        id="frontier",
        title=_frontier_title(found),
        x=Axis(deaths.heading("Lives saved compared with no policy"), include=(0,)),
        y=Axis(output.heading(found.measures[found.output].label), suffix="%"),
        traces=tuple(each for each in traces if len(each.y)),
        note=paragraph(
            "Further right saves more lives, and higher up keeps more output. Each dot is a policy tried: choose one "
            "to open it on the sliders. Purple marks are the other rows of the table.",
            "The dashed line is for comparison, and includes lockdowns that the search does not try.",
            "Grey dots are outside your limits." if tried[allowed:] else "",
            "The solid line can pass through them: it keeps only to a cap on cost, and to a rule on who loses that "
            "is set for every goal."
            if max(result["frontier"], default=-1) >= allowed
            else "",
        ),
        wide=True,
    )


def _columns(found: SearchReading, first: str) -> tuple[str, ...]:
    figures = (found.forms[field].heading(measure.label) for field, measure in found.measures.items())
    return (first, *figures, "Worse off than with no policy")


def _row(found: SearchReading, heading: Cell, point: Json) -> tuple[Cell, ...]:
    fairness = found.plan.fairness
    losers = fairness.losers(point["unfairness"]) if found.has_policy(point) else "–"
    unpaid = "before anyone pays for it" if fairness.unpaid(found.settings(point)) else ""
    return (heading, *(form.cell(point[field]) for field, form in found.forms.items()), Cell(losers, detail=unpaid))


def _within_limits(found: SearchReading, point: Json) -> Cell:
    broken = [limit.breach for limit in found.limits if limit.broken_by(point)]
    if broken:
        return Cell("No", detail=listed(broken))
    # Such a row can beat the winner, by a measure that the search was not allowed.
    searched = point in found.result["tried"] or not found.has_policy(point)
    return Cell("Yes", detail="" if searched else "but not among those searched")


def optima_table(found: SearchReading) -> Table:
    winners = [point["policy"] for point in found.result["best"].values() if point]
    if len(winners) < len(_OPTIMA):
        title = "For some goals no policy meets the limits" if winners else "No goal can be met within the limits"
    elif all(policy == winners[0] for policy in winners):
        title = "One policy is best for all three goals"
    else:
        title = "The best policy depends on the goal"
    rows = []
    for name, point in _landmarks(found).items():
        about = found.describe(point).removeprefix(f"{name}.").strip()
        row = _row(found, Cell(name, detail=about, link=found.link(point)), point)
        rows.append((*row, _within_limits(found, point)) if found.limits else row)
    welfare_only = say(
        "“Best for welfare” was sought among policies with {rule}. The other goals were not held to that.",
        rule=found.plan.fairness.rule,
    )
    return Table(
        id="optima",
        title=title,
        columns=(*_columns(found, "Policy"), *["Within your limits?"] * bool(found.limits)),
        rows=tuple(rows),
        note=paragraph(
            "Every row is solved under your assumptions.",
            "“Best for output” and the cap on output go by the first two years." if found.plan.output_on_page else "",
            welfare_only if found.arguments["nobody_worse_off"] == "welfare" else "",
            found.wording.welfare_explained(),
        ),
    )


def near_ties_table(found: SearchReading) -> Table | None:
    rivals = found.result["tried"][1 : found.result["near_best"]]
    if not rivals:
        return None
    shown = rivals[:_MOST_TIES_SHOWN]
    return Table(
        id="near-ties",
        title="The policies that came closest",
        subtitle=say("The first {shown} of {every}", shown=len(shown), every=len(rivals)) * (shown != rivals),
        columns=_columns(found, "Policy"),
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
    if abs(last - first) <= found.plan.deaths.close:
        template = "Deaths under the best policy are much the same whether a life counts as {low} or {high}"
    else:
        template = "Deaths under the best policy are {first} if a life counts as {low}, and {last} if as {high}"
    low, high = (wording.life(shift["value"]) for shift in (shifts[0], shifts[-1]))
    values = [wording.life_in_millions(shift["value"]) for shift in shifts]
    without, best = ([form.number(shift[key]["deaths"]) for shift in shifts] for key in ("no_policy", "best"))
    return Chart(
        id="life-value",
        title=say(template, low=low, high=high, first=form.in_full(first), last=form.text(last)),
        x=Axis(f"What a life counts as, {wording.currency.symbol} million"),
        y=form.axis("Deaths"),
        traces=(
            Trace("No policy", values, without, colours.BASELINE, "dashed"),
            Trace(
                _OPTIMA[found.goal],
                values,
                best,
                colours.GREEN,
                captions=[found.describe(shift["best"]) for shift in shifts],
                links=[_life_link(found, shift) for shift in shifts],
            ),
        ),
        note="People who value life more take more care by themselves, so deaths change even with no policy.",
        wide=True,
    )


def life_value_table(found: SearchReading) -> Table | None:
    shifts = found.result["life_values"]
    if len(shifts) < 2:
        return None
    rows = []
    for shift in shifts:
        heading, best = found.wording.life(shift["value"]), shift["best"]
        if best is None:
            rows.append((Cell(heading, detail="No policy found that meets the limits"), *[Cell("–")] * 5))
        else:
            rows.append(_row(found, Cell(heading, detail=found.describe(best), link=_life_link(found, shift)), best))
    return Table(
        id="life-value-policies",
        title="The policy found at each value of a life",
        columns=_columns(found, "A life counts as"),
        rows=tuple(rows),
        note=(
            "The other values get shorter searches, so read the trend and not the exact settings. Welfare cannot be "
            "compared from one row to another."
        ),
        appendix=True,
    )
