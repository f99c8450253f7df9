"""The box beside a slider: how it writes a number, and what is typed into it. Money may be in a local currency."""

import contextlib
import dataclasses
import re
import unicodedata
from typing import NamedTuple

from babel import Locale, UnknownLocaleError, numbers

from covidmodels.core.amounts import SIZES, UNSPACED, Amount, plain, read_amount
from covidmodels.core.control import Control, Value
from covidmodels.core.errors import SettingError
from covidmodels.core.language import ENGLISH, cached_by_language, current
from covidmodels.core.settings import Settings
from covidmodels.core.units import squashed
from covidmodels.models import get_page
from covidmodels.view import cldr
from covidmodels.view.currency import Currency
from covidmodels.view.page import Note, Page
from covidmodels.view.translation import translated
from covidmodels.view.words import Verbatim, counted, figure, phrase, say, shortened

_NUMBER = "#"
_SAMPLES = (0, 1, 2, 3, 11, 100)  # one of every plural category
_IN_SIZES = {
    " million": phrase("{number} million", number=_NUMBER),
    " billion": phrase("{number} billion", number=_NUMBER),
}
_MOMENTS = ("week", "day")
_MONEY = re.compile(r"(?P<sign>.+?)(?P<size> [a-z]+illion)?(?P<period> a [a-z]+)?")
_LETTER = rf"[^\W\d{UNSPACED}]"
_NO_CENTS = re.compile(r"(?<=\d)[/,.][-–=]$")  # Rs 500/- and 354,-
# What people write that Unicode's CLDR does not list.
_ALSO_WRITTEN = {
    "": "$ dollar dollars",
    "BDT": "Tk",
    "CAD": "C$ Can$",
    "CHF": "Fr SFr",
    "CNY": "元 块 圆 RMB",
    "EGP": "LE",
    "EUR": "евро ευρώ",
    "HKD": "元",
    "INR": "Rs रु रुपये",
    "JPY": "円",
    "NGN": "N",
    "PHP": "P",
    "RUB": "руб р",
    "SGD": "S$",
    "TRY": "TL",
    "TWD": "元",
    "UAH": "грн",
    "VND": "đ",
    "XAF": "CFA",
    "XOF": "CFA FCFA",
}


class Forms(NamedTuple):
    """How a number is written, with # where it goes."""

    box: str
    full: str
    one: str = ""
    """Of exactly one, if that differs."""
    plurals: dict[str, str] | None = None
    """By CLDR's category, in a language other than English."""


@cached_by_language(512)
def forms_of(unit: str, *, money: bool = False) -> Forms:
    """In the current language."""
    if (money or unicodedata.category(unit[:1] or " ") == "Sc") and (parts := _MONEY.fullmatch(unit)):
        sign = parts["sign"].strip()
        around = (sign + "\N{NO-BREAK SPACE}" * sign[-1].isalpha(), "")
        before, after = around if current() is ENGLISH else cldr.affixes(*around, current())
        box = before + translated(_IN_SIZES.get(parts["size"], _NUMBER)) + after
        return Forms(box, translated(in_period(box, parts["period"] or "")))
    if unit.startswith("%"):
        before, after = ("", "%") if current() is ENGLISH else cldr.affixes("", "%", current())
        box, words = before + _NUMBER + after, translated(unit)
        return Forms(box, words.replace("%", box, 1) if "%" in words else f"{box} {words}")
    if unit in ("weeks", "days"):
        plurals = (
            None if current() is ENGLISH else {current().locale.plural_form(n): _length(unit, n) for n in _SAMPLES}
        )
        return Forms(_length(unit, 100), _length(unit, 100), _length(unit, 1), plurals)
    if unit in (*_MOMENTS, "strength"):
        full = translated(phrase("{unit} {number}", unit=unit, number=_NUMBER))
        return Forms(full if unit in _MOMENTS else _NUMBER, full)
    words = f"({translated(unit)})" if unit[:1].isdigit() else unit
    full = translated(phrase("{number} {unit}", number=_NUMBER, unit=words))
    return Forms(_NUMBER if " " in unit else full, full)


def in_period(amount: str, period: str) -> str:
    if period == " a week":
        return phrase("{sum} a week", sum=amount)
    return phrase("{sum} a year", sum=amount) if period == " a year" else amount + period


def _length(unit: str, number: int) -> str:
    if unit == "days":
        return translated(counted("{days} day", "{days} days", number, days=_NUMBER))
    return translated(counted("{weeks} week", "{weeks} weeks", number, weeks=_NUMBER))


def word_for_zero(page: Page, control: Control) -> str:
    """ "Off", if the control is how much there is of a measure."""
    is_level = control.name in page.policy and control.low == 0 < control.high and control.unit not in _MOMENTS
    return say("Off") if is_level else ""


def read_typed(model_id: str, settings: Settings, name: str, text: str) -> Value:
    """The setting's value, from text in the unit that the page shows beside `settings`. Raises SettingError."""
    control, page = settings.control(name), get_page(model_id)
    if (off := word_for_zero(page, control)) and squashed(text) in (squashed(off), squashed(translated(off))):
        return control.read(0)
    note = page.notes(settings).get(name, Note(""))
    if not note.unit:
        return read_in_box(control, text)
    return read_money(control, text, note.unit, note.scale, page.currency(settings))


def read_in_box(control: Control, text: str) -> Value:
    """As `Control.read`, but it groups thousands as the page does, and refuses in the page's words."""
    labelled = dataclasses.replace(control, name=control.label)
    return labelled.read(text) if control.kind in ("choice", "switch") else _read(labelled, text)


def read_money(control: Control, text: str, unit: str, scale: float, currency: Currency) -> Value:
    """The value of a control that is shown times `scale`, in a `unit` that may hold the currency's symbol."""
    # The page shows the ends of the range rounded, and what it shows must be allowed.
    low, high = control.low * scale, control.high * scale
    low, high = min(low, _as_shown(low, unit)), max(high, _as_shown(high, unit))
    local = dataclasses.replace(control, name=control.label, unit=unit, low=_rounded(low), high=_rounded(high))
    typed = _read(local, _NO_CENTS.sub("", text), _own_signs(currency.code, currency.symbol))
    if not isinstance(typed, int | float):
        return None  # "No limit"
    return control.read(min(max(_rounded(typed / scale), control.low), control.high))


def _read(control: Control, text: str, own_money: re.Pattern[str] | None = None) -> Value:
    bare = text.strip().lower().removeprefix(control.unit) if control.unit in _MOMENTS else text
    if current() is not ENGLISH:
        if control.unset and squashed(text) == squashed(translated(control.unset)):
            return None
        bare = _without_own_unit(bare, control, money=bool(own_money))
    if (amount := read_amount(bare, own_money=own_money)) is None:
        with contextlib.suppress(SettingError):
            return control.read(text)  # "No limit"
        raise _refusal(control, text, money=bool(own_money))
    unit = own_money.sub("¤", plain(control.unit)) if own_money else control.unit
    if amount.unit and not dataclasses.replace(control, unit=unit).has_unit(amount.unit):
        raise _refusal(control, text, money=bool(own_money), wrong_unit=True)
    amount = amount._replace(unit=[]).counted_in(control.unit, control.high)
    if current() is not ENGLISH and cldr.separators(current())[0] == ",":
        amount = amount.under("," if control.is_near(amount.readings.get(",", 0)) else None)
    else:
        amount = _grouped(amount, control) if own_money or control.step >= 1 or "," in text else amount.under(".")
    if not any(control.low <= number <= control.high for number in amount.readings.values()):
        raise _refusal(control, text, money=bool(own_money))
    return control.settle(amount, text)


def _without_own_unit(text: str, control: Control, *, money: bool) -> str:
    """Takes off the words that the box itself shows in this language: "12 Wochen", "第8周"."""
    forms, text = forms_of(control.unit, money=money), plain(text)
    for form in sorted({forms.full, forms.box, forms.one, *(forms.plurals or {}).values()}, key=len, reverse=True):
        before, number, after = (re.escape(plain(part)) for part in form.partition(_NUMBER))
        if number and (found := re.fullmatch(rf"{before} ?([-+\d.,' ]+?) ?{after}", text, re.IGNORECASE)):
            return found[1]
    return text


def _refusal(control: Control, text: str, *, money: bool, wrong_unit: bool = False) -> SettingError:
    forms = forms_of(control.unit, money=money)
    low, high = (figure(_as_shown(end, control.unit) if money else end, 7) for end in (control.low, control.high))
    blanks = {
        "typed": Verbatim(shortened(text)),
        "setting": control.label,
        "low": forms.box.replace(_NUMBER, translated(low)),
        "high": (forms.full if money else forms.box).replace(_NUMBER, translated(high)),
    }
    if wrong_unit:
        return SettingError(say("“{typed}” is in the wrong unit: “{setting}” goes from {low} to {high}.", **blanks))
    return SettingError(say("“{typed}” is not allowed: “{setting}” goes from {low} to {high}.", **blanks))


def _grouped(amount: Amount, control: Control) -> Amount:
    """1,050 and 1.050 as a thousand and fifty, unless that is far too much."""
    mark = max(amount.readings, key=amount.readings.__getitem__)
    return amount.under(mark if control.is_near(amount.readings[mark]) else None)


@cached_by_language(512)
def _own_signs(code: str, symbol: str) -> re.Pattern[str]:
    """How a currency is written in English and at home: "PLN", "Polish zlotys", "zlotys", "złotych" and "zł"."""
    signs = {symbol, code, *_ALSO_WRITTEN.get(code, "").split()}
    if code:
        names = [numbers.get_currency_name(code, count, "en") for count in (1, 2)]
        signs |= {numbers.get_currency_symbol(code, "en_001"), *names, *(name.split()[-1] for name in names)}
        with contextlib.suppress(UnknownLocaleError, ValueError):
            home = Locale.parse(f"und_{code[:2]}")
            names = [numbers.get_currency_name(code, count, home) for count in (None, 1, 2, 5, 100)]
            signs |= {numbers.get_currency_symbol(code, home), *names, *" ".join(names).split()}
        signs |= {numbers.get_currency_symbol(code, current().locale)}
        signs |= {numbers.get_currency_name(code, count, current().locale) for count in (1, 100)}
        signs |= {"Rs"} if "rupees" in signs else set()
        signs |= {"$", f"{code[:2]}$"} if signs & {"$", "dollars"} else set()
    # Cabo Verde's own sign is invisible, and would match everywhere.
    visible = sorted(filter(None, {plain(sign).rstrip(".") for sign in signs}), key=len, reverse=True)
    either = "|".join(
        "^" * (sign.lower() in SIZES) + re.escape(sign) + r"\.?" * (len(sign) > 1)  # K500 is kwacha, but 500K is not
        for sign in visible
    )
    # Not within a word or another sign, as $ is in A$. But it may follow a size, as in 2M€ and 3万円.
    return re.compile(rf"(?:(?<!{_LETTER})|(?<=[\d ][kmKM])(?=\W))(?i:{either})(?!{_LETTER}|\$)")


def _as_shown(number: float, unit: str) -> float:
    """As assets/js/notes.js rounds a converted sum."""
    return _rounded(number, 2 if unit.endswith("illion") else 3)


def _rounded(number: float, digits: int = 7) -> float:
    return float(f"{number:.{digits}g}")
