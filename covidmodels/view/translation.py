"""Words in the current language. Everything is composed in English, and passes through here only to be shown."""

import contextlib
import dataclasses
import datetime
import functools
import re
from typing import Any, TypeVar, cast

from babel import dates, lists

from covidmodels.core.language import COUNTING, ENGLISH, Language, current
from covidmodels.core.sentences import Joined, Sentence, Shortened, Verbatim, phrase, shortened
from covidmodels.view import cldr
from covidmodels.view.display import Axis
from covidmodels.view.words import Date, Figure, as_printed

_Any = TypeVar("_Any")
_NOT_WORDS = frozenset({"id", "kind", "style", "colour", "colours", "link", "links", "setting", "key"})
_LONGEST_MESSAGE, _TELLING = 500, 15
_FULL_WIDTH_STOPS = tuple("。！？：；")


def translated(value: _Any) -> _Any:
    """A text, or a copy of any tuple, list, dict or dataclass of texts, such as a Screen. English gets `value` itself.

    A plain string is looked up as a declared label, a figure, a country or a currency, so mark a visitor's own text as
    `Verbatim`. What comes back is `Verbatim` too, so translating twice does no harm.
    """
    language = current()
    return value if language is ENGLISH else cast(_Any, _walk(value, language))


def recovered(text: str) -> str:
    """A message that came from another process as bare text, as the sentence that it was made from."""
    if type(text) is str and current() is not ENGLISH and len(text) < _LONGEST_MESSAGE:
        for template in current().templates():
            parts = re.split(r"\{(\w+)\}", template)
            words, names = parts[::2], parts[1::2]
            telling = names and max(map(len, words)) > _TELLING and all(each in text for each in words)
            if telling and (found := re.fullmatch("(.+?)".join(map(re.escape, words)), text)):
                return phrase(template, **dict(zip(names, found.groups(), strict=True)))
    return text


def _walk(value: Any, language: Language) -> Any:
    if isinstance(value, str):
        return value if not value or isinstance(value, Verbatim) else Verbatim(_text(value, language))
    if isinstance(value, dict):
        return {name: each if name in _NOT_WORDS else _walk(each, language) for name, each in value.items()}
    if isinstance(value, tuple) and hasattr(value, "_asdict"):
        return type(value)(**_walk(value._asdict(), language))
    if isinstance(value, tuple | list):
        return type(value)(_walk(each, language) for each in value)
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        fields = {field.name: getattr(value, field.name) for field in dataclasses.fields(value) if field.init}
        if isinstance(value, Axis) and not isinstance(value.prefix, Verbatim):
            around = cldr.affixes(value.prefix, _walk(value.suffix, language), language)
            fields["prefix"], fields["suffix"] = map(Verbatim, around)
        return type(value)(**_walk(fields, language))
    return value


def _text(text: str, language: Language) -> str:
    if isinstance(text, Verbatim):
        return text
    if isinstance(text, Sentence):
        return _sentence(text, language)
    if isinstance(text, Joined):
        parts = [_text(part, language) for part in text.parts]
        if text.is_list:
            return lists.format_list(parts, locale=language.locale)
        return "".join(part if part.endswith(_FULL_WIDTH_STOPS) else part + " " for part in parts).rstrip()
    if isinstance(text, Shortened):
        return shortened(_text(text.whole, language), len(text) + 1) if _ours(text.whole, language) else text
    if isinstance(text, Date):
        return _date(int(text.value), text.skeleton, language)
    if isinstance(text, Figure) and text.source:
        return _text(text.source, language)
    return _plain(text, language)


def _ours(text: str, language: Language) -> bool:
    return _text(text, language) != text


@functools.lru_cache(maxsize=8192)
def _plain(text: str, language: Language) -> str:
    found = (read(text, language) for read in (cldr.figure, cldr.name, cldr.month, cldr.money_unit, _in_halves))
    return language.message(text) or next(filter(None, found), text)


def _in_halves(text: str, language: Language) -> str | None:
    """A metric's label for a group: "Deaths: retired"."""
    label, _, group = text.partition(": ")
    if not (language.message(label) and language.message(group)):
        return None
    return _text(phrase("{setting}: {value}", setting=label, value=group), language)


@functools.lru_cache(maxsize=1024)
def _date(ordinal: int, skeleton: str, language: Language) -> str:
    day = datetime.datetime.fromordinal(ordinal)
    if skeleton == "yMMMMd":
        return dates.format_date(day, "long", language.locale)
    return dates.format_skeleton(skeleton, day, locale=language.locale)


def _sentence(sentence: Sentence, language: Language) -> str:
    template = language.message(sentence.template, _number(sentence), sentence.blanks.get("sense"))
    if template is None and sentence.number == 1:
        return sentence
    blanks = {name: _blank(value, language) for name, value in sentence.blanks.items()}
    try:
        text = (template or sentence.template).format(**blanks)
    except (LookupError, ValueError, AttributeError):  # a slip in a catalogue must not take the page down
        return sentence
    return text[:1].upper() + text[1:] if sentence.opens else text


def _number(sentence: Sentence) -> float | None:
    """As it is printed, since in Arabic 233,000 takes another form than the 233,105 that it stands for."""
    found = sentence.number is None and COUNTING.search(sentence.template)
    if found or sentence.number is not None:
        with contextlib.suppress(KeyError, ValueError):
            return as_printed(str(sentence.blanks[found[1] if found else "number"]))
    return sentence.number


def _blank(value: object, language: Language) -> object:
    if isinstance(value, Verbatim) and language.direction == "rtl":
        return f"\N{FIRST STRONG ISOLATE}{value}\N{POP DIRECTIONAL ISOLATE}"
    if isinstance(value, float):
        return _plain(str(value), language)
    return _text(value, language) if isinstance(value, str) else value
