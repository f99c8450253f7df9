"""A scenario's measures: its name, its baseline and the weeks in which each applies."""

import functools
from typing import NamedTuple

from covidmodels.models.income_wealth.declaration import POLICY
from covidmodels.models.income_wealth.economics import facts, schedule
from covidmodels.models.income_wealth.page.world import at_local_income, is_us_covid, world_name
from covidmodels.models.income_wealth.settings import IncomeWealthSettings
from covidmodels.view.naming import placed
from covidmodels.view.words import figure, listed, percent, phrase, say, series

_SECOND_SUBSIDY_WEEKS = (40, 52)
_LIGHT, _HARD = 35, 70
"""Strengths of lockdown: more than 22 hours a week at the workplace, and fewer than 9."""


class Measure(NamedTuple):
    kind: str
    name: str
    phrase: str
    weeks: tuple[float, float] | None = None
    """The first and the last at full strength, if it is shaded on the charts."""


LOCKDOWN, SUBSIDY = phrase("lockdown"), phrase("subsidy")


@functools.lru_cache(maxsize=256)
def no_policy(settings: IncomeWealthSettings) -> tuple[str, IncomeWealthSettings]:
    """Durations and funding go back to their defaults too, so that every policy shares one cached baseline."""
    return say("No policy"), settings.reset(*POLICY)


def binds(settings: IncomeWealthSettings, name: str) -> bool:
    """A lockdown or subsidy is on, and in some fortnight goes further than the other of its kind."""
    if not getattr(settings, name) or not getattr(settings, _TWINS[name]):
        return bool(getattr(settings, name))
    if name.endswith("subsidy"):
        first, second = schedule.weekly_subsidies(settings)
    else:
        first, second = (
            -schedule.lockdown_cap(*(getattr(settings, each + part) for part in ("", "_start", "_weeks")))
            for each in ("lockdown", "second_lockdown")
        )
    adds = bool((second > first).any())
    return adds if name.startswith("second") else not adds or bool((first > second).any())


_TWINS = {
    "lockdown": "second_lockdown",
    "second_lockdown": "lockdown",
    "subsidy": "second_subsidy",
    "second_subsidy": "subsidy",
}


def has_vaccine(settings: IncomeWealthSettings) -> bool:
    return settings.vaccine_week < facts.WEEKS[-1]


def _starting(measure: Measure, week: float) -> Measure:
    if not week:
        return measure
    name, said = (phrase("{measure} from week {week}", measure=each, week=figure(week)) for each in measure[1:3])
    return measure._replace(name=name, phrase=said)


def _lockdown(strength: float, start: float, length: float) -> Measure:
    weeks = figure(length)
    if strength >= _HARD:
        names = say("Hard {weeks}-week lockdown", weeks=weeks), phrase("a hard {weeks}-week lockdown", weeks=weeks)
    elif strength <= _LIGHT:
        names = say("Light {weeks}-week lockdown", weeks=weeks), phrase("a light {weeks}-week lockdown", weeks=weeks)
    else:
        names = say("Medium {weeks}-week lockdown", weeks=weeks), phrase("a medium {weeks}-week lockdown", weeks=weeks)
    return _starting(Measure(LOCKDOWN, *names, (start, start + length)), start)


def _subsidy(settings: IncomeWealthSettings, dollars: float, start: float, end: float) -> Measure:
    weekly = at_local_income(settings, dollars)
    names = say("{sum} a week", sum=weekly), phrase("a subsidy of {sum} a week", sum=weekly)
    return _starting(Measure(SUBSIDY, *names, (start, end)), start)


def _vaccine_order(order: str) -> Measure:
    names = {
        "oldest_first": (say("Oldest vaccinated first"), phrase("vaccinating the oldest first")),
        "youngest_first": (say("Youngest vaccinated first"), phrase("vaccinating the youngest first")),
        "workplace_first": (say("On-site workers vaccinated first"), phrase("vaccinating on-site workers first")),
    }
    return Measure(phrase("a vaccine queue"), *names[order])


@functools.lru_cache(maxsize=256)
def measures(settings: IncomeWealthSettings) -> tuple[Measure, ...]:
    """Those that can have an effect."""
    found = [
        _lockdown(*(getattr(settings, name + part) for part in ("", "_start", "_weeks")))
        for name in ("lockdown", "second_lockdown")
        if binds(settings, name)
    ]
    if binds(settings, "subsidy"):
        start = settings.subsidy_start
        found.append(_subsidy(settings, settings.subsidy, start, start + settings.subsidy_weeks))
    if binds(settings, "second_subsidy"):
        found.append(_subsidy(settings, settings.second_subsidy, *_SECOND_SUBSIDY_WEEKS))
    if settings.testing:
        share = percent(settings.testing)
        names = say("Testing {share}", share=share), phrase("testing {share} of adults a fortnight", share=share)
        found.append(_starting(Measure(phrase("testing"), *names), settings.testing_start))
    if settings.extra_consumption_tax:
        rate = percent(settings.extra_consumption_tax, 3)
        names = say("{rate} extra tax", rate=rate), phrase("an extra tax of {rate} on spending", rate=rate)
        found.append(Measure(phrase("tax"), *names))
    if settings.vaccine_order != "paper" and has_vaccine(settings):
        found.append(_vaccine_order(settings.vaccine_order))
    return tuple(found)


def has_policy(settings: IncomeWealthSettings) -> bool:
    return bool(measures(settings))


def _is_us_policy(settings: IncomeWealthSettings) -> bool:
    policy = {name: value for name, value in settings.changed().items() if name in POLICY}
    return policy == facts.US_POLICY and is_us_covid(settings)


@functools.lru_cache(maxsize=256)
def premises(settings: IncomeWealthSettings) -> str:
    """The assumptions that a reader would otherwise take for the paper's."""
    later = "vaccine_week" in settings.changed()
    return series(
        world_name(settings),
        phrase("textbook epidemic") if settings.textbook_sir else "",
        phrase("vaccine from week {week}", week=figure(settings.vaccine_week)) if later else "",
    )


@functools.lru_cache(maxsize=256)
def name_of(settings: IncomeWealthSettings) -> str:
    names = [say("US policy in 2020")] if _is_us_policy(settings) else [measure.name for measure in measures(settings)]
    name = functools.reduce(
        lambda one, other: say("{one} + {other}", one=one, other=other), names or [say("No policy")]
    )
    return placed(premises(settings), name)


def phrase_of(settings: IncomeWealthSettings) -> str:
    if _is_us_policy(settings):
        return phrase("US policy in 2020")
    match measures(settings):
        case []:
            return phrase("no policy")
        case [only]:
            return only.phrase
        case [one, other]:
            return phrase("{one} plus {other}", one=one.phrase, other=other.phrase)
        case many:
            return phrase("a mix of {measures}", measures=listed(list(dict.fromkeys(each.kind for each in many))))
