"""The model in words."""

from covidmodels.core.model import Model, Preset, Quantity
from covidmodels.core.result import EVERYONE
from covidmodels.models.beliefs.economics.facts import AGES, INCOME_GROUPS, INCOMES
from covidmodels.models.beliefs.estimation_plan import LEARNING
from covidmodels.models.beliefs.settings import BeliefsSettings

_GROUPS = {
    EVERYONE: "Everyone",
    "young": "Young",
    "old": "Old",
    **{f"{age}_{income}": f"{age.title()}, {income.replace('_', ' ')}" for income in INCOMES for age in AGES},
}
_CHANGE = "% against no epidemic"
_WEEK = "week (1 begins on 1 March 2020)"
_MONTH = "first week of the month (1 begins on 1 March 2020)"


def _for_each(groups: tuple[str, ...], name: str, label: str, unit: str) -> dict[str, Quantity]:
    return {f"{name}_{group}": Quantity(f"{label}: {_GROUPS[group].lower()}", unit) for group in groups}


_AGES_AND_INCOMES = AGES + INCOME_GROUPS
_FITTED = tuple(unknown.setting for unknown in LEARNING)
_CONTROLS = BeliefsSettings.controls()

_METRICS = {
    **_for_each(_AGES_AND_INCOMES, "consumption_change", "Spending over 14 months", _CHANGE),
    **_for_each(AGES, "closures_only_change", "Spending over 14 months with closures alone", _CHANGE),
    **_for_each(AGES, "fear_only_change", "Spending over 14 months with fear alone", _CHANGE),
    **_for_each(_AGES_AND_INCOMES, "trough_wave1", "Spending in the first wave's worst month", _CHANGE),
    **_for_each(AGES, "trough_wave2", "Spending in the second wave's worst month", _CHANGE),
    **_for_each(AGES, "trough_wave3", "Spending in the third wave's worst month", _CHANGE),
    **_for_each(AGES, "trough_weekly", "Spending in the worst week", _CHANGE),
    **_for_each(_AGES_AND_INCOMES, "wtp", "Would pay to avoid the epidemic", "% of yearly income"),
    "wtp_average": Quantity("Would pay to avoid the epidemic: average", "% of yearly income"),
    **_for_each(_AGES_AND_INCOMES, "wtp_thousand_euros", "Sum paid to avoid the epidemic", "thousand euros"),
    **_for_each(_AGES_AND_INCOMES, "wtp_at_least", "The payment is only a lower bound", "yes or no"),
    **_for_each(AGES, "deaths", "Covid deaths as the model splits them", "people"),
    "death_share": Quantity("Covid deaths", "% of the population"),
    "peak_infected": Quantity("Infected at the peak", "% of the population"),
    "chi_square": Quantity("Misfit to observed spending", "sum of 28 squared standard errors"),
    "value_of_life": Quantity("Value of life at this income", "million euros"),
    "consumption_ratio": Quantity("Normal spending of the young over that of the old", "ratio"),
    "saving_rate": Quantity("Normal saving", "% of income"),
    "life_to_bequest_ratio": Quantity("Worth of living on over that of leaving a bequest", "ratio"),
    "z": Quantity("Taste for being alive", "model units"),
    "omega0": Quantity("Worth of an empty bequest", "model units"),
    "omega1": Quantity("Taste for leaving a bequest", "model units"),
    "pi1": Quantity("Infection risk from each euro spent", "a week, if everyone were infected"),
    "pi2": Quantity("Infection risk apart from spending", "a week, if everyone were infected"),
    **{
        f"mode_{name}": Quantity(f"Best fit: {_CONTROLS[name].label.lower()}", _CONTROLS[name].unit) for name in _FITTED
    },
    "log_marginal_likelihood": Quantity("Support from the data (higher is better)", "log points"),
    "converged": Quantity("The solver converged", "yes or no"),
}

_VARIABLES = {
    "consumption_change_weekly": Quantity("Weekly spending", _CHANGE, _WEEK),
    "closures_only_weekly": Quantity("Weekly spending with closures alone", _CHANGE, _WEEK),
    "believed_fatality": Quantity("Believed chance of dying", "% of cases", _WEEK),
    "true_fatality": Quantity("True chance of dying", "% of cases", _WEEK),
    "infected": Quantity("Infected", "% of the population", _WEEK),
    "deaths": Quantity("Covid deaths", "people a week", _WEEK),
    "containment": Quantity("How closed the country was", "0 is open, 1 fully closed", _WEEK),
    "consumption_change_monthly": Quantity("Monthly spending", _CHANGE, _MONTH),
    "closures_only_monthly": Quantity("Monthly spending with closures alone", _CHANGE, _MONTH),
    "fear_only_monthly": Quantity("Monthly spending with fear alone", _CHANGE, _MONTH),
    "observed_monthly": Quantity("Observed spending", "log points against trend", _MONTH),
    "observed_monthly_low": Quantity("Observed spending, foot of 95% interval", "log points against trend", _MONTH),
    "observed_monthly_high": Quantity("Observed spending, top of 95% interval", "log points against trend", _MONTH),
    "willingness_to_pay": Quantity("Would pay to avoid the epidemic", "% of yearly income", _WEEK),
}

_CAUSES, _WHAT_IF = "The causes", "What if"
_PRESETS = (
    Preset("Portugal 2020–21", "The paper's case: closures, and great fear that fades as people learn.", {}, _CAUSES),
    Preset("Closures only", "The same closures with no virus to fear.", {"infection_scale": 0}, _CAUSES),
    Preset("Fear only", "The same epidemic with nothing closed.", {"lockdown": 0}, _CAUSES),
    Preset(
        "True risk known",
        "People know the real chance of dying throughout, with the paper's estimates for that case.",
        {"full_information": True, "consumption_share": 6.9, "lockdown": 52.5},
        _CAUSES,
    ),
    Preset("All waves foreseen", "People expect all three from the start.", {"perfect_foresight": True}, _WHAT_IF),
    Preset("No better treatment", "The virus stays as deadly as in March 2020.", {"constant_fatality": True}, _WHAT_IF),
    Preset("Alpha variant", "Half as contagious again from December 2020.", {"variant_boost": 50}, _WHAT_IF),
    Preset("Low income", "The paper's lowest income group.", {"income": INCOMES["low_income"]}, _WHAT_IF),
    Preset("High income", "The paper's highest income group.", {"income": INCOMES["high_income"]}, _WHAT_IF),
)

MODEL = Model(
    id="beliefs",
    question="Why did spending fall?",
    description=(
        "Portugal from March 2020 to April 2021. Young and old spend less because shops are shut and because they "
        "fear dying, and they learn only slowly how deadly the virus really is."
    ),
    citation=(
        "Eichenbaum, M., Godinho de Matos, M., Lima, F., Rebelo, S. and Trabandt, M. (July 2023). "
        "Expectations, Infections, and Economic Activity."
    ),
    version="2",
    settings=BeliefsSettings,
    presets=_PRESETS,
    metrics=_METRICS,
    variables=_VARIABLES,
    groups=_GROUPS,
    limits=(
        "Infections are given, so closures save no lives here. The model shows what closures cost and cannot say "
        "whether they were worth it.",
        "Contagiousness changes the risk that one person runs, not the size of the epidemic.",
        "It explains spending alone. Nobody loses a job or gets a test or a subsidy, pay and interest never move, and "
        "everyone starts with the same savings.",
        "What people would pay covers what they foresee at the end of March 2020: the first wave only, unless they "
        "foresee every wave. A later variant never changes it.",
        "It is tied to Portugal's infections, closures, incomes and value of life. Other countries cannot be chosen.",
        "The observed spending is that of public servants, whose pay was safe, and the model follows it only loosely.",
    ),
)
