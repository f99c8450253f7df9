"""The scenario file. docs/scenario-files.md describes the form."""

import dataclasses
import io
import json
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from covidmodels.core.errors import FileError, InputError, quoted, reason, suggestion
from covidmodels.core.scenario import Scenario, read_name
from covidmodels.models import MODEL_IDS, get_model, get_page
from covidmodels.scenarios.edited_json import Pairs, parse
from covidmodels.scenarios.exported import LARGEST_CSV, LARGEST_EXPORT, read_export
from covidmodels.scenarios.outdated import outdated_notice
from covidmodels.scenarios.selection import FORMAT, MOST_PINS, Selection, default_name, unsaid
from covidmodels.scenarios.source import detect_encoding, snapshot, too_large
from covidmodels.view.words import paragraph, phrase, say

LARGEST_FILE = 1_000_000
"""In bytes."""
OPENED_SUFFIXES = (".json", ".pptx", ".html", ".xlsx", ".csv", ".py", ".png", ".svg")
"""A scenario file and the exports. A file is known by its content, whatever it is called."""
LARGEST_OFFICE_FILE = 500_000_000
_LARGEST_ON_DISK = dict.fromkeys(OPENED_SUFFIXES[1:], LARGEST_EXPORT) | {
    ".pptx": LARGEST_OFFICE_FILE,
    ".xlsx": LARGEST_OFFICE_FILE,
    ".csv": LARGEST_CSV,
}
MOST_SCENARIOS = 100
_MOST_FAULTS = 5
_FORM = say(
    "A scenario file looks like {example}.",
    example='{"format": 2, "scenarios": [{"name": "…", "model": "…", "settings": {…}}]}',
)
_IT = say("It", sense="a file, or a part of one")


class View(NamedTuple):
    """How the scenarios stood on the screen. Positions count from zero here, and from one in the file."""

    sliders: int
    pinned: bool
    """The scenario on the sliders is one of the pins too."""
    named: bool
    """Its name is the visitor's own, and so stays when the sliders move."""
    baseline: int | None
    split: str
    overlays: frozenset[str]


@dataclass(frozen=True)
class ScenarioFile:
    scenarios: tuple[Scenario, ...]
    view: View | None = None
    notes: tuple[str, ...] = ()
    """Sentences to show the user, such as that the encoding had to be guessed."""
    screens: tuple[Selection, ...] = ()
    """If the file is an export, the screens that it shows."""

    def selections(self) -> list[Selection]:
        """Every scenario, in as few screens as will hold them. A saved screen comes first."""
        if self.screens:
            return list(self.screens)
        saved = [self._saved_selection(self.view)] if self.view else []
        shown = {self.view.sliders, *_pin_positions(self.scenarios, self.view)} if self.view else set()
        by_model: dict[str, list[Scenario]] = {}
        for position, scenario in enumerate(self.scenarios):
            if position not in shown:
                by_model.setdefault(scenario.model, []).append(scenario)
        return saved + [
            Selection(model=model, settings=group[start].settings, pins=tuple(group[start : start + MOST_PINS]))
            for model, group in by_model.items()
            for start in range(0, len(group), MOST_PINS)
        ]

    def _saved_selection(self, view: View) -> Selection:
        pins = _pin_positions(self.scenarios, view)
        return Selection(
            model=self.scenarios[view.sliders].model,
            settings=self.scenarios[view.sliders].settings,
            name=self.scenarios[view.sliders].name if view.named else "",
            pins=tuple(self.scenarios[position] for position in pins),
            baseline=None if view.baseline is None else pins.index(view.baseline),
            view=view.split,
            overlays=view.overlays,
        )


def _is_on_sliders(scenario: Scenario, selection: Selection) -> bool:
    return scenario.settings == selection.settings and selection.name in ("", scenario.name)


def _scenarios_of(selection: Selection) -> list[Scenario]:
    if any(_is_on_sliders(pin, selection) for pin in selection.pins):
        return list(selection.pins)
    name = selection.name or default_name(selection.model, selection.settings, selection.pins)
    return [*selection.pins, Scenario(name, selection.model, selection.settings)]


def write_file(selection: Selection) -> bytes:
    """Records every setting, so that a later change of defaults cannot alter the scenarios."""
    scenarios = _scenarios_of(selection)
    content = {
        "format": FORMAT,
        "scenarios": [{"name": one.name, "model": one.model, "settings": one.settings.values()} for one in scenarios],
        "view": {
            "sliders": [_is_on_sliders(one, selection) for one in scenarios].index(True) + 1,
            "pinned": len(scenarios) == len(selection.pins),
            "named": bool(selection.name),
            "baseline": None if selection.baseline is None else selection.baseline + 1,
            "split": selection.view,
            "overlays": sorted(selection.overlays),
        },
    }
    return (json.dumps(content, indent=2, ensure_ascii=False) + "\n").encode()


def read_path(path: str | Path) -> ScenarioFile:
    suffix = Path(path).suffix.lower()
    with snapshot(path, _LARGEST_ON_DISK.get(suffix, LARGEST_FILE), cut=suffix == ".csv") as stream:
        file = read_file(stream.read())
    if notice := outdated_notice(scenario.settings for scenario in file.scenarios):
        advice = say("To use today's, open it on the page, or add {option} to a run.", option="--set figures=corrected")
        return dataclasses.replace(file, notes=(*file.notes, paragraph(notice, advice)))
    return file


def read_file(data: bytes) -> ScenarioFile:
    """A scenario file or an export. Raises FileError, naming the cause, unless the whole file is good."""
    if screens := read_export(data):
        return ScenarioFile(tuple(one for screen in screens for one in _scenarios_of(screen)), screens=tuple(screens))
    if len(data) > LARGEST_FILE:
        raise too_large(LARGEST_FILE)
    encoding = detect_encoding(io.BytesIO(data))
    content = parse(data.decode(encoding.name).lstrip("\ufeff"))
    if not isinstance(content, Pairs):
        raise FileError(paragraph(say("This is not a scenario file."), _FORM))
    # The version comes before all else: a newer file may well have keys that this version does not know.
    version = _read_format(content)
    with _within("At the top of the file"):
        fields = _fields(content, ("format", "scenarios", "view"))
    scenarios = _read_scenarios(fields.get("scenarios"), version)
    with _within('In "view"'):
        view = None if fields.get("view") is None else _read_view(fields["view"], scenarios)
    return ScenarioFile(scenarios, view, encoding.notes)


def _read_format(content: Pairs) -> int:
    fields = {_plain(key): value for key, value in content}
    if "format" not in fields:
        if "scenarios" in fields:
            with _within("At the top of the file"):
                _fields(content, ("format", "scenarios", "view"))
        raise FileError(paragraph(say('The file has no "format".'), _FORM))
    version = _whole(fields["format"])
    if version is not None and version > FORMAT:
        raise FileError(
            say(
                "The file is in format {version}, from a newer version of covidmodels; this one reads format "
                "{format}. Upgrade to open it.",
                version=version,
                format=FORMAT,
            )
        )
    if not version:
        raise FileError(
            phrase(
                '"format" is {format}, but it must be 1 or {newest}.',
                format=quoted(fields["format"]),
                newest=FORMAT,
            )
        )
    return version


def _read_scenarios(given: object, version: int) -> tuple[Scenario, ...]:
    entries = [given] if isinstance(given, Pairs) else given
    if not isinstance(entries, list) or not entries:
        raise FileError(paragraph(say('The file has no list of "scenarios".'), _FORM))
    if len(entries) > MOST_SCENARIOS:
        raise FileError(
            say(
                "The file has {number} scenarios; the limit is {limit}.",
                number=format(len(entries), ","),
                limit=MOST_SCENARIOS,
            )
        )
    scenarios, faults = [], []
    for number, entry in enumerate(entries, 1):
        try:
            scenarios.append(_read_scenario(entry, number, version))
        except FileError as error:
            faults.append(reason(error))
    if faults:
        more = [say("{number} scenarios have faults in all.", number=len(faults))] if len(faults) > _MOST_FAULTS else []
        raise FileError(paragraph(*(faults[:_MOST_FAULTS] + more)))
    return tuple(scenarios)


def _read_scenario(entry: object, number: int, version: int) -> Scenario:
    with _within(place := say("In scenario {number}", number=number)):
        fields = _fields(entry, ("name", "model", "settings"))
        given = fields.get("name")
        if isinstance(given, list | Pairs | bool):
            raise FileError(phrase('"name" must be text in quotes.'))
        name = read_name("" if given is None else str(given), "")
    with _within(say("In scenario {number} ({name})", number=number, name=quoted(name)) if name else place):
        if not isinstance(fields.get("model"), str):
            raise FileError(paragraph(phrase('"model" must name a model.'), suggestion("", MODEL_IDS)))
        model = get_model(_plain(fields["model"]))
        values = {} if fields.get("settings") is None else _fields(fields["settings"], what='"settings"')
        if len(values) > 2 * len(model.settings.controls()):
            raise FileError(
                say(
                    "There are {number} settings, but {id} has {known}.",
                    number=format(len(values), ","),
                    id=model.id,
                    known=len(model.settings.controls()),
                )
            )
        settings = model.settings.parse(unsaid(model.id, version) | values)
        return Scenario(name or f"Scenario {number}", model.id, settings)


def _read_view(given: object, scenarios: Sequence[Scenario]) -> View:
    fields = _fields(given, View._fields)
    sliders = _position("sliders", fields.get("sliders", 1), len(scenarios))
    model_id = scenarios[sliders].model
    baseline = None if fields.get("baseline") is None else _position("baseline", fields["baseline"], len(scenarios))
    split, shown = fields.get("split"), fields.get("overlays") or []
    view = View(
        sliders=sliders,
        pinned=_true_or_false("pinned", fields.get("pinned", True)),
        named=_true_or_false("named", fields.get("named", False)),
        baseline=baseline,
        split=_known("split", split, get_page(model_id).every_view) if split else "",
        overlays=frozenset(
            _known("overlays", name, get_page(model_id).overlays)
            for name in (shown if isinstance(shown, list) else [shown])
        ),
    )
    if baseline is not None and baseline not in _pin_positions(scenarios, view):
        raise FileError(
            phrase(
                '"baseline" is {baseline}, but it must be one of the first {limit} pins of {model_id}.',
                baseline=baseline + 1,
                limit=MOST_PINS,
                model_id=model_id,
            )
        )
    return view


def _pin_positions(scenarios: Sequence[Scenario], view: View) -> list[int]:
    model_id = scenarios[view.sliders].model
    same_model = [position for position, scenario in enumerate(scenarios) if scenario.model == model_id]
    return [position for position in same_model if view.pinned or position != view.sliders][:MOST_PINS]


def _fields(given: object, known: Collection[str] = (), what: str = _IT) -> dict[str, Any]:
    """An object's values by their plain keys. Without `known`, any key will do."""
    if not isinstance(given, Pairs):
        raise FileError(
            phrase(
                '{what} must be a set of "key": value pairs in curly brackets, not {given}.',
                what=what,
                given=quoted(given),
            )
        )
    fields: dict[str, Any] = {}
    for written, value in given:
        key = _plain(written)
        if key in fields:
            raise FileError(
                phrase(
                    "{key} is given twice, as {first} and {value}.",
                    key=quoted(key),
                    first=quoted(fields[key]),
                    value=quoted(value),
                )
            )
        if known and key not in known:
            raise FileError(
                paragraph(say("The key {written} is not known.", written=quoted(written)), suggestion(key, known))
            )
        fields[key] = value
    return fields


def _plain(key: str) -> str:
    return re.sub(r"[\s-]+", "_", key.strip().lower())


def _whole(given: object) -> int | None:
    match = re.fullmatch(r"([0-9]{1,9})(\.0*)?", quoted(given).strip("' "))
    return int(match[1]) if match else None


def _true_or_false(key: str, given: object) -> bool:
    if (text := str(given).strip().lower()) not in ("true", "false"):
        raise FileError(phrase('"{key}" is {given}, but it must be true or false.', key=key, given=quoted(given)))
    return text == "true"


def _position(key: str, given: object, count: int) -> int:
    number = _whole(given)
    if number is None or not 1 <= number <= count:
        raise FileError(
            phrase(
                '"{key}" is {given}, but it must be a scenario\'s number, from 1 to {count}.',
                key=key,
                given=quoted(given),
                count=count,
            )
        )
    return number - 1


def _known(key: str, given: object, allowed: Iterable[str]) -> str:
    names = list(allowed)
    if isinstance(given, str) and _plain(given) in names:
        return _plain(given)
    advice = suggestion(quoted(given), names) if names else say("This model has none.")
    raise FileError(paragraph(phrase('"{key}" has {given}, which is not known.', key=key, given=quoted(given)), advice))


@contextmanager
def _within(place: str) -> Iterator[None]:
    """Says where in the file a fault lies."""
    try:
        yield
    except InputError as error:
        raise FileError(phrase("{place}: {error}", place=place, error=reason(error))) from None
