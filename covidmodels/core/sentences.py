"""Sentences as values. Each reads as its English text, and keeps what it was made from.

So tests check a sentence's blanks without parsing prose, and `view.translation` can word it again in another
language. Joining or slicing one gives a bare string, which the claims tests refuse.
"""

from collections.abc import Mapping, Sequence
from typing import TypeGuard


class Sentence(str):
    """Also a title, a label or a name."""

    template: str
    blanks: Mapping[str, object]
    """One called "sense" is gettext's context, for an English word that needs two translations."""
    opens: bool = False
    """It starts with a capital, whatever comes first in it."""
    number: float | None = None
    """What decides its plural form."""


class Joined(str):
    """A paragraph of sentences, or a list of names."""

    parts: tuple[str, ...]
    is_list: bool = False


class Shortened(str):
    whole: str


class Verbatim(str):
    """Never translated: a visitor's own text, or what has been translated already."""


def say(template: str, /, **blanks: object) -> str:
    """A whole sentence, title or label, from one literal template with named blanks.

    A blank takes a figure or a name, never a clause: each direction gets a template of its own.
    """
    text = template.format(**blanks)
    made = _sentence(text[:1].upper() + text[1:], template, blanks)
    made.opens = True
    return made


def phrase(template: str, /, **blanks: object) -> str:
    """As `say`, for words that do not open a sentence: "the retired", "{share} with no policy"."""
    return _sentence(template.format(**blanks), template, blanks)


def counted(one: str, many: str, number: float, /, **blanks: object) -> str:
    """As `phrase`, with the template that suits `number`, as it is printed. Both are known by `many`."""
    made = _sentence((one if number == 1 else many).format(**blanks), many, blanks)
    made.number = number
    return made


def paragraph(*sentences: str) -> str:
    parts = [part for each in sentences if each for part in (each.parts if _is_paragraph(each) else [each])]
    return _joined(" ".join(parts), parts)


def listed(items: Sequence[str]) -> str:
    """Items joined as "a, b and c"."""
    made = _joined(" and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]])), items)
    made.is_list = True
    return made


def series(*names: str) -> str:
    """Those that are not empty, as "a, b, c"."""
    first, *rest = [name for name in names if name] or [""]
    return phrase("{one}, {other}", one=first, other=series(*rest)) if rest else first


def shortened(text: str, longest: int = 48) -> str:
    if len(text) <= longest:
        return text
    made = Shortened(text[: longest - 1].rstrip() + "…")
    made.whole = text
    return made


def _is_paragraph(text: str) -> TypeGuard[Joined]:
    return isinstance(text, Joined) and not text.is_list


def _sentence(text: str, template: str, blanks: Mapping[str, object]) -> Sentence:
    made = Sentence(text)
    made.template, made.blanks = template, blanks
    return made


def _joined(text: str, parts: Sequence[str]) -> Joined:
    made = Joined(text)
    made.parts = tuple(parts)
    return made
