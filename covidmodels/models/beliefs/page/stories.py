"""A guided story. Every number in it comes from the step's own solve, or from the data."""

from covidmodels.models.beliefs.economics import facts
from covidmodels.models.beliefs.page.figures import payment, size, worst_month
from covidmodels.view.comparison import Comparison
from covidmodels.view.page import Step, Story
from covidmodels.view.words import percent, say

_JANUARY = 46


def _risk(seen: Comparison, variable: str, age: str, week: int = 1) -> str:
    return percent(seen.subject.result.curve(variable, age)[week - 1])


_STEPS = (
    Step(
        title=say("Closures alone fall short"),
        settings={"infection_scale": 0},
        view="age",
        block="spending-old",
        tell=lambda seen: say(
            "The dots show the real spending of Portuguese public servants over 60. Shut the shops in the model, "
            "with no virus to fear, and it falls by only {fall}.",
            fall=size(worst_month(seen.subject, "old")),
        ),
    ),
    Step(
        title=say("The true risk is too small to explain it"),
        settings={"full_information": True},
        view="age",
        block="spending-young",
        tell=lambda seen: say(
            "Add the virus, and let the young know their true chance of dying if infected: {risk}. They hardly "
            "react, and spending falls by {fall} at most.",
            risk=_risk(seen, "true_fatality", "young"),
            fall=size(worst_month(seen.subject, "young")),
        ),
    ),
    Step(
        title=say("People acted as if it were far worse, then learnt"),
        settings={},
        view="age",
        block="beliefs",
        tell=lambda seen: say(
            "People first spent as if the chance of dying were {young} for the young and {old} for the old. By January "
            "that had faded to {young_later} and {old_later}.",
            **{age: _risk(seen, "believed_fatality", age) for age in facts.AGES},
            **{f"{age}_later": _risk(seen, "believed_fatality", age, _JANUARY) for age in facts.AGES},
        ),
    ),
    Step(
        title=say("Closures and fear together fit the pattern"),
        settings={},
        view="age",
        block="spending-old",
        tell=lambda seen: say(
            "With those fears, the old cut spending by {first} in the first wave. The third was far larger, but fear "
            "had faded, and they cut it by {third}.",
            first=size(seen.subject["trough_wave1_old"]),
            third=size(seen.subject["trough_wave3_old"]),
        ),
    ),
    Step(
        title=say("Fear itself was costly"),
        settings={"full_information": True},
        view="age",
        block="payment",
        tell=lambda seen: say(
            "To make the first wave go away, the young would pay {young} of a year's income and the old {old}. Knowing "
            "the true risk, they would pay {young_knowing} and {old_knowing}.",
            **{age: payment(seen.baseline, age) for age in facts.AGES},
            **{f"{age}_knowing": payment(seen.subject, age) for age in facts.AGES},
        ),
    ),
)

STORIES = (
    Story(
        id="spending",
        title=say("Why did spending fall?"),
        steps=_STEPS,
        remember=say(
            "Spending fell from fear as well as closures, so reopening alone would not have restored it. This model "
            "cannot say whether closing was worth it."
        ),
    ),
)
