"""Sums of money in the currency that a page is read in."""

import functools
from typing import NamedTuple

from babel import numbers

from covidmodels.view.words import money, phrase

_LANGUAGE = "en"
_symbol_of = functools.cache(numbers.get_currency_symbol)  # a screen asks some sixty times


class Currency(NamedTuple):
    code: str = "USD"
    """ISO 4217, or empty for international dollars."""
    per_dollar: float = 1.0

    @property
    def symbol(self) -> str:
        return _symbol_of(self.code, _LANGUAGE) if self.code else "Int$"

    @property
    def name(self) -> str:
        """In the plural: "euros"."""
        return numbers.get_currency_name(self.code, 2, _LANGUAGE) if self.code else phrase("international dollars")

    def show(self, dollars: float, digits: int = 2) -> str:
        """A sum in the dollars of a `_usd` metric, as local money: "€1,200" or "CHF 1.3 million"."""
        gap = "\N{NO-BREAK SPACE}" if self.symbol[-1].isalpha() else ""
        return money(dollars * self.per_dollar, self.symbol + gap, digits)
