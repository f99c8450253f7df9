"""The Evidence page: published figures beside ours, and a model against what happened."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from covidmodels.analysis.replication import Verdict, get_record, tally
from covidmodels.core.json import Json
from covidmodels.models import get_model, get_page
from covidmodels.present.screen.tables import Row, number_cell
from covidmodels.present.studies.words import in_quotes
from covidmodels.scenarios.link import scenario_link
from covidmodels.view.display import Block, Cell, Screen, Table, Text, Tile
from covidmodels.view.words import figure, paragraph, say

VERDICTS: dict[Verdict, tuple[str, str]] = {
    "match": ("Match", "Close to the paper's, though nothing was tuned to them"),
    "fitted": ("Match, but fitted", "An input was chosen to hit these, so they prove little"),
    "gap": ("Known gap", "We do not reproduce these, and say why"),
    "miss": ("Miss", "Too far from the paper's, for no known reason"),
}
_COUNT_COLUMNS = ("Figures", *(label for label, _ in VERDICTS.values()))
_NOT_INDEPENDENT = "Figures within a table are related, so these are not independent tests."


def screen(result: Json) -> Screen:
    models = result["models"]
    counts, alone = tally(models), len(models) == 1
    return Screen(
        answer=paragraph(_answer(counts, alone), _against_the_world(models[0]) if alone else ""),
        detail=_detail(counts),
        caveats=(
            "A match shows that we solve a paper's model as its authors did, not that the model is right about the "
            "world.",
            *([] if alone else _records(models)),
        ),
        tiles=tuple(Tile(label, f"{counts[name]:,}", meaning, "") for name, (label, meaning) in VERDICTS.items()),
        blocks=tuple(_one_model(models[0]) if alone else _all_models(models)),
    )


def _answer(counts: Counter[Verdict], alone: bool) -> str:
    if alone:
        template = "Our version of this model matches {matched:,} of the {every:,} figures that we check in its paper."
    else:
        template = "Our versions of the models match {matched:,} of the {every:,} figures that we check in the papers."
    tuned = say("Inputs were tuned to {fitted:,} of those.", fitted=counts["fitted"]) if counts["fitted"] else ""
    return paragraph(say(template, matched=counts["match"] + counts["fitted"], every=counts.total()), tuned)


def _detail(counts: Counter[Verdict]) -> str:
    said = {
        "match": "The real test is the {count:,} that match with nothing tuned to them.",
        "gap": "We say below why we differ on {count:,}.",
        "miss": "We miss {count:,} for no known reason.",
    }
    return paragraph(*(say(said[name], count=counts[name]) for name in VERDICTS if name in said and counts[name]))


def _against_the_world(model: Json) -> str:
    record = get_record(model["model"])
    return record.verdict(model["record"]) if record else ""


def _records(models: list[Json]) -> Iterator[str]:
    for model in models:
        if verdict := _against_the_world(model):
            name = in_quotes(get_page(model["model"]).name)
            yield paragraph(say("The Evidence page of {model} also tests it on the real world.", model=name), verdict)


def _count_cells(counts: Counter[Verdict]) -> Row:
    return tuple(Cell(f"{number:,}", number) for number in (counts.total(), *(counts[name] for name in VERDICTS)))


def _all_models(models: list[Json]) -> Iterator[Block]:
    def row(model: Json) -> Row:
        model_id = model["model"]
        name = Cell(get_page(model_id).name, detail=get_model(model_id).question, link=f"models/{model_id}/evidence")
        return name, *_count_cells(tally([model]))

    note = paragraph("Choose a model to see its evidence in full.", _NOT_INDEPENDENT)
    rows = tuple(map(row, models))
    yield Table(id="models", title="Model by model", columns=("Model", *_COUNT_COLUMNS), rows=rows, note=note)
    for model in models:
        title = say("Where {model} differs from its paper", model=in_quotes(get_page(model["model"]).name))
        yield from _gaps(model, title, appendix=True)


def _one_model(model: Json) -> Iterator[Block]:
    if record := get_record(model["model"]):
        yield from record.blocks(model["record"])
    sources: dict[str, Counter[Verdict]] = defaultdict(Counter)
    for case in sorted(model["cases"], key=_order_in_paper):
        sources[_table_of(case)].update(each["verdict"] for each in case["figures"])
    yield Table(
        id="sources",
        title="Against the paper, table by table",
        columns=("In the paper", *_COUNT_COLUMNS),
        rows=tuple((Cell(source), *_count_cells(counts)) for source, counts in sources.items()),
        note=_NOT_INDEPENDENT,
    )
    yield from _gaps(model, "Where we differ from the paper")
    yield Text(
        id="rule",
        title="What counts as a match",
        paragraphs=(
            model["tolerance_rule"],
            "Our figures were computed by this installation, with the code behind the sliders.",
            say("Source: {credit}", credit=model["credit"]),
        ),
    )
    if fitted := Counter(each["fitted"] for case in model["cases"] for each in case["figures"] if each.get("fitted")):
        yield Table(
            id="fitted",
            title="Inputs that were fitted to published figures",
            columns=("What was fitted", "Figures"),
            rows=tuple((Cell(reason), Cell(str(number), number)) for reason, number in fitted.items()),
            appendix=True,
        )
    yield Table(
        id="figures",
        title="Every published figure beside ours",
        subtitle="Each heading opens its scenario on the sliders",
        columns=("Figure", "Published", "Ours", "Allowed gap", "Verdict"),
        rows=tuple(_every_figure(model)),
        appendix=True,
    )


def _table_of(case: Json) -> str:
    return str(case["source"].partition(",")[0])


def _order_in_paper(case: Json) -> str:
    """Table 9 comes before Table 10."""
    return re.sub(r"\d+", lambda number: number[0].zfill(3), _table_of(case))


def _link(model: Json, case: Json) -> str:
    return scenario_link(model["model"], get_model(model["model"]).settings.parse(case["settings"]))


def _values(each: Json) -> Row:
    return number_cell(each["published"], 6, places=9), number_cell(each["computed"], 4, places=9)


def _gaps(model: Json, title: str, *, appendix: bool = False) -> Iterator[Table]:
    """A row a reason, however many figures share it, with the one that is furthest out."""
    reasons: dict[str, list[tuple[Json, Json]]] = defaultdict(list)
    for case in model["cases"]:
        for each in case["figures"]:
            if each["verdict"] in ("gap", "miss"):
                reasons[each.get("gap") or "Too far from the paper's, for no known reason."].append((case, each))
    rows = []
    for reason, found in reasons.items():
        case, worst = max(found, key=lambda pair: _distance(pair[1]))
        label, unit, _ = get_model(model["model"]).metrics[worst["metric"]]
        where = "; ".join(filter(None, (_table_of(case), unit)))
        example = Cell(label, detail=where, link=_link(model, case))
        rows.append((example, *_values(worst), Cell(str(len(found)), len(found)), Cell(reason)))
    if rows:
        columns = ("Furthest from the paper", "Published", "Ours", "Figures affected", "Why")
        yield Table(id=f"gaps-{model['model']}", title=title, columns=columns, rows=tuple(rows), appendix=appendix)


def _distance(each: Json) -> float:
    """In tolerances. A figure that could not be computed is the furthest of all."""
    return math.inf if each["computed"] is None else abs(each["computed"] - each["published"]) / each["tolerance"]


def _every_figure(model: Json) -> Iterator[Row]:
    metrics = get_model(model["model"]).metrics
    for case in model["cases"]:
        yield (Cell(case["source"], link=_link(model, case)),)
        for each in case["figures"]:
            label, unit, _ = metrics[each["metric"]]
            shade = {"match": 0.3, "fitted": 0.01, "gap": -0.4, "miss": -1.0}[each["verdict"]]
            allowed = Cell(f"±{figure(each['tolerance'], places=12)}")
            yield Cell(label, detail=unit), *_values(each), allowed, Cell(VERDICTS[each["verdict"]][0], shade=shade)
