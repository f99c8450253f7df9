"""The model's name, presets, outputs and limits."""

from covidmodels.core.model import Model, Preset, Quantity
from covidmodels.core.result import EVERYONE
from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.settings import IncomeWealthSettings

_AGES = dict(zip(facts.AGES, ("Aged 25 to 44", "Aged 45 to 64", "Retired, 65 and over"), strict=True))
_RANKS = ("Lowest", "Second", "Middle", "Fourth", "Highest")
_WAGES = {group: f"{rank} fifth by wage" for group, rank in zip(facts.WAGE_FIFTHS, _RANKS, strict=True)}
_WEALTH = {group: f"{rank} fifth by wealth" for group, rank in zip(facts.WEALTH_FIFTHS, _RANKS, strict=True)}
_GROUPS = _AGES | _WAGES | _WEALTH
_AT_WORK = {group: label for group, label in _GROUPS.items() if group != "age_retired"}
_AGE_BY_INCOME = {
    f"{age}_income_q{fifth}": f"{label}, {rank.lower()} fifth by income"
    for age, label in _AGES.items()
    for fifth, rank in zip(facts.FIFTHS, _RANKS, strict=True)
}
_HALVES = {
    "working_age": "Working age",
    "retired": "Retired",
    "low_wage": "Lower half by wage",
    "high_wage": "Upper half by wage",
    "low_wealth": "Lower half by wealth",
    "high_wealth": "Upper half by wealth",
}

_FOR_LIFE = "% of lifetime spending"
_INDEX = "normal = 100"


def _by_group(metric: str, label: str, unit: str, groups: dict[str, str]) -> dict[str, Quantity]:
    return {f"{metric}_{group}": Quantity(f"{label}: {name.lower()}", unit) for group, name in groups.items()}


_METRICS = {
    "deaths_per_100k": Quantity("Deaths", "per 100,000 people"),
    "deaths_per_100k_adults": Quantity("Deaths among adults", "per 100,000 adults"),
    "ever_infected_pct": Quantity("Ever infected", "per 100 adults at the start"),
    "infection_chance_pct": Quantity("Chance of being infected", "%"),
    "peak_infected_pct": Quantity("Infected at the peak", "% of adults"),
    "output_index": Quantity("Output over two years", _INDEX),
    "peak_nonwork_pct": Quantity("On the subsidy at the peak", "% of workers"),
    "subsidy_to_infected_pct": Quantity("Subsidy that goes to infected people", "% of the subsidy"),
    "consumption_tax_pct": Quantity("Opening rate of the tax on spending", "%"),
    "policy_cost_usd": Quantity("Cost of subsidies and tests", "$ per adult"),
    "policy_cost_pct_gdp": Quantity("Cost of subsidies and tests against output", "% of a year's output"),
    "testing_cost_usd": Quantity("Cost of tests", "$ per adult"),
    "welfare": Quantity("Welfare against no pandemic", _FOR_LIFE),
    "welfare_gain": Quantity("Welfare gain over no policy", _FOR_LIFE),
    "policy_support_pct": Quantity("No worse off than with no policy", "% of adults"),
    "worse_off_pct": Quantity("Worse off than with no policy, by over 0.01% of spending", "% of adults"),
    "vsl_implied": Quantity("Value of a life that people act on, at US income", "$ million"),
    "converged": Quantity("The solver converged", ""),
    **_by_group("welfare", "Welfare", _FOR_LIFE, _HALVES | _GROUPS | _AGE_BY_INCOME),
    **_by_group("welfare_gain", "Welfare gain", _FOR_LIFE, _GROUPS | _AGE_BY_INCOME),
    **_by_group("policy_support_pct", "No worse off", "% of the group", _GROUPS | _AGE_BY_INCOME),
    **_by_group("worse_off_pct", "Worse off", "% of the group", _GROUPS | _AGE_BY_INCOME),
    **_by_group("adults_pct", "Size before the pandemic", "% of adults", _GROUPS | _AGE_BY_INCOME),
    **_by_group("ever_infected_pct", "Ever infected", "per 100 in the group at the start", _GROUPS | _AGE_BY_INCOME),
    **_by_group("infection_chance_pct", "Chance of being infected", "%", _GROUPS | _AGE_BY_INCOME),
    **_by_group("deaths_per_100k", "Deaths", "per 100,000 in the group", _GROUPS | _AGE_BY_INCOME),
    **_by_group("hours_index", "Hours worked", _INDEX, _AT_WORK),
    **_by_group("earnings_index", "Pay before tax", _INDEX, _AT_WORK),
    **_by_group("income_index", "Income after tax and subsidy", _INDEX, _GROUPS),
    **_by_group("income_usd", "Income over two years, with subsidy and interest", "$", _AGE_BY_INCOME),
    **_by_group("welfare_usd", "Welfare against no pandemic, as money", "$ a year for life", _AGE_BY_INCOME),
    **_by_group("welfare_gain_usd", "Welfare gain over no policy, as money", "$ a year for life", _AGE_BY_INCOME),
    "ss_wealth_to_gdp": Quantity("Wealth before the pandemic", "years of output"),
    "ss_weekly_hours": Quantity("Working week before the pandemic", "hours"),
    "ss_vsl_annual_consumption": Quantity("Value of a life before the pandemic", "years of spending"),
    "ss_earnings_gini": Quantity("Inequality of earnings", "Gini, 0 to 1"),
    "ss_consumption_gini": Quantity("Inequality of spending", "Gini, 0 to 1"),
    "ss_wealth_gini": Quantity("Inequality of wealth", "Gini, 0 to 1"),
    "ss_wealth_p75_p25": Quantity("Upper over lower quartile of wealth", "ratio"),
    **_by_group("ss_income_usd", "Income before the pandemic", "$ a year", _AGE_BY_INCOME),
    **_by_group("ss_spending_usd", "Spending before the pandemic", "$ a year", _AGE_BY_INCOME),
    **_by_group("ss_wage_usd", "Pay before tax, before the pandemic", "$ a year", _WAGES),
    **_by_group("ss_wealth_usd", "Wealth before the pandemic", "$", _WEALTH),
}

_VARIABLES = {
    "susceptible_pct": ("Not yet infected or vaccinated", "per 100 adults at the start"),
    "infected_pct": ("Infected", "% of adults"),
    "recovered_pct": ("Recovered or vaccinated", "per 100 adults at the start"),
    "new_infections_pct": ("New infections", "% of adults a fortnight"),
    "deaths_per_100k": ("Deaths", "per 100,000 a fortnight"),
    "hours_index": ("Hours worked", _INDEX),
    "outside_hours_index": ("Hours at the workplace", _INDEX),
    "earnings_index": ("Pay before tax", _INDEX),
    "income_index": ("Income after tax and subsidy", _INDEX),
    "inside_consumption_index": ("Spending at home", _INDEX),
    "outside_consumption_index": ("Spending outside the home", _INDEX),
    "nonwork_pct": ("On the subsidy", "% of workers"),
    "output_index": ("Output", _INDEX),
    "hours_cap": ("Most hours allowed at the workplace", "hours a week; 112 is no limit"),
    "subsidy_usd": ("Subsidy", "$ a week"),
    "consumption_tax_pct": ("Tax on spending outside the home", "%"),
    "inside_consumption_tax_pct": ("Tax on spending at home", "%"),
    "hospital_capacity_pct": ("Hospital capacity", "% of adults"),
    "actual_deaths_per_100k": ("Actual US deaths (The New York Times)", "per 100,000 a fortnight"),
    "reproduction_number": ("Reproduction number", "infections per case"),
}

POLICY = facts.POLICY

US_PRESET = "US policy in 2020"
PAPERS_BEST = ("Paper's best for welfare", "Paper's best for output")

MODEL = Model(
    id="income_wealth",
    question="Who bears a pandemic?",
    description=(
        "Shopping and going to work spread the virus, and Americans weigh that risk differently by age, wage and "
        "wealth. See how a lockdown, testing and a subsidy for staying at home change "
        "infections, deaths, output and welfare in the two years from March 2020, and for whom."
    ),
    citation=(
        'Sewon Hur, "The Distributional Effects of COVID-19 and Optimal Mitigation Policies", '
        "Federal Reserve Bank of Dallas working paper."
    ),
    version="3",
    settings=IncomeWealthSettings,
    presets=(
        Preset("No policy", "People take their own precautions and the government does nothing."),
        Preset(
            US_PRESET,
            "An eight-week lockdown, $600 a week for those not working and $300 in early 2021, with no tax to pay.",
            facts.US_POLICY,
        ),
        Preset(
            PAPERS_BEST[0],
            "$1,050 a week for seven months, paid for by a tax on spending, and no lockdown.",
            {"subsidy": 1050, "subsidy_weeks": 30, "subsidy_fade": 4},
        ),
        Preset(
            PAPERS_BEST[1],
            "$350 a week for thirteen months, paid for by a tax on spending, and no lockdown.",
            {"subsidy": 350, "subsidy_weeks": 56, "subsidy_fade": 1},
        ),
        Preset(
            "Mass testing",
            "Half of all adults are tested each fortnight, far more than the US ever managed (our extension).",
            {"testing": 50},
        ),
        Preset(
            "Year-long lockdown",
            "At most 15 hours a week at the workplace for a year, with no subsidy.",
            {"lockdown": 50, "lockdown_weeks": 52},
        ),
    ),
    metrics=_METRICS,
    variables={name: Quantity(label, unit, "weeks since the start") for name, (label, unit) in _VARIABLES.items()},
    groups={EVERYONE: "Everyone", **_GROUPS},
    limits=(
        "There are no new variants and nobody is infected twice, so later waves are missing. A cure arrives after two "
        "years.",
        "Everyone is 25 or over. There are no children, schools, families or care homes.",
        "Wages and interest rates do not move, no firm fails and anyone who wants work can find it.",
        "A lockdown limits only hours at the workplace. It does not close shops or stop people meeting.",
        "People know their own health, the risks and all future policy, and nobody takes care for the sake of others.",
        "Testing is our extension. Its price and the effect of isolating are assumptions, and there is no contact "
        "tracing and no false positive.",
        "At the paper's value of a life, people would pay about twice as much to avoid a risk of death as the US "
        "Department of Transportation assumes. So they take great care of their own accord.",
        "When nobody in the model pays for a policy, its cost is left out of welfare.",
    ),
)
