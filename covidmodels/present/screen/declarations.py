"""A model's declaration as JSON and as a table of settings."""

from typing import Any

from covidmodels.core.control import Value
from covidmodels.core.model import Model
from covidmodels.scenarios.link import value_text
from covidmodels.view.display import Cell, Table

SETTINGS_COLUMNS = ("Setting", "Default", "Allowed", "Meaning")


def model_as_json(model: Model) -> dict[str, Any]:
    schema = model.settings.model_json_schema()
    for name, control in model.settings.controls().items():
        schema["properties"][name]["x-unit"] = control.unit
        if control.options:
            schema["properties"][name]["x-labels"] = dict(control.options)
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


def _default(value: Value) -> str:
    return f"{value:.6g}" if isinstance(value, float) else value_text(value)


def settings_rows(model: Model) -> list[tuple[str, str, str, str]]:
    return [
        (name, _default(control.default), control.allowed, f"{control.label}. {control.help} {control.ours}".strip())
        for name, control in model.settings.controls().items()
    ]


def setting_table(model: Model, name: str) -> Table:
    """A choice's options with what each fills in, or any other setting's range."""
    control = model.settings.control(name)
    title = f"{control.label}. {control.help}"
    if not control.options:
        row = (Cell(value_text(control.default)), Cell(control.allowed))
        return Table(id=name, title=title, columns=("Default", "Allowed"), rows=(row,))
    chosen = (
        {value: model.settings.parse({name: value}).values() for value in control.options} if control.supplies else {}
    )
    rows = tuple(
        (Cell(value), Cell(label), *(Cell(_default(chosen[value][each])) for each in control.supplies))
        for value, label in control.options.items()
    )
    return Table(id=name, title=title, columns=("Value", "Name", *control.supplies), rows=rows)
