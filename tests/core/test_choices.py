"""Countries and viruses, by the names that people and statistical agencies give them."""

import pycountry
import pytest

from covidmodels import SettingError, get_model
from covidmodels.core import countries
from covidmodels.core.choices import Choices
from covidmodels.core.language import named

COUNTRY, VIRUS = map(get_model("income_wealth").settings.control, ("country", "virus"))
NAMES = {
    "BHS": ["Bahamas, The"],
    "BOL": ["Bolivia (Plurinational State of)"],
    "CIV": ["Côte d’Ivoire", "ivory coast", "ci"],
    "COD": ["Congo, Dem. Rep.", "Democratic Republic of the Congo", "DRC"],
    "COG": ["Congo, Rep.", "Republic of Congo"],
    "CPV": ["Cabo Verde"],
    "CZE": ["Czechia", "the Czech Republic"],
    "EGY": ["Egypt, Arab Rep."],
    "FSM": ["Micronesia (Fed. States of)"],
    "GBR": ["UK", "U.K.", "gb", "Great Britain"],
    "HKG": ["Hong Kong", "Hong Kong SAR, China", "China, Hong Kong SAR"],
    "IRN": ["Iran, Islamic Rep."],
    "LAO": ["Lao PDR", "Lao People's Democratic Republic"],
    "LCA": ["Saint Lucia"],
    "MAC": ["Macao SAR, China", "Macau"],
    "MDA": ["Republic of Moldova"],
    "NLD": ["Netherlands (Kingdom of the)"],
    "PRK": ["Korea, Dem. People's Rep.", "Dem. People's Republic of Korea"],
    "PSE": ["West Bank and Gaza", "State of Palestine"],
    "RUS": ["Russian Federation"],
    "SOM": ["Somalia, Fed. Rep."],
    "TTO": ["Trinidad & Tobago"],
    "TUR": ["Türkiye", "Turkiye", "TURKEY"],
    "TWN": ["China, Taiwan Province of China"],
    "USA": ["US", "United States", "United States of America"],
    "VEN": ["Venezuela, RB"],
    "VIR": ["United States Virgin Islands"],
    "VNM": ["Viet Nam"],
    "YEM": ["Yemen, Rep."],
}


def suggested(text, control=COUNTRY):
    return [match.value for match in control.choices.suggest(text)]


def test_a_country_by_any_usual_name():
    wanted = {name: code for code, names in NAMES.items() for name in names}
    assert {name: COUNTRY.choices.find(name) for name in wanted} == wanted


def test_no_name_or_code_is_taken_by_another_country():
    for country in pycountry.countries:
        if country.alpha_3 in COUNTRY.options:
            for name in (country.alpha_3, *countries.names_of(country.alpha_3)):
                assert suggested(name)[0] == country.alpha_3, name


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("UK", ["GBR", "UKR"]),
        ("DE", ["DEU", "DNK"]),
        ("germ", ["DEU"]),
        ("ivory", ["CIV"]),
        ("korea", ["KOR", "PRK"]),
        ("Congo", ["COD", "COG"]),
        ("Brasil", ["BRA"]),
    ],
)
def test_exact_names_come_first_then_beginnings_then_slips(text, first):
    assert suggested(text)[: len(first)] == first


def test_a_name_that_two_countries_share_is_refused_with_both():
    with pytest.raises(SettingError, match=r"\(COD\) or .*\(COG\)"):
        COUNTRY.read("Congo")


def test_a_virus_is_offered_by_part_of_any_name():
    assert suggested("span", VIRUS) == suggested("1918", VIRUS) == ["flu_1918"]
    assert suggested("omicron", VIRUS) == ["omicron_2022", "covid_omicron"]


@pytest.mark.parametrize(
    ("region", "within"),
    [
        ("England", "GBR"),
        ("Northern Ireland", "GBR"),
        ("wales", "GBR"),
        ("California", "USA"),
        ("Andalucia", "ESP"),
        ("Greenland", "similar"),
        ("Africa", "similar"),
    ],
)
def test_a_region_is_not_listed_and_is_offered_no_lookalike(region, within):
    assert suggested(region) == []
    with pytest.raises(SettingError, match=f"not listed.*{within}"):
        COUNTRY.read(region)


def test_nor_is_one_offered_on_the_way_to_typing_it():
    assert not any(suggested(name[:end]) for name in ("England", "Scotland") for end in range(4, len(name)))


def test_another_language_adds_its_names():
    options, greek = {"DEU": "Germany", "FRA": "France"}, named("en-XA")
    assert Choices(options, {}, greek).find("Γερμανία") == Choices(options, {}, greek).find("Germany") == "DEU"
    assert Choices(options, {}).find("Γερμανία") is None
