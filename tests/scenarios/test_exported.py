import io
import json
import zipfile
from pathlib import Path

import openpyxl
import pytest

from covidmodels.core.errors import FileError
from covidmodels.present import exports
from covidmodels.scenarios.exported import LARGEST_CSV
from covidmodels.scenarios.file import LARGEST_EXPORT, read_file, read_path, write_file
from tests.present.export_samples import NAMES, briefing, charts_of, exported, linked

VERSION_1 = Path(__file__).parents[1] / "fixtures" / "exports"


@pytest.mark.parametrize("suffix", exports.SUFFIXES)
def test_an_export_reopens_its_screens(suffix):
    shown = [briefing("beliefs", NAMES), briefing("endemic")]
    content = exports.export(shown, suffix, site="https://example.org/covid")
    assert read_file(content).selections() == [each.selection for each in shown]


@pytest.mark.parametrize("suffix", exports.IMAGE_SUFFIXES)
def test_a_picture_reopens_its_screen_with_its_country(suffix):
    shown = linked("income_wealth", "population=3.6&country=DEU&virus=flu_1918&pin1=封锁&pin1.lockdown_start=6")
    assert read_file(exports.chart_image(charts_of(shown)[0], suffix, shown)).selections() == [shown.selection]


@pytest.mark.parametrize("path", sorted(VERSION_1.iterdir()), ids=lambda path: path.name)
def test_exports_from_before_links_reopen_from_their_settings(path):
    first, *others = read_path(path).selections()
    assert (first.model, first.settings.changed(), first.pins[first.baseline].name) == ("endemic", {"r0": 3}, "B")
    pins = {pin.name: pin.settings.changed() for pin in first.pins}
    assert pins == {"B": {"vsl": 2}, "=Café & A": {"vaccination_rate": 5, "believed_fatality_old": 50}}
    assert [each.settings.changed() for each in others] == [{"immunity_weeks": 40}] * (path.suffix != ".svg")


def test_a_csv_export_reopens_after_a_spreadsheet_or_from_its_start_alone():
    content, wanted = exported("endemic", "csv"), [briefing("endemic").selection]
    resaved = content.decode("utf-8-sig").replace(",", ";").encode("cp1252", errors="replace")
    start = (content * (1 + LARGEST_EXPORT // len(content)))[:LARGEST_EXPORT]
    assert read_file(resaved).selections() == read_file(start).selections() == wanted


def test_a_csv_export_of_any_length_reopens_from_disk(tmp_path):
    content = exported("endemic", "csv")
    with (tmp_path / "long.csv").open("wb") as file:
        file.write(content)
        file.truncate(3 * LARGEST_CSV)
    assert read_path(tmp_path / "long.csv").selections() == [briefing("endemic").selection]


def test_a_workbook_is_not_unpacked_beyond_its_summary():
    stream = io.BytesIO(exported("endemic", "xlsx"))
    with zipfile.ZipFile(stream, "a") as archive:
        archive.writestr("xl/worksheets/sheet99.xml", b"<" * (LARGEST_EXPORT * 3 // 4))
    assert read_file(stream.getvalue()).selections() == [briefing("endemic").selection]


def test_a_scenario_file_holds_every_value_as_used():
    selection = linked(
        "income_wealth", "population=3.6&country=DEU&virus=flu_1918&pin1=封锁&pin1.lockdown_start=6"
    ).selection
    saved = json.loads(write_file(selection))["scenarios"][-1]["settings"]
    assert (saved["country"], saved["population"], saved["r0"], saved["share_retired"]) == ("DEU", 3.6, 2.5, 29)
    assert read_file(write_file(selection)).selections() == [selection]


def other_workbook():
    openpyxl.Workbook().save(stream := io.BytesIO())
    return stream.getvalue()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"name,lockdown\nA,50\n", "This is a table.* `covidmodels sweep`"),
        ("name;vsl\nA;7,5\n".encode("utf-16"), "This is a table"),
        (other_workbook(), "This workbook holds no scenarios.* `covidmodels sweep`"),
        (b"%PDF-1.7", "PDF file.* follow the link"),
        (b"<!doctype html><p>News", "holds no scenarios"),
        (b"<svg><g>", "SVG picture is damaged"),
        ((VERSION_1 / "version1.pptx").read_bytes()[:9000], "deck is damaged or cut short"),
        (b'<html><a href="http://a/models/endemic?r0=99">', "cannot be reopened. r0 = '99'"),
    ],
    ids=range(8),
)
def test_any_other_file_is_told_what_it_is(content, message):
    with pytest.raises(FileError, match=message):
        read_file(content)
