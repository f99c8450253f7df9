"""Exports of version 1.0 hold no link, so their screens are put together from their tables of settings."""

import html
import itertools
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, TypeVar
from xml.etree.ElementTree import Element

from covidmodels.core.errors import FileError
from covidmodels.core.scenario import Scenario, read_name
from covidmodels.core.sentences import say
from covidmodels.core.spreadsheet_text import from_text
from covidmodels.models import get_model, get_page
from covidmodels.scenarios.selection import MOST_PINS, Selection, unsaid

if TYPE_CHECKING:
    from covidmodels.scenarios.table.sheet import Sheet

Item = TypeVar("Item")
MOST_RUNS, MOST_LISTED = 20, 200
"""Of one screen's scenarios, and of the entries in any of its lists."""
_BASELINE, _MAIN, _PINNED = "Baseline", "Main scenario", "Pinned scenario"
_ROLES = (_BASELINE, _MAIN, _PINNED, "For comparison")
_VERSION = re.compile(r"covidmodels [\w.]+, model (\w+) version \w+")
_GROUPED = re.compile(r"[0-9]{1,3}(,[0-9]{3})+(\.[0-9]+)?")

Named = Sequence[tuple[str, str]]
"""The role and name of each scenario."""


def _few(items: Iterable[Item], most: int = MOST_LISTED) -> list[Item]:
    first = list(itertools.islice(items, most + 1))
    if len(first) > most:
        raise FileError(
            say(
                "A screen lists too much: the limits are {limit} scenarios and {other_limit} settings.",
                limit=MOST_RUNS,
                other_limit=MOST_LISTED,
            )
        )
    return first


def _pairs(pattern: str, text: str) -> list[tuple[str, str]]:
    return _few((match[1], match[2]) for match in re.finditer(pattern, text))


def text_of(paragraph: Element) -> str:
    return "".join(run.text or "" for run in paragraph.iterfind("*/t"))


def _screen(model_id: str, named: Named, values: Iterable[Mapping[str, str]]) -> Selection:
    kind, found = get_model(model_id).settings, []
    for (role, name), given in zip(_few(named, MOST_RUNS), values, strict=True):
        _few(given)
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


def of_rows(rows: Iterable[Mapping[str, str]]) -> Iterator[Selection]:
    for (_, model_id), of_screen in itertools.groupby(rows, lambda row: (row["screen"], row["model"])):
        named: list[tuple[str, str]] = []
        values: list[dict[str, str]] = []
        for row in of_screen:
            if row["record"] == "scenario":
                named.append((row["label"], from_text(row["text"])))
                values.append({})
                _few(named, MOST_RUNS)
            elif row["record"] == "setting":
                values[-1][row["name"]] = row["value"] if row["value"] and row["unit"] else row["text"]
        yield _screen(model_id, named, values)


def of_sheets(sheets: Sequence["Sheet"]) -> Iterator[Selection]:
    def rows(ending: str) -> Iterator[list[dict[int, str]]]:
        wanted = (sheet for sheet in sheets if re.fullmatch(rf"([0-9]+ )?{ending}", sheet.name))
        return ([{at: cell.text for at, cell in line.cells.items()} for line in sheet.lines()] for sheet in wanted)

    for about, settings in zip(rows("About"), rows("Settings"), strict=False):
        if version := _VERSION.search(" ".join(row.get(1, "") for row in about if row.get(0) == "Version")):
            # The last row of facts is the version; a row of them before it is headed "Baseline" too.
            after = itertools.dropwhile(lambda row: row.get(0) != "Version", about)
            named = [(row[0], row[1]) for row in after if row.get(0) in _ROLES]
            values = ({row[2]: row[at] for row in settings[1:] if 2 in row} for at in range(3, 3 + len(named)))
            yield _screen(version[1], named, values)


def of_description(description: str) -> list[Selection]:
    if not (version := _VERSION.search(description)):
        return []
    found = re.findall(rf"^({'|'.join(_ROLES)}): (.*)\n(\w+=.*)$", description, re.MULTILINE)
    values = (dict(_pairs(r"\b(\w+)=([^,]*)", line)) for _, _, line in found)
    return [_screen(version[1], [(role, name) for role, name, _ in found], values)]


def of_html(page: str) -> Iterator[Selection]:
    for appendix in re.finditer(r"<h2>The scenarios</h2>(?s:(.+?))(?=<h2>The scenarios</h2>|\Z)", page):
        scenarios, _, rest = appendix[1].partition("<h2>Every setting</h2>")
        table, _, facts = rest.partition("</table>")
        named = _pairs(r"<bdi>([^<]*)</bdi> <small>([^<]*)", scenarios)
        cells = (_few(re.finditer(r"<td[^<>]*>([^<]*)", row)) for row in _few(table.split("<tr", MOST_LISTED + 2)[2:]))
        rows = [[html.unescape(cell[1]) for cell in row] for row in cells]
        if not (version := _VERSION.search(facts)):
            raise FileError(say("It does not say which model it is of."))
        roles = [(role, html.unescape(name)) for name, role in named]
        yield _screen(version[1], roles, _by_position(version[1], rows))


def of_slides(slides: Iterable[Element]) -> Iterator[Selection]:
    named: list[tuple[str, str]] = []
    rows: list[list[str]] = []
    for slide in slides:
        title, *lines = [text_of(paragraph) for paragraph in slide.iter("p")] or [""]
        if title.startswith("The scenarios"):
            pairs = ((line.partition(". ")[0], name) for name, line in zip(lines[::2], lines[1::2], strict=False))
            named += [pair for pair in pairs if pair[0] in _ROLES]
        elif title.startswith("Every setting"):
            cells = (row.findall("tc")[1:] for row in slide.findall(".//tr")[1:])
            rows += [["".join(map(text_of, cell.iterfind("txBody/p"))) for cell in row] for row in cells]
        elif named and (version := next(filter(None, map(_VERSION.fullmatch, lines)), None)):
            yield _screen(version[1], named, _by_position(version[1], _few(rows)))
            named, rows = [], []
