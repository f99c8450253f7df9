"""A guided story. Every number in it comes from the step's own solve."""

from covidmodels.models.time_use.page.figures import ACCOUNTS
from covidmodels.models.time_use.page.policy import BEST_PLAN, MYOPIC
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.page import Step, Story
from covidmodels.view.two_ages.accounts import deaths, life_value, rate, signed
from covidmodels.view.words import money, percent, say

_LOW = {"cure_day": 548}
_HIGH = {**_LOW, "vsl": 9.12}
_PLANNER = {"allocation": "planner"}


def _told(template: str, run: Run, **more: str) -> str:
    infected = percent(run["ever_infected_share"])
    return say(template, value=life_value(run), deaths=rate(deaths(run)), infected=infected, **more)


def _meaning(seen: Comparison) -> str:
    return _told(
        "Suppose that a thousand people would each pay {each} to prevent one death among them. Together they pay "
        "{value}: that is the value of a statistical life. It describes how people treat small risks, not what any "
        "person is worth. In the model, people who act on it take care, and {deaths} in every 100,000 die, against "
        "{careless} if nobody reacts.",
        seen.subject,
        each=money(1000 * seen.subject.settings.vsl, digits=2),
        careless=rate(deaths(seen.companions[MYOPIC])),
    )


def _more_care(seen: Comparison) -> str:
    return _told(
        "Raise the value to {value}, the paper's higher figure. People give up more of their social life to stay "
        "safe, the old above all, and deaths fall to {deaths} per 100,000. But each weighs only their own risk, not "
        "the risk that they pass on.",
        seen.subject,
    )


def _letting_it_spread(seen: Comparison) -> str:
    return _told(
        "A planner is an imagined authority that counts everyone's risk. A cure is 18 months away. At {value} a life, "
        "holding the virus down that long costs more than it saves. The paper's plan only keeps hospitals from "
        "overflowing: {infected} of people are infected and {deaths} per 100,000 die. The best plan that we find lets "
        "a faster wave pass through the young, and {otherwise} die.",
        seen.subject,
        otherwise=rate(deaths(seen.companions[BEST_PLAN])),
    )


def _suppressing(seen: Comparison) -> str:
    return _told(
        "The same planner, the same virus, but {value} a life. Now the paper's plan is also the best that we find, and "
        "it suppresses the virus until the cure: {infected} are infected and {deaths} per 100,000 die.",
        seen.subject,
    )


def _choosing(seen: Comparison) -> str:
    return say(
        "Output over two years is {high} against normal with suppression, and {low} under the paper's plan at the "
        "lower value. Which plan the model prefers depends on the value of a life, and that is for you to judge. Move "
        "its slider to find where the plan flips.",
        high=signed(ACCOUNTS.output(seen.subject)),
        low=signed(ACCOUNTS.output(seen.others[0])),
    )


_STEPS = (
    Step(title="A statistical life is nobody in particular", settings=_LOW, block="dead", tell=_meaning),
    Step(title="It changes what people do", settings=_HIGH, block="day-old", tell=_more_care),
    Step(
        title="At the lower value, a planner lets the virus spread",
        settings={**_LOW, **_PLANNER},
        block="infected",
        tell=_letting_it_spread,
    ),
    Step(
        title="At the higher value, the plan flips", settings={**_HIGH, **_PLANNER}, block="infected", tell=_suppressing
    ),
    Step(
        title="The model cannot choose the value for you",
        settings={**_HIGH, **_PLANNER},
        pins={"Lower value": {**_LOW, **_PLANNER}, "Higher value": {**_HIGH, **_PLANNER}},
        block="output_loss",
        tell=_choosing,
    ),
)

STORIES = (Story(id="value-of-life", title="What is a statistical life?", steps=_STEPS),)
