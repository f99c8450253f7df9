import datetime
import zipfile

import openpyxl
import pytest
import xlsxwriter

from covidmodels.core.errors import FileError
from covidmodels.models import get_model
from covidmodels.scenarios.table import LARGEST_TABLE, MOST_ROWS, open_table


@pytest.fixture
def path(tmp_path):
    return tmp_path / "table.xlsx"


def read(path, **options):
    with open_table(path, get_model("income_wealth"), **options) as table:
        return [(scenario.name, scenario.settings.changed()) for scenario in table]


def save(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name == "Hidden" else "visible"
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def test_a_workbook_is_read_as_it_is_shown(path):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        percent, suffixed = book.add_format({"num_format": "0%"}), book.add_format({"num_format": '0"%"'})
        sheet.merge_range("B1:E1", "Options")
        sheet.write_row("B3", ["Name", "Testing", "Subsidy", "Lockdown"])
        sheet.write_column("B4", [2020, "Café 🦠", "Third"])
        sheet.write("C4", 0.07, percent)
        sheet.write("C5", 50, suffixed)
        sheet.write_formula("C6", "=C4*2", percent, 0.14)
        sheet.write_column("D4", [1.125, "$1,050"])
        sheet.merge_range("E4:E5", 30)
    assert read(path) == [
        ("2020", {"testing": 7, "subsidy": 1.125, "lockdown": 30}),
        ("Café 🦠", {"testing": 50, "subsidy": 1050, "lockdown": 30}),
        ("Third", {"testing": 14}),
    ]


def test_cells_without_a_number_are_reported(path):
    save(path, Plans=[["lockdown", "vsl"], ["=25*2", datetime.date(2020, 5, 7)], ["#DIV/0!", True]])
    with pytest.raises(FileError) as caught:
        read(path)
    faults = str(caught.value).split("\n  ")[1:]
    expected = [
        ("2, column A", "never calculated"),
        ("2, column B", "date"),
        ("3, column A", "#DIV/0!"),
        ("3, column B", "True"),
    ]
    for fault, (where, cause) in zip(faults, expected, strict=True):
        assert fault.startswith(f"Row {where}") and cause in fault


def test_the_zero_that_stands_in_for_a_formulas_result_is_not_trusted(path):
    with xlsxwriter.Workbook(path) as book:
        book.add_worksheet().write_column("A1", ["lockdown", "=25*2"])
    with pytest.raises(FileError, match=r"Row 2, column A: .* never calculated"):
        read(path)


def test_the_one_sheet_with_a_table_is_read(path):
    save(path, About=[["Made for the meeting"]], Empty=[], Hidden=[["vsl"], [3]], Plans=[["vsl"], [5]])
    assert read(path) == [("Scenario 1", {"vsl": 5})]


def test_several_tables_need_a_choice(path):
    save(path, Old=[["vsl"], [3]], New=[["vsl"], [5]])
    assert read(path, sheet="new") == [("Scenario 1", {"vsl": 5})]
    with pytest.raises(FileError, match=r"'Old' and 'New' each hold a table.*--sheet"):
        read(path)
    with pytest.raises(FileError, match="no sheet named 'Third'"):
        read(path, sheet="Third")


@pytest.mark.parametrize(
    ("part", "piece", "repeats", "message"),
    [
        ("content.xml", b"<a/>", 1, r"OpenDocument \(.ods\)"),
        ("xl/worksheets/sheet1.xml", b" " * 1_000_000, LARGEST_TABLE // 1_000_000 + 1, "100 MB once it is unpacked"),
        ("xl/worksheets/sheet1.xml", b"<row><c><v>1</v></c></row>" * 100, MOST_ROWS // 99, "more than 50,000 rows"),
        ("xl/worksheets/sheet1.xml", b"<c/>" * 250_000, 4, "row that is too large"),
        ("xl/sharedStrings.xml", b"<si/>" * 200_000, 11, "10 MB of text or formatting"),
        ("xl/styles.xml", b"<", 1, "damaged"),
    ],
    ids=range(6),
)
def test_other_archives_are_refused(path, part, piece, repeats, message):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        if part.startswith("xl/"):
            archive.writestr("xl/workbook.xml", "<workbook/>")
        with archive.open(part, "w") as stream:
            for _ in range(repeats):
                stream.write(piece)
    with pytest.raises(FileError, match=message):
        read(path)


def test_a_workbook_that_is_cut_short_is_refused(path):
    path.write_bytes(save(path, Plans=[["vsl"], [5]]).read_bytes()[:2000])
    with pytest.raises(FileError, match="cut short"):
        read(path)
