"""The solvers' own outputs, kept tightly enough to show that a rearrangement moved nothing.

After a change that is meant to move a model's results: python -m tests.models.stored MODEL
"""

import json
import random
import sys
from pathlib import Path

import covidmodels
from covidmodels import ConvergenceError, SettingError, get_model

SEEDED_CASES = 6
SERIES_KEPT = 5
POINTS_KEPT = 12


def file_of(model_id):
    return Path(__file__).parent / model_id / "stored.json"


def stored_cases(model_id):
    return json.loads(file_of(model_id).read_text("utf-8"))


def sampled(result, variable):
    values = result.variables[variable].values
    return values[:, :: max(1, values.shape[1] // POINTS_KEPT)][:3].ravel().tolist()


def _seeded_settings(model_id):
    """Five numbers at a time, each moved up to half-way from its default to an end of its range."""
    rng = random.Random(model_id)
    controls = get_model(model_id).settings.controls().values()
    numbers = [each for each in controls if each.kind == "number" and each.default is not None and not each.hidden]
    found = 0
    while found < SEEDED_CASES:
        settings = {
            each.name: round((each.default + rng.uniform(each.low, each.high)) / 2, 3)
            for each in rng.sample(numbers, 5)
        }
        try:
            usable = covidmodels.solve(model_id, **settings).summary["converged"]
        except (SettingError, ConvergenceError):
            continue
        if usable:
            found += 1
            yield f"seeded {found}", settings


def _case(model_id, settings):
    def rounded(value):
        return float(f"{value:.9g}") if isinstance(value, float) else value

    result = covidmodels.solve(model_id, **settings)
    names = list(result.variables)
    kept = names[:: max(1, len(names) // SERIES_KEPT)]
    return {
        "settings": dict(settings),
        "summary": {name: rounded(value) for name, value in result.summary.items()},
        "series": {name: [rounded(value) for value in sampled(result, name)] for name in kept},
    }


def rewrite(model_id):
    """Cases that are already stored keep their settings, so that the file's diff shows what moved."""
    known = stored_cases(model_id) if file_of(model_id).exists() else {}
    wanted = {name: case["settings"] for name, case in known.items()} or dict(_seeded_settings(model_id))
    wanted |= {preset.name: preset.settings for preset in get_model(model_id).presets}
    lines = [f"{json.dumps(name)}: {json.dumps(_case(model_id, settings))}" for name, settings in wanted.items()]
    file_of(model_id).write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


if __name__ == "__main__":
    for model in sys.argv[1:]:
        rewrite(model)
