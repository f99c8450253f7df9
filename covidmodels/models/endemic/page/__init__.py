"""The page: its controls, its answer, its tiles and its charts."""

from collections.abc import Callable

from covidmodels.models.endemic.economics.facts import AGES, HIGHEST_SENSIBLE_VACCINATION_RATE
from covidmodels.models.endemic.settings import EndemicSettings
from covidmodels.view import colours
from covidmodels.view.charting import (
    GROUP_AXIS,
    YOUNG_AND_OLD,
    Group,
    about_subject,
    by_sign,
    group_bars,
    off_normal,
    scenario_lines,
    tile,
)
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Chart, Screen, Trace
from covidmodels.view.page import Note, Page, by_group, life_value_note
from covidmodels.view.words import figure, percent


def _years_lost(run: Run) -> float:
    return run["life_expectancy_before"] - run["life_expectancy"]


def _span_of_life(years: float) -> str:
    size, unit = (
        (years, "year") if years >= 0.96 else (12 * years, "month") if years >= 1 / 12 else (365 * years, "day")
    )
    amount = figure(size, 2, places=1)
    return f"{amount} {unit}" + ("" if amount == "1" else "s")


def _answer(comparison: Comparison) -> str:
    run = comparison.subject
    opening = f"In {run.phrase}," if run.named_by_user else "In the long run,"
    if not run["infected_share"]:
        return f"{opening} the virus dies out, so output, health and length of life return to normal."
    life = f"{_span_of_life(_years_lost(run))} shorter" if _years_lost(run) > 1e-3 else "no shorter"
    return (
        f"{opening} {percent(run['infected_share'])} of people are infected at any time, output stays "
        f"{off_normal(run['output_change'], 0.005)} and life is {life}."
    )


def _ending(run: Run) -> str:
    rate = run.result.summary["vaccination_to_end"]
    if rate is None:
        return (
            f"Even vaccinating {HIGHEST_SENSIBLE_VACCINATION_RATE}% of the unprotected a week would not end the virus"
        )
    if not rate:
        return "The virus dies out even without vaccination"
    return f"The virus dies out once {percent(rate)} of the unprotected are vaccinated each week"


def _curve(comparison: Comparison, variable: str, title: str, y: Axis) -> Chart:
    """A line for each distinct set of assumptions, and a dot where each scenario's own rate falls on it."""
    lines = scenario_lines(comparison, lambda run: (run.result.variables[variable].time, run.result.curve(variable)))
    distinct = {
        run.settings.replace(vaccination_rate=0): line for run, line in zip(comparison.runs, lines, strict=True)
    }
    dots = (
        Trace(run.label, [run.settings.vaccination_rate], [run[variable]], run.colour, "dots")
        for run in comparison.runs
    )
    x = Axis("Unprotected people vaccinated each week, %", suffix="%")
    return Chart(
        id=variable,
        title=title,
        x=x,
        y=y,
        traces=(*distinct.values(), *dots),
        note="Each dot marks a scenario's own vaccination rate.",
    )


def _by_age(comparison: Comparison, metric: str, noun: str) -> Chart:
    young, old = (percent(comparison.subject[f"{metric}_{age}"], signed=True) for age in AGES)
    return Chart(
        id=metric,
        title=f"{noun} by {young} for the young and {old} for the old",
        x=GROUP_AXIS,
        y=Axis("Per person, against life before the virus, %", suffix="%"),
        traces=group_bars(comparison, YOUNG_AND_OLD, lambda run, age: run[f"{metric}_{age}"]),
    )


def _health(comparison: Comparison) -> Chart:
    states = {
        "susceptible": Group("Unprotected", "the unprotected", colours.SCENARIO),
        "infected": Group("Infected", "the infected", colours.SCENARIO),
        "immune": Group("Immune", "the immune", colours.SCENARIO),
    }
    return Chart(
        id="health",
        title=f"At any time, {percent(comparison.subject['immune_share'])} of people are immune",
        x=GROUP_AXIS,
        y=Axis("People, %", suffix="%"),
        traces=group_bars(comparison, states, lambda run, state: run[f"{state}_share"]),
    )


def _charts(comparison: Comparison) -> tuple[Chart, ...]:
    run = comparison.subject
    output = run.result.curve("output_change")[0]
    lost = run["life_expectancy_before"] - run.result.curve("life_expectancy")[0]
    life = by_sign(lost, 1e-3, up=f"{_span_of_life(abs(lost))} shorter", down="longer", same="no shorter")
    return (
        _curve(
            comparison,
            "output_change",
            f"With no vaccination, output would stay {off_normal(output, 0.005)}",
            Axis("Output against life before the virus, %", suffix="%", include=(0,)),
        ),
        _curve(comparison, "infected_share", _ending(run), Axis("Infected at any time, %", suffix="%", include=(0,))),
        _by_age(comparison, "consumption_change", "Spending changes"),
        _by_age(comparison, "hours_change", "Hours of work change"),
        _curve(
            comparison, "life_expectancy", f"With no vaccination, life would be {life}", Axis("Life expectancy, years")
        ),
        _health(comparison),
    )


def _compose(comparison: Comparison) -> Screen:
    def share(metric: str, *, signed: bool = False) -> Callable[[Run], str]:
        return lambda run: percent(run[metric], signed=signed)

    tiles = (
        tile(comparison, "Infected", "of people, at any time", share("infected_share")),
        tile(comparison, "Deaths", "of all deaths are from the virus", share("covid_share_of_deaths")),
        tile(comparison, "Output", "all that is produced, for good", share("output_change", signed=True)),
        tile(
            comparison,
            "Life lost",
            "off a younger adult's life expectancy",
            lambda run: _span_of_life(_years_lost(run)),
        ),
    )
    detail = f"{_ending(comparison.subject)}. The young are healthy adults under 60; the old are everyone else."
    return Screen(
        answer=_answer(comparison), detail=detail, tiles=tiles, blocks=about_subject(comparison, _charts(comparison))
    )


def _notes(settings: EndemicSettings) -> dict[str, Note]:
    rate = settings.vaccination_rate
    wait = (
        f"An unprotected person waits {figure(100 / rate, 2, places=0)} weeks for a vaccine, on average."
        if rate
        else ""
    )
    return {
        "vaccination_rate": Note(wait or "Nobody is vaccinated."),
        "vsl": life_value_note(settings.vsl, "€"),
    }


PAGE = Page(
    name="The long run",
    dateline="Portugal, once the virus has settled in for good",
    people="Under 60, and over 60 or in poor health",
    front=(
        ("vaccination_rate", "immunity_weeks"),
        ("r0",),
        ("believed_fatality_old", "believed_fatality_young"),
        ("vsl",),
    ),
    folded={"The virus": ("fatality_young", "fatality_old", "consumption_share", "work_share")},
    policy=("vaccination_rate",),
    views={"everyone": "Everyone"},
    baseline=lambda settings: ("The paper's case", EndemicSettings()),
    compose=_compose,
    notes=_notes,
    outcomes={
        "Everyone": (
            "infected_share",
            "covid_share_of_deaths",
            "output_change",
            "life_expectancy",
            "vaccination_to_end",
        ),
        "By age": by_group(AGES, "consumption_change", "hours_change"),
    },
)
