"""What really happened with each virus, and why the model differs, in words."""

from babel.dates import format_date

from covidmodels.models.income_wealth.outbreaks import Gap, Outbreak
from covidmodels.view.words import count, paragraph, say, signed

WHY: dict[Gap, str] = {
    "lucky": say("The match is partly luck: surveys found 68% to 83% immune, and at 75% the model's deaths halve."),
    "fitted": say("The share immune at the start was fitted to this toll."),
    "were_immune": say("Most real people had been vaccinated or infected."),
    "contained": say("It was contained. In the model one adult in 200 has it on day one."),
    "took_less_care": say("The model's people know the risk, and give up far more work to avoid it."),
    "fewer_and_younger": say("Today's population is larger and older."),
    "same_source": say("The fatality comes from the same source as the toll, so a match is no test."),
}


def happened(real: Outbreak) -> str:
    deaths = count(real.deaths)
    if real.where == "world":
        toll = say("{deaths} died in the world.", deaths=deaths)
    elif real.months:
        first, last = (format_date(month, "MMMM y", locale="en") for month in real.months)
        toll = say("{deaths} Americans died from {first} to {last}.", deaths=deaths, first=first, last=last)
    elif real.at_most:
        toll = say("{deaths} to {most} Americans died.", deaths=deaths, most=count(real.at_most))
    elif real.population:
        toll = say("{deaths} of {people} Americans died.", deaths=deaths, people=count(real.population))
    else:
        toll = say("{deaths} Americans died.", deaths=deaths)
    return paragraph(
        toll,
        say("There were {cases} cases.", cases=count(real.cases)) if real.cases else "",
        say("A typical country's output changed by {size}.", size=signed(real.output_pct)) if real.output_pct else "",
    )
