"""A search's charts and tables."""

from collections.abc import Sequence
from typing import Literal

from covidmodels.present.analysis_words import amount, figure_cell, mid_sentence, sentence
from covidmodels.present.search.findings import Findings
from covidmodels.runner.interface import Json
from covidmodels.view import colours
from covidmodels.view.display import Axis, Cell, Chart, Table, Trace
from covidmodels.view.words import figure

_OPTIMA = {
    "welfare": ("Best for welfare", colours.GREEN),
    "output": ("Best for output", colours.OCHRE),
    "lives": ("Best for lives", colours.PURPLE),
}
_NAMED_COLOURS = (colours.FIFTHS[4], colours.FIFTHS[2], colours.FIFTHS[1])
_MOST_TIES_SHOWN = 8


def _landmarks(found: Findings) -> list[tuple[str, Json, str]]:
    """Each named point and its colour, ours first."""
    best, named = found.result["best"], found.result["named"]
    marks = [
        *((name, best[goal], colour) for goal, (name, colour) in _OPTIMA.items()),
        *((name, named.get(name), _NAMED_COLOURS[place % 3]) for place, name in enumerate(found.plan.named)),
        ("Your scenario", found.own, colours.SCENARIO),
        ("No policy", found.no_policy, colours.BASELINE),
    ]
    return [(name, point, colour) for name, point, colour in marks if point]


def _trace(
    found: Findings, name: str, points: Sequence[Json], colour: str, style: Literal["line", "dashed", "dots", "cloud"]
) -> Trace:
    return Trace(
        name,
        [found.lives_saved(point) for point in points],
        [point["output"] for point in points],
        colour,
        style,
        captions=[sentence(found.describe(point)) for point in points],
        links=[found.link(point) for point in points],
    )


def _frontier_title(found: Findings, edge: Sequence[Json]) -> str:
    plan, output = found.plan, found.no_policy["output"]
    saving = [point for point in edge if found.lives_saved(point) > plan.deaths.measure.negligible]
    free = [point for point in saving if point["output"] >= output - plan.output.measure.negligible]
    if not saving:
        return "None of these policies saves lives"
    if not free:
        return "Among these policies, saving lives always costs output"
    most = max(map(found.lives_saved, free))
    return f"Up to {figure(most)} lives per 100,000 can be saved at no cost in output"


def frontier_chart(found: Findings) -> Chart:
    result = found.result
    tried, allowed = result["tried"], result["allowed"]
    edge = [tried[place] for place in reversed(result["frontier"])]
    lockdowns = [found.no_policy, *result["lockdown_only"]] if result["lockdown_only"] else []
    traces = (
        _trace(found, "Outside the limits", tried[allowed:], colours.BASELINE_FILL, "cloud"),
        _trace(found, "Within the limits" if tried[allowed:] else "Tried", tried[:allowed], colours.BLUE, "cloud"),
        _trace(found, "Lockdown only", lockdowns, colours.VERMILION, "dashed"),
        _trace(found, "Frontier", edge, colours.INK, "line" if len(edge) > 1 else "dots"),
        *(_trace(found, name, [point], colour, "dots") for name, point, colour in reversed(_landmarks(found))),
    )
    binding = found.arguments["max_cost"] is not None or found.arguments["nobody_worse_off"] == "always"
    scope = " It keeps to your limits on cost and on who loses." if binding else ""
    return Chart(
        id="frontier",
        title=_frontier_title(found, edge),
        x=Axis("Lives saved per 100,000, against no policy", include=(0,)),
        y=Axis(f"{found.plan.output.measure.label}, % of normal", suffix="%"),
        traces=tuple(trace for trace in traces if len(trace.y)),
        note=(
            f"The frontier joins the policies that no other beats on both lives and output.{scope} "
            "Each point opens its policy on the sliders."
        ),
        wide=True,
    )


def _columns(found: Findings, first: str) -> tuple[str, ...]:
    return (first, *(f"{measure.label}, {measure.unit}" for measure in found.measures.values()), "Anyone worse off?")


def _row(found: Findings, heading: Cell, point: Json) -> tuple[Cell, ...]:
    figures = (figure_cell(point[field], digits=4 if field == "output" else 3) for field in found.measures)
    return (heading, *figures, Cell("Yes" if point["unfairness"] else "No"))


def optima_table(found: Findings) -> Table:
    winners = [point["policy"] for point in found.result["best"].values() if point]
    if len(winners) < len(_OPTIMA):
        title = "For some goals no policy meets the limits" if winners else "No goal can be met within the limits"
    elif all(policy == winners[0] for policy in winners):
        title = "One policy is best for all three goals"
    else:
        title = "The best policy depends on the goal"
    rows = tuple(
        _row(found, Cell(name, detail=sentence(", ".join(found.phrases(point))), link=found.link(point)), point)
        for name, point, _ in _landmarks(found)
    )
    return Table(
        id="optima",
        title=title,
        columns=_columns(found, "Policy"),
        rows=rows,
        note="Every row is solved here, under your assumptions. Only the rows marked “best” must meet the limits.",
    )


def near_ties_table(found: Findings) -> Table | None:
    rivals = found.result["tried"][1 : found.result["near_best"]]
    if not rivals:
        return None
    shown = rivals[:_MOST_TIES_SHOWN]
    return Table(
        id="near-ties",
        title="One other policy is nearly as good" if len(rivals) == 1 else f"{len(rivals)} others are nearly as good",
        subtitle=f"The closest {len(shown)}" if len(shown) < len(rivals) else "",
        columns=_columns(found, "Policy"),
        rows=tuple(_row(found, Cell(sentence(found.describe(p)), link=found.link(p)), p) for p in shown),
    )


def _life_link(found: Findings, shift: Json) -> str:
    return found.link(shift["best"], **{found.plan.life_setting: shift["value"]})


def life_value_chart(found: Findings) -> Chart | None:
    shifts = [shift for shift in found.result["life_values"] if shift["best"]]
    if len(shifts) < 2:
        return None
    control, values = found.life_control, [shift["value"] for shift in shifts]
    first, last = (shift["best"]["deaths"] for shift in (shifts[0], shifts[-1]))
    if abs(last - first) <= found.plan.deaths.close:
        title = "Deaths under the best policy are much the same at the lowest and highest value of a life"
    else:
        title = (
            f"As the value of a life rises, deaths under the best policy {'fall' if last < first else 'rise'} "
            f"from {figure(first)} to {figure(last)} per 100,000"
        )
    best = Trace(
        "Best policy",
        values,
        [shift["best"]["deaths"] for shift in shifts],
        colours.SCENARIO,
        captions=[sentence(found.describe(shift["best"])) for shift in shifts],
        links=[_life_link(found, shift) for shift in shifts],
    )
    without = Trace("No policy", values, [shift["no_policy"]["deaths"] for shift in shifts], colours.BASELINE, "dashed")
    return Chart(
        id="life-value",
        title=title,
        x=Axis(f"{control.label}, {control.unit}"),
        y=Axis("Deaths per 100,000", include=(0,)),
        traces=(without, best),
        note="People who value life more take more care by themselves, so deaths change even with no policy.",
        wide=True,
    )


def life_value_table(found: Findings) -> Table | None:
    shifts, control = found.result["life_values"], found.life_control
    if len(shifts) < 2:
        return None
    rows = []
    for shift in shifts:
        heading, best = amount(shift["value"], control.unit), shift["best"]
        if best is None:
            rows.append((Cell(heading, detail="No policy found that meets the limits"), *[Cell("–")] * 5))
        else:
            cell = Cell(heading, detail=sentence(found.describe(best)), link=_life_link(found, shift))
            rows.append(_row(found, cell, best))
    steady = all(
        shift["best"] and shift["best"]["policy"] == found.result["best"][found.goal]["policy"] for shift in shifts
    )
    label = mid_sentence(control.label)
    return Table(
        id="life-value-policies",
        title=f"The same policy is best at every {label} tried"
        if steady
        else f"The best policy shifts with the {label}",
        columns=_columns(found, control.label),
        rows=tuple(rows),
        note="The other values get shorter searches, so read the trend and not the exact settings.",
    )
