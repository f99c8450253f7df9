"""What the projector, the phones and the downloads show of a room. Each kind of round is a module."""

import dataclasses
from collections.abc import Mapping
from typing import Protocol

from covidmodels.core.json import Json
from covidmodels.models import get_model
from covidmodels.present.room import guess, propose, vote
from covidmodels.present.room.scene import Scene
from covidmodels.present.screen.briefing import Briefing
from covidmodels.rooms.rules import Answer, Round
from covidmodels.scenarios.selection import Selection
from covidmodels.view.comparison import Comparison
from covidmodels.view.display import Screen
from covidmodels.view.people import Person


class Kind(Protocol):
    def title(self) -> str: ...

    def question(self, scene: Scene, /) -> str: ...

    def ask(self, scene: Scene, choice: object, /) -> Json:
        """The round's link and any budget, from what the presenter chose beside its button."""

    def read(self, scene: Scene, asked: Round, given: object, /) -> Answer:
        """What is kept of a phone's answer."""

    def phone(self, scene: Scene, asked: Round, person: Person, answer: Answer | None, /) -> Json:
        """For the kind's macro in the phone's template."""

    def screen(self, scene: Scene, asked: Round, /) -> Screen:
        """Its appendix has every answer, and is only for downloads."""


KINDS: Mapping[str, Kind] = {"guess": guess, "propose": propose, "vote": vote}


def briefing(scene: Scene, asked: Round, search: Json | None = None) -> Briefing:
    """`search` is the answer of Best policy, for a round whose frontier is shown."""
    kind = KINDS[asked.kind]
    screen = propose.screen(scene, asked, search) if search else kind.screen(scene, asked)
    model = dataclasses.replace(get_model(scene.selection.model), question=kind.question(scene))
    selection, comparison = scene.selection, scene.comparison
    if kind is propose:  # its link only carries the world and the lengths
        selection = Selection(model=scene.model, settings=scene.baseline.settings)
        comparison = Comparison(subject=scene.baseline, baseline=scene.baseline)
    return Briefing(model, selection, _bare(comparison), dataclasses.replace(screen, dateline=scene.dateline))


def _bare(comparison: Comparison) -> Comparison:
    """Without the model's own figures, which would bury the room's under 20,000 rows a round."""
    runs = {
        run: dataclasses.replace(run, result=dataclasses.replace(run.result, summary={}, variables={}))
        for run in (comparison.subject, comparison.baseline, *comparison.others)
    }
    others = tuple(runs[run] for run in comparison.others)
    return dataclasses.replace(
        comparison, subject=runs[comparison.subject], baseline=runs[comparison.baseline], others=others, companions={}
    )
