"""What a user can change."""

from covidmodels.core.settings import Settings, number
from covidmodels.models.endemic.economics.facts import HIGHEST_VACCINATION_RATE


class EndemicSettings(Settings):
    # fmt: off
    vaccination_rate: float = number(
        3.846, 0, HIGHEST_VACCINATION_RATE, step=0.1, label="Vaccination rate", unit="% a week",
        help="The share of unprotected people vaccinated each week. At 3.8 the average wait is six months.",
    )
    immunity_weeks: float = number(
        26, 8, 104, step=1, label="Immunity lasts", unit="weeks",
        help="How long a vaccine or a past infection protects someone, on average.",
    )
    r0: float = number(
        2.5, 1, 6, step=0.1, label="Contagiousness", unit="people per case",
        help="How many people each case infects if nobody is immune and nobody changes their habits.",
    )
    vsl: float = number(
        0.89, 0.3, 10, step=0.01, label="Value of a life", unit="€ million",
        help="What people would pay, between them, to avoid one death. The higher it is, the more they hold back.",
        ours="In the paper the value of a life changes no choice; letting it change behaviour is our extension.",
    )
    fatality_young: float = number(
        0.0819, 0, 2, step=0.01, label="True death rate, young", unit="% of cases",
        help="The share of infections that kill among healthy adults under 60.",
    )
    fatality_old: float = number(
        2.867, 0, 15, step=0.1, label="True death rate, old", unit="% of cases",
        help="The share of infections that kill among people over 60 or already in poor health.",
    )
    believed_fatality_young: float | None = number(
        None, 0, 100, step=0.1, label="Feared death rate, young", unit="% of cases", unset="The true rate",
        help="How deadly the young believe an infection to be. The paper puts it at 17% in March 2020.",
    )
    believed_fatality_old: float | None = number(
        None, 0, 100, step=0.1, label="Feared death rate, old", unit="% of cases", unset="The true rate",
        help="How deadly the old believe an infection to be. The paper puts it at 83% in March 2020.",
    )
    consumption_share: float = number(
        4.63, 0, 25, step=0.1, label="Infections from shopping", unit="% of infections",
        help="The share of infections caught while spending money, before anyone changes their habits.",
    )
    work_share: float = number(
        4.63, 0, 25, step=0.1, label="Infections from work", unit="% of infections",
        help="The share of infections caught at work, before anyone changes their habits.",
    )
    # fmt: on
