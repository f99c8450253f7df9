"""The assumptions that we doubt."""

from covidmodels.core.study import CHANGE, OF_PEOPLE, YEARLY_PER_100K, YEARS, Band, Measure, Range, Sensitivity, Study
from covidmodels.view.studies import SPENDING_BY_AGE
from covidmodels.view.words import phrase, say

_RATE = say("Vaccination rate, % a week")
_WEEKLY_PERCENT_TO_YEARLY_PER_100K = 52 * 1000

STUDY = Study(
    sensitivity=Sensitivity(
        baseline_name=phrase("no vaccination"),
        baseline=lambda settings: settings.replace(vaccination_rate=0),
        policy_name=phrase("vaccination"),
        assumptions=(
            Range("r0", 2, 4),
            Range("immunity_weeks", 17, 52),
            Range("fatality_young", 0.04, 0.16),
            Range("fatality_old", 1.4, 4.5),
            Range("believed_fatality_young", 8, 25),
            Range("believed_fatality_old", 60, 95),
            Range("vsl", 0.5, 3),
            Range("consumption_share", 2, 16.7),
            Range("work_share", 2, 16.7),
        ),
        results={
            "output": Measure(
                label=phrase("output in the long run"),
                unit=CHANGE,
                needs=("output_change",),
                negligible=0.005,
            ),
            "deaths": Measure(
                label=phrase("deaths from Covid-19"),
                unit=YEARLY_PER_100K,
                needs=("weekly_deaths_covid",),
                compute=lambda weekly: weekly * _WEEKLY_PERCENT_TO_YEARLY_PER_100K,
                negligible=0.5,
            ),
            "life": Measure(
                label=phrase("life expectancy"),
                unit=YEARS,
                needs=("life_expectancy",),
                negligible=0.005,
            ),
        },
        contrasts={"age": SPENDING_BY_AGE},
        bands=(
            Band(
                variable="output_change",
                label=phrase("output"),
                unit=CHANGE,
                along=_RATE,
                paired=False,
            ),
            Band(
                variable="infected_share",
                label=phrase("infections"),
                unit=OF_PEOPLE,
                along=_RATE,
                paired=False,
            ),
        ),
    ),
)
