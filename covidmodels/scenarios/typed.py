"""What someone types into the box beside a slider, where money may be in their own currency."""

import contextlib
import dataclasses
import re

from babel import Locale, UnknownLocaleError, numbers

from covidmodels.core.amounts import Amount, plain, read_amount
from covidmodels.core.control import Control, Value
from covidmodels.core.settings import Settings
from covidmodels.models import get_page
from covidmodels.view.currency import Currency

_ANY_CURRENCY = "¤"
_SHOWN_DIGITS = 3


def read_typed(model_id: str, settings: Settings, name: str, text: str) -> Value:
    """The setting's value, from text in the unit that the page shows beside `settings`. Raises SettingError."""
    control, page = settings.control(name), get_page(model_id)
    note = page.notes(settings).get(name)
    if note is None or not note.unit:
        return read_in_box(control, text)
    return read_money(control, text, note.unit, note.scale, page.currency(settings))


def read_in_box(control: Control, text: str) -> Value:
    """As `Control.read`, but its errors speak of the label, and 1,050 is never a fraction if the steps are whole."""
    labelled = dataclasses.replace(control, name=control.label)
    amount = read_amount(text) if control.kind in ("number", "whole") else None
    if amount is None or control.step < 1:
        return labelled.read(text)
    return labelled.settle(_grouped(amount, labelled), text)


def read_money(control: Control, text: str, unit: str, scale: float, currency: Currency) -> Value:
    """The value of a control that is shown times `scale`, in a `unit` that may hold the currency's symbol."""
    # The page shows the ends of the range rounded, and what it shows must be allowed.
    low, high = (control.low * scale, control.high * scale)
    low, high = min(low, _rounded(low, _SHOWN_DIGITS)), max(high, _rounded(high, _SHOWN_DIGITS))
    shown = dataclasses.replace(control, name=control.label, unit=unit, low=_rounded(low), high=_rounded(high))
    own = _own_signs(currency)
    amount = read_amount(own.sub(_ANY_CURRENCY, plain(text)))
    if amount is None or any(letter.isdigit() and not letter.isdecimal() for letter in text):  # such as 5²
        if shown.read(text) is None:  # "No limit"
            return None
        raise shown.refusal(text)
    if amount.unit:
        if not dataclasses.replace(shown, unit=own.sub(_ANY_CURRENCY, plain(unit))).has_unit(amount.unit):
            raise shown.refusal(text, " is in the wrong unit")
        amount = amount._replace(unit=[])
    local = shown.settle(_grouped(amount, shown), text)
    return control.read(min(max(_rounded(local / scale), control.low), control.high))


def _grouped(amount: Amount, control: Control) -> Amount:
    """1,050 and 1.050 as a thousand and fifty, unless that is far too much."""
    mark = max(amount.readings, key=amount.readings.__getitem__)
    return amount.under(mark if control.is_near(amount.readings[mark]) else None)


def _own_signs(currency: Currency) -> re.Pattern[str]:
    """How the currency is written in English and at home: "PLN", "Polish zlotys", "zlotys" and "zł"."""
    signs = {currency.symbol, currency.code or "$"}
    if currency.code:
        names = [numbers.get_currency_name(currency.code, count, "en") for count in (1, 2)]
        signs |= {numbers.get_currency_symbol(currency.code, "en_001"), *names, *(name.split()[-1] for name in names)}
        with contextlib.suppress(UnknownLocaleError, ValueError):
            signs.add(numbers.get_currency_symbol(currency.code, Locale.parse(f"und_{currency.code[:2]}")))
    either = "|".join(re.escape(plain(sign)) for sign in sorted(signs, key=len, reverse=True))
    return re.compile(rf"(?<![a-z])(?:{either})(?![a-z$])", re.IGNORECASE)


def _rounded(number: float, digits: int = 7) -> float:
    return float(f"{number:.{digits}g}")
