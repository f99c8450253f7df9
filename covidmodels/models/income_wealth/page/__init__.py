"""The front page: its controls, its answer and its tiles."""

from covidmodels.models.income_wealth.declaration import POLICY
from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page.charts import blocks, deaths
from covidmodels.models.income_wealth.page.notes import notes
from covidmodels.models.income_wealth.page.stories import STORIES
from covidmodels.models.income_wealth.settings import IncomeWealthSettings
from covidmodels.view.charting import about_subject, by_sign, off_normal, speaker, tile
from covidmodels.view.comparison import Comparison
from covidmodels.view.display import Screen
from covidmodels.view.page import Page, by_group
from covidmodels.view.words import count, money, percent


def _no_policy(settings: IncomeWealthSettings) -> tuple[str, IncomeWealthSettings]:
    """Durations and funding go back to their defaults too, so that every policy shares one cached baseline."""
    return "No policy", settings.reset(*POLICY)


def _on_its_own(comparison: Comparison) -> str:
    run = comparison.subject
    opening = f"In {run.phrase}" if run.named_by_user else "With no policy"
    output = off_normal(run["output_index"] - 100)
    if not run["ever_infected_pct"]:
        return f"{opening}, there is no virus: nobody falls ill and output is {output}."
    return (
        f"{opening}, about {count(deaths(run))} Americans die, {percent(run['ever_infected_pct'])} of adults are "
        f"infected and output over two years is {output}."
    )


def _who_is_better_off(comparison: Comparison, saved: float) -> str:
    # The solver counts winners against no policy only.
    if comparison.baseline.settings != _no_policy(comparison.subject.settings)[1]:
        gain = comparison.change("welfare")
        size = f"average welfare by {percent(abs(gain))} of lifetime spending"
        return by_sign(gain, 0.005, up=f"raises {size}", down=f"lowers {size}", same="leaves average welfare as it is")
    support = comparison.subject["policy_support_pct"]
    if support >= 99.95:
        return "leaves nobody worse off"
    if support <= 0.05:
        return "leaves every adult worse off"
    if support >= 50 and saved > 0:
        return f"leaves {percent(support)} of adults better off"
    return f"leaves {percent(100 - support)} of adults worse off"


def _answer(comparison: Comparison) -> str:
    if comparison.alone:
        return _on_its_own(comparison)
    subject, baseline = comparison.subject, comparison.baseline
    saved, output = deaths(baseline) - deaths(subject), 100 * (subject["output_index"] / baseline["output_index"] - 1)
    opening = f"Compared with {baseline.phrase}, {speaker(comparison)}"
    if abs(saved) < 100 and abs(output) < 0.02 and abs(comparison.change("welfare")) < 0.005:
        return f"{opening} makes no difference to deaths, output or welfare."
    lives, size = f"about {count(abs(saved))} lives", f"output by {percent(abs(output))} over two years"
    return (
        f"{opening} {by_sign(saved, 100, up=f'saves {lives}', down=f'costs {lives}', same='saves no lives')}, "
        f"{by_sign(output, 0.02, up=f'raises {size}', down=f'lowers {size}', same='barely changes output')} "
        f"and {_who_is_better_off(comparison, saved)}."
    )


def _detail(comparison: Comparison) -> str:
    run = comparison.subject
    settings = run.settings
    if settings == _no_policy(settings)[1]:
        care = by_sign(
            settings.vsl - facts.PAPER_VSL,
            0.05,
            up=(
                "People value life more than in the paper, so they take more precautions, and each death weighs more "
                "in welfare."
            ),
            down=(
                "People value life less than in the paper, so they take fewer precautions, and each death weighs "
                "less in welfare."
            ),
            same="People still take their own precautions.",
        )
        return f"{care} Move a slider, or pick a scenario, to try a policy."
    said = []
    if settings.subsidy or settings.second_subsidy:
        takers = run["peak_nonwork_pct"]
        said.append(
            f"Up to {percent(takers)} of workers stop work for the subsidy."
            if takers >= 0.05
            else "The subsidy is too small for people to stop work for it."
        )
    if run["policy_cost_usd"] >= 0.5:
        payer = "which nobody in the model pays"
        if settings.funding != "none":
            base = "spending" if settings.funding == "consumption_tax" else "spending outside the home"
            payer = f"met by a tax of {percent(run['consumption_tax_pct'] - settings.extra_consumption_tax)} on {base}"
        said.append(f"The policy costs {money(run['policy_cost_usd'], digits=2)} per adult, {payer}.")
    if settings.lockdown and settings.lockdown_weeks <= 26 and settings.initial_infected and not said:
        said.append(
            "The lockdown starts to ease before the winter of 2020, so its length matters as well as its strength."
        )
    return " ".join(said)


def _compose(comparison: Comparison) -> Screen:
    tiles = (
        tile(comparison, "Infected", "of adults, at some time", lambda run: percent(run["ever_infected_pct"])),
        tile(
            comparison,
            "Deaths",
            f"or {count(comparison.subject['deaths_per_100k'])} per 100,000 people",
            lambda run: count(deaths(run)),
        ),
        tile(
            comparison,
            "Output",
            "all that is produced, against normal",
            lambda run: percent(run["output_index"] - 100, signed=True),
        ),
        tile(
            comparison,
            "Welfare",
            "health, time and money, as a change in spending for life",
            lambda run: percent(run["welfare"], signed=True),
        ),
    )
    return Screen(
        answer=_answer(comparison),
        detail=_detail(comparison),
        tiles=tiles,
        blocks=about_subject(comparison, blocks(comparison)),
    )


PAGE = Page(
    name="Rich and poor",
    dateline="United States, March 2020 to March 2022",
    people="Three ages, fifths by income and fifths by wealth",
    front=(("lockdown", "lockdown_weeks"), ("testing",), ("subsidy", "subsidy_weeks"), ("vsl",)),
    folded={
        "Subsidy and tax": ("funding", "subsidy_fade", "second_subsidy", "extra_consumption_tax", "nonwork_cost"),
        "Testing": ("isolation_cut", "test_cost"),
        "The virus": ("r0", "initial_infected", "seasonality", "vaccine_week", "hospital_capacity"),
        "Being ill": ("illness_utility_loss", "illness_productivity_loss"),
    },
    policy=POLICY,
    views={"everyone": "Everyone", "age": "By age", "income": "By income", "wealth": "By wealth"},
    overlays={"actual": "Actual US deaths"},
    baseline=_no_policy,
    compose=_compose,
    notes=notes,
    outcomes={
        "Everyone": ("ever_infected_pct", "deaths_per_100k", "output_index", "welfare", "policy_cost_usd"),
        "By age": by_group(facts.AGES, "deaths_per_100k", "welfare"),
        "By income": by_group(facts.WAGE_FIFTHS, "deaths_per_100k", "income_index", "welfare"),
    },
    stories=STORIES,
)
