"""The words for the solver's warnings, and for its having no answer. See core/notices.py."""

from covidmodels.view.words import figure, say


def no_prices_for_a_day() -> str:
    return say("No prices were found at which a day's markets clear.")


def not_calibrated() -> str:
    return say("The economy could not be fitted to the paper's time-use targets.")


def no_prices() -> str:
    return say("No prices were found at which every day's markets clear.")


def no_plan() -> str:
    return say("The planner found no plan under which every day's markets clear.")


def none_within_capacity() -> str:
    return say("The planner did not settle on any plan within hospital capacity, so the best plan found is shown.")


def not_converged(planned: bool) -> str:
    if planned:
        return say("The calculation did not converge: the path shown is possible, but a better plan may lie nearby.")
    return say("The calculation did not converge: the path shown is possible, but people would choose otherwise.")


def still_running(day: int) -> str:
    return say(
        "The epidemic is still running on day {day}, where the model ends it with a cure. "
        "Without one, more people would be infected and die than is shown.",
        day=figure(day),
    )
