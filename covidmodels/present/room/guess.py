"""Guess: how many lives does this policy save?"""

import bisect
import collections
import itertools
import math
import statistics

from covidmodels.core.json import Json
from covidmodels.models import get_model
from covidmodels.present.room.scene import Scene, index
from covidmodels.rooms.rules import Answer, Round
from covidmodels.scenarios.link import write_link
from covidmodels.scenarios.selection import Selection
from covidmodels.view import colours
from covidmodels.view.display import Cell, Screen, Table
from covidmodels.view.people import Person
from covidmodels.view.words import count, lives, phrase, say

_MULTIPLES = (1, 3, 10, 30, 100, 300, 1000, 3000, 10_000)


def title() -> str:
    return say("Guess")


def question(scene: Scene) -> str:
    return say("How many lives does {policy} save?", policy=scene.comparison.subject.phrase)


def policies(scene: Scene) -> list[tuple[str, Selection]]:
    """The presenter's own, the one on the sliders first; then the page's ready-made ones, in the same world."""
    world, found = scene.baseline.settings, {}
    for run in sorted(scene.options, key=lambda run: run is not scene.comparison.subject):
        found[run.settings] = run.label, run.name if run.named_by_user else ""
    for preset in get_model(scene.model).presets:
        is_policy = preset.settings and set(preset.settings) <= set(scene.page.policy)
        if is_policy and preset.name not in scene.page.unsuited(world):
            settings = world.replace(**preset.settings)
            found.setdefault(settings, (scene.name(settings), ""))
    return [(label, Selection(model=scene.model, settings=each, name=name)) for each, (label, name) in found.items()]


def ask(scene: Scene, choice: object) -> Json:
    offered = policies(scene)
    return {"link": write_link(offered[index(choice, offered)][1])}


def _edges(scene: Scene) -> list[float]:
    """They follow from the population alone, and so give nothing away."""
    least = 10 ** max(0, math.floor(math.log10(scene.population / 1e5)))
    return [-0.5, *(least * each for each in _MULTIPLES)]


def ranges(scene: Scene) -> list[str]:
    _, *edges = _edges(scene)
    return [
        say("It costs lives"),
        say("Under {number}", number=count(edges[0])),
        *(say("{low} to {high}", low=count(low), high=count(high)) for low, high in itertools.pairwise(edges)),
        say("Over {number}", number=count(edges[-1])),
    ]


def read(scene: Scene, asked: Round, given: object) -> Answer:
    return (index(given[0] if isinstance(given, list) and given else None, ranges(scene)),)


def _truth(scene: Scene) -> tuple[int, str]:
    """Its range, and a sentence."""
    run = scene.comparison.subject
    saved = scene.effect(run).lives
    if abs(saved) < 0.5:
        said = say("In the model, {policy} saves no lives.", policy=run.phrase)
    elif saved > 0:
        said = say("In the model, {policy} saves {lives}.", policy=run.phrase, lives=lives(saved))
    else:
        said = say("In the model, {policy} costs {lives}.", policy=run.phrase, lives=lives(-saved))
    return bisect.bisect(_edges(scene), saved), said


def phone(scene: Scene, asked: Round, person: Person, answer: Answer | None) -> Json:
    run = scene.comparison.subject
    shown = {"ranges": ranges(scene), "terms": scene.terms(run.settings, levers=True)}
    if not asked.revealed:
        return shown
    right, said = _truth(scene)
    lot = scene.people.lot(run, scene.baseline, person)
    return {**shown, "right": right, "said": said, "lot": lot, "caveat": scene.caveats([run.settings])[0]}


def screen(scene: Scene, asked: Round) -> Screen:
    run, labels = scene.comparison.subject, ranges(scene)
    guesses = [int(answer[0] or 0) for answer in asked.answers.values()]
    answers = scene.every_answer(asked, [say("Guess")], ([Cell(labels[each])] for each in guesses))
    piles = collections.Counter(guesses)
    rows = [(Cell(label), Cell(count(piles[place]), piles[place])) for place, label in enumerate(labels)]
    heading, said, tally = say("The room's guesses"), question(scene), ""
    if guesses:
        heading = say("The room's middle guess: {range}", range=labels[statistics.median_low(guesses)])
    if asked.revealed:
        right, said = _truth(scene)
        marked = phrase("{number} · the model's range", number=count(piles[right]))
        rows[right] = Cell(labels[right], colour=colours.PINS[0]), Cell(marked, piles[right])
        tally = say(
            "Guessed lower than the model: {lower}. Guessed higher: {higher}.",
            lower=count(sum(each < right for each in guesses)),
            higher=count(sum(each > right for each in guesses)),
        )
    columns = say("Lives saved"), say("People who guessed it")
    chart = Table(id="guesses", title=heading, subtitle=tally, columns=columns, rows=tuple(rows), bars=(1,))
    return Screen(
        answer=said,
        detail=scene.spelt_out(run.settings),
        caveats=scene.caveats([run.settings]) if asked.revealed else (),
        warnings=tuple(run.result.warnings) if asked.revealed else (),
        blocks=(chart, answers),
    )
