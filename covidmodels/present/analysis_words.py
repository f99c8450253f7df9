"""Wording that the screens of the analyses share."""

from covidmodels.view.display import Cell
from covidmodels.view.words import figure, money


def amount(value: float, unit: str, *, signed: bool = False, digits: int = 3) -> str:
    """A number and its unit in mid-sentence: "12 per 100,000", "3.1% of normal" or "$40 per adult"."""
    if unit.startswith("$"):
        return (money(value) if abs(value) >= 100 else f"${figure(value, digits)}") + unit[1:]
    return figure(value, digits, signed=signed) + ("" if unit.startswith("%") else " ") + unit


def figure_cell(value: float, *, signed: bool = False, digits: int = 3) -> Cell:
    return Cell(figure(value, digits, signed=signed), value)


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def mid_sentence(label: str) -> str:
    return label[:1].lower() + label[1:]
