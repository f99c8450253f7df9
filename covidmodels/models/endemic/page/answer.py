"""The answer for one option, and the caveats for any number."""

from collections.abc import Iterable

from covidmodels.models.endemic.page.figures import FEW_DEATHS, REPORTED_2023, deaths, dies_out, toll
from covidmodels.models.endemic.settings import EndemicSettings
from covidmodels.view.charting import SLIGHT
from covidmodels.view.comparison import Comparison
from covidmodels.view.words import count, paragraph, percent, say


def answer(comparison: Comparison) -> str:
    run = comparison.subject
    name, change = comparison.baseline.phrase if comparison.alone else run.phrase, run["output_change"]
    if dies_out(run):
        return say(
            "In the model, with {name}, the virus dies out, so output and lifespans return to normal.", name=name
        )
    if deaths(run) < FEW_DEATHS:
        stays = say("In the model, with {name}, the virus stays but kills under 1 in 100,000 people a year.", name=name)
    else:
        stays = say(
            "In the model, with {name}, the virus stays for good and kills {deaths} in 100,000 people a year.",
            name=name,
            deaths=toll(deaths(run)),
        )
    if abs(change) < SLIGHT:
        return paragraph(stays, say("Output stays at its normal level."))
    if change > 0:
        return paragraph(stays, say("Output stays {size} above normal.", size=percent(change)))
    return paragraph(stays, say("Output stays {size} below normal.", size=percent(-change)))


def caveats(every: Iterable[EndemicSettings]) -> tuple[str, ...]:
    ours = any("vsl" in settings.changed() for settings in every)
    return (
        say(
            "No forecast: here a repeat infection is as deadly as the first. Portugal reported about {deaths} deaths "
            "per 100,000 in 2023.",
            deaths=count(REPORTED_2023),
        ),
        say("Vaccines are free in the model, and stop all infection until they fade."),
        say(
            "Its people are all adults, with Portugal's incomes and death rates of 2021. It says nothing "
            "of other countries."
        ),
        *([say("That the value of a life changes behaviour is our extension, not the paper's.")] if ours else []),
    )
