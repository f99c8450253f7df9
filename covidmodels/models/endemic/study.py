"""The assumptions that we doubt."""

from covidmodels.core.study import SPENDING_BY_AGE, Band, Measure, Range, Sensitivity, Study

_RATE = "Vaccination rate, % a week"
_AT_RATE = "at a vaccination rate of {}%"
_WEEKLY_PERCENT_TO_YEARLY_PER_100K = 52 * 1000

STUDY = Study(
    sensitivity=Sensitivity(
        baseline_name="no vaccination",
        baseline=lambda settings: settings.replace(vaccination_rate=0),
        policy_name="vaccination",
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
                label="Output in the long run",
                unit="% against normal",
                change_unit="%",
                needs=("output_change",),
                negligible=0.005,
            ),
            "deaths": Measure(
                label="Deaths from Covid-19",
                unit="per 100,000 people a year",
                needs=("weekly_deaths_covid",),
                compute=lambda weekly: weekly * _WEEKLY_PERCENT_TO_YEARLY_PER_100K,
                negligible=0.5,
            ),
            "life": Measure(
                label="Life expectancy",
                unit="years",
                needs=("life_expectancy",),
                negligible=0.005,
            ),
        },
        contrasts={"age": SPENDING_BY_AGE},
        bands=(
            Band(
                variable="output_change",
                label="Output",
                unit="% against normal",
                along=_RATE,
                moment=_AT_RATE,
                paired=False,
            ),
            Band(
                variable="infected_share",
                label="Infections",
                unit="% of people",
                along=_RATE,
                moment=_AT_RATE,
                paired=False,
            ),
        ),
    ),
)
