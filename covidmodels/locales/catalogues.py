"""Reading, merging, checking and writing a language's catalogue."""

import hashlib
from collections.abc import Iterator, Sequence
from pathlib import Path

from babel.messages import Catalog, Message
from babel.messages.pofile import read_po, write_po

from covidmodels.core import language
from covidmodels.core.language import forms_of

# Babel's table lacks CLDR's form for millions, which take "de": "1,2 millones de vidas".
_MILLIONS = "n != 0 && n % 1000000 == 0 ? 1 : 2"
_PLURALS = {"es": f"n == 1 ? 0 : {_MILLIONS}", "fr": f"n <= 1 ? 0 : {_MILLIONS}", "pt": f"n <= 1 ? 0 : {_MILLIONS}"}


def path_of(code: str = "") -> Path:
    """Without a code, the template's."""
    return language.FOLDER / (f"{code.replace('-', '_')}.po" if code else language.TEMPLATE)


def read(code: str = "") -> Catalog:
    with path_of(code).open("rb") as file:
        return read_po(file)


def write(catalogue: Catalog, code: str = "") -> None:
    catalogue.fuzzy = False
    with path_of(code).open("wb") as file:
        write_po(file, catalogue, width=0, include_lineno=False, no_location=bool(code), ignore_obsolete=True)


def messages(catalogue: Catalog) -> dict[str, Message]:
    """By a short key that follows from the English alone."""
    return {
        hashlib.sha256(repr((each.context, tuple(dict.fromkeys(forms_of(each.id))))).encode()).hexdigest()[:6]: each
        for each in catalogue
        if each.id
    }


def merged(code: str) -> Catalog:
    """With just the template's messages. It starts a catalogue if there is none."""
    old = read(code) if path_of(code).exists() else Catalog(code.replace("-", "_"))
    new = Catalog(old.locale, project="covidmodels", header_comment="# Model-made. No native speaker has checked it.")
    if path_of(code).exists():
        new.header_comment, new.mime_headers = old.header_comment, old.mime_headers
    elif code in _PLURALS:
        new.mime_headers = [("Plural-Forms", f"nplurals=3; plural=({_PLURALS[code]});")]
    known = messages(old)
    for key, message in messages(read()).items():
        was = known.get(key) or Message(message.id)
        added = new.add(
            message.id,
            spread(forms_of(was.string), message, new),
            context=message.context,
            user_comments=was.user_comments,
        )
        added.flags = was.flags & {"fuzzy"}
    return new


def spread(texts: Sequence[str], message: Message, catalogue: Catalog) -> str | tuple[str, ...]:
    """As a message holds them. A single text serves for every plural form, unless English too has two."""
    if not message.pluralizable:
        return texts[-1]
    alike = len(texts) == 1 and (len(set(message.id)) == 1 or not texts[0])
    return tuple(texts) * (catalogue.num_plurals if alike else 1)


def faults(code: str) -> Iterator[str]:
    catalogue = read(code)
    own, wanted = messages(catalogue), messages(read())
    yield from (f"{key} is stale: {own[key].id}" for key in own if key not in wanted)
    for key, message in wanted.items():
        if fault := fault_of(own[key], catalogue.num_plurals) if key in own else "is missing":
            yield f"{key} {fault}: {message.id}"


def fault_of(message: Message, plurals: int) -> str:
    english, texts = forms_of(message.id)[-1], forms_of(message.string)
    if not all(texts) or message.fuzzy:
        return "is missing"
    if len(texts) != (plurals if message.pluralizable else 1):
        return f"needs {plurals} forms"
    wanted = set(language.KEPT.findall(english))
    for text in texts:
        found = set(language.KEPT.findall(text))
        # A form for just one number may spell it out, as Arabic's do for one and two.
        spelt_out = message.pluralizable and text != texts[-1] and found < wanted and len(wanted - found) == 1
        if (found != wanted and not spelt_out) or _stray(text) != _stray(english):
            return f"must have just the blanks and tags {' '.join(sorted(wanted)) or '(none)'}"
        if english[:1] in "$%" and english[0] not in text:
            return f"must keep the sign {english[0]}"
    return ""


def _stray(text: str) -> set[str]:
    return set(language.KEPT.sub("", text)) & set("{}<>")
