"""A model's declaration as JSON and as a table of settings."""

from typing import Any

from covidmodels.core.model import Model
from covidmodels.scenarios.link import value_text

SETTINGS_COLUMNS = ("Setting", "Default", "Allowed", "Meaning")


def model_as_json(model: Model) -> dict[str, Any]:
    schema = model.settings.model_json_schema()
    for name, control in model.settings.controls().items():
        schema["properties"][name]["x-unit"] = control.unit
    return {
        "id": model.id,
        "question": model.question,
        "description": model.description,
        "citation": model.citation,
        "version": model.version,
        "settings": schema,
        "presets": [{"name": each.name, "help": each.help, "settings": dict(each.settings)} for each in model.presets],
        "metrics": {name: {"label": each.label, "unit": each.unit} for name, each in model.metrics.items()},
        "series": {name: each._asdict() for name, each in model.variables.items()},
        "groups": dict(model.groups),
        "limits": model.limits,
    }


def settings_rows(model: Model) -> list[tuple[str, str, str, str]]:
    return [
        (name, value_text(control.default), control.allowed, f"{control.label}. {control.help} {control.ours}".strip())
        for name, control in model.settings.controls().items()
    ]
