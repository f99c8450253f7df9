"""What a search found, in words."""

from covidmodels.analysis.search.request import allowed_levers, starting_point
from covidmodels.analysis.study import scenario_of
from covidmodels.present.analysis_words import amount, mid_sentence, sentence
from covidmodels.present.search.findings import Findings
from covidmodels.runner.interface import Json
from covidmodels.view.display import Text, Tile
from covidmodels.view.words import figure, listed

AIMS = {"welfare": "the highest welfare", "output": "the highest output", "lives": "the fewest deaths"}
MANY = 5
"""This many rivals to the best policy count as many."""


def answer(found: Findings) -> str:
    limits = found.limits(found.goal)
    if found.best is None:
        if found.searching:
            return f"So far, none of the {found.tried:,} policies tried meets the limits: {listed(limits)}."
        scope = "on the grid" if found.exhaustive else "that we tried"
        return f"No policy {scope} meets the limits: {listed(limits)}."
    opening = f"{'so far, ' if found.searching else ''}{AIMS[found.goal]}"
    opening = sentence(opening + (" within the limits" if limits else ""))
    if not found.phrases(found.best):
        return f"{opening} {_comes(found)} with no policy at all: nothing that we tried does better."
    return f"{opening} {_comes(found)} with {found.describe(found.best)}. {_effects(found, found.best)}"


def _comes(found: Findings) -> str:
    return "come" if found.goal == "lives" else "comes"


def _effects(found: Findings, point: Json) -> str:
    plan, effects = found.plan, []
    saved, output = found.lives_saved(point), point["output"] - found.no_policy["output"]
    if abs(saved) > plan.deaths.measure.negligible:
        effects.append(f"{'saves' if saved > 0 else 'costs'} {figure(abs(saved))} lives per 100,000")
    if abs(output) > plan.output.measure.negligible:
        size = amount(abs(output), plan.output.measure.unit, digits=2)
        effects.append(f"{'raises' if output > 0 else 'lowers'} output by {size}")
    return f"Compared with no policy, it {listed(effects) or 'makes no real difference to deaths or output'}."


def detail(found: Findings) -> str:
    if found.best is None:
        if found.searching or not found.result["tried"]:
            return ""
        nearest = found.result["tried"][0]
        figures = f"{figure(nearest['deaths'])} deaths per 100,000 and output at {figure(nearest['output'])}% of normal"
        losers = ", and some people worse off" if nearest["unfairness"] else ""
        return f"The nearest is {found.describe(nearest)}, with {figures}{losers}. Loosen a limit or allow more levers."
    limits = found.limits(found.goal)
    parts = [f"The limits: {listed(limits)}." if limits else "", "" if found.searching else _near_ties(found)]
    if found.best["unfairness"]:
        parts.append("Some people are worse off under it than with no policy.")
    return " ".join(filter(None, parts))


def _near_ties(found: Findings) -> str:
    rivals = found.result["near_best"] - 1
    margin = amount(found.target.close, found.target.measure.unit)
    within = f"within {margin} of it on {mid_sentence(found.target.measure.label)}"
    if rivals >= MANY:
        return (
            f"Many policies are nearly as good: {rivals:,} others came {within}, so the exact settings matter little."
        )
    if rivals:
        return f"{'One other policy' if rivals == 1 else f'Another {rivals} policies'} came {within}."
    return f"No other policy that we tried came {within}."


def warnings(found: Findings) -> tuple[str, ...]:
    said = [f"Under the best policy {doubt}." for doubt in (found.best or {}).get("doubts", ())]
    if failed := found.result["failed"]:
        said.append(f"The model had no settled answer for {failed:,} of the {found.tried:,} policies tried.")
    searched = {dial.setting for lever in allowed_levers(found.arguments) for dial in lever.dials}
    own, start = scenario_of(found.arguments), starting_point(found.arguments)
    dropped = [
        mid_sentence(own.control(name).label)
        for name, value in own.changed().items()
        if name not in searched and value != getattr(start, name)
    ]
    if dropped:
        said.append(
            f"The search does not use your setting for {listed([f'“{label}”' for label in dropped])}: "
            "choose to keep your other policies if it should."
        )
    return tuple(said)


def tiles(found: Findings) -> tuple[Tile, ...]:
    best = found.best
    if best is None:
        return ()
    return tuple(
        Tile(measure.label, figure(best[field]), measure.unit, f"No policy: {figure(found.no_policy[field])}")
        for field, measure in found.measures.items()
    )


def method(found: Findings) -> Text:
    levers = listed([mid_sentence(lever.label) for lever in allowed_levers(found.arguments)])
    grid = f"The levers allowed ({levers}) make a grid of {found.result['grid_size']:,} distinct policies."
    if found.exhaustive:
        how = "We solved every one. A policy between the grid's steps could do slightly better."
    else:
        how = (
            f"We solved {found.tried:,} of them: first a wide spread, then those that looked most promising and the "
            "neighbours of the best. A policy that we skipped, or one between the grid's steps, could do better."
        )
    return Text(
        id="method",
        title="How the search works, and its limits",
        paragraphs=(
            f"{grid} {how}",
            "Welfare is the lasting change in spending that people would find as good or as bad as living through "
            f"the pandemic. “Nobody worse off” means that {found.plan.fairness.meaning}.",
            *found.plan.notes,
            "“Best” means best in this model, for this goal and under your assumptions. It is not advice.",
        ),
    )
