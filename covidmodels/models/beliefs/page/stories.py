"""A guided story. Every number in it comes from the step's own solve, or from the data."""

from covidmodels.models.beliefs.economics import facts
from covidmodels.models.beliefs.page.figures import life, payment, size, worst_month
from covidmodels.view.comparison import Comparison
from covidmodels.view.page import Step, Story
from covidmodels.view.words import percent, say

_JANUARY = 46


def _risk(seen: Comparison, variable: str, age: str, week: int = 1) -> str:
    return percent(seen.subject.result.curve(variable, age)[week - 1])


_STEPS = (
    Step(
        title="Closures alone fall short",
        settings={"infection_scale": 0},
        view="age",
        block="spending-old",
        tell=lambda seen: say(
            "The dots show how the spending of Portuguese public servants over 60 changed. Their pay was safe, yet "
            "it plunged in April 2020. Shut the shops in the model, with no virus to fear, and their worst month is "
            "only {fall} below normal: the solid line stays well above the lowest dots.",
            fall=size(worst_month(seen.subject, "old")),
        ),
    ),
    Step(
        title="The true risk is too small to explain it",
        settings={"full_information": True},
        view="age",
        block="spending-young",
        tell=lambda seen: say(
            "Now add the virus, and let people know the true chance of dying if infected: {risk} for those under 60. "
            "They hardly react. In the model their worst month is {fall} below normal, which is little more than "
            "closures alone bring about and well short of the dot for April 2020.",
            risk=_risk(seen, "true_fatality", "young"),
            fall=size(worst_month(seen.subject, "young")),
        ),
    ),
    Step(
        title="People acted as if it were far worse, then learnt",
        settings={},
        view="age",
        block="beliefs",
        tell=lambda seen: say(
            "The paper infers these fears from spending, not from a survey. People first acted as if the chance of "
            "dying were {young} for the young and {old} for the old. By the following January those fears had faded "
            "to {young_later} and {old_later}.",
            **{age: _risk(seen, "believed_fatality", age) for age in facts.AGES},
            **{f"{age}_later": _risk(seen, "believed_fatality", age, _JANUARY) for age in facts.AGES},
        ),
    ),
    Step(
        title="Closures and fear together fit the pattern",
        settings={},
        view="age",
        block="spending-old",
        tell=lambda seen: say(
            "With those fears, the old in the model cut spending by {first} in the first wave. The third wave had far "
            "more infections, but fear had faded, and they cut it by {third}. Infections are given here, so the model "
            "cannot say whether the closures were worth it.",
            first=size(seen.subject["trough_wave1_old"]),
            third=size(seen.subject["trough_wave3_old"]),
        ),
    ),
    Step(
        title="Fear itself was costly",
        settings={"full_information": True},
        view="age",
        block="payment",
        tell=lambda seen: say(
            "What would people in the model give up in March 2020 to make the first wave go away? With their fears, "
            "the young would pay {young} of a year's income and the old {old}. Knowing the true risk, they would pay "
            "{young_knowing} and {old_knowing}. Both rest on a life worth {life}.",
            **{age: payment(seen.baseline, age) for age in facts.AGES},
            **{f"{age}_knowing": payment(seen.subject, age) for age in facts.AGES},
            life=life(seen.subject),
        ),
    ),
)

STORIES = (Story(id="spending", title="Why did spending fall?", steps=_STEPS),)
