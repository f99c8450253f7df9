"""The languages on offer, their catalogues, and the one that is being spoken just now."""

import contextlib
import functools
import gettext
import re
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from typing import TYPE_CHECKING, ParamSpec, TypeVar

from covidmodels.core.errors import InputError, quoted
from covidmodels.core.folders import PACKAGE

if TYPE_CHECKING:
    from babel import Locale
    from babel.messages import Catalog

FOLDER = PACKAGE / "locales"
TEMPLATE = "messages.pot"
PSEUDO = {"en-XA": "el", "ar-XB": "ar"}
"""For finding text that escaped, so each takes its dates and countries from a locale that has no Latin letters."""

KEPT = re.compile(r"(\{\w*\}|</?\w[^>]*>)")
"""The blanks and tags of a message, which its translations must have too."""
COUNTING = re.compile(r"\{(\w+)\}(?:-week|-day| (?:weeks|days|hours|months|years|lives|people|deaths)\b)")
"""English needs only one form of "a {weeks}-week lockdown", but other languages get all theirs, by that blank."""
_ACCENTED = str.maketrans(
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ", "áƀçðéƒĝĥíĵķļɱñóþɋŕšţúṽŵẋýžÁƁÇÐÉƑĜĤÍĴĶĻṀÑÓÞǪŔŠŢÚṼŴẊÝŽ"
)
_ARABIC = str.maketrans("abcdefghijklmnopqrstuvwxyz", "ابثديفغهيجكلمنوبقرستوفوخيز")
_MILLION = 1_000_000
_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def forms_of(text: object) -> tuple[str, ...]:
    """Of a message's id or translation, which Babel holds as a string unless it has plural forms."""
    return tuple(text) if isinstance(text, list | tuple) else (str(text or ""),)


class Language:
    """One object a code, so it can be part of a cache's key. Nothing is loaded until it is needed."""

    def __init__(self, code: str) -> None:
        self.code = code
        """As in `lang=` and in HTML: "de", "pt-PT"."""

    def __reduce__(self) -> tuple[Callable[[str], "Language"], tuple[str]]:
        return named, (self.code,)

    def __repr__(self) -> str:
        return self.code

    @functools.cached_property
    def locale(self) -> "Locale":
        from babel import Locale

        return Locale.parse(PSEUDO.get(self.code, self.code), sep="-")

    @functools.cached_property
    def direction(self) -> str:
        return "ltr" if self.code == "en" else self.locale.text_direction

    @functools.cached_property
    def name(self) -> str:
        """Its own: "Deutsch"."""
        name = self.code if self.code in PSEUDO else self.locale.get_display_name() or self.code
        return name[:1].upper() + name[1:]

    def message(self, english: str, number: float | None = None, sense: object = None) -> str | None:
        """The catalogue's text, if it has one. A message with plural forms is known by its English plural."""
        forms = self._messages.get((sense, english) if sense else english)
        if not forms:
            return None
        return forms[-1 if number is None else min(self._plural(self._whole(abs(number))), len(forms) - 1)]

    def templates(self) -> Iterator[str]:
        """The English of every message that has no context."""
        return (english for english in self._messages if isinstance(english, str))

    def _whole(self, number: float) -> int:
        """gettext counts only whole things, so a fraction takes the form of a whole number of its CLDR category."""
        if number >= _MILLION:  # it is printed with a word, as in "1,2 millones de vidas"
            return _MILLION
        category = self.locale.plural_form
        alike = (whole for whole in (round(number), 1, 2, 5, 100) if category(whole) == category(number))
        return next(alike, 2)

    @functools.cached_property
    def _catalogue(self) -> "Catalog":
        from babel.messages.pofile import read_po

        with (FOLDER / (TEMPLATE if self.code in PSEUDO else f"{self.code.replace('-', '_')}.po")).open("rb") as file:
            return read_po(file)

    @functools.cached_property
    def _plural(self) -> Callable[[int], int]:
        return gettext.c2py(self._catalogue.plural_expr)

    @functools.cached_property
    def _messages(self) -> dict[object, tuple[str, ...]]:
        found: dict[object, tuple[str, ...]] = {}
        for message in () if self.code == "en" else self._catalogue:
            english, forms = forms_of(message.id), forms_of(message.string)
            if self.code in PSEUDO:
                forms = tuple(map(self._disguised, english))
            if message.id and forms and all(forms) and not message.fuzzy:
                found[(message.context, english[-1]) if message.context else english[-1]] = forms
        return found

    def _disguised(self, english: str) -> str:
        """Right to left, or else accented and some 30% longer, as German is."""

        def disguise(text: str) -> str:
            if self.direction == "rtl":
                return text.lower().translate(_ARABIC)
            return re.sub("[A-Za-z]+", lambda word: word[0] + "e" * round(0.37 * len(word[0])), text)

        parts = KEPT.split(english)
        return "".join(part if at % 2 else disguise(part).translate(_ACCENTED) for at, part in enumerate(parts))


_language = functools.cache(Language)
ENGLISH = _language("en")
_CURRENT = ContextVar("language", default=ENGLISH)
current = _CURRENT.get
"""English, except inside `speaking`. A new thread or process starts in English."""


def cached_by_language(size: int) -> Callable[[Callable[_Arguments, _Result]], Callable[_Arguments, _Result]]:
    """As `lru_cache`, for a function whose result has translated words or figures."""

    def decorate(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
        cached = functools.lru_cache(size)(lambda language, /, *given, **named: function(*given, **named))
        return lambda *given, **named: cached(current(), *given, **named)

    return decorate


@functools.cache
def offered() -> tuple[Language, ...]:
    return (ENGLISH, *(_language(file.stem.replace("_", "-")) for file in sorted(FOLDER.glob("*.po"))))


def find(code: str) -> Language | None:
    """The nearest on offer: "de-AT" and "zh_Hans_CN" give German and Chinese."""
    known = {each.lower(): each for each in (*PSEUDO, *(language.code for language in offered()))}
    parts = re.findall("[a-z0-9]+", code[:40].lower())
    nearest = (known.get("-".join(parts[:length])) for length in range(len(parts), 0, -1))
    return next((_language(each) for each in nearest if each), None)


def named(code: str) -> Language:
    if language := find(code):
        return language
    codes = ", ".join(each.code for each in offered())
    raise InputError(f"There is no language called {quoted(code)}. Choose from: {codes}.")


@contextlib.contextmanager
def speaking(language: Language | str) -> Iterator[Language]:
    token = _CURRENT.set(named(language) if isinstance(language, str) else language)
    try:
        yield current()
    finally:
        _CURRENT.reset(token)
