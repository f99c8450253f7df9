"""Excel, CSV and Python: the exports whose figures are read by machines."""

import dataclasses
import io
import math
import subprocess
import sys

import numpy as np
import openpyxl
import pandas as pd
import pytest

from covidmodels.core.errors import InputError
from covidmodels.core.spreadsheet_text import from_text
from covidmodels.models import MODEL_IDS, get_page
from covidmodels.present import exports
from covidmodels.present.exports import about
from covidmodels.scenarios.file import LARGEST_EXPORT, read_file
from covidmodels.view.display import Maps
from tests.present.export_samples import (
    EVERY_KIND,
    LONG,
    MARKUP_NAMES,
    NAMES,
    briefing,
    charts_of,
    exported,
    five_options,
    linked,
    sentences_of,
    three_options,
    with_blocks,
)

pytestmark = pytest.mark.filterwarnings("error::pandas.errors.DtypeWarning")


def read_csv(content):
    return pd.read_csv(io.BytesIO(content))


def read_workbook(content, **options):
    return openpyxl.load_workbook(io.BytesIO(content), **options)


def rows(sheet):
    return list(sheet.iter_rows(values_only=True))


@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_the_csv_holds_the_screen_and_all_behind_it(model_id):
    shown, content = briefing(model_id, NAMES), exported(model_id, "csv", NAMES)
    table = read_csv(content)
    assert content.startswith(b"\xef\xbb\xbfscreen,model,record,")
    assert (table["x"].dtype, table["value"].dtype) == (float, float)
    records = dict(iter(table.groupby("record")))
    said = "\n".join(table["text"].dropna().drop_duplicates())
    assert all(sentence in said for sentence in sentences_of(shown))
    assert list(records["scenario"]["text"].map(from_text)) == [run.name for run in shown.runs]
    for label, run in zip(records["scenario"]["scenario"], shown.runs, strict=True):
        own = {record: part[part["scenario"] == label] for record, part in records.items()}
        assert list(own["setting"]["name"]) == list(run.settings.values())
        assert list(own["metric"]["name"]) == list(run.result.summary)
        np.testing.assert_allclose(own["metric"]["value"], np.array(list(run.result.summary.values()), dtype=float))
        np.testing.assert_allclose(own["series"][["x", "value"]], run.result.series[["time", "value"]])
    for chart in charts_of(shown):
        drawn = records["chart"][records["chart"]["name"] == chart.id]
        np.testing.assert_allclose(drawn["value"], np.concatenate([trace.y for trace in chart.traces]))
    for column in ("scenario", "label", "group", "x_label", "unit", "text"):
        assert not table[column].dropna().drop_duplicates().str.match(r"[=+@-]").any()


def test_scenarios_whose_short_names_agree_stay_apart():
    names = (LONG[:-1] + "a", LONG[:-1] + "b")
    table = read_csv(exported("endemic", "csv", names))
    assert table[table["record"] == "scenario"]["scenario"].is_unique
    headings = rows(read_workbook(exported("endemic", "xlsx", names), read_only=True)["Settings"])[0]
    assert len(set(headings)) == len(headings)


@pytest.mark.parametrize(("model_id", "names"), [("beliefs", NAMES), ("endemic", MARKUP_NAMES)], ids=["long", "markup"])
def test_the_workbook_holds_numbers_as_numbers_and_names_as_text(model_id, names):
    shown = briefing(model_id, names)
    book = read_workbook(exports.export([shown], "xlsx"))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]
    texts = {cell.value for cell in cells if cell.data_type == "s"}
    assert {*names, *(block.title for block in shown.screen.blocks)} <= texts
    assert all(sentence in "\n".join(texts) for sentence in sentences_of(shown))
    assert sum(len(sheet._charts) for sheet in book) == len(charts_of(shown))

    settings, metrics = ({row[2]: row[3:] for row in rows(book[name])[1:]} for name in ("Settings", "Metrics"))
    for column, run in enumerate(shown.runs):
        assert {name: metrics[name][column] for name in run.result.summary} == pytest.approx(run.result.summary)
        for name, value in run.settings.values().items():
            assert settings[name][column] == (
                value if type(value) in (int, float) else run.settings.control(name).show(value)
            )
    values = np.array([row[4] for row in rows(book["Series"])[1:]], dtype=float)
    np.testing.assert_allclose(values, np.concatenate([run.result.series["value"] for run in shown.runs]))


def test_the_largest_workbook_is_well_within_what_open_takes():
    shown = five_options("time_use")
    content = exports.export([shown], "xlsx")
    assert len(content) < LARGEST_EXPORT / 2 and read_file(content).selections() == [shown.selection]


def test_a_sum_set_at_us_income_is_not_passed_off_as_local():
    shown = linked("income_wealth", "country=VNM&subsidy=600")
    settings, note = shown.selection.settings, get_page("income_wealth").notes(shown.selection.settings)["subsidy"]
    table = read_csv(exports.export([shown], "csv")).query("scenario == @shown.comparison.subject.label")
    raw, local = table.query("name == 'subsidy'").itertuples()
    assert (raw.value, local.value, local.unit) == (600, pytest.approx(600 * note.scale), note.unit)
    assert raw.unit == about.raw_unit(settings.control("subsidy").unit) and local.text.startswith("₫")
    assert all("not local money" in unit for unit in table.query("name.str.endswith('_usd', na=False)")["unit"])
    sheet = rows(read_workbook(exports.export([shown], "xlsx"), read_only=True)["Settings"])
    assert [(row[1], row[-1]) for row in sheet if row[0] == raw.label] == [(raw.unit, 600), (None, local.text)]


def test_each_excel_chart_reads_its_own_traces_from_the_sheet():
    book = read_workbook(exports.export([with_blocks(*EVERY_KIND)], "xlsx"))
    for chart in (chart for chart in EVERY_KIND if chart.traces):
        sheet, found = book[chart.id.capitalize()], {}
        for series in sheet._charts[0].series:
            name, values = (sheet[ref.f.split("!")[1].replace("$", "")] for ref in (series.tx.strRef, _values(series)))
            cells = [row[0] for row in values] if isinstance(values, tuple) else [values]
            found[name.value] = sorted(cell.value for cell in cells if cell.value is not None)
        for trace in chart.traces:
            assert found[trace.name] == pytest.approx(sorted(value for value in trace.y if math.isfinite(value)))
    assert any(cell.is_date for cell in book["Gaps"]["A"])


def test_no_figure_in_a_workbook_is_shown_with_an_exponent():
    book = read_workbook(exported("endemic", "xlsx"), read_only=True)
    figures = [cell for sheet in book for row in sheet.iter_rows() for cell in row if isinstance(cell.value, float)]
    small = [cell for cell in figures if 1e-8 < abs(cell.value) < 1e-4]
    assert small and not any("E" in cell.number_format for cell in figures)
    assert all(round(cell.value, len(cell.number_format.partition(".")[2])) for cell in small)


def test_the_scorecard_and_the_maps_reach_the_csv_and_the_workbook():
    shown = three_options()
    card, maps = shown.screen.scorecard, next(each for each in shown.screen.blocks if isinstance(each, Maps))
    table = read_csv(exports.export([shown], "csv"))
    book = read_workbook(exports.export([shown], "xlsx"), read_only=True)
    lives = [row[1].value for row in card.rows]
    assert list(table.query("name == 'scorecard' and group == @card.columns[1]")["value"]) == pytest.approx(lives)
    assert [row[1] for row in rows(book["Scorecard"]) if isinstance(row[1], float)] == pytest.approx(lives)
    assert {cell.text for row in card.rows for cell in row} <= {text for row in rows(book["Summary"]) for text in row}
    effects = {each.title: [cell.value for row in each.rows for cell in row[1:]] for each in maps.maps}
    for name, part in table.query("name == @maps.id and record == 'table'").groupby("scenario"):
        assert list(part["value"]) == pytest.approx(effects[name])
    in_sheet = [value for row in rows(book[maps.id.capitalize()]) for value in row if isinstance(value, float)]
    assert in_sheet == pytest.approx([value for values in effects.values() for value in values])


def _values(series):
    return (series.yVal or series.val).numRef


def test_several_screens_share_one_file():
    shown = [briefing("endemic"), briefing("beliefs"), briefing("endemic")]
    assert {"1 Summary", "2 Series", "3 About"} <= set(
        read_workbook(exports.export(shown, "xlsx"), read_only=True).sheetnames
    )
    answers = read_csv(exports.export(shown, "csv")).query("record == 'answer'")
    assert list(zip(answers["screen"], answers["text"], strict=True)) == [
        (number, each.screen.answer) for number, each in enumerate(shown, 1)
    ]


@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_the_python_lines_give_the_screen_again(model_id):
    names = NAMES if model_id in ("beliefs", "endemic") else ()
    shown, variables = briefing(model_id, names), {}
    exec(exported(model_id, "py", names), variables)
    assert list(variables["results"]) == [run.name for run in shown.runs]
    for run in shown.runs:
        assert variables["scenarios"][run.name] == run.settings.values()
        assert variables["results"][run.name].summary == pytest.approx(run.result.summary)
    assert variables["problems"] == []
    assert dataclasses.replace(variables["screen"], blocks=()) == dataclasses.replace(shown.screen, blocks=())
    assert [block.title for block in variables["screen"].blocks] == [block.title for block in shown.screen.blocks]


def test_the_python_file_runs_on_a_terminal_that_knows_only_ascii(tmp_path, monkeypatch):
    (tmp_path / "lines.py").write_bytes(exported("endemic", "py", NAMES))
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    done = subprocess.run([sys.executable, tmp_path / "lines.py"], capture_output=True, text=True, check=True)
    assert LONG in done.stdout and "Caf\\xe9" in done.stdout


def test_an_unknown_format_or_nothing_to_export_is_refused():
    with pytest.raises(InputError, match=r"'pdf'.*pptx, html, xlsx, csv, py"):
        exports.export([briefing("endemic")], "pdf")
    with pytest.raises(InputError, match=r"'gif'.*png, svg"):
        exports.chart_image(EVERY_KIND[0], "gif")
    with pytest.raises(InputError, match="no scenario"):
        exports.export([], "csv")
