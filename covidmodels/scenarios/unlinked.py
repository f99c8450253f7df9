"""Exports of version 1.0 hold no link, so their screens are put together from their tables of settings."""

import html
import itertools
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING
from xml.etree.ElementTree import Element

from covidmodels.core.scenario import Scenario, read_name
from covidmodels.core.spreadsheet_text import from_text
from covidmodels.models import get_model, get_page
from covidmodels.scenarios.selection import MOST_PINS, Selection, unsaid

if TYPE_CHECKING:
    from covidmodels.scenarios.table.sheet import Sheet

_BASELINE, _MAIN, _PINNED = "Baseline", "Main scenario", "Pinned scenario"
_ROLES = (_BASELINE, _MAIN, _PINNED, "For comparison")
_VERSION = re.compile(r"covidmodels [\w.]+, model (\w+) version \w+")
_GROUPED = re.compile(r"[0-9]{1,3}(,[0-9]{3})+(\.[0-9]+)?")

Named = Sequence[tuple[str, str]]
"""The role and name of each scenario."""


def _screen(model_id: str, named: Named, values: Iterable[Mapping[str, str]]) -> Selection:
    kind, found = get_model(model_id).settings, []
    for (role, name), given in zip(named, values, strict=True):
        plain = {key: text.replace(",", "") if _GROUPED.fullmatch(text) else text for key, text in given.items()}
        found.append((role, Scenario(read_name(name, role), model_id, kind.parse(unsaid(model_id, 1) | plain))))
    main = next(scenario for role, scenario in found if role == _MAIN)
    own_baseline = get_page(model_id).baseline(main.settings)[1]
    chosen = [scenario for role, scenario in found if role == _BASELINE and scenario.settings != own_baseline]
    pins = [*chosen, *(scenario for role, scenario in found if role in (_MAIN, _PINNED))]
    # The sliders went by one of these names unless they were pinned.
    if len(pins) > MOST_PINS or main.name in ("Your scenario", *(each.name for each in get_model(model_id).presets)):
        pins.remove(main)
    return Selection(model=model_id, settings=main.settings, pins=tuple(pins), baseline=0 if chosen else None)


def _by_position(model_id: str, rows: Sequence[Sequence[str]]) -> list[dict[str, str]]:
    """A row a setting and a column a scenario. Labels may be reworded, but new settings only ever come last."""
    names = get_model(model_id).settings.controls()
    return [dict(zip(names, column, strict=False)) for column in zip(*rows, strict=True)]


def of_rows(rows: Iterable[Mapping[str, str]]) -> list[Selection]:
    screens = []
    for (_, model_id), of_screen in itertools.groupby(rows, lambda row: (row["screen"], row["model"])):
        named: list[tuple[str, str]] = []
        values: list[dict[str, str]] = []
        for row in of_screen:
            if row["record"] == "scenario":
                named.append((row["label"], from_text(row["text"])))
                values.append({})
            elif row["record"] == "setting":
                values[-1][row["name"]] = row["value"] if row["value"] and row["unit"] else row["text"]
        screens.append(_screen(model_id, named, values))
    return screens


def of_sheets(sheets: Sequence["Sheet"]) -> list[Selection]:
    def rows(ending: str) -> list[list[dict[int, str]]]:
        wanted = (sheet for sheet in sheets if re.fullmatch(rf"([0-9]+ )?{ending}", sheet.name))
        return [[{at: cell.text for at, cell in line.cells.items()} for line in sheet.lines()] for sheet in wanted]

    screens = []
    for about, settings in zip(rows("About"), rows("Settings"), strict=False):
        if version := _VERSION.search(" ".join(row.get(1, "") for row in about if row.get(0) == "Version")):
            # The last row of facts is the version; a row of them before it is headed "Baseline" too.
            after = itertools.dropwhile(lambda row: row.get(0) != "Version", about)
            named = [(row[0], row[1]) for row in after if row.get(0) in _ROLES]
            values = ({row[2]: row[at] for row in settings[1:] if 2 in row} for at in range(3, 3 + len(named)))
            screens.append(_screen(version[1], named, values))
    return screens


def of_description(description: str) -> list[Selection]:
    if not (version := _VERSION.search(description)):
        return []
    found = re.findall(rf"^({'|'.join(_ROLES)}): (.*)\n(\w+=.*)$", description, re.MULTILINE)
    values = (dict(re.findall(r"(\w+)=([^,]*)", line)) for _, _, line in found)
    return [_screen(version[1], [(role, name) for role, name, _ in found], values)]


def of_html(page: str) -> list[Selection]:
    screens = []
    for appendix in page.split("<h2>The scenarios</h2>")[1:]:
        scenarios, _, rest = appendix.partition("<h2>Every setting</h2>")
        table, _, facts = rest.partition("</table>")
        named = re.findall(r"<bdi>([^<]*)</bdi> <small>([^<]*)", scenarios)
        rows = [list(map(html.unescape, re.findall(r"<td[^<>]*>([^<]*)", row))) for row in table.split("<tr")[2:]]
        if version := _VERSION.search(facts):
            roles = [(role, html.unescape(name)) for name, role in named]
            screens.append(_screen(version[1], roles, _by_position(version[1], rows)))
    return screens


def of_slides(slides: Iterable[Element]) -> list[Selection]:
    screens = []
    named: list[tuple[str, str]] = []
    rows: list[list[str]] = []
    for slide in slides:
        title, *lines = ["".join(paragraph.itertext()) for paragraph in slide.iterfind(".//{*}p")] or [""]
        if title.startswith("The scenarios"):
            pairs = ((line.partition(". ")[0], name) for name, line in zip(lines[::2], lines[1::2], strict=False))
            named += [pair for pair in pairs if pair[0] in _ROLES]
        elif title.startswith("Every setting"):
            cells = (row.findall("{*}tc")[1:] for row in slide.findall(".//{*}tr")[1:])
            rows += [["".join(cell.itertext()) for cell in row] for row in cells]
        elif named and (version := next(filter(None, map(_VERSION.fullmatch, lines)), None)):
            screens.append(_screen(version[1], named, _by_position(version[1], rows)))
            named, rows = [], []
    return screens
