"""Every message that a visitor can meet: literal templates in Python and Jinja, and the models' declarations."""

import ast
import dataclasses
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import jinja2
from babel.messages import Catalog
from jinja2 import nodes

from covidmodels.analysis.study import get_study
from covidmodels.core.control import Control
from covidmodels.core.folders import PACKAGE
from covidmodels.core.language import COUNTING, ENGLISH, KEPT
from covidmodels.core.study import Contrast, Lever
from covidmodels.models import MODEL_IDS, get_model, get_page
from covidmodels.present.studies.pages import ANALYSES, model_analyses
from covidmodels.view import cldr

ONLY_ENGLISH = ("cli/*", "locales/*", "scenarios/table/*", "*/replication.py", "*/posterior.py", "models/*/record.py")
"""The command line, and the results of Evidence and Estimation."""

_FIRST_ARGUMENT = {"say", "phrase", "_telling", "_", "_html"}
_KEYWORDS = {"finding": ("alone", "against", "several")}
_DECLARED = {"label", "help", "unit", "unset", "ours", "name", "title", "question", "description", "group", "limits"}
_DECLARED |= {"dateline", "people", "remember", "rule", "reason", "above", "below", "level", "views", "overlays"}
_DECLARED |= {"groups", "time"}


class Found(NamedTuple):
    english: str | tuple[str, str]
    place: str
    sense: str | None = None
    comment: str = ""


def template(examples: Mapping[str, str]) -> Catalog:
    """`examples` has filled sentences, by their templates."""
    catalogue = Catalog(project="covidmodels", header_comment="# Written by `python -m covidmodels.locales`.")
    for english, place, sense, comment in _everything():
        last = english if isinstance(english, str) else english[1]
        if last.strip() and not KEPT.fullmatch(last):
            comments = [comment] * bool(comment) + ([f"Example: {examples[last]}"] if last in examples else [])
            english = (last, last) if english == last and COUNTING.search(last) and ".html" not in place else english
            message = catalogue.add(english, locations=[(place, 0)], auto_comments=comments, context=sense)
            message.flags.clear()  # Babel takes "% of" for a blank
    return catalogue


def _everything() -> Iterator[Found]:
    for model_id in MODEL_IDS:
        model, page, place = get_model(model_id), get_page(model_id), f"models/{model_id}"
        forms = [each.options(model_id) for each in model_analyses(model_id) if not each.only_english]
        controls = [control for form in (model.settings, *forms) for control in form.controls().values()]
        yield from _declared((model, controls, page), place)
        yield from _declared(get_study(model_id), place)
        yield from _declared([*page.folded, *page.outcomes], place, "heading")
    yield from _declared(["$ billion"], "view/cldr.py", "unit, for currencies with large numbers")
    for analysis in ANALYSES.values():
        if analysis.site_wide and not analysis.only_english:
            yield from _declared(list(analysis.options(None).controls().values()), "analysis")
    for file in sorted([*PACKAGE.rglob("*.py"), *PACKAGE.rglob("*.html")]):
        place = file.relative_to(PACKAGE).as_posix()
        if not any(map(Path(place).match, ONLY_ENGLISH)):
            yield from (_in_python if file.suffix == ".py" else _in_jinja)(file.read_text("utf-8"), place)


def _declared(value: Any, place: str, role: str = "") -> Iterator[Found]:
    """Plain strings in the fields that hold words. A sentence among them is found in its source instead."""
    if type(value) is str:
        # There are hundreds of labels such as "Deaths: retired", so their halves are translated apart.
        for text in value.split(": ", 1) if role == "Quantity label" else [value]:
            if role and not (cldr.is_name(text) or cldr.figure(text, ENGLISH)):
                yield Found(text, place, comment=role)
    elif dataclasses.is_dataclass(value) or hasattr(value, "_fields"):
        for name in getattr(value, "_fields", None) or [field.name for field in dataclasses.fields(value)]:
            role = f"{type(value).__name__} {name}" if _holds_words(value, name) else ""
            yield from _declared(getattr(value, name), place, role)
    elif isinstance(value, Mapping | list | tuple):
        for each in value.values() if isinstance(value, Mapping) else value:
            yield from _declared(each, place, role)


def _holds_words(owner: object, field: str) -> bool:
    if field == "name":
        return not isinstance(owner, Control | Lever)
    if field == "level":
        return isinstance(owner, Contrast)
    return field in _DECLARED or (field == "options" and isinstance(owner, Control))


def _in_python(source: str, place: str) -> Iterator[Found]:
    calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda call: call.lineno):
        name = getattr(call.func, "id", None) or getattr(call.func, "attr", "")
        first, second, *_ = (*map(_literal, call.args), "", "")
        keywords = {each.arg: _literal(each.value) for each in call.keywords}
        if name == "counted":
            yield Found((first, second), place, keywords.get("sense"))
        elif name in _FIRST_ARGUMENT:
            yield Found(first, place, keywords.get("sense"))
        yield from (Found(keywords.get(keyword, ""), place) for keyword in _KEYWORDS.get(name, ()))


def _literal(node: ast.expr) -> str:
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else ""


def _in_jinja(source: str, place: str) -> Iterator[Found]:
    for call in jinja2.Environment().parse(source).find_all(nodes.Call):
        if getattr(call.node, "name", "") in _FIRST_ARGUMENT and isinstance(first := call.args[0], nodes.Const):
            senses = (each.value.as_const() for each in call.kwargs if each.key == "sense")
            yield Found(first.value, place, next(senses, None))
