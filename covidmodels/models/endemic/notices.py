"""The words for the solver's warnings, and for its having no answer. See core/notices.py."""

from covidmodels.view.words import say


def no_level() -> str:
    return say("No settled level of infection agrees with how people would react at these settings.")


def not_converged() -> str:
    return say("The solver did not fully converge at these settings, so the figures are only approximate.")
