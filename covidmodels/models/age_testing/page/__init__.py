"""The page: its controls, its answer and its tiles."""

from covidmodels.models.age_testing.declaration import POLICY
from covidmodels.models.age_testing.economics.facts import AGES
from covidmodels.models.age_testing.page.charts import blocks
from covidmodels.models.age_testing.page.notes import notes
from covidmodels.models.age_testing.settings import AgeTestingSettings
from covidmodels.view.charting import about_subject, by_sign, off_normal, speaker, tile, why_a_lockdown_backfires
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Screen
from covidmodels.view.page import Page, by_group
from covidmodels.view.words import figure, listed, money, percent

_LEVERS = ("lockdown", "testing", "quarantine", "selective_mixing")


def _has_policy(settings: AgeTestingSettings) -> bool:
    return any(getattr(settings, name) for name in _LEVERS)


def _baseline(settings: AgeTestingSettings) -> tuple[str, AgeTestingSettings]:
    """A policy is set against none. With no policy, changed assumptions are set against the paper's."""
    plain, usual = settings.reset(*POLICY), AgeTestingSettings()
    return ("No policy", plain) if _has_policy(settings) or plain == usual else ("The paper's case", usual)


def _deaths(run: Run) -> str:
    return figure(run["deaths_per_100k"], places=1)


def _answer(comparison: Comparison) -> str:
    subject, baseline = comparison.subject, comparison.baseline
    if comparison.alone:
        return (
            f"{f'In {subject.phrase}' if subject.named_by_user else 'With no policy'}, {_deaths(subject)} in every "
            f"100,000 people die, {percent(subject['ever_infected_pct'])} are infected and output in the first year "
            f"is {off_normal(-subject['output_loss_year1_pct'])}."
        )
    deaths = comparison.change("deaths_per_100k")
    output = 100 * ((100 - subject["output_loss_year1_pct"]) / (100 - baseline["output_loss_year1_pct"]) - 1)
    welfare = {age: comparison.change(f"welfare_pct_{age}") for age in AGES}
    opening = f"Compared with {baseline.phrase}, {speaker(comparison)}"
    if abs(deaths) < 0.5 and abs(output) < 0.02 and max(map(abs, welfare.values())) < 0.005:
        return f"{opening} makes no difference to deaths, output or welfare."
    toll = f"deaths from {_deaths(baseline)} to {_deaths(subject)} per 100,000"
    size = f"first-year output by {percent(abs(output))}"
    effects = [
        by_sign(deaths, 0.5, up=f"raises {toll}", down=f"cuts {toll}", same="barely changes deaths"),
        by_sign(output, 0.02, up=f"raises {size}", down=f"lowers {size}", same="barely changes output"),
    ]
    if _same_tastes(comparison):
        young, old = (
            by_sign(welfare[age], 0.005, up="better off", down="worse off", same="no better or worse off")
            for age in AGES
        )
        effects.append(
            f"leaves both young and old {young}" if young == old else f"leaves the young {young} and the old {old}"
        )
    return f"{opening} {listed(effects)}."


def _same_tastes(comparison: Comparison) -> bool:
    """People who value life less lose less by dying, which must not be reported as being better off."""
    subject, baseline = comparison.subject.settings, comparison.baseline.settings
    return bool((subject.vsl, subject.altruism) == (baseline.vsl, baseline.altruism))


def _cost_per_life(run: Run) -> str:
    cost = run.result.summary["cost_per_life_saved"]
    # The model prices a policy against people who react, so it would charge any other behaviour to the policy too.
    if (
        cost is None
        or run.settings.behaviour != "rational"
        or not run.settings.pandemic
        or run["deaths_averted_pct"] < 0.1
    ):
        return ""
    if cost <= 0:
        return "Against no policy, it saves lives at no cost in output over four years."
    return f"Against no policy, each life saved costs {money(1e6 * cost, digits=2)} in lost output."


def _detail(comparison: Comparison) -> str:
    run = comparison.subject
    if comparison.alone and not _has_policy(run.settings):
        return (
            "People still stay at home by choice, the old most of all. Move a slider, or pick a scenario, to try a "
            "policy."
        )
    said = [_cost_per_life(run)] if _has_policy(run.settings) else []
    said.append(why_a_lockdown_backfires(comparison, "deaths_per_100k", "deaths_per_100k_old"))
    if run.settings.testing:
        said.append(f"It needs tests for up to {percent(run['peak_tests_pct'])} of people in a week.")
    if not _same_tastes(comparison):
        said.append("People value life, or each other, differently in the two, so welfare cannot be compared.")
    return " ".join(filter(None, said))


def _compose(comparison: Comparison) -> Screen:
    tiles = (
        tile(comparison, "Infected", "of people, at some time", lambda run: percent(run["ever_infected_pct"])),
        tile(comparison, "Deaths", "per 100,000 people, over four years", _deaths),
        tile(
            comparison,
            "Output",
            "all that is produced in the first year, against normal",
            lambda run: percent(-run["output_loss_year1_pct"], signed=True),
        ),
        tile(
            comparison,
            "Welfare",
            "life, leisure and money, as a change in spending for life",
            lambda run: percent(run["welfare_pct"], signed=True),
        ),
    )
    return Screen(
        answer=_answer(comparison),
        detail=_detail(comparison),
        tiles=tiles,
        blocks=about_subject(comparison, blocks(comparison)),
    )


PAGE = Page(
    name="Young and old",
    dateline="United States, four years from the first cases",
    people="Working age, and 65 and over",
    front=(
        ("lockdown", "lockdown_who", "lockdown_start", "lockdown_weeks"),
        ("testing", "testing_who"),
        ("quarantine",),
        ("selective_mixing",),
    ),
    folded={
        "People": ("vsl", "behaviour", "altruism"),
        "Medicine": ("icu_beds_per_100k", "vaccine", "vaccine_week"),
        "The virus": ("r0", "severity", "pandemic"),
    },
    policy=POLICY,
    views={"everyone": "Everyone", "age": "By age"},
    baseline=_baseline,
    compose=_compose,
    notes=notes,
    outcomes={
        "Everyone": (
            *("ever_infected_pct", "deaths_per_100k", "output_loss_year1_pct", "welfare_pct"),
            *("peak_tests_pct", "cost_per_life_saved"),
        ),
        "By age": by_group(AGES, "ever_infected_pct", "deaths_per_100k", "home_hours_peak", "welfare_pct"),
    },
)
