"""The words for the solver's warnings, and for its having no answer. See core/notices.py."""

from covidmodels.view.words import say


def no_course() -> str:
    return say("No course of the epidemic agrees with how people would react to it at these settings.")


def not_converged() -> str:
    return say("The calculation did not fully converge at these settings, so the figures are only approximate.")


def still_spreading() -> str:
    return say(
        "The virus is still spreading when the model stops after four years, so total infections and deaths are "
        "cut short."
    )
