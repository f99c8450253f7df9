"""Each figure that a paper prints, and any record of what happened, beside the model's figure computed now."""

import importlib.util
import json
from collections import Counter
from collections.abc import Mapping, Sequence
from importlib import resources
from typing import Literal, cast

from covidmodels.core.errors import CovidModelsError, InputError, quoted
from covidmodels.core.json import Json
from covidmodels.models import MODEL_IDS, get_model, model_part
from covidmodels.runner.interface import JobContext, RetryLaterError
from covidmodels.view.record import Record
from covidmodels.view.words import say

Verdict = Literal["match", "fitted", "gap", "miss"]

_ROUNDING = 1e-12  # a figure exactly one tolerance away must not fail on its last binary digit


def published(model_id: str) -> Json:
    file = resources.files(f"covidmodels.models.{get_model(model_id).id}") / "published.json"
    return cast(Json, json.loads(file.read_text(encoding="utf-8")))


def get_record(model_id: str) -> Record | None:
    declared = importlib.util.find_spec(f"covidmodels.models.{model_id}.record")
    return cast(Record, model_part(model_id, "record").RECORD) if declared else None


def verdict(figure: Mapping[str, object], computed: float | None) -> Verdict:
    """A match that an input was fitted to is no evidence, and a known gap is never counted as a match."""
    target, tolerance = cast(float, figure["published"]), cast(float, figure["tolerance"])
    if computed is None:
        return "miss"
    if figure.get("gap"):
        return "gap"
    if abs(computed - target) > tolerance + _ROUNDING:
        return "miss"
    return "fitted" if figure.get("fitted") else "match"


def tally(models: Sequence[Json]) -> Counter[Verdict]:
    return Counter(figure["verdict"] for model in models for case in model["cases"] for figure in case["figures"])


def check_arguments(raw: Mapping[str, object]) -> Json:
    if unknown := set(raw) - {"model"}:
        raise InputError(f"Replication has no option named {quoted(min(unknown))}. It takes only a model.")
    return {"model": None if raw.get("model") is None else get_model(str(raw["model"])).id}


def replication(context: JobContext, arguments: Json) -> Json:
    papers = {model_id: published(model_id) for model_id in ([arguments["model"]] if arguments["model"] else MODEL_IDS)}
    total, done = sum(len(paper["cases"]) for paper in papers.values()), 0
    models: list[Json] = []
    for model_id, paper in papers.items():
        model, cases = get_model(model_id), []
        outcomes = context.summaries(model_id, (model.settings.parse(case["settings"]) for case in paper["cases"]))
        for case, outcome in zip(paper["cases"], outcomes, strict=True):
            if isinstance(outcome, RetryLaterError):
                raise outcome
            summary = {} if isinstance(outcome, CovidModelsError) else outcome
            figures = [
                {"metric": name, **figure, "computed": summary.get(name), "verdict": verdict(figure, summary.get(name))}
                for name, figure in case["figures"].items()
            ]
            cases.append({"source": case["source"], "settings": case["settings"], "figures": figures})
            done += 1
            context.report(done, total, say("Solving the published cases of “{question}”", question=model.question))
        models.append({**paper, "model": model_id, "cases": cases, **_against_the_record(context, model_id)})
    return {"models": models}


def _against_the_record(context: JobContext, model_id: str) -> Json:
    if (record := get_record(model_id)) is None:
        return {}
    scenarios, solved = map(get_model(model_id).settings.parse, record.scenarios.values()), {}
    for name, outcome in zip(record.scenarios, context.summaries(model_id, scenarios, only=record.needs), strict=True):
        if isinstance(outcome, CovidModelsError):
            raise outcome
        solved[name] = outcome
    return record.compare(solved)
