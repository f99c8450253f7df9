import tracemalloc
from pathlib import Path

import pytest

from covidmodels.core.errors import FileError, SettingError
from covidmodels.models import MODEL_IDS, get_model
from covidmodels.scenarios.table import LARGEST_TABLE, MOST_ROWS, open_table

PLAIN = (Path(__file__).parents[1] / "fixtures" / "tables" / "plain.csv").read_text(encoding="utf-8")
EXPECTED = [
    ("Open", {"funding": "none"}),
    ("Café fermé", {"lockdown": 50, "subsidy": 1050, "vsl": 10.25}),
    ("Short, sharp", {"lockdown": 87.5, "subsidy": 600, "vsl": 3.5, "funding": "outside_consumption_tax"}),
    ("Zürich plan", {"lockdown": 25, "subsidy": 1200, "vsl": 12}),
]
AS_SAVED = """Options for the meeting;;;;;;
;;;;;;
;Scenario;LOCKDOWN (%);;Stay-at-home subsidy ($ per week);Value of a life, $m;Who pays;Notes
;;%;;USD a week;-
;Open;;;;;Nobody in the model pays;as now
;Café fermé;50 %;;1.050;10,25;
# Second thoughts
;;;;;;

;"Short, sharp" ;87,5%;;$600;$3,5 million;Outside consumption tax
;Zürich plan; 25 ;;1\xa0200,00 $;12;
"""


def test_the_zero_bytes_that_pad_a_fixed_width_export_are_dropped(read):
    assert read(PLAIN.replace("Open", "Open\0\0")) == EXPECTED


def semicolons(text, separator=";"):
    return text.replace(",", separator).replace(f"Short{separator}", "Short,")


@pytest.fixture
def read(tmp_path):
    def read(content, model="income_wealth", **options):
        path = tmp_path / "table.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        with open_table(path, get_model(model), **options) as table:
            read.notes = " ".join(table.notes)
            return [(scenario.name, scenario.settings.changed()) for scenario in table]

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32-le", "cp1252", "mac_roman"])
def test_any_usual_encoding(read, encoding):
    assert read(PLAIN.encode(encoding)) == EXPECTED
    assert ("not in UTF-8" in read.notes) == (not encoding.startswith("utf"))


@pytest.mark.parametrize(
    "content",
    [
        semicolons(PLAIN),
        semicolons(PLAIN, "\t"),
        semicolons(PLAIN, " | "),
        semicolons(PLAIN).replace(".", ","),
        "\ufeffsep=^\r\n" + semicolons(PLAIN, "^"),
        PLAIN.replace("\n", "\r"),
        PLAIN.replace("\n", ",\n").replace("funding,", "funding"),
        PLAIN.replace("name,", ",") + "\x1a",
        'Lockdown, subsidy; and "the" rest\n\n' + PLAIN.replace("Zürich", PLAIN.splitlines()[0] + "\nZürich"),
        f"```\n{PLAIN}```\n",
        AS_SAVED,
    ],
    ids=range(11),
)
def test_any_usual_layout(read, content):
    assert read(content) == EXPECTED


def test_what_is_skipped_is_said(read):
    read(AS_SAVED)
    for skipped in ("'Notes'", "above the headings in row 3", "units in row 4", "comments"):
        assert skipped in read.notes


@pytest.mark.parametrize("model_id", MODEL_IDS)
@pytest.mark.parametrize("form", ["{0.name}", "{0.label}", "{0.label} ({0.unit})", "{0.name} [{0.unit}]"])
def test_every_setting_is_found_by_name_or_label(read, model_id, form):
    controls = get_model(model_id).settings.controls().values()
    values = {one.name: one.high if one.high else list(one.options or [not one.default])[-1] for one in controls}
    values |= {"share_young": 45} if "share_young" in values else {}  # the two shares cannot both be at their most
    cells = [one.show(values[one.name]) if not one.high else f"{values[one.name]:g}" for one in controls]
    table = "\t".join(form.format(one).upper() for one in controls) + "\n" + "\t".join(cells)
    assert read(table, model_id) == [("Scenario 1", get_model(model_id).settings.parse(values).changed())]


@pytest.mark.parametrize(
    ("model", "name", "cell", "value"),
    [
        ("income_wealth", "subsidy", "$1,050", 1050),
        ("income_wealth", "subsidy", "1,050.50", 1050.5),
        ("income_wealth", "subsidy", "1'050 a week", 1050),
        ("income_wealth", "subsidy", "1.05E+03", 1050),
        ("income_wealth", "subsidy", "0,125", 0.125),
        ("income_wealth", "lockdown", "12,5", 12.5),
        ("income_wealth", "lockdown", "0.5%", 0.5),
        ("income_wealth", "lockdown", "'50", 50),
        ("income_wealth", "lockdown_weeks", "12 weeks", 12),
        ("income_wealth", "r0", "2,125", 2.125),
        ("beliefs", "income", "25.000", 25000),
        ("beliefs", "income", "€ 25,000", 25000),
        ("beliefs", "full_information", "TRUE", True),
        ("beliefs", "full_information", "Yes", True),
        ("beliefs", "full_information", "WAHR", True),
        ("beliefs", "full_information", "1.0", True),
        ("age_testing", "lockdown_weeks", "10,0", 10),
    ],
)
def test_values_as_people_type_them(read, model, name, cell, value):
    assert read(f"{name}\n{cell}\n", model) == [("Scenario 1", {name: value})]


@pytest.mark.parametrize(
    ("doubtful", "other", "option", "value"),
    [
        ("1,050", "7.5", None, 1050),
        ("1,050", "7,5", None, 1.05),
        ("1.050", "7.5", None, 1.05),
        ("1.050", "7,5", None, 1050),
        ("1,050", "7", ".", 1050),
        ("1.050", "7", ",", 1050),
    ],
)
def test_the_rest_of_the_file_or_an_option_settles_the_decimal_mark(read, doubtful, other, option, value):
    assert read(f"subsidy;vsl\n{doubtful};7\n0;{other}", decimal=option)[0][1]["subsidy"] == value


@pytest.mark.parametrize("cell", ["1,500", "$1.500"])
def test_the_one_reading_in_range_is_taken_with_a_note_if_the_other_is_near(read, cell):
    assert read(f"name;subsidy\nA;{cell}") == [("A", {"subsidy": 1.5})]
    assert "Check subsidy" in read.notes


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("subsidy\n1,050", "Row 2, column A: subsidy = '1,050' is ambiguous: write 1050 or 1.0500"),
        ("subsidy;vsl\n1.050;7,5\n0;7.5", "Row 2, column A: subsidy = '1.050' is ambiguous"),
        ("lockdown;vsl\n1,050;7.5", "decimal mark makes 1050, is not allowed"),
        ("testing\n50%\n0.25", "Row 3, column A: .* write 0.25% or 25%"),
        ("subsidy\n€600", "wrong unit"),
        ("test_cost\n50%", "wrong unit"),
        ("lockdown_weeks\n3 months", "wrong unit"),
        ("lockdown\n50-100", "Row 2, column A"),
        ("lockdown\n1,2,3", "Row 2, column A"),
        ("lockdown\n-5", "'-5' is not allowed"),
        ("lockdown\nNaN", "'NaN' is not allowed"),
        ("lockdown\n1e999", "'1e999' is not allowed"),
        ("Subsidy ($ a month)\n600", "Row 1, column A: .* wrong unit"),
        ("name,lockdwon\nLockdown,5", "Row 1, column B: .* Did you mean 'lockdown'"),
        ("subsidy_week\n20", "Did you mean 'subsidy_weeks'"),
        ("vsl,Value of a life\n5,6", "column B: vsl already has column A"),
        ("model,vsl\nendemic,5", "Row 2, column A: the model is 'endemic'"),
        ("lockdown,vsl\n12,5,7", "Row 2, column C: '7' has no heading"),
        ("lockdown,vsl\n12,5,\n10,7", "Row 2: it has more cells"),
        ('name,vsl\n"One,5\n"Two",6\n', "Row 2 has a quotation mark"),
        ("name,notes\nOne,fine", "no heading names a setting"),
        ("50,600\n25,300", "no headings"),
        ("lockdown,vsl\n", "no scenarios below"),
        ("\n,,\n", "empty"),
        ("x" * 100_001, "line of more than"),
        ("name,vsl\nCafé fermé,5\nZ".encode() + b"\xfcrich,6", "mixes UTF-8 with another encoding, at 'Z"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", r"old Excel file \(.xls\)"),
    ],
    ids=lambda text: ascii(text[:20]),
)
def test_a_fault_is_named(read, content, message):
    with pytest.raises(FileError, match=message):
        read(content)


def test_faults_come_all_at_once_up_to_a_cap(read):
    with pytest.raises(FileError) as caught:
        read("Title\n\nlockdown,vsl,colour\n" + "high,0\n" * 30)
    opening, *faults, more = str(caught.value).split("\n  ")
    assert "61 faults" in opening
    assert [fault.split(":")[0] for fault in faults[:3]] == ["Row 3, column C", "Row 4, column A", "Row 4, column B"]
    assert (len(faults), more) == (20, "…and 41 more.")


def test_common_settings_join_each_row_before_it_is_checked(read):
    common = {"fatality_young": "5"}
    assert read("fatality_old\n6", "time_use", common=common)[0][1] == {"fatality_young": 5, "fatality_old": 6}
    with pytest.raises(FileError, match="Row 3: fatality_old = 4 is not allowed"):
        read("fatality_old\n6\n4", "time_use", common=common)
    with pytest.raises(FileError, match="fatality_young is given by --set too"):
        read("fatality_young\n1", "time_use", common=common)
    with pytest.raises(SettingError, match="Did you mean 'lockdown'"):
        read(PLAIN, common={"lockdwn": "5"})


def test_an_encoding_can_be_named(read):
    content = "name,vsl\nČech,5".encode("cp1250")
    assert read(content, encoding="cp1250")[0][0] == "Čech"
    for name, message in [("klingon", "no encoding named"), ("utf-8", "not in the encoding")]:
        with pytest.raises(FileError, match=message):
            read(content, encoding=name)


def test_limits(read, tmp_path):
    with pytest.raises(FileError, match="more than 50,000 rows"):
        read("vsl\n" + "5\n" * (MOST_ROWS + 1))
    with (tmp_path / "large.csv").open("wb") as file:
        file.truncate(LARGEST_TABLE + 1)
    with pytest.raises(FileError, match="limit is 500 MB"), open_table(file.name, get_model("endemic")):
        pass


def test_memory_does_not_grow_with_the_table(tmp_path):
    def peak(rows):
        path = tmp_path / "long.csv"
        path.write_text("name,vsl\n" + "".join(f"{'x' * 200}{row},5\n" for row in range(rows)))
        tracemalloc.start()
        try:
            with open_table(path, get_model("endemic")) as table:
                assert sum(1 for _ in table) == len(table) == rows
            return tracemalloc.get_traced_memory()[1] - path.stat().st_size  # a file under 1 MB is copied to memory
        finally:
            tracemalloc.stop()

    # Holding the rows would cost more than 1,000 bytes each.
    assert peak(1500) - peak(500) < 100 * 1000
