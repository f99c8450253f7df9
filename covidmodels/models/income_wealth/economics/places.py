"""The countries and viruses that fill in settings. docs/places.md gives their sources.

Links leave out what these tables supply, so a row is frozen with the link format.
"""

import csv
from importlib import resources
from typing import NamedTuple

PAPER = "paper"
OF_A_COUNTRY = ("population", "adult_share", "share_young", "share_retired", "inequality", "income_level")
OF_A_VIRUS = ("r0", "fatality_young", "fatality_middle", "fatality_retired")


class Country(NamedTuple):
    name: str
    settings: dict[str, float]
    """Those of OF_A_COUNTRY that are known."""
    beds: float | None = None
    """Hospital beds per adult, over the US's."""
    currency: str = ""
    per_dollar: float = 1.0
    """Local money of 2019 per international dollar."""


class Virus(NamedTuple):
    name: str
    settings: dict[str, float]
    hospital_room: float = 1.0
    """Early Covid's hospital admissions per infection, over this virus's."""


def _rows(name: str) -> list[dict[str, str]]:
    return list(csv.DictReader((resources.files(__package__) / name).read_text("utf-8").splitlines()))


def _figures(row: dict[str, str], names: tuple[str, ...]) -> dict[str, float]:
    return {name: float(row[name]) for name in names if row[name]}


COUNTRIES = {PAPER: Country("United States, as in the paper", {}, 1.0, "USD")} | {
    row["country"]: Country(
        row["name"],
        _figures(row, OF_A_COUNTRY),
        float(row["beds"]) if row["beds"] else None,
        row["currency"],
        float(row["per_dollar"] or 1),
    )
    for row in sorted(_rows("countries.csv"), key=lambda row: row["name"])
}
VIRUSES = {PAPER: Virus("Covid-19, as in the paper", {})} | {
    row["virus"]: Virus(row["name"], _figures(row, OF_A_VIRUS) | {"seasonality": 0.0}, float(row["hospital_room"]))
    for row in _rows("viruses.csv")
}
