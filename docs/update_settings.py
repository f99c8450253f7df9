"""Rewrites the table of settings in each docs/models page from the model's declaration."""

import re
from pathlib import Path

from covidmodels.models import MODEL_IDS, get_model
from covidmodels.present.screen.declarations import SETTINGS_COLUMNS, settings_rows


def page_of(model_id: str) -> Path:
    return Path(__file__).parent / "models" / f"{model_id}.md"


def table(model_id: str) -> str:
    rows = [
        (f"`{name}`", default, allowed.removeprefix("a number from "), meaning)
        for name, default, allowed, meaning in settings_rows(get_model(model_id))
    ]
    lines = (f"| {' | '.join(row)} |\n" for row in (SETTINGS_COLUMNS, ["---"] * len(SETTINGS_COLUMNS), *rows))
    return f"<!-- settings -->\n{''.join(lines)}<!-- /settings -->"


def update(model_id: str) -> None:
    before, after = re.split(
        r"(?s)<!-- settings -->.*<!-- /settings -->", page_of(model_id).read_text(encoding="utf-8")
    )
    page_of(model_id).write_text(before + table(model_id) + after, encoding="utf-8")


if __name__ == "__main__":
    for each in MODEL_IDS:
        update(each)
