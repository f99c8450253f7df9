"""The page: its controls, its answer and its tiles."""

from covidmodels.models.time_use.economics import facts
from covidmodels.models.time_use.page.charts import blocks, side_by_side
from covidmodels.models.time_use.page.stories import STORIES
from covidmodels.models.time_use.settings import TimeUseSettings
from covidmodels.view.charting import by_sign, tile, why_a_lockdown_backfires
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Screen, Tile
from covidmodels.view.page import Note, Page, life_value_note
from covidmodels.view.words import figure, percent

_LOCKDOWN = ("lockdown", "lockdown_start", "lockdown_length")
_DECIDERS = {"myopic": "Nobody reacts", "market": "People protect themselves", "planner": "A planner decides"}


def _left_to(settings: TimeUseSettings, allocation: str) -> TimeUseSettings:
    """With no lockdown, and with what cannot matter at its default, so that the solve is shared."""
    idle = _LOCKDOWN if allocation == "planner" else (*_LOCKDOWN, "planner_goal")
    return settings.reset(*idle).replace(allocation=allocation)


def _locks_down(settings: TimeUseSettings) -> bool:
    in_time = settings.lockdown_length > 0 and settings.lockdown_start < settings.cure_day
    return settings.lockdown > 0 and in_time and settings.allocation != "planner"


def _baseline(settings: TimeUseSettings) -> tuple[str, TimeUseSettings]:
    """A lockdown is set against the same world without it, and all else against one in which nobody reacts."""
    if _locks_down(settings):
        return _DECIDERS[settings.allocation], _left_to(settings, settings.allocation)
    return _DECIDERS["myopic"], settings if settings.allocation == "myopic" else _left_to(settings, "myopic")


def _name_of(settings: TimeUseSettings) -> str:
    return "Your lockdown" if _locks_down(settings) else _DECIDERS[settings.allocation]


def _deaths(run: Run) -> str:
    return figure(run["deaths_per_100k"], places=1)


def _against(subject: Run, other: Run) -> str:
    deaths = subject["deaths_per_100k"] - other["deaths_per_100k"]
    toll = f"deaths from {_deaths(other)} to {_deaths(subject)} per 100,000"
    output = (100 - subject["output_loss_year1"]) / (100 - other["output_loss_year1"]) * 100 - 100
    size = f"first-year output by {percent(abs(output))}"
    welfare = other["welfare_loss"] - subject["welfare_loss"]
    return (
        f"{by_sign(deaths, 0.5, up=f'raises {toll}', down=f'cuts {toll}', same='barely changes deaths')}, "
        f"{by_sign(output, 0.02, up=f'raises {size}', down=f'lowers {size}', same='barely changes output')} and "
        f"{by_sign(welfare, 0.005, up='raises welfare', down='lowers welfare', same='leaves welfare as it is')}"
    )


def _answer(comparison: Comparison) -> str:
    subject, baseline = comparison.subject, comparison.baseline
    if (subject.named_by_user or baseline.named_by_user) and not comparison.alone:
        return f"Compared with “{baseline.label}”, “{subject.label}” {_against(subject, baseline)}."
    if _locks_down(subject.settings):
        return f"When {baseline.phrase}, adding this lockdown {_against(subject, baseline)}."
    myopic, market, planner = comparison.companions.values()
    return (
        f"If nobody reacts, {_deaths(myopic)} in every 100,000 die. If people protect themselves, {_deaths(market)} "
        f"die and first-year output changes by {percent(-market['output_loss_year1'], signed=True)}. Under a planner, "
        f"{_deaths(planner)} die and it changes by {percent(-planner['output_loss_year1'], signed=True)}."
    )


def _detail(planner: Run) -> str:
    meaning = "A planner is an imagined authority that sets everyone's day for the common good."
    if planner["better_plan_found"] and planner.settings.planner_goal != "best":
        return (
            f"{meaning} This one follows the paper and keeps hospitals within capacity. Our solver finds a plan with "
            f"higher welfare (a loss of {percent(planner['best_welfare_loss'], 3)} against "
            f"{percent(planner['welfare_loss'], 3)}): change the planner's goal to see it."
        )
    if planner.settings.planner_goal == "best" and not planner["within_capacity"]:
        return (
            f"{meaning} This plan lets a wave pass hospital capacity. That does well only with lasting immunity, if "
            "the old "
            "can shut themselves away, and if full hospitals are no deadlier than assumed."
        )
    return meaning


def _compose(comparison: Comparison) -> Screen:

    def loss(label: str, meaning: str, metric: str) -> Tile:
        return tile(comparison, label, meaning, lambda run: percent(-run[metric], signed=True))

    tiles = (
        tile(comparison, f"Deaths: {comparison.subject.phrase}", "per 100,000 people", _deaths),
        loss("Output", "all that is produced in the first year", "output_loss_year1"),
        loss("Well-being", "goods and social life in the first year, as a change in spending", "utility_loss_year1"),
        loss("Welfare", "lost lives too, as a change in spending for life", "welfare_loss"),
    )
    backfires = why_a_lockdown_backfires(comparison, "deaths_per_100k", "deaths_old_per_100k")
    return Screen(
        answer=_answer(comparison),
        detail=f"{backfires} {_detail(comparison.companions[_DECIDERS['planner']])}".strip(),
        tiles=tiles,
        blocks=blocks(side_by_side(comparison)),
    )


def _notes(settings: TimeUseSettings) -> dict[str, Note]:
    months = figure(settings.cure_day * 12 / facts.YEAR, 2, places=0)
    found = {
        "cure_day": Note(
            "No cure in sight." if settings.cure_day == facts.NO_CURE_DAY else f"A cure in {months} months."
        ),
        "vsl": life_value_note(settings.vsl),
        "icu_beds_per_100k": Note(
            f"Hospitals are full when {percent(facts.hospital_threshold(settings.icu_beds_per_100k))} of people are "
            "infected."
        ),
        "allocation": Note("All three are drawn. This one fills the tiles and the charts of the day."),
    }
    if settings.allocation == "planner":
        return found | dict.fromkeys(_LOCKDOWN, Note("No effect: the planner sets everyone's day directly.", idle=True))
    if not settings.lockdown:
        idle = Note("No effect without a lockdown.", idle=True)
        return found | {"lockdown": Note("No lockdown."), "lockdown_start": idle, "lockdown_length": idle}
    if not _locks_down(settings):
        return found | {"lockdown": Note("No effect: it covers no day before the cure.", idle=True)}
    return found | {"lockdown": Note(f"The rules alone cut time away from home by {percent(settings.lockdown)}.")}


PAGE = Page(
    name="Daily life",
    dateline="United States, day by day until a cure",
    people="Aged 15 to 60, and over 60",
    front=(_LOCKDOWN, ("cure_day",), ("vsl",), ("allocation", "planner_goal")),
    folded={
        "The disease": (
            "r0",
            "days_infectious",
            "initial_infected",
            "fatality_young",
            "fatality_old",
            "life_years_old",
        ),
        "Hospitals": ("icu_beds_per_100k", "overload_extra_deaths"),
    },
    policy=(*_LOCKDOWN, "allocation", "planner_goal"),
    views={"everyone": "Everyone", "age": "By age"},
    baseline=_baseline,
    companions=lambda settings: {name: _left_to(settings, allocation) for allocation, name in _DECIDERS.items()},
    name_of=_name_of,
    compose=_compose,
    notes=_notes,
    outcomes={
        "Everyone": (
            "ever_infected_share",
            "deaths_per_100k",
            "output_loss_year1",
            "utility_loss_year1",
            "welfare_loss",
        ),
        "By age": (
            *("deaths_young_per_100k", "deaths_old_per_100k", "utility_loss_year1_young", "utility_loss_year1_old"),
            *("welfare_loss_young", "welfare_loss_old"),
        ),
    },
    stories=STORIES,
)
