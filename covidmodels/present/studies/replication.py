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
from covidmodels.view.display import Block, Cell, Screen, Table, Text
from covidmodels.view.words import figure, paragraph, phrase, say

VERDICTS: dict[Verdict, str] = {
    "match": say("Match"),
    "fitted": say("Match, but fitted"),
    "gap": say("Known gap"),
    "miss": say("Miss"),
}
_COUNT_COLUMNS = (say("Figures"), *VERDICTS.values())
_HOW_TO_COUNT = say(
    "“Fitted” means that an input was chosen to hit the figure, so it proves little. Figures within a table are "
    "related, so these are not independent tests."
)
_UNEXPLAINED = say("Too far from the paper's, for no known reason.")


def screen(result: Json) -> Screen:
    models = result["models"]
    counts, alone = tally(models), len(models) == 1
    blanks: dict[str, str] = {name: _whole(counts[name]) for name in VERDICTS}
    blanks |= {"matched": _whole(counts["match"] + counts["fitted"]), "every": _whole(counts.total())}
    if alone:
        matched = say("Our version matches {matched} of its paper's {every} figures, {match} without tuning.", **blanks)
    else:
        matched = say("Our versions match {matched} of the papers' {every} figures, {match} without tuning.", **blanks)
    record = get_record(models[0]["model"]) if alone else None
    return Screen(
        answer=paragraph(
            matched,
            say("We miss {miss} for no known reason.", **blanks) if counts["miss"] else "",
            record.verdict(models[0]) if record else "",
        ),
        detail=say("We say below why we differ on {gap}.", **blanks) if counts["gap"] else "",
        caveats=(
            say("Matching a paper shows that we solve its model as the authors did, not that the model is right."),
        ),
        blocks=tuple(_one_model(models[0]) if alone else _all_models(models)),
    )


def _whole(number: int) -> str:
    return figure(number, 6)


def _count_cells(counts: Counter[Verdict]) -> Row:
    return tuple(Cell(_whole(number), number) for number in (counts.total(), *(counts[name] for name in VERDICTS)))


def _all_models(models: list[Json]) -> Iterator[Block]:
    def row(model: Json) -> Row:
        model_id = model["model"]
        record = get_record(model_id)
        verdict = record.verdict(model) if record else ""
        name = Cell(get_page(model_id).name, detail=verdict, link=f"models/{model_id}/evidence")
        return name, *_count_cells(tally([model]))

    columns, rows = (say("Model"), *_COUNT_COLUMNS), tuple(map(row, models))
    yield Table(id="models", title=say("Model by model"), columns=columns, rows=rows, bars=(2,), note=_HOW_TO_COUNT)
    for model in models:
        title = say("Where {model} differs from its paper", model=in_quotes(get_page(model["model"]).name))
        yield from _gaps(model, title, appendix=True)


def _one_model(model: Json) -> Iterator[Block]:
    if record := get_record(model["model"]):
        yield from record.blocks(model)
    sources: dict[str, Counter[Verdict]] = defaultdict(Counter)
    for case in sorted(model["cases"], key=_order_in_paper):
        sources[_table_of(case)].update(each["verdict"] for each in case["figures"])
    yield Table(
        id="sources",
        title=say("Against the paper, table by table"),
        columns=(say("In the paper"), *_COUNT_COLUMNS),
        rows=tuple((Cell(source), *_count_cells(counts)) for source, counts in sources.items()),
        bars=(2,),
        note=_HOW_TO_COUNT,
    )
    yield from _gaps(model, say("Where we differ from the paper"))
    yield Text(
        id="rule",
        title=say("What counts as a match"),
        paragraphs=(
            model["tolerance_rule"],
            say("Our figures were computed by this installation, with the code behind the sliders."),
            say("Source: {credit}", credit=model["credit"]),
        ),
        appendix=True,
    )
    if fitted := Counter(each["fitted"] for case in model["cases"] for each in case["figures"] if each.get("fitted")):
        yield Table(
            id="fitted",
            title=say("Inputs that were fitted to published figures"),
            columns=(say("What was fitted"), say("Figures")),
            rows=tuple((Cell(reason), Cell(str(number), number)) for reason, number in fitted.items()),
            appendix=True,
        )
    yield Table(
        id="figures",
        title=say("Every published figure beside ours"),
        subtitle=say("Each heading opens its scenario on the sliders"),
        columns=(say("Figure"), say("Published"), say("Ours"), say("Allowed gap"), say("Verdict")),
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
                reasons[each.get("gap") or _UNEXPLAINED].append((case, each))
    rows = []
    for reason, found in reasons.items():
        case, worst = max(found, key=lambda pair: _distance(pair[1]))
        label, unit, _ = get_model(model["model"]).metrics[worst["metric"]]
        where = phrase("{source}; {unit}", source=_table_of(case), unit=unit) if unit else _table_of(case)
        example = Cell(label, detail=where, link=_link(model, case))
        rows.append((example, *_values(worst), Cell(str(len(found)), len(found)), Cell(reason)))
    if rows:
        columns = (say("Furthest from the paper"), say("Published"), say("Ours"), say("Figures affected"), say("Why"))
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
            yield Cell(label, detail=unit), *_values(each), allowed, Cell(VERDICTS[each["verdict"]], shade=shade)
