"""A scenario's measures: its name, its baseline and the weeks in which each applies."""

from typing import NamedTuple

from covidmodels.models.income_wealth.declaration import POLICY, US_PRESET
from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page.world import at_local_income, is_us_covid, world_name
from covidmodels.models.income_wealth.settings import IncomeWealthSettings
from covidmodels.view.words import figure, percent

NO_POLICY = "No policy"
_SECOND_SUBSIDY_WEEKS = (40, 52)


class Stretch(NamedTuple):
    """Weeks at full strength."""

    label: str
    start: float
    weeks: float


def no_policy(settings: IncomeWealthSettings) -> tuple[str, IncomeWealthSettings]:
    """Durations and funding go back to their defaults too, so that every policy shares one cached baseline."""
    return NO_POLICY, settings.reset(*POLICY)


def stretches(settings: IncomeWealthSettings) -> list[Stretch]:
    first, last = _SECOND_SUBSIDY_WEEKS
    every = (
        (settings.lockdown, Stretch("Lockdown", settings.lockdown_start, settings.lockdown_weeks)),
        (settings.second_lockdown, Stretch("Lockdown", settings.second_lockdown_start, settings.second_lockdown_weeks)),
        (settings.subsidy, Stretch("Subsidy", settings.subsidy_start, settings.subsidy_weeks)),
        (settings.second_subsidy, Stretch("Subsidy", first, last - first)),
    )
    return [stretch for level, stretch in every if level]


def _from(week: float) -> str:
    return f" from week {figure(week)}" if week else ""


def _measures(settings: IncomeWealthSettings) -> list[tuple[str, str]]:
    """Each measure in force, in full and in brief."""
    found = []
    for strength, weeks, start in (
        (settings.lockdown, settings.lockdown_weeks, settings.lockdown_start),
        (settings.second_lockdown, settings.second_lockdown_weeks, settings.second_lockdown_start),
    ):
        if hours := facts.hours_cap(strength):
            brief = f"{figure(weeks)}-week lockdown{_from(start)}"
            found.append((f"{brief}, {figure(hours, 2, places=0)} hours a week at work", brief))
    if settings.subsidy:
        weekly, when = at_local_income(settings, settings.subsidy, 3), _from(settings.subsidy_start)
        found.append(
            (f"{weekly} a week subsidy for {figure(settings.subsidy_weeks)} weeks{when}", f"{weekly} subsidy{when}")
        )
    if settings.second_subsidy:
        weekly = at_local_income(settings, settings.second_subsidy, 3)
        found.append((f"{weekly} a week subsidy in the first winter", f"{weekly} later subsidy"))
    if settings.testing:
        share, when = percent(settings.testing), _from(settings.testing_start)
        found.append((f"testing that finds {share} of infections{when}", f"{share} testing{when}"))
    if settings.extra_consumption_tax:
        rate = percent(settings.extra_consumption_tax)
        found.append((f"{rate} extra tax on spending", f"{rate} extra tax"))
    return found


def has_policy(settings: IncomeWealthSettings) -> bool:
    return bool(_measures(settings))


def _premises(settings: IncomeWealthSettings) -> str:
    """The assumptions that a reader would otherwise take for the paper's."""
    changed = settings.changed()
    named = (
        world_name(settings),
        "textbook epidemic" if settings.textbook_sir else "",
        f"vaccine from week {figure(settings.vaccine_week)}" if "vaccine_week" in changed else "",
    )
    return ", ".join(filter(None, named))


def name_of(settings: IncomeWealthSettings) -> str:
    measures = _measures(settings)
    if is_us_covid(settings) and settings == no_policy(settings)[1].replace(**facts.US_POLICY):
        name = US_PRESET
    elif len(measures) == 1:
        name = measures[0][0]
    else:
        name = " + ".join(brief for _, brief in measures) or NO_POLICY.lower()
    name = ": ".join(filter(None, (_premises(settings), name)))
    return name[0].upper() + name[1:]
