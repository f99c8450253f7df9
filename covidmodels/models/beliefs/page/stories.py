"""A guided story. Every number in it comes from the step's own solve."""

from covidmodels.models.beliefs.economics import facts
from covidmodels.models.beliefs.page.charts import payment, worst_month
from covidmodels.view.comparison import Comparison
from covidmodels.view.page import Step, Story
from covidmodels.view.words import figure, percent

_APRIL = facts.MONTHS[1]


def _belief(seen: Comparison, variable: str, age: str, week: int = 1) -> str:
    return percent(seen.subject.result.curve(variable, age)[week - 1])


_STEPS = (
    Step(
        title="Closures alone fall short",
        settings={"infection_scale": 0},
        view="age",
        block="spending-old",
        tell=lambda seen: (
            "The dots show how the spending of Portuguese public servants over 60 changed. Their pay was safe, yet "
            "it plunged in April 2020. Shut the shops in the model, with no virus to fear, and their worst month is "
            f"only {percent(-worst_month(seen.subject, 'old'))} down: the solid line stays well above the dots."
        ),
    ),
    Step(
        title="The true risk is too small to explain it",
        settings={"full_information": True},
        view="age",
        block="spending-young",
        tell=lambda seen: (
            "Now add the virus, and let people know the true chance of dying if infected: "
            f"{_belief(seen, 'true_fatality', 'young')} for those under 60. They hardly react. Their worst month is "
            f"{percent(-worst_month(seen.subject, 'young'))} down, where the data, in log points, show "
            f"{figure(-_APRIL.young, 2)}."
        ),
    ),
    Step(
        title="People feared far worse, then learnt",
        settings={},
        view="age",
        block="beliefs",
        tell=lambda seen: (
            "The paper finds that people first acted as if the chance of dying were "
            f"{_belief(seen, 'believed_fatality', 'young')} for the young and "
            f"{_belief(seen, 'believed_fatality', 'old')} "
            "for the old. By the following January those fears had faded to "
            f"{_belief(seen, 'believed_fatality', 'young', 46)} "
            f"and {_belief(seen, 'believed_fatality', 'old', 46)}."
        ),
    ),
    Step(
        title="Closures and fear together fit the pattern",
        settings={},
        view="age",
        block="causes",
        tell=lambda seen: (
            f"With those fears, the old cut spending by {percent(-seen.subject['trough_wave1_old'])} in the first "
            "wave. "
            f"The third wave had far more infections, but fear had faded, and they cut it by "
            f"{percent(-seen.subject['trough_wave3_old'])}. Infections are given here, so the model cannot say "
            "whether the closures were worth it."
        ),
    ),
    Step(
        title="Fear itself was costly",
        settings={"full_information": True},
        view="age",
        block="payment",
        tell=lambda seen: (
            "Ask people in March 2020 what they would give up to make the first wave go away. With their fears, the "
            f"young would pay {payment(seen.baseline, 'young')} of a year's income and the old "
            f"{payment(seen.baseline, 'old')}. Knowing the true risk, they would pay {payment(seen.subject, 'young')} "
            f"and {payment(seen.subject, 'old')}."
        ),
    ),
)

STORIES = (Story(id="spending", title="Why did spending fall?", steps=_STEPS),)
