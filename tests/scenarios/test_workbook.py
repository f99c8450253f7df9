import datetime

import openpyxl
import pytest
import xlsxwriter

from covidmodels.core.errors import FileError
from covidmodels.models import get_model
from covidmodels.scenarios.table import open_table
from tests.scenarios.hostile import workbook, zipped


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


def outcome(path, setting, value, code=None):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", setting)
        sheet.write("A2", value, book.add_format({"num_format": code or "General"}))
    try:
        return read(path)[0][1].get(setting, 0)
    except FileError as error:
        return str(error)


@pytest.mark.parametrize(
    ("setting", "value", "code", "text", "expected"),
    [
        ("subsidy", 354, r"#,##0\ [$€-407]", "354 €", None),
        ("subsidy", 354, r'_-* #,##0.00\ "€"_-;\-* #,##0.00\ "€"_-;_-* "-"??\ "€"_-;_-@_-', "354 €", None),
        ("subsidy", 354, "[$£-809]#,##0", "£354", None),
        ("subsidy", 354, r"[$CHF-807]\ #,##0", "CHF 354", None),
        ("subsidy", 354, r"#,##0\ [$zł-415]", "354 zł", None),
        ("subsidy", 354, "[$$-1009]#,##0", "CA$354", None),
        ("subsidy", 354, "[$$-en-AU]#,##0", "AU$354", None),
        ("subsidy", 354, r"#,##0\ [$$-C0C]", "354 CA$", None),
        ("subsidy", 354, '0" A$"', "354 A$", None),
        ("subsidy", 354, '"$"0" a month"', "$354 a month", None),
        ("subsidy", 354, '0"€"00', "354 €", None),
        ("subsidy", "354", '@" €"', "354 €", None),
        ("subsidy", 3.54, "0%", "354%", None),
        ("lockdown_weeks", 3, '0" months"', "3 months", None),
        ("testing", 5, '0"‰"', "5 ‰", None),
        ("subsidy", 354, "[$$-409]#,##0.00", "$354", 354),
        ("subsidy", 354, r"[$USD]\ #,##0", "USD 354", 354),
        ("subsidy", 354.25, r'_("$"* #,##0_);_("$"* \(#,##0\);_("$"* "-"_);_(@_)', "$354.25", 354.25),
        ("subsidy", 354, "[$-407][Red]#,##0", "354", 354),
        ("subsidy", 354, r"+#\ ##0;-#\ ##0", "354", 354),
        ("subsidy", 1.05, '0.00"k"', "1.05k", 1050),
        ("subsidy", 1050, '0.0,"k"', "1.05k", 1050),
        ("subsidy", 1050, "0.0,", "1050", 1050),
        ("subsidy", 354, '[>=1000]0.0,"k";0', "354", 354),
        ("population", 2e7, '0.0,," million"', "20 million", 20),
        ("testing", 0.5, "0%;0.0", "50%", 50),
        ("testing", 50, "0;0%", "50", 50),
        ("testing", 50, "0.00E+00", "50", 50),
        ("lockdown_weeks", 12, 'General" weeks"', "12 weeks", 12),
    ],
)
def test_a_cells_format_counts_as_its_unit(path, setting, value, code, text, expected):
    found = outcome(path, setting, value, code)
    assert found == outcome(path, setting, text)
    assert found == expected if expected else f"Row 2, column A: {setting} = {text!r}" in found


def test_a_table_takes_the_names_and_numbers_that_the_page_takes(path):
    rows = [["Korea, Rep.", "Omicron", "2 crore"], ["Lao PDR", "Spanish flu", "٥٠"]]
    assert [values for _, values in read(save(path, Plans=[["country", "virus", "population"], *rows]))] == [
        {"country": "KOR", "virus": "omicron_2022", "population": 20},
        {"country": "LAO", "virus": "flu_1918", "population": 50},
    ]
    assert "is not listed. Choose United Kingdom" in outcome(path, "country", "England")


def test_a_default_with_more_digits_than_a_workbook_keeps_is_still_the_default(path):
    assert read(save(path, Plans=[["other_contagion"], [100 / 3], [33.333]])) == [
        ("Scenario 1", {}),
        ("Scenario 2", {"other_contagion": 33.333}),
    ]


def test_names_that_look_like_escapes_come_back_whole(path):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row("A1", ["name", "vsl"])
        sheet.write_column("A2", ["_x0041_", "x005F_"])
        sheet.write_rich_string("A4", "Half ", book.add_format({"bold": True}), "bold")
    assert [name for name, _ in read(path)] == ["_x0041_", "x005F_", "Half bold"]


def test_prefixes_and_pronunciations_do_not_matter(path):
    rows = b'<x:row><x:c t="inlineStr"><x:is><x:t>name</x:t></x:is></x:c><x:c t="s"><x:v>0</x:v></x:c></x:row>'
    rows += b'<x:row><x:c t="s"><x:v>1</x:v></x:c><x:c><x:v>5</x:v></x:c></x:row>'
    path.write_bytes(workbook(rows, "<si><t>vsl</t></si><si><t>封鎖</t><rPh><t>フウサ</t></rPh></si>".encode()))
    assert read(path) == [("封鎖", {"vsl": 5})]


def test_an_opendocument_file_is_told_what_it_is(path):
    path.write_bytes(zipped({"content.xml": b"<a/>"}))
    with pytest.raises(FileError, match=r"OpenDocument \(.ods\)"):
        read(path)


def test_a_workbook_that_is_cut_short_is_refused(path):
    path.write_bytes(save(path, Plans=[["vsl"], [5]]).read_bytes()[:2000])
    with pytest.raises(FileError, match="cut short"):
        read(path)
