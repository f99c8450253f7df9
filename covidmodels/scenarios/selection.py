"""Everything that a visitor has chosen on a model's page."""

from collections.abc import Sequence
from dataclasses import dataclass

from covidmodels.core.scenario import Scenario
from covidmodels.core.settings import Settings
from covidmodels.models import get_model, get_page
from covidmodels.view.page import Step, Story
from covidmodels.view.words import phrase, say

FORMAT = 2
"""The version of links and scenario files. Links leave defaults out, so a change of default needs a new one."""
MOST_PINS = 4


@dataclass(frozen=True, kw_only=True)
class Selection:
    model: str
    settings: Settings
    """What is on the sliders."""
    name: str = ""
    """What the visitor has called it. If empty, it is named from its settings."""
    pins: tuple[Scenario, ...] = ()
    baseline: int | None = None
    """An index into `pins`, or None for the page's own baseline."""
    view: str = ""
    """Empty for the page's first view."""
    overlays: frozenset[str] = frozenset()
    story: Story | None = None
    step: int = 0

    @property
    def story_step(self) -> Step | None:
        return self.story.step(self.step) if self.story else None


def unsaid(model_id: str, version: int) -> dict[str, str]:
    """What a scenario in this format means without saying so. Anything that it does say wins."""
    return dict(get_model(model_id).settings.FORMAT_1) if version == 1 else {}


def step_selection(model_id: str, story: Story, index: int) -> Selection:
    """A story's step as a live scenario."""
    step, settings = story.step(index), get_model(model_id).settings
    return Selection(
        model=model_id,
        settings=settings.parse(step.settings),
        pins=tuple(Scenario(name, model_id, settings.parse(values)) for name, values in step.pins.items()),
        view="" if step.view == next(iter(get_page(model_id).views)) else step.view,
        story=story,
        step=index,
    )


def default_name(model_id: str, settings: Settings, beside: Sequence[Scenario] = ()) -> str:
    """A name from the settings. If another scenario `beside` it has that name, it adds what tells them apart."""
    name_of = get_page(model_id).name_of
    name = name_of(settings) if name_of else say("Your scenario")
    twin = next((other for other in beside if other.name == name and other.settings != settings), None)
    if twin is None:
        return name
    differences = [
        phrase("{setting}: {value}", setting=control.label, value=control.show(value))
        for setting, control in settings.controls().items()
        if (value := getattr(settings, setting)) != getattr(twin.settings, setting)
    ]
    first, *others = differences
    both = phrase("{one}; {other}", one=first, other=others[0]) if others else first
    return phrase("{name} ({differences})", name=name, differences=both)
