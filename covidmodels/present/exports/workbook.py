"""Briefings as an Excel workbook."""

import datetime
import io
import math
import re
from collections.abc import Sequence
from typing import Any, cast

from xlsxwriter import Workbook

from covidmodels.core.language import ENGLISH, current
from covidmodels.models import get_page
from covidmodels.present.chart.lettering import CAUTION, MUTED, cell_colour
from covidmodels.present.chart.scales import printed
from covidmodels.present.exports import about
from covidmodels.present.exports.office import can_spill, date_format, for_office, number_format
from covidmodels.present.exports.series_sheet import SeriesSheet
from covidmodels.present.exports.sheet_charts import excel_chart, figures_of
from covidmodels.present.exports.sheets import WRAPPED, Book, Sheet
from covidmodels.present.exports.tidy import curves
from covidmodels.present.screen.briefing import Briefing
from covidmodels.present.screen.stated import stated
from covidmodels.present.screen.tables import Row
from covidmodels.view import cldr, colours
from covidmodels.view.display import Cell, Chart, Maps, Table, Text
from covidmodels.view.translation import translated
from covidmodels.view.words import Verbatim, paragraph, phrase, say

_FIGURE = re.compile(r"[+−]?(?P<before>[^\d\"]{0,6}?)(?P<digits>\d[\d,]*\.?\d*)(?P<after>%?)")


def write(briefings: Sequence[Briefing], site: str) -> bytes:
    stream = io.BytesIO()
    with Workbook(stream, {"in_memory": not can_spill()}) as workbook:
        workbook.set_properties({"title": about.title(briefings), "author": "covidmodels"})
        book = Book(workbook)
        for number, briefing in enumerate(briefings, 1):
            book.prefix = f"{number} " if len(briefings) > 1 else ""
            _summary(book, briefing, about.link(briefing, site))
            _settings(book, briefing)
            for block in (briefing.screen.scorecard, *briefing.screen.blocks):
                if isinstance(block, Chart):
                    _chart(book, briefing, block)
                elif isinstance(block, Table | Maps):
                    _tables(book, block)
            _metrics(book, briefing)
            _series(book, briefing)
            _about(book, briefing)
    return stream.getvalue()


def _summary(book: Book, briefing: Briefing, link: str) -> None:
    screen = briefing.screen
    card = screen.scorecard
    sheet = book.sheet(say("Summary"), (30, *[22] * max(len(card.columns) - 1, 4)) if card else (28, 16, 48, 36))
    sheet.cells.hide_gridlines(2)
    sheet.sentence(briefing.model.question, bold=True, font_size=18)
    sheet.sentence(paragraph(phrase("{text}.", text=screen.dateline), about.CAUTION), font_color=MUTED)
    sheet.row += 1
    sheet.sentence(about.subject(briefing), bold=True, font_color=colours.SCENARIO)
    for run in briefing.comparison.scenarios:
        sheet.sentence(about.explained(run.label, about.changed_settings(run)), font_color=MUTED)
    styles: dict[str, dict[str, Any]] = {"answer": {"font_size": 14}}
    styles["caveat"] = styles["warning"] = {"bg_color": CAUTION}
    for label, text in about.opening(briefing):
        sheet.sentence(text, **styles.get(about.key(label), {}))
    sheet.row += 1
    if card:
        sheet.sentence(card.title, bold=True, font_size=14)
        sheet.sentence(card.subtitle, font_color=MUTED)
        sheet.header(card.columns, text_columns=len(card.columns))
        for row in card.rows:
            sheet.add([cell.text for cell in row], bold=True, **WRAPPED)
            sheet.add([cell.detail for cell in row], font_color=MUTED, bottom=4, **WRAPPED)
        sheet.sentence(card.note, font_color=MUTED)
    if screen.tiles:
        sheet.header((say("Measure"), say("As shown"), say("Meaning"), say("Baseline")), text_columns=4)
        for tile in screen.tiles:
            sheet.add(tile, **WRAPPED)
    sheet.cells.ignore_errors({"number_stored_as_text": f"A1:Z{sheet.row}"})
    sheet.row += 1
    _link(sheet, link)
    sheet.sentence(say("Findings, each with a sheet of its figures"), bold=True)
    for block in screen.blocks:
        if isinstance(block, Text):
            sheet.row += 1
        sheet.sentence(block.title, bold=isinstance(block, Text))
        sheet.sentence(block.caveat if isinstance(block, Chart) else "", bg_color=CAUTION)
        for text in block.paragraphs if isinstance(block, Text) else ():
            sheet.sentence(text)


def _link(sheet: Sheet, link: str) -> None:
    """A button to press, and the address to copy."""
    if len(link) <= about.LONGEST_HYPERLINK:
        look = {"font": {"color": "white", "bold": True}, "fill": {"color": colours.SCENARIO}, "line": {"none": True}}
        place = {"width": 150, "height": 28, "align": {"vertical": "middle", "horizontal": "center"}}
        sheet.cells.insert_textbox(sheet.row, 0, translated(say("Open this screen")), {"url": link, **look, **place})
        sheet.row += 2
    sheet.sentence(link, font_color=MUTED, font_size=9)
    sheet.row += 1


def _by_scenario(book: Book, briefing: Briefing, name: str, heading: str) -> Sheet:
    labels = [entry.label for entry in about.entries(briefing)]
    sheet = book.sheet(name, (52, 26, 30, *[26] * len(labels)))
    sheet.header((heading, say("Unit"), say("Name in code"), *labels), text_columns=3, freeze=True)
    return sheet


def _settings(book: Book, briefing: Briefing) -> None:
    sheet = _by_scenario(book, briefing, say("Settings"), say("Setting"))
    converted = about.converted(briefing.runs)
    for name, control in briefing.model.settings.controls().items():
        for column, run in enumerate(briefing.runs, 3):
            value = getattr(run.settings, name)
            shown = value if type(value) in (int, float) else control.show(value)
            changed = {"bold": True, "font_color": colours.SCENARIO} if name in run.settings.changed() else {}
            sheet.figure(column, shown, num_format=_setting_format(shown), align="right", **WRAPPED, **changed)
        sheet.add(
            (control.label, about.raw_unit(control.unit) if name in converted else control.unit, Verbatim(name)),
            **WRAPPED,
        )
    sheet.row += 1
    sheet.sentence(say("Values in bold differ from the defaults, or from what the country or virus supplies."))
    sheet.row += 1
    sheet.sentence(say("Sums as the page shows them") if converted else "", bold=True)
    notes = get_page(briefing.model.id).notes
    for name, control in briefing.model.settings.controls().items():
        if name in converted:
            for column, run in enumerate(briefing.runs, 3):
                sheet.figure(column, stated(run.settings, name, notes(run.settings)), align="right")
            sheet.add([control.label])


def _setting_format(shown: object) -> str:
    """A setting is shown as it was given, which General does unless it is tiny."""
    return number_format(shown) if isinstance(shown, float) and abs(shown) < 0.001 else "General"


def _metrics(book: Book, briefing: Briefing) -> None:
    sheet, runs = _by_scenario(book, briefing, say("Metrics"), say("Metric")), briefing.runs
    for name in dict.fromkeys(name for run in runs for name in run.result.summary):
        for column, run in enumerate(runs, 3):
            sheet.figure(column, run.result.summary.get(name), valign="top")
        metric = briefing.model.metrics[name]
        sheet.add((metric.label, about.data_unit(briefing, metric.unit), Verbatim(name)), **WRAPPED)


def _series(book: Book, briefing: Briefing) -> None:
    """Each variable's words are on a sheet of their own, since repeating them would double a long table."""
    sheet = book.sheet(say("Series"), (30, 28, 20, 10, 14), SeriesSheet)
    sheet.header([*map(Verbatim, ("scenario", "variable", "group", "time", "value"))], text_columns=3, freeze=True)
    cells = cast(SeriesSheet, sheet.cells)
    cells.style_with(lambda form: book.style(num_format=form))
    for entry in about.entries(briefing):
        for curve, times, values in curves(briefing, entry):
            cells.add_curve((for_office(translated(curve.scenario)), curve.name, curve.group), times, values)
    cells.autofilter(0, 0, cells.dim_rowmax, 4)

    key = book.sheet(say("Series key"), (30, 56, 34, 34))
    key.header((Verbatim("variable"), say("Meaning"), say("Unit"), say("Time counts")), text_columns=4)
    for name, (label, unit, time_unit) in briefing.model.variables.items():
        key.add((Verbatim(name), label, about.data_unit(briefing, unit), time_unit), **WRAPPED)
    key.row += 1
    key.header((Verbatim("group"), say("Meaning")), text_columns=2)
    for group, who in briefing.model.groups.items():
        key.add((Verbatim(group), who))


def _about(book: Book, briefing: Briefing) -> None:
    sheet = book.sheet(say("About"), (20, 110))
    rows = [
        (say("Question"), briefing.model.question),
        *about.facts(briefing).items(),
        *((entry.named_role, entry.run.name) for entry in about.entries(briefing)),
        *(
            (say("Settings"), phrase("{text}.", text=about.labelled(label, about.changed_settings(run))))
            for label, _, run in about.entries(briefing)
        ),
        *((say("Caveat"), caveat) for caveat in (*briefing.screen.caveats, *about.chart_caveats(briefing))),
        *((say("Limit"), limit) for limit in (*briefing.screen.limits, *briefing.model.limits)),
    ]
    for label, text in rows:
        sheet.fit((label, text))
        sheet.figure(1, text, **WRAPPED)
        sheet.add([label], bold=True, valign="top")


def _sheet_name(block: Chart | Table | Maps) -> str:
    """An id is an English word."""
    if current() is ENGLISH:
        return block.id.capitalize()
    if isinstance(block, Chart):
        return block.tile.label if block.tile else block.heading or block.y.label
    return say("Options") if isinstance(block, Table) and block.bars else block.title


def _headed(book: Book, name: str, table: Table | Maps, widths: Sequence[float], notes: Sequence[str]) -> Sheet:
    sheet = book.sheet(name, [*widths, *[16] * (5 - len(widths))])
    sheet.sentence(table.title, bold=True, font_size=14)
    for line in (table.subtitle, *notes):
        sheet.sentence(line, font_color=MUTED)
    sheet.row += 1
    return sheet


def _content(cell: Cell) -> float | str | None:
    return cell.value if cell.value is not None else None if cell.text == "–" else cell.text


def _tables(book: Book, block: Table | Maps) -> None:
    """Maps stand one under another on a sheet, shaded on their one scale."""
    tables = block.maps if isinstance(block, Maps) else (block,)
    first = 72 if isinstance(block, Table) and block.appendix else 44
    sheet = _headed(book, _sheet_name(block), block, (first, *[24] * (len(tables[0].columns) - 1)), [block.note])
    for table in tables:
        if table is not block:
            sheet.sentence(table.title, bold=True, font_color=table.colour or MUTED)
            sheet.sentence(table.subtitle, font_color=MUTED)
        sheet.header(table.columns)
        for row in table.rows:
            _table_row(sheet, row)
        sheet.row += 1


def _table_row(sheet: Sheet, row: Row) -> None:
    heading, *cells = row
    under = []
    for column, cell in enumerate(cells, 1):
        style = {"bg_color": cell_colour(cell.shade)} if cell.shade else {}
        form = _format_as_shown(cell)
        sheet.figure(
            column, _content(cell), align="right", **WRAPPED, **style, **({"num_format": form} if form else {})
        )
        under.append(about.clauses(cell.text if cell.value is not None and not form else "", cell.detail))
    name = about.qualified(heading.text, heading.detail)
    sheet.fit([name, *(cell.text if cell.value is None else "" for cell in cells)])
    sheet.figure(0, name, bold=not cells, **WRAPPED)
    sheet.row += 1
    if any(under):
        sheet.add(["", *under], align="right", font_color=MUTED, font_size=9, **WRAPPED)


def _format_as_shown(cell: Cell) -> str:
    """Puts the page's sign or unit around the unrounded number. Empty if the page shows it in other terms."""
    shown = _FIGURE.fullmatch(cell.text)
    if cell.value is None or not shown:
        return ""
    if not math.isclose(float(shown["digits"].replace(",", "")), abs(cell.value), rel_tol=0.06, abs_tol=0.006):
        return ""
    english = shown["before"], shown["after"]
    around = english if current() is ENGLISH else cldr.affixes(*english, current())
    before, after = (f'"{text}"' if text else "" for text in around)
    return before + number_format(float(cell.value)) + after


def _chart(book: Book, briefing: Briefing, chart: Chart) -> None:
    table = figures_of(chart)
    marks = [
        phrase("{text}.", text=about.labelled(rule.label, Verbatim(printed(rule.y, translated(chart.y), 4, 9))))
        for rule in chart.rules
    ]
    for span in chart.spans:
        owner = about.owner(briefing, span)
        label = phrase("{measure} of “{name}”", measure=span.label, name=owner) if owner else span.label
        marks.append(
            say("{label}: from {start} to {end}.", label=label, start=_position(span.start), end=_position(span.end))
        )
    notes = [chart.caveat, chart.note, chart.gap.label if chart.gap else "", paragraph(*marks)]
    sheet = _headed(book, _sheet_name(chart), table, (24, *[16] * (len(table.columns) - 1)), notes)
    top = sheet.row
    sheet.header(table.columns)
    for row in table.rows:
        for column, cell in enumerate(row):
            if chart.x.kind == "date" and re.fullmatch(r"\d{4}-\d\d-\d\d", cell.text):
                date = datetime.date.fromisoformat(cell.text)
                sheet.cells.write_datetime(sheet.row, column, date, book.style(num_format=date_format(), align="left"))
            else:
                sheet.figure(column, _content(cell), **({} if column else {"align": "left"}))
        sheet.row += 1
    if table.rows:
        drawn = excel_chart(book.workbook, chart, table, sheet.cells.name, top)
        sheet.cells.insert_chart(
            top, len(table.columns), drawn, {"x_offset": 24, "description": translated(chart.title)}
        )


def _position(x: float | str) -> str:
    return x if isinstance(x, str) else f"{x:,g}"
