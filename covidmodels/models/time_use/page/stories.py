"""A guided story. Every number in it comes from the step's own solve."""

from covidmodels.view.comparison import Run
from covidmodels.view.page import Step, Story
from covidmodels.view.words import figure, money, percent

_LOW = {"cure_day": 548}
_HIGH = {**_LOW, "vsl": 9.12}
_PLANNER = {"allocation": "planner"}


def _value(run: Run) -> str:
    return money(1e6 * run.settings.vsl, digits=2)


def _deaths(run: Run) -> str:
    return figure(run["deaths_per_100k"], places=0)


_STEPS = (
    Step(
        title="A statistical life is nobody in particular",
        settings=_LOW,
        block="dead",
        tell=lambda seen: (
            f"Suppose that a thousand people would each pay {money(1000 * seen.subject.settings.vsl, digits=2)} to "
            f"prevent one death among them. Together they pay {_value(seen.subject)}: that is the value of a "
            "statistical life. It describes how people treat small risks, not what any person is worth. Acting on "
            f"it, people take care, and deaths fall from {_deaths(seen.baseline)} to {_deaths(seen.subject)} per "
            "100,000."
        ),
    ),
    Step(
        title="It changes what people do",
        settings=_HIGH,
        block="day-old",
        tell=lambda seen: (
            f"Raise the value to {_value(seen.subject)}, the paper's higher figure. People give up more of their "
            f"social life to stay safe, the old above all, and deaths fall to {_deaths(seen.subject)} per 100,000. "
            "But each weighs only their own risk, not the risk that they pass on."
        ),
    ),
    Step(
        title="At the lower value, a planner lets the virus spread",
        settings={**_LOW, **_PLANNER},
        block="infected",
        tell=lambda seen: (
            "A planner is an imagined authority that counts everyone's risk. A cure is 18 months away. At "
            f"{_value(seen.subject)} a life, holding the virus down that long costs more than it saves. So the planner "
            f"only keeps hospitals from overflowing: {percent(seen.subject['ever_infected_share'])} of people are "
            f"infected and {_deaths(seen.subject)} per 100,000 die."
        ),
    ),
    Step(
        title="At the higher value, the plan flips",
        settings={**_HIGH, **_PLANNER},
        block="infected",
        tell=lambda seen: (
            f"The same planner, the same virus, but {_value(seen.subject)} a life. Now it is worth suppressing the "
            f"virus until the cure: {percent(seen.subject['ever_infected_share'])} are infected and "
            f"{_deaths(seen.subject)} per 100,000 die."
        ),
    ),
    Step(
        title="The model cannot choose the value for you",
        settings={**_HIGH, **_PLANNER},
        pins={"Lower value": {**_LOW, **_PLANNER}, "Higher value": {**_HIGH, **_PLANNER}},
        block="output_loss",
        tell=lambda seen: (
            f"Suppression costs {percent(seen.subject['output_loss_year1'])} of the first year's output, against "
            f"{percent(seen.others[0]['output_loss_year1'])} for the other plan, and it goes on for longer. Neither "
            "plan "
            "is a mistake: each follows from its value of life. Move that slider to find where the plan flips."
        ),
    ),
)

STORIES = (Story(id="value-of-life", title="What is a statistical life?", steps=_STEPS),)
