"""A Screen cut into pieces that are named by their content, so that a browser is sent only those it lacks."""

import dataclasses
import hashlib
import math
from collections.abc import Collection
from typing import Any

import numpy as np
import orjson

from covidmodels.present.html import part
from covidmodels.present.tables import chart_table
from covidmodels.runner.interface import Json
from covidmodels.view.display import Block, Chart, Screen, Text, Trace

_DIGITS = 5  # finer than any screen can draw


def cut(screen: Screen, *, root: str, tables: Collection[str], **slots: Any) -> Json:
    """`tables` are the ids of the charts whose figures are wanted. `slots` are further pieces, by name."""
    pieces: Json = {}

    def add(content: Any) -> str:
        name = hashlib.blake2b(orjson.dumps(content), digest_size=6).hexdigest()
        pieces[name] = content
        return name

    def outline(block: Block) -> Json:
        if not isinstance(block, Chart):
            html = part("text", block) if isinstance(block, Text) else part(type(block).__name__.lower(), block, root)
            return {"id": block.id, "html": add(html)}
        return {
            "id": block.id,
            "frame": add(_frame(block)),
            "traces": [add(_trace(trace, add(_plain(trace.x)))) for trace in block.traces],
            "table": add(part("grid", chart_table(block), root)) if block.id in tables else None,
        }

    slots |= {"answer": part("answer", screen), "tiles": part("tiles", screen)}
    return {
        "slots": {name: add(content) for name, content in slots.items()},
        "blocks": [outline(block) for block in screen.blocks],
        "pieces": pieces,
    }


def without(payload: Json, held: Collection[str]) -> Json:
    """Pieces that the browser holds become null. It forgets any that are not named at all."""
    return {**payload, "pieces": {name: None if name in held else piece for name, piece in payload["pieces"].items()}}


def _frame(chart: Chart) -> Json:
    frame = {field.name: getattr(chart, field.name) for field in dataclasses.fields(chart) if field.name != "traces"}
    return frame | {
        "rules": [{"y": float(rule.y), "label": rule.label} for rule in chart.rules],
        "spans": [{"ends": _plain(span[:2]), "label": span.label} for span in chart.spans],
        "x": vars(chart.x) | {"include": _plain(chart.x.include)},
        "y": vars(chart.y) | {"include": _plain(chart.y.include)},
    }


def _trace(trace: Trace, x_piece: str) -> Json:
    """Traces mostly share their x values, so those are a piece of their own."""
    lists = ("y", "low", "high", "colours", "captions", "links")
    given = {name: _plain(values) for name in lists if (values := getattr(trace, name)) is not None}
    return {
        "name": trace.name,
        "colour": trace.colour,
        "style": trace.style,
        "quiet": trace.quiet,
        "x": x_piece,
    } | given


def _plain(values: Any) -> list[Any]:
    """Text as it is; numbers rounded to a few digits of the largest, which makes replies a third the size."""
    if len(values) == 0 or isinstance(values[0], str):
        return list(values)
    numbers = np.asarray(values, dtype=float)
    largest = np.abs(numbers[np.isfinite(numbers)]).max(initial=0)
    decimals = min(_DIGITS - math.floor(math.log10(largest)), 12) if largest else 0
    return list(numbers.round(decimals).tolist())
