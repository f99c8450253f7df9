"""The words for the solver's warnings, and for its having no answer. See core/notices.py."""

from covidmodels.view.words import figure, say


def plans_unsettled() -> str:
    return say(
        "People's spending plans did not settle. This can happen when the young fear the virus so much less than "
        "the old that they would rather catch it before they age."
    )


def no_steady_plan() -> str:
    return say("No steady plan for spending and saving was found at this income and value of life.")


def fit_unsettled() -> str:
    return say("The search for the best fit stopped before it had settled.")


def fit_not_unique() -> str:
    return say("At these settings the data cannot pin down every fitted value: others would fit as well.")


def fit_at_edge() -> str:
    return say("A fitted value lies at 0 or 100%, so the measure of support from the data is only rough.")


def no_tastes(vsl: float) -> str:
    return say("No tastes were found that give a value of life of {value} million euros.", value=figure(vsl, 4))
