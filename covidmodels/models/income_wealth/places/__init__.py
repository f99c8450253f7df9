"""The countries and viruses that fill in settings. docs/places.md says how their figures were worked out.

Links leave out what these tables supply, so a row is frozen with the link format. version_1.json holds the cells that
were different in format 1.
"""

import csv
import json
import unicodedata
from collections.abc import Mapping
from importlib import resources
from typing import NamedTuple

PAPER = "paper"
CORRECTED, VERSION_1 = "corrected", "version_1"
OF_A_COUNTRY = ("population", "adult_share", "share_young", "share_retired", "inequality", "income_level")
OF_A_VIRUS = ("r0", "fatality_young", "fatality_middle", "fatality_retired", "initial_immune")
_IF_UNKNOWN = {"inequality": "100", "beds": "1"}
"""Version 1 left these at the paper's values where it had no figure."""

Row = dict[str, str]


class Country(NamedTuple):
    name: str
    settings: dict[str, float]
    beds: float = 1.0
    """Hospital beds per adult, over the US's."""
    currency: str = ""
    per_dollar: float = 1.0
    """Local money of 2019 per international dollar."""
    estimated: tuple[str, ...] = ()
    """Which of "inequality" and "beds" are our guess."""


class Virus(NamedTuple):
    name: str
    settings: dict[str, float]
    hospital_room: float = 1.0
    """Early Covid's hospital admissions per infection, over this virus's."""


def _text(name: str) -> str:
    return (resources.files(__package__) / name).read_text("utf-8")


def _country(row: Row) -> Country:
    unknown = {name: value for name, value in _IF_UNKNOWN.items() if not row[name]}
    row = row | unknown
    return Country(
        row["name"],
        {name: float(row[name]) for name in OF_A_COUNTRY},
        float(row["beds"]),
        row["currency"],
        float(row["per_dollar"] or 1),
        tuple(name for name in _IF_UNKNOWN if name in unknown or name in row["estimated"].split()),
    )


def _virus(row: Row) -> Virus:
    settings = {name: float(row[name]) for name in OF_A_VIRUS} | {"seasonality": 0.0}
    return Virus(row["name"], settings, float(row["hospital_room"]))


def _rows(table: str, key: str) -> dict[str, Row]:
    return {row[key]: row for row in csv.DictReader(_text(table).splitlines())}


_COUNTRY_ROWS, _VIRUS_ROWS = _rows("countries.csv", "country"), _rows("viruses.csv", "virus")
_WERE: Mapping[str, Row] = json.loads(_text("version_1.json"))

COUNTRIES = {PAPER: Country("United States, as in the paper", {}, currency="USD")} | {
    code: _country(row)
    for code, row in sorted(_COUNTRY_ROWS.items(), key=lambda pair: unicodedata.normalize("NFD", pair[1]["name"]))
}
VIRUSES = {PAPER: Virus("Covid-19, as in the paper", {})} | {code: _virus(row) for code, row in _VIRUS_ROWS.items()}


def country_row(code: str, figures: str) -> Country:
    return _country(_COUNTRY_ROWS[code] | _WERE[code]) if figures == VERSION_1 and code in _WERE else COUNTRIES[code]


def virus_row(code: str, figures: str) -> Virus:
    return _virus(_VIRUS_ROWS[code] | _WERE[code]) if figures == VERSION_1 and code in _WERE else VIRUSES[code]
