import pytest

from covidmodels import MODEL_IDS, SettingError, get_model
from covidmodels.models import get_page
from covidmodels.scenarios.typed import read_typed

FRONT = get_model("income_wealth").settings


@pytest.mark.parametrize(
    ("name", "value", "spellings"),
    [
        ("lockdown", 50, ["50%", "50 %", "%50", "50 per cent", "５０", "+50", "50,", "\u200e50"]),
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
        ("subsidy", "$600 a month", "wrong unit"),
        ("subsidy", "1k", "wrong unit"),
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
    ("code", "names"),
    [
        ("CIV", ["Côte d’Ivoire", "ivory coast", "ci"]),
        ("CZE", ["Czechia", "the Czech Republic"]),
        ("GBR", ["UK", "U.K.", "gb", "Great Britain"]),
        ("TUR", ["Türkiye", "TURKEY"]),
        ("USA", ["US", "United States"]),
        ("TTO", ["Trinidad & Tobago"]),
    ],
)
def test_a_country_by_any_usual_name(code, names):
    assert {FRONT.control("country").read(name) for name in names} == {code}


@pytest.mark.parametrize(
    ("text", "nearest"),
    [("Germny", ["Germany"]), ("Brasil", ["Brazil"]), ("Congo", ["COD", "COG"]), ("NA", ["Namibia"]), ("Xyzzy", [])],
)
def test_an_unknown_country_gets_the_nearest_names(text, nearest):
    with pytest.raises(SettingError) as caught:
        FRONT.parse({"country": text})
    advice = str(caught.value).partition("Did you mean")[2]
    assert bool(advice) == bool(nearest)
    assert all(name in advice for name in nearest)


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
        ("SEN", "F\u202fCFA 5 000", 5000),
    ],
)
def test_a_box_takes_local_money(country, text, local):
    settings = FRONT.parse({"country": country})
    scale = get_page("income_wealth").notes(settings)["subsidy"].scale
    assert read_typed("income_wealth", settings, "subsidy", text) * scale == pytest.approx(local, rel=1e-6)


@pytest.mark.parametrize(("text", "fault"), [("$354", "wrong unit"), ("1.500", "not allowed"), ("5²", "not allowed")])
def test_a_box_refuses_in_the_words_and_money_of_the_page(text, fault):
    with pytest.raises(SettingError, match=rf"^Stay-at-home subsidy = .*{fault}.*\(€ a week\)\.$"):
        read_typed("income_wealth", FRONT.parse({"country": "DEU"}), "subsidy", text)
