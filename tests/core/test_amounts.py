import re

import pytest

from covidmodels import MODEL_IDS, SettingError, get_model
from covidmodels.models import get_page
from covidmodels.scenarios.typed import forms_of, read_typed
from tests.cluster import ROOT

FRONT = get_model("income_wealth").settings


@pytest.mark.parametrize(
    ("name", "value", "spellings"),
    [
        ("lockdown", 50, ["50%", "50 %", "%50", "50 per cent", "５０", "+50", "50,", "\u200e50", "\u2067٥٠٪\u2069"]),
        ("population", 150, ["1億5000万", "1億5千万", "1억 5,000만", "15 crore", "1500 lakhs", "0.15bn", "150 млн"]),
        ("population", 1.05, ["١٫٠٥٠", "١٬٠٥٠٬٠٠٠", "१०,५०,०००", "10 lakh 50 thousand", "1,05 millones"]),
        ("subsidy", 1050, ["$1,050", "1.050,00", "1,050.00", "1 050", "1\u202f050 $", "US$1,050 a week", "1,050e3"]),
        ("subsidy", 1.05, ["1.050", "1,05", "1,0500"]),
        ("r0", 2.125, ["2,125", "2.125"]),
        ("vsl", 7.4, ["$7.4 million", "7,4 Mio. $", "$7.4m", "$7,400 million"]),
        ("lockdown_weeks", 12, ["12 weeks", "12wk"]),
    ],
)
def test_numbers_as_people_type_them(name, value, spellings):
    assert [FRONT.control(name).read(text) for text in spellings] == [value] * len(spellings)


def test_the_range_settles_a_mark_where_one_reading_fits():
    income = get_model("beliefs").settings.control("income")
    assert {income.read(text) for text in ("25.000", "25,000", "€25.000", "25 000 euros")} == {25_000}


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("subsidy", "1,050", r"ambiguous: write 1050 or 1\.0500, since the comma could mark thousands or decimals"),
        ("subsidy", "1,500", "ambiguous: .* from 0 to 1200"),
        ("subsidy", "$1.050", "ambiguous: .* the point could"),
        ("subsidy", "€600", "wrong unit"),
        ("subsidy", "A$600", "wrong unit"),
        ("subsidy", "₹600", "wrong unit"),
        ("subsidy", "600 ֏ a week", "wrong unit"),
        ("population", "1万5", "not allowed"),
        ("population", "2 million 3 billion", "not allowed"),
        ("subsidy", "$600 a month", "wrong unit"),
        ("subsidy", "2k", "not allowed"),
        ("subsidy", "−$5", "not allowed"),
        ("lockdown", "–5", "not allowed"),
        ("lockdown", "5²", "not allowed"),
        ("lockdown", "<50", "not allowed"),
        ("subsidy_fade", "4-1", "not allowed"),
        ("lockdown_weeks", "50%", "wrong unit"),
    ],
)
def test_a_refusal_says_why_and_gives_the_name_and_label(name, text, message):
    with pytest.raises(SettingError, match=f'{name} = .*{message}.*"{FRONT.control(name).label}"'):
        FRONT.parse({name: text})


@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_every_setting_reads_back_what_it_shows(model_id):
    for control in get_model(model_id).settings.controls().values():
        for value, label in control.options.items():
            assert control.read(label.upper()) == control.read(value.lower()) == value
        if control.high and not control.unit[:1].isdigit():
            assert control.read(f"{control.high:g} {control.unit}") == control.high


@pytest.mark.parametrize(
    ("country", "text", "local"),
    [
        ("paper", "1,050", 1050),
        ("paper", "1.050,00", 1050),
        ("paper", "US$ 600", 600),
        ("DEU", "€354", 354),
        ("DEU", "354 euros a week", 354),
        ("BRA", "R$ 450,50", 450.5),
        ("POL", "1.000 zł", 1000),
        ("CAN", "$600", 600),
        ("IND", "₹1,050", 1050),
        ("IDN", "Rp 1.000.000", 1_000_000),
        ("CPV", "5000", 5000),
        ("POL", "500 złotych", 500),
        ("EGY", "١٬٢٠٠ ج.م.", 1200),
        ("KEN", "Ksh 2,000/=", 2000),
        ("ZMB", "K500", 500),
        ("ZMB", "0.5K", 500),
        ("PAK", "Rs.500", 500),
        ("paper", "$.5", 0.5),
        ("SEN", "F\u202fCFA 5 000", 5000),
    ],
)
def test_a_box_takes_local_money(country, text, local):
    settings = FRONT.parse({"country": country})
    scale = get_page("income_wealth").notes(settings)["subsidy"].scale
    assert read_typed("income_wealth", settings, "subsidy", text) * scale == pytest.approx(local, rel=1e-6)


def test_every_currency_reads_back_what_its_boxes_show_and_refuses_another():
    page, control = get_page("income_wealth"), FRONT.control("country")
    worlds = (FRONT.parse({"country": code}) for code in control.options)
    for code, settings in {page.currency(each).code: each for each in worlds}.items():
        for name, value in (("subsidy", 600), ("vsl", 7)):
            note = page.notes(settings)[name]
            number = f"{value * note.scale:,.6f}"
            shown = (form.replace("#", number) for form in forms_of(note.unit, money=True)[:2])
            for text in (number, f"{number} {code}", *shown):
                assert read_typed("income_wealth", settings, name, text) == pytest.approx(value, rel=1e-5), text
            with pytest.raises(SettingError, match="wrong unit"):
                read_typed("income_wealth", settings, name, ("£" if code == "EUR" else "€") + number)


@pytest.mark.parametrize(
    ("country", "name", "text", "low", "high"),
    [
        ("paper", "vsl", "100", "$3.8 million", "$76 million"),
        ("paper", "vsl", "2 billion", "$3.8 million", "$76 million"),
        ("paper", "subsidy", "5²", "$0", "$1,200 a week"),
        ("paper", "lockdown_weeks", "3 months", "2 weeks", "60 weeks"),
    ],
)
def test_a_box_refuses_with_its_range_as_the_page_shows_it(country, name, text, low, high):
    with pytest.raises(SettingError) as caught:
        read_typed("income_wealth", FRONT.parse({"country": country}), name, text)
    assert caught.value.args[0].blanks == {
        "typed": text,
        "setting": FRONT.control(name).label,
        "low": low,
        "high": high,
    }


def manual_examples():
    """Each row of the manual's tables: where it is typed, the setting, the texts and what they are read as."""
    rows = re.findall(r"^\| (.+) \| `(\w+)` \| (.+) \| (.+) \|$", (ROOT / "docs/numbers.md").read_text("utf-8"), re.M)
    return [(where, name, re.findall("`(.+?)`", texts), result) for where, name, texts, result in rows]


def test_the_manuals_examples():
    def read(where, name, text):
        if not where.startswith("Box"):
            return FRONT.control(name).read(text)
        settings = FRONT.parse({"country": where.removeprefix("Box, ")} if "," in where else {})
        note = get_page("income_wealth").notes(settings).get(name)
        return read_typed("income_wealth", settings, name, text) * (note.scale if note else 1)

    assert len(manual_examples()) > 30
    for where, name, texts, result in manual_examples():
        for text in texts:
            if result.startswith("Refused"):
                with pytest.raises(SettingError, match=re.search(r"Refused: ([\w ]+)", result)[1]):
                    read(where, name, text)
            elif result.startswith("`"):
                assert str(read(where, name, text)).lower() == result.split("`")[1].lower(), text
            else:
                number = float(re.search(r"[\d,.]+", result)[0].replace(",", ""))
                assert read(where, name, text) == pytest.approx(number, rel=1e-6), text
