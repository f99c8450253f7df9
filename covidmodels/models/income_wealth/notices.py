"""The words for the solver's warnings, and for its having no answer. See core/notices.py."""

from covidmodels.view.words import paragraph, percent, say


def no_steady_state() -> str:
    return say("The plans of households before the pandemic did not settle.")


def no_path() -> str:
    return say("The solver found no path for the epidemic at these settings.")


def unfunded(tax: float, mostly_tests: bool, late_start: bool, outside_tax: bool) -> str:
    return paragraph(
        say("This policy cannot be funded: even a tax of {tax} would not pay for it.", tax=percent(100 * tax, 4)),
        say("Try fewer or cheaper tests, or a greater subsidy length, which spreads the tax.")
        if mostly_tests
        else say("Try a smaller subsidy, or a greater subsidy length, which spreads the tax."),
        say("An earlier start for the subsidy and its tax would help.") if late_start else "",
        say("A tax on all spending would raise more.") if outside_tax else "",
    )


def not_converged() -> str:
    return say("The solver did not settle at these settings, so treat the figures as rough.")


def still_running(infected: float) -> str:
    return say(
        "The epidemic is still running when the model's cure arrives after two years, with {share} of adults "
        "infected. Later deaths and losses are not counted.",
        share=percent(100 * infected),
    )
