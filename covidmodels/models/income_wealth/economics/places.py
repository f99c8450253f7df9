"""Moved to covidmodels.models.income_wealth.places."""

from covidmodels.models.income_wealth.places import COUNTRIES, OF_A_COUNTRY, OF_A_VIRUS, PAPER, VIRUSES

__all__ = ["COUNTRIES", "OF_A_COUNTRY", "OF_A_VIRUS", "PAPER", "VIRUSES"]
