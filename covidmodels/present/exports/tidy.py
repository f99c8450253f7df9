"""Briefings as one rectangular table, a fact a row."""

import csv
import dataclasses
import io
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from covidmodels.core.spreadsheet_text import as_text
from covidmodels.models import get_page
from covidmodels.present.exports import about
from covidmodels.present.screen.briefing import Briefing
from covidmodels.present.screen.stated import stated
from covidmodels.view.display import Block, Chart, Maps, Table
from covidmodels.view.translation import translated
from covidmodels.view.words import Verbatim, say

_KEYS = {"series": "group", "scenario": "label"}
"""Beyond `record` and `name`, by record."""


class Row(NamedTuple):
    """`x` and `value` hold only numbers, so that a reader can give each column one type."""

    record: str
    scenario: str = ""
    name: str = ""
    label: str = ""
    group: str = ""
    x: float | None = None
    x_label: str = ""
    value: float | None = None
    unit: str = ""
    text: str = ""


def write(briefings: Sequence[Briefing], site: str) -> bytes:
    # Excel needs the byte-order mark to show accents.
    stream = io.TextIOWrapper(io.BytesIO(), encoding="utf-8-sig", newline="")
    writer = csv.writer(stream)
    writer.writerow(("screen", "model", *Row._fields))
    # The links come first, so that the start of a large file is enough to reopen it.
    for number, briefing in enumerate(briefings, 1):
        link = Row("about", name="link", label=about.REOPEN, text=about.link(briefing, site))
        writer.writerow((number, briefing.model.id, *link))
    for number, briefing in enumerate(briefings, 1):
        lead = (number, briefing.model.id)
        writer.writerows((*lead, *_cells(row)) for row in _rows(briefing))
        for entry in about.entries(briefing):
            for row, times, values in curves(briefing, entry):
                # The words are the same all along a curve, and guarding them afresh would take most of the time.
                *naming, _, x_label, _, unit, text = _cells(row)
                points = zip(times, values, strict=True)
                writer.writerows((*lead, *naming, time, x_label, value, unit, text) for time, value in points)
    return stream.detach().getvalue()


def finite(value: float | None) -> float | None:
    return float(value) if value is not None and math.isfinite(value) else None


def curves(briefing: Briefing, entry: about.Entry) -> Iterator[tuple[Row, list[float], list[float | None]]]:
    """Each series of a scenario: what it is, its times and its values."""
    for name, series in entry.run.result.variables.items():
        label, unit, time_unit = briefing.model.variables[name]
        unit = about.data_unit(briefing, unit)
        for group, values in zip(series.groups, series.values.tolist(), strict=True):
            who = briefing.model.groups[group]
            row = Row("series", entry.label, name, label, group, x_label=time_unit, unit=unit, text=who)
            yield row, series.time.tolist(), [finite(value) for value in values]


def _cells(row: Row) -> Iterator[str | float | None]:
    """What programs look things up by stays English."""
    keys = {"record", "name", _KEYS.get(row.record)}
    for field, cell in zip(Row._fields, row, strict=True):
        yield as_text(cell if field in keys else translated(cell)) if isinstance(cell, str) else finite(cell)


def _rows(briefing: Briefing) -> Iterator[Row]:
    model, screen = briefing.model, briefing.screen
    subject = "" if briefing.comparison.several else briefing.comparison.subject.label
    for label, text in {say("Question"): model.question, **about.facts(briefing)}.items():
        yield Row("about", name=about.key(label), label=label, text=text)
    for label, text in about.opening(briefing):
        yield Row(about.key(label), subject, label=label, text=text)
    for tile in screen.tiles:
        yield Row("tile", subject, label=tile.label, unit=tile.meaning, text=tile.value)
        if tile.against:
            yield Row("tile_baseline", subject, label=tile.label, text=tile.against)
    for block in (*filter(None, [screen.scorecard]), *screen.blocks):
        yield from _block_rows(briefing, block)
    for label, role, run in about.entries(briefing):
        yield Row("scenario", label, label=role, text=run.name)
        converted, notes = about.converted([run]), get_page(model.id).notes(run.settings)
        for name, control in model.settings.controls().items():
            value = getattr(run.settings, name)
            number, text = (None, Verbatim(value)) if isinstance(value, str) else (value, control.show(value))
            row = Row("setting", label, name, control.label, value=number, unit=control.unit, text=text)
            yield row._replace(unit=about.raw_unit(control.unit)) if name in converted else row
            if name in converted and isinstance(number, int | float):
                row = row._replace(record="setting_shown", value=number * notes[name].scale, unit=notes[name].unit)
                yield row._replace(text=stated(run.settings, name, notes))
        for name, value in run.result.summary.items():
            unit = about.data_unit(briefing, model.metrics[name].unit)
            yield Row("metric", label, name, model.metrics[name].label, value=value, unit=unit)


def _block_rows(briefing: Briefing, block: Block) -> Iterator[Row]:
    if isinstance(block, Chart):
        yield from _chart_rows(briefing, block)
    elif isinstance(block, Table):
        yield from _table_rows(block)
    elif isinstance(block, Maps):
        for table in block.maps:
            whole = dataclasses.replace(table, id=block.id, title=block.title, subtitle=block.subtitle)
            yield from (row._replace(scenario=table.title) for row in _table_rows(whole))
            if table.subtitle:
                yield Row("note", table.title, block.id, block.title, text=table.subtitle)
    else:
        record = "limit" if block.id == "limits" else "text"
        yield from (Row(record, name=block.id, label=block.title, text=text) for text in block.paragraphs)
        return
    if block.note:
        yield Row("note", name=block.id, label=block.title, text=block.note)


def _chart_rows(briefing: Briefing, chart: Chart) -> Iterator[Row]:
    blank = Row("chart", name=chart.id, label=chart.title, x_label=chart.x.label, unit=chart.y.label)

    def placed(row: Row, x: float | str) -> Row:
        return row._replace(text=x) if isinstance(x, str) else row._replace(x=x)

    if chart.caveat:
        yield Row("caveat", name=chart.id, label=chart.title, text=chart.caveat)
    for trace in chart.traces:
        for record, values in (("chart", trace.y), ("chart_low", trace.low), ("chart_high", trace.high)):
            for index, value in enumerate(() if values is None else values):
                caption = trace.captions[index] if trace.captions else ""
                yield placed(blank._replace(record=record, group=trace.name, value=value, text=caption), trace.x[index])
    yield from (blank._replace(record="chart_level", group=rule.label, value=rule.y) for rule in chart.rules)
    for span in chart.spans:
        row = blank._replace(record="chart_span", scenario=about.owner(briefing, span), group=span.label)
        yield from (placed(row, x) for x in (span.start, span.end))


def _table_rows(table: Table) -> Iterator[Row]:
    for heading, *cells in table.rows:
        for column, cell in zip(table.columns[1:], cells, strict=False):
            row = Row(
                "table",
                name=table.id,
                label=table.title,
                group=column,
                x_label=heading.text,
                value=cell.value,
                unit=heading.detail or table.subtitle,
                text=about.qualified(cell.text, cell.detail),
            )
            yield row
            for record, end in zip(("table_low", "table_high"), cell.between or (), strict=False):
                yield row._replace(record=record, value=end, text="")
