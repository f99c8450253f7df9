"""What a user can change."""

from covidmodels.core.settings import Settings, choice, number, switch

_FITS = {"no": "Use the settings as given", "all": "Fit to the data", "hold_lockdown": "Fit all but closures"}


class BeliefsSettings(Settings):
    # fmt: off
    lockdown: float = number(
        38, 0, 80, step=0.5, label="Bite of closures", unit="%",
        help="How much of the enjoyment of spending is lost while the country is fully closed.",
    )
    vsl: float = number(
        0.906, 0.6, 2.5, step=0.002, label="Value of a life", unit="€ million",
        help="What the rest of a life is worth to the person living it; the higher it is, the more people fear dying.",
        ours="The paper fixes this near 0.9 million; we refit its tastes for other values, keeping normal spending.",
    )
    income: float = number(
        19_000, 10_000, 80_000, step=500, label="Income after tax", unit="euros a year",
        help="The pay or pension of the people followed; all start with savings of 75,000 euros.",
    )
    r0: float = number(
        2.5, 1, 4, step=0.1, label="Contagiousness", unit="people per case",
        help="Raises the risk of catching it from those infected; the size of the epidemic stays as it was.",
    )
    consumption_share: float = number(
        4.63, 0, 20, step=0.01, label="Infections caught while spending", unit="%",
        help="The share of infections that come from shops, restaurants and the like, and so can be avoided.",
    )
    believed_fatality_young: float = number(
        17.4, 0, 100, step=0.1, label="First fears of the young", unit="% of cases",
        help="The chance of dying if infected, as the young saw it in March 2020; the truth was about 0.13%.",
    )
    believed_fatality_old: float = number(
        82.6, 0, 100, step=0.1, label="First fears of the old", unit="% of cases",
        help="The chance of dying if infected, as the old saw it in March 2020; the truth was about 4.5%.",
    )
    learning_speed_young: float = number(
        6.9, 0, 100, step=0.1, label="How fast the young learn", unit="% a week",
        help="How much of the gap between their belief and the truth the young close each week.",
    )
    learning_speed_old: float = number(
        9.2, 0, 100, step=0.1, label="How fast the old learn", unit="% a week",
        help="How much of the gap between their belief and the truth the old close each week.",
    )
    infection_scale: float = number(
        100, 0, 150, step=5, label="Size of the epidemic", unit="% of actual",
        help="Scales the infections that Portugal had; at 0 there are closures but no virus.",
    )
    variant_boost: float = number(
        0, 0, 70, step=5, label="More contagious variant", unit="% more",
        help="A surprise rise in contagiousness from 6 December 2020; the paper puts the alpha variant at 50%.",
    )
    full_information: bool = switch(
        False, label="People know the true risk",
        help="Everyone knows the real chance of dying from the start, so there is nothing to learn.",
    )
    perfect_foresight: bool = switch(
        False, label="People foresee every wave",
        help="The second and third waves are expected from March 2020 instead of coming as a surprise.",
    )
    constant_fatality: bool = switch(
        False, label="Treatment never improves",
        help="The true chance of dying stays at its March 2020 level, with the same infections.",
    )
    estimate: str = choice(
        "no", _FITS, label="Fit to Portuguese spending", hidden=True,
        help="Replaces fears, learning, infections caught while spending and closures with the best-fitting values.",
    )
    # fmt: on
