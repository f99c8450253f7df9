"""The Evidence page: published figures beside ours."""

from collections import Counter
from collections.abc import Callable, Collection

from covidmodels.analysis.replication import Verdict, tally
from covidmodels.models import get_model, get_page
from covidmodels.present.tables import Row, number_cell
from covidmodels.runner.interface import Json
from covidmodels.scenarios.link import scenario_link
from covidmodels.view.display import Block, Cell, Screen, Table, Text, Tile
from covidmodels.view.words import figure, listed, plural

VERDICTS: dict[Verdict, tuple[str, str]] = {
    "match": ("Match", "within tolerance, with no input fitted to them"),
    "fitted": ("Match, but fitted", "an input was chosen to hit these, so they prove little"),
    "gap": ("Known gap", "we cannot reproduce these, and say why"),
    "miss": ("Miss", "out of tolerance for no known reason"),
}


def screen(result: Json) -> Screen:
    models = result["models"]
    counts = tally(models)
    blocks = _one_model(models[0]) if len(models) == 1 else _all_models(models)
    return Screen(
        answer=_answer(counts),
        detail=(
            "Every figure was computed by this installation, with the code behind the sliders. A match shows that we "
            "solve a paper's model as its authors did, not that the model is right about the world."
        ),
        tiles=tuple(Tile(label, f"{counts[name]:,}", meaning, "") for name, (label, meaning) in VERDICTS.items()),
        blocks=blocks,
    )


def _answer(counts: Counter[Verdict]) -> str:
    rest = [
        plural(counts["gap"], "known gap") * bool(counts["gap"]),
        f"{counts['miss']} that we miss for no known reason" * bool(counts["miss"]),
    ]
    remainder = f" That leaves {listed([part for part in rest if part])}." if any(rest) else ""
    return (
        f"We match {counts['match'] + counts['fitted']:,} of the {counts.total():,} published figures that we check, "
        f"though {counts['fitted']:,} of those had an input fitted to them.{remainder}"
    )


def _all_models(models: list[Json]) -> tuple[Block, ...]:
    def row(model: Json) -> Row:
        counts, model_id = tally([model]), model["model"]
        name = Cell(get_model(model_id).question, link=f"models/{model_id}/evidence")
        return name, *(Cell(f"{number:,}", number) for number in (counts.total(), *(counts[name] for name in VERDICTS)))

    columns = ("Model", "Figures", *(label for label, _ in VERDICTS.values()))
    gaps = (_gaps(model, f"{get_page(model['model']).name}: known gaps and misses") for model in models)
    note = "Choose a model for every figure. Figures within a table are related, so these are not independent tests."
    return (
        Table(id="models", title="Model by model", columns=columns, rows=tuple(map(row, models)), note=note),
        *(table for table in gaps if table.rows),
    )


def _one_model(model: Json) -> tuple[Block, ...]:
    fitted = Counter(each["fitted"] for case in model["cases"] for each in case["figures"] if each.get("fitted"))
    gaps = _gaps(model, "Where we differ from the paper")
    fits = Table(
        id="fitted",
        title="Inputs that were fitted to published figures",
        columns=("What was fitted", "Figures"),
        rows=tuple((Cell(reason), Cell(str(number), number)) for reason, number in fitted.items()),
    )
    every = Table(
        id="figures",
        title="Every published figure beside ours",
        subtitle="Each heading opens its scenario on the sliders",
        columns=("Figure", "Published", "Computed now", "Tolerance", "Verdict"),
        rows=_rows(
            model, VERDICTS.keys(), lambda each: (Cell(f"±{figure(each['tolerance'], places=12)}"), _verdict_cell(each))
        ),
    )
    rule = Text(
        id="rule",
        title="What counts as a match",
        paragraphs=(f"{model['tolerance_rule']} {model.get('unchecked', '')}".strip(), f"Source: {model['credit']}"),
    )
    return rule, *(table for table in (gaps, fits, every) if table.rows)


def _verdict_cell(each: Json) -> Cell:
    shade = {"match": 0.3, "fitted": 0.01, "gap": -0.4, "miss": -1.0}[each["verdict"]]
    return Cell(VERDICTS[each["verdict"]][0], shade=shade)


def _gaps(model: Json, title: str) -> Table:
    return Table(
        id=f"gaps-{model['model']}",
        title=title,
        columns=("Figure", "Published", "Computed now", "Why"),
        rows=_rows(
            model, ("gap", "miss"), lambda each: (Cell(each.get("gap") or "Out of tolerance, for no known reason."),)
        ),
    )


def _rows(model: Json, verdicts: Collection[str], more: Callable[[Json], Row]) -> tuple[Row, ...]:
    declared = get_model(model["model"])
    rows: list[Row] = []
    for case in model["cases"]:
        if shown := [each for each in case["figures"] if each["verdict"] in verdicts]:
            link = scenario_link(declared.id, declared.settings.parse(case["settings"]))
            rows.append((Cell(case["source"], link=link),))
        for each in shown:
            label, unit, _ = declared.metrics[each["metric"]]
            values = number_cell(each["published"], 6, places=9), number_cell(each["computed"], 4, places=9)
            rows.append((Cell(label, detail=unit), *values, *more(each)))
    return tuple(rows)
