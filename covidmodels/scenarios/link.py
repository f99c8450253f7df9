"""A Selection as the query of an address, and back. docs/links.md describes the form.

assets/js/link.js writes the same form, so that the address bar never waits for the server.
"""

import dataclasses
import re
from collections.abc import Iterable, Mapping, Sequence
from urllib.parse import urlencode

from covidmodels.core.control import Value
from covidmodels.core.errors import InputError, quoted, reason, suggestion
from covidmodels.core.scenario import Scenario, read_name
from covidmodels.core.sentences import paragraph, phrase, say
from covidmodels.core.settings import Settings
from covidmodels.models import FRONT_MODEL, get_model, get_page
from covidmodels.scenarios.mangled import query_pairs
from covidmodels.scenarios.selection import FORMAT, MOST_PINS, Selection, default_name, step_selection, unsaid

MOST_FIELDS = 400
RESERVED = ("format", "name", "view", "show", "baseline", "story", "step")
_PIN_KEY = re.compile(r"pin([0-9]{1,3})(?:\.(.+))?", re.DOTALL)


def page_path(model_id: str) -> str:
    """Relative to the site's root."""
    return "" if model_id == FRONT_MODEL else f"models/{model_id}"


def scenario_link(model_id: str, settings: Settings) -> str:
    """Opens these settings on the sliders. Relative to the site's root."""
    return f"models/{model_id}?{write_link(Selection(model=model_id, settings=settings))}"


def write_link(selection: Selection) -> str:
    fields = _setting_fields(selection.settings)
    if selection.name:
        fields.append(("name", selection.name))
    for number, pin in enumerate(selection.pins, 1):
        fields += [(f"pin{number}", pin.name), *_setting_fields(pin.settings, f"pin{number}.")]
    if selection.baseline is not None:
        fields.append(("baseline", str(selection.baseline + 1)))
    if selection.view:
        fields.append(("view", selection.view))
    if selection.overlays:
        fields.append(("show", ",".join(sorted(selection.overlays))))
    if selection.story:
        fields += [("story", selection.story.id), ("step", str(selection.step + 1))]
    return urlencode([*fields, ("format", str(FORMAT))])


def read_link(model_id: str, query: str) -> tuple[Selection, list[str]]:
    """What is good in a link, and a sentence for each part that is not."""
    fields, problems = read_fields(query)
    options = {key: fields.pop(key) for key in RESERVED if key in fields}
    version = {str(known): known for known in range(1, FORMAT + 1)}.get(options.get("format", str(FORMAT)))
    if version is None:
        problems.append(
            say(
                "This link is in format {format}, but this version reads format {newest}. It may come "
                "from a newer version, so check the settings.",
                format=quoted(options["format"]),
                newest=FORMAT,
            )
        )
    implied = unsaid(model_id, version or FORMAT)
    pins = _take_pins(model_id, fields, implied, problems)
    settings, faults = get_model(model_id).settings.salvage(implied | fields)
    problems += faults

    page = get_page(model_id)
    baseline = _chosen("baseline", options.get("baseline"), map(str, pins), problems)
    view = _chosen("view", options.get("view"), page.every_view, problems)
    shown = [_chosen("show", name, page.overlays, problems) for name in options.get("show", "").split(",")[:10]]
    selection = Selection(
        model=model_id,
        settings=settings,
        name=_name(options.get("name", ""), problems),
        pins=tuple(pins.values()),
        baseline=list(pins).index(int(baseline)) if baseline else None,
        view="" if view == next(iter(page.views)) else view,
        overlays=frozenset(filter(None, shown)),
    )
    stories = {story.id: story for story in page.stories}
    if story := stories.get(_chosen("story", options.get("story"), stories, problems)):
        numbers = (str(number + 1) for number in range(story.length))
        step = int(_chosen("step", options.get("step"), numbers, problems) or 1) - 1
        # A link that the page wrote spells out its scenario; a bare story link stands for the step's own.
        spelt_out = "format" in options or fields or pins or selection.name
        selection = (
            dataclasses.replace(selection, story=story, step=step)
            if spelt_out
            else step_selection(model_id, story, step)
        )
    return selection, problems


def read_fields(query: str) -> tuple[dict[str, str], list[str]]:
    """A query's fields. A name that is given two values keeps the first."""
    if query.count("&") >= MOST_FIELDS or len(pairs := query_pairs(query)) > MOST_FIELDS:
        return {}, [say("The link has more than {limit} fields, so none was read.", limit=MOST_FIELDS)]
    fields: dict[str, str] = {}
    problems = []
    for key, value in pairs:
        if fields.setdefault(key, value) != value:
            problems.append(
                phrase(
                    "{key} is given twice, as {first} and {value}.",
                    key=quoted(key),
                    first=quoted(fields[key]),
                    value=quoted(value),
                )
            )
    return fields, problems


def _setting_fields(settings: Settings, prefix: str = "") -> list[tuple[str, str]]:
    return [(prefix + name, value_text(value)) for name, value in settings.changed().items()]


def value_text(value: Value) -> str:
    """A value as it is typed in a link or after --set."""
    if isinstance(value, str):
        return value
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value).lower()


def _take_pins(
    model_id: str, fields: dict[str, str], implied: dict[str, str], problems: list[str]
) -> dict[int, Scenario]:
    """Removes the pins' fields from `fields`."""
    given: dict[int, dict[str, str]] = {}
    for key in list(fields):
        if match := _PIN_KEY.fullmatch(key):
            given.setdefault(int(match[1]), {})[match[2] or ""] = fields.pop(key)
    if len(given) > MOST_PINS:
        problems.append(
            say(
                "The link has {number} pinned scenarios; only the first {limit} can be shown.",
                number=len(given),
                limit=MOST_PINS,
            )
        )
    pins: dict[int, Scenario] = {}
    for number in sorted(given)[:MOST_PINS]:
        pins[number] = _read_pin(model_id, implied | given[number], list(pins.values()), problems)
    return pins


def _read_pin(model_id: str, given: Mapping[str, str], beside: Sequence[Scenario], problems: list[str]) -> Scenario:
    settings, faults = get_model(model_id).settings.salvage({key: value for key, value in given.items() if key})
    name = _name(given.get("", ""), problems) or default_name(model_id, settings, beside)
    problems += [say("In {names}: {warning}", names=quoted(name), warning=fault) for fault in faults]
    return Scenario(name, model_id, settings)


def _name(given: str, problems: list[str]) -> str:
    try:
        return read_name(given, "")
    except InputError as error:
        problems.append(reason(error))
        return ""


def _chosen(key: str, given: str | None, allowed: Iterable[str], problems: list[str]) -> str:
    known = list(allowed)
    if not given or given in known:
        return given or ""
    advice = suggestion(given, known) if known else say("This page has none.")
    problems.append(paragraph(phrase("{key} = {given} is not known.", key=key, given=quoted(given)), advice))
    return ""
