"""A guided story. Every number in it comes from the step's own solve."""

from covidmodels.models.time_use.page.figures import ACCOUNTS
from covidmodels.view.comparison import Comparison
from covidmodels.view.page import Step, Story
from covidmodels.view.two_ages.accounts import deaths, life_value, rate
from covidmodels.view.words import money, percent, say, signed

_LOW = {"cure_day": 548}
_HIGH = {**_LOW, "vsl": 9.12}
_PLANNER = {"allocation": "planner"}


def _figures(seen: Comparison) -> dict[str, str]:
    run = seen.subject
    return {
        "value": life_value(run.settings),
        "each": money(1000 * run.settings.vsl, digits=2),
        "deaths": rate(deaths(run)),
        "infected": percent(run["ever_infected_share"]),
    }


_STEPS = (
    Step(
        title=say("A statistical life is nobody in particular"),
        settings=_LOW,
        block="dead",
        tell=lambda seen: say(
            "If a thousand people would each pay {each} to prevent one death among them, a statistical life is worth "
            "{value}. In the model, people who think so take care, and {deaths} per 100,000 die.",
            **_figures(seen),
        ),
    ),
    Step(
        title=say("It changes what people do"),
        settings=_HIGH,
        block="day-old",
        tell=lambda seen: say(
            "At {value} a life, people give up more of their social life, the old above all. Deaths fall to {deaths} "
            "per 100,000.",
            **_figures(seen),
        ),
    ),
    Step(
        title=say("At the lower value, a planner lets the virus spread"),
        settings={**_LOW, **_PLANNER},
        block="infected",
        tell=lambda seen: say(
            "An imagined planner counts everyone's risk, with a cure 18 months away. At {value} a life, the paper's "
            "plan only spares the hospitals: {infected} are infected and {deaths} per 100,000 die.",
            **_figures(seen),
        ),
    ),
    Step(
        title=say("At the higher value, the plan flips"),
        settings={**_HIGH, **_PLANNER},
        block="infected",
        tell=lambda seen: say(
            "At {value} a life, the same planner suppresses the virus until the cure: {infected} are infected and "
            "{deaths} per 100,000 die.",
            **_figures(seen),
        ),
    ),
    Step(
        title=say("The model cannot choose the value for you"),
        settings={**_HIGH, **_PLANNER},
        pins={say("Lower value"): {**_LOW, **_PLANNER}, say("Higher value"): {**_HIGH, **_PLANNER}},
        block="output_loss",
        tell=lambda seen: say(
            "Output over two years is {high} against normal with suppression, and {low} without it. Move the value of "
            "a life to find where the plan flips.",
            high=signed(ACCOUNTS.output(seen.subject)),
            low=signed(ACCOUNTS.output(seen.others[0])),
        ),
    ),
)

STORIES = (
    Story(
        id="value-of-life",
        title=say("What is a statistical life?"),
        steps=_STEPS,
        remember=say("The best plan depends on what a life is worth, and no model can decide that for you."),
    ),
)
