"""The answer and the tiles for one option, and the detail and caveats for any number."""

from collections.abc import Iterable

from covidmodels.models.endemic.page import figures
from covidmodels.models.endemic.page.figures import FEW_DEATHS, deaths, dies_out, signed, toll, years, years_lost
from covidmodels.models.endemic.settings import EndemicSettings
from covidmodels.view.charting import SLIGHT, by_sign, tile
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Tile
from covidmodels.view.words import paragraph, percent, say


def answer(comparison: Comparison) -> str:
    run = comparison.subject
    name = comparison.baseline.phrase if comparison.alone else run.phrase
    if dies_out(run):
        return say(
            "In the model, under {name}, the virus dies out, so output and lifespans return to normal.", name=name
        )
    if deaths(run) < FEW_DEATHS:
        template = "In the model, under {name}, the virus stays for good but kills under 1 in 100,000 people a year."
    else:
        template = "In the model, under {name}, the virus stays for good and kills {deaths} in 100,000 people a year."
    output = by_sign(
        run["output_change"],
        SLIGHT,
        up="Output stays {size} above normal.",
        down="Output stays {size} below normal.",
        same="Output stays at its normal level.",
    )
    return paragraph(
        say(template, name=name, deaths=toll(deaths(run))), say(output, size=percent(abs(run["output_change"])))
    )


def _baseline(run: Run) -> str:
    if dies_out(run):
        return say("Under {name} the virus dies out.", name=run.phrase)
    template = "Under {name} it kills {deaths} in 100,000 a year, and output is {output} against normal."
    return say(template, name=run.phrase, deaths=toll(deaths(run)), output=signed(run["output_change"]))


def detail(comparison: Comparison) -> str:
    compared = not (comparison.alone or comparison.several)
    return paragraph(_baseline(comparison.baseline) if compared else "", f"{figures.ending(comparison)}.")


def caveats(every: Iterable[EndemicSettings]) -> tuple[str, ...]:
    ours = any("vsl" in settings.changed() for settings in every)
    return (
        "This is no forecast. In the model a repeat infection is as deadly as the first, and vaccines are free and "
        "stop all infection until they fade.",
        "Its people are all adults, with Portugal's incomes and death rates of 2021. "
        "It says nothing of other countries.",
        *(["That the value of a life changes behaviour is our extension, not the paper's."] if ours else []),
    )


def tiles(comparison: Comparison) -> tuple[Tile, ...]:
    return (
        tile(comparison, "Infected", "Of people, at any time", lambda run: figures.share(run["infected_share"])),
        tile(comparison, "Deaths", "Per 100,000 people a year, in the model", lambda run: toll(deaths(run))),
        tile(comparison, "Output", "All that is produced, against normal", lambda run: signed(run["output_change"])),
        tile(comparison, "Life lost", "Off a younger adult's life expectancy", lambda run: years(years_lost(run))),
    )
