"""What a user can change."""

from covidmodels.core.settings import Settings, choice, number

_FUNDING = {
    "consumption_tax": "A tax on all spending",
    "outside_consumption_tax": "A tax on spending outside the home",
    "none": "Nobody in the model pays",
}


# fmt: off
class IncomeWealthSettings(Settings):
    lockdown: float = number(
        0, 0, 100, step=1, label="Lockdown", unit="strength",
        help="Limits hours at the workplace: 25 allows 30 a week, 50 allows 15 and 100 allows under 4.",
    )
    lockdown_weeks: float = number(
        8, 2, 60, step=2, label="Lockdown length", unit="weeks",
        help="Weeks at full strength, after which the limit is eased step by step.",
    )
    testing: float = number(
        0, 0, 100, step=5, label="Testing", unit="% found",
        help="The share of infected people who are found each fortnight and asked to isolate.",
        ours="Testing is this project's extension: the paper has none.",
    )
    isolation_cut: float = number(
        40, 0, 80, step=5, label="Effect of isolating", unit="%",
        help="How much of a fortnight's activity outside the home a positive test prevents.",
        ours="Our assumption, not an estimate: 40% stands for a week's delay and four in five people complying.",
    )
    test_cost: float = number(
        25, 0, 100, step=5, label="Cost of a test", unit="$",
        help="Paid for everyone screened, infected or not.",
        ours="Our assumption, not an estimate.",
    )
    subsidy: float = number(
        0, 0, 1200, step=25, label="Stay-at-home subsidy", unit="$ a week",
        help="Paid to anyone of working age who does no work that fortnight.",
    )
    subsidy_weeks: float = number(
        18, 8, 60, step=2, label="Subsidy length", unit="weeks",
        help="Weeks for which the subsidy, and any tax on spending, apply in full before fading.",
    )
    subsidy_fade: float = number(
        4, 1, 8, step=1, label="Speed of phase-out", unit="1 slow, 8 fast",
        help="How quickly the subsidy and the tax fade: at 1 they fall evenly until March 2022.",
    )
    second_subsidy: float = number(
        0, 0, 600, step=25, label="Second subsidy", unit="$ a week",
        help="A further round from January to March 2021. People get the larger of the two subsidies.",
    )
    funding: str = choice(
        "consumption_tax", _FUNDING, label="Who pays",
        help="How subsidies and tests are paid for. A tax is set just high enough to cover them.",
    )
    extra_consumption_tax: float = number(
        0, 0, 50, step=0.5, label="Extra tax on spending", unit="%",
        help="A tax that only discourages spending: what it raises is not handed back.",
    )
    vsl: float = number(
        7.4, 1, 20, step=0.1, label="Value of a life", unit="$ million",
        help="What people will give up to avoid a risk of death. It changes how they behave as well as the scoring.",
    )
    r0: float = number(
        2.2, 1, 4, step=0.1, label="Contagiousness", unit="infections per case",
        help="How many people each case would infect if nobody were immune or took care.",
    )
    vaccine_week: float = number(
        38, 0, 104, step=2, label="Vaccination starts", unit="weeks",
        help="Weeks from 27 March 2020 until vaccination begins: 38 is 18 December 2020.",
    )
    hospital_capacity: float = number(
        1, 0.1, 100, step=0.1, label="Hospital capacity", unit="% of adults",
        help="When more than this share is infected at once, the risk of dying rises, up to double.",
    )
    initial_infected: float = number(
        0.5, 0, 2, step=0.05, label="Infected at the start", unit="% of adults",
        help="The share infected on 27 March 2020. At 0 there is no pandemic.",
    )
    seasonality: float = number(
        100, 0, 100, step=5, label="Summer lull", unit="%",
        help="How much of the first six months' swing in contagion, fitted to US deaths, is applied.",
        ours="The paper does not print this swing, so we inferred it from US deaths.",
    )
    illness_utility_loss: float = number(
        50, 0, 100, step=5, label="Misery of illness", unit="%",
        help="The share of the enjoyment of life that is lost while infected.",
    )
    illness_productivity_loss: float = number(
        50, 0, 80, step=5, label="Productivity lost when ill", unit="%",
        help="How much less an infected person produces, and earns, in an hour.",
    )
    nonwork_cost: float = number(
        2.5, 1.5, 5, step=0.1, label="Dislike of not working", unit="%",
        help="The share of the enjoyment of life that stigma and paperwork take from those on the subsidy.",
    )
    inside_share: float = number(
        51, 51, 61, step=1, label="Share of safe spending", unit="%", hidden=True,
        help="The share of normal spending that carries no risk of infection.",
    )
# fmt: on
