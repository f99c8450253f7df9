"""What the search, the sensitivity analysis and the comparison of models share."""

import importlib.util
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, cast

import pydantic

from covidmodels.core.errors import CovidModelsError, InputError, quoted
from covidmodels.core.json import Json
from covidmodels.core.settings import Settings
from covidmodels.core.study import Measure, Metrics, Study
from covidmodels.models import MODEL_IDS, get_model, model_part
from covidmodels.runner.interface import Batches, RetryLaterError
from covidmodels.view.words import listed


def has_study(model_id: str) -> bool:
    return model_id in MODEL_IDS and importlib.util.find_spec(f"covidmodels.models.{model_id}.study") is not None


def get_study(model_id: str) -> Study:
    return cast(Study, model_part(model_id, "study").STUDY)


def make_options(name: str, fields: Mapping[str, tuple[Any, Any]]) -> type[Settings]:
    """A form from each field's type and control."""
    return cast(type[Settings], pydantic.create_model(name, __base__=Settings, **cast(dict[str, Any], fields)))


def check_scenario_arguments(
    raw: Mapping[str, object],
    *,
    what: str,
    applies: Callable[[str], bool],
    options: Callable[[str], type[Settings]],
) -> Json:
    """The canonical form of a model, its settings and an analysis's options, given side by side."""
    given = dict(raw)
    model_id, settings = given.pop("model", None), given.pop("settings", {})
    if not isinstance(model_id, str):
        raise InputError(f"model = {quoted(model_id)} is not allowed: it must be one of {', '.join(MODEL_IDS)}.")
    model = get_model(model_id)
    if not applies(model_id):
        others = listed([other for other in MODEL_IDS if applies(other)])
        raise InputError(f"{model_id} has no {what}. There is one for {others}.")
    if not isinstance(settings, Mapping):
        raise InputError(f"settings = {quoted(settings)} is not allowed: it must pair names with values.")
    return {
        "model": model_id,
        "settings": model.settings.parse(settings).changed(),
        **options(model_id).parse(given).values(),
    }


def scenario_of(arguments: Json) -> Settings:
    return get_model(arguments["model"]).settings.parse(arguments["settings"])


def needs_of(measures: Iterable[Measure], *others: str) -> tuple[str, ...]:
    return tuple(sorted({"converged", *others, *(name for measure in measures for name in measure.needs)}))


def answers(
    batches: Batches, model_id: str, many: Iterable[Settings], only: tuple[str, ...] | None
) -> Iterator[Metrics | None]:
    """Each solve's metrics, or None where it failed or did not converge."""
    for outcome in batches.summaries(model_id, many, only=only):
        if isinstance(outcome, RetryLaterError):
            raise outcome  # no fault of these settings, so it must not end up in a cached answer
        yield None if isinstance(outcome, CovidModelsError) or not outcome["converged"] else outcome


def compact(value: float) -> float:
    """Six significant digits: more than any solver here can vouch for, in a third of the JSON."""
    return float(f"{value:.6g}") + 0.0
