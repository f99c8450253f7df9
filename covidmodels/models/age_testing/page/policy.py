"""A scenario's measures and assumptions: its name, its baseline and the weeks of its lockdown."""

import functools

from covidmodels.models.age_testing.declaration import POLICY
from covidmodels.models.age_testing.settings import AgeTestingSettings
from covidmodels.view.charting import YOUNG_AND_OLD
from covidmodels.view.two_ages.accounts import life_value
from covidmodels.view.two_ages.naming import NO_POLICY, named, with_assumptions
from covidmodels.view.words import figure, percent, phrase

_BEHAVIOURS = {
    "none": phrase("nobody reacting"),
    "young_fear_partial": phrase("fearful young at unchanged risk"),
    "young_fear_general": phrase("fearful young"),
}


def lockdown_weeks(settings: AgeTestingSettings) -> range:
    """Counted from 0."""
    first = settings.lockdown_start - 1
    return range(first, first + settings.lockdown_weeks if settings.lockdown else first)


def quarantine_binds(settings: AgeTestingSettings) -> bool:
    unprompted = 0 if settings.behaviour == "none" else settings.altruism
    return bool(settings.testing) and settings.quarantine > unprompted


def _lockdown(settings: AgeTestingSettings) -> str:
    if settings.lockdown < 40:
        words = phrase("a mild {weeks}-week lockdown", weeks=settings.lockdown_weeks)
    elif settings.lockdown < 75:
        words = phrase("a firm {weeks}-week lockdown", weeks=settings.lockdown_weeks)
    else:
        words = phrase("a strict {weeks}-week lockdown", weeks=settings.lockdown_weeks)
    if settings.lockdown_who != "all":
        words = phrase("{lockdown} of {who}", lockdown=words, who=YOUNG_AND_OLD[settings.lockdown_who].phrase)
    if settings.lockdown_start > 1:
        words = phrase("{lockdown} from week {week}", lockdown=words, week=settings.lockdown_start)
    return words


def _testing(settings: AgeTestingSettings) -> str:
    share = percent(settings.testing)
    if lockdown_weeks(settings) or settings.selective_mixing:  # a long name would be cut short
        words = phrase("{share} testing", share=share)
    else:
        words = phrase("testing {share} of fevers", share=share)
    if settings.testing_who == "all":
        return words
    return phrase("{testing} among {who}", testing=words, who=YOUNG_AND_OLD[settings.testing_who].phrase)


def measures(settings: AgeTestingSettings) -> list[str]:
    """Each measure in force."""
    found = (
        _lockdown(settings) if lockdown_weeks(settings) else "",
        _testing(settings) if settings.testing else "",
        phrase("quarantine") if quarantine_binds(settings) else "",
        phrase("{share} separation by age", share=percent(settings.selective_mixing))
        if settings.selective_mixing
        else "",
    )
    return list(filter(None, found))


def assumptions(settings: AgeTestingSettings) -> list[str]:
    phrases = {
        "pandemic": phrase("no virus"),
        "behaviour": _BEHAVIOURS.get(settings.behaviour, ""),
        "icu_beds_per_100k": phrase("{beds} beds per 100,000", beds=figure(settings.icu_beds_per_100k or 0, places=0)),
        "vaccine": phrase("no vaccine"),
        "vaccine_week": phrase("a vaccine in week {week}", week=settings.vaccine_week) if settings.vaccine else "",
        "r0": phrase("contagiousness of {r0}", r0=figure(settings.r0)),
        "severity": phrase("Imperial College's death rates"),
        "altruism": phrase("care for others at {share}", share=percent(settings.altruism)),
        "vsl": phrase("a life worth {value}", value=life_value(settings)),
    }
    changed = settings.changed()
    return [words for name, words in phrases.items() if words and name in changed]


def phrase_of(settings: AgeTestingSettings) -> str:
    if found := measures(settings):
        return functools.reduce(
            lambda first, second: phrase("{first} plus {second}", first=first, second=second), found
        )
    return with_assumptions(NO_POLICY, assumptions(settings))


def baseline(settings: AgeTestingSettings) -> tuple[str, AgeTestingSettings]:
    """A policy is set against none. With no policy, changed assumptions are set against the paper's."""
    if measures(settings):
        return named(NO_POLICY), settings.reset(*POLICY)
    if assumptions(settings):
        return named(phrase("the paper's case")), AgeTestingSettings()
    # A lockdown of no weeks is not compared with itself.
    return named(NO_POLICY), settings.reset(*POLICY) if settings.lockdown_weeks else settings
