"""A scenario's measures and assumptions: its name, its baseline and the weeks of its lockdown."""

from covidmodels.models.age_testing.declaration import POLICY
from covidmodels.models.age_testing.economics.facts import home_hours
from covidmodels.models.age_testing.settings import AgeTestingSettings
from covidmodels.view.two_ages.accounts import with_assumptions
from covidmodels.view.words import figure, money, percent

_WHO = {"all": "", "young": " of the young", "old": " of the old"}
_BEHAVIOURS = {
    "none": "nobody reacting",
    "young_fear_partial": "fearful young, risk held fixed",
    "young_fear_general": "fearful young",
}


def lockdown_weeks(settings: AgeTestingSettings) -> range:
    """Counted from 0."""
    first = settings.lockdown_start - 1
    return range(first, first + settings.lockdown_weeks if settings.lockdown else first)


def quarantine_binds(settings: AgeTestingSettings) -> bool:
    unprompted = 0 if settings.behaviour == "none" else settings.altruism
    return bool(settings.testing) and settings.quarantine > unprompted


def _in_full(lockdown: str, settings: AgeTestingSettings) -> str:
    """The slider is measured in a worker's hours, which say nothing of the old."""
    if settings.lockdown_who != "old":
        return f"{lockdown}, {figure(home_hours(settings.lockdown), places=0)} hours a week at home"
    strictness = "mild" if settings.lockdown < 40 else "firm" if settings.lockdown < 75 else "strict"
    return f"{strictness} {lockdown}"


def measures(settings: AgeTestingSettings) -> list[tuple[str, str]]:
    """Each measure in force, in full and in brief."""
    found = []
    if lockdown_weeks(settings):
        when = f" from week {settings.lockdown_start}" if settings.lockdown_start > 1 else ""
        brief = f"{settings.lockdown_weeks}-week lockdown{_WHO[settings.lockdown_who]}{when}"
        found.append((_in_full(brief, settings), brief))
    if settings.testing:
        share, who = percent(settings.testing), _WHO[settings.testing_who]
        among = "" if settings.testing_who == "all" else f" among the {settings.testing_who}"
        found.append((f"tests for {share} of fevers{among}", f"{share} testing{who}"))
    if quarantine_binds(settings):
        found.append(("quarantine", "quarantine"))
    if settings.selective_mixing:
        share = percent(settings.selective_mixing)
        found.append((f"young and old apart for {share} of time outside", f"{share} separate spaces"))
    return found


def assumptions(settings: AgeTestingSettings) -> list[str]:
    phrases = {
        "pandemic": "no virus",
        "behaviour": _BEHAVIOURS.get(settings.behaviour, ""),
        "icu_beds_per_100k": f"{figure(settings.icu_beds_per_100k or 0, 2)} beds per 100,000",
        "vaccine": "no vaccine",
        "vaccine_week": f"a vaccine in week {settings.vaccine_week}" if settings.vaccine else "",
        "r0": f"contagiousness of {figure(settings.r0)}",
        "severity": "Imperial College's death rates",
        "altruism": f"care for others at {percent(settings.altruism)}",
        "vsl": f"a life worth {money(1e6 * settings.vsl, digits=2)}",
    }
    changed = settings.changed()
    return [phrase for name, phrase in phrases.items() if phrase and name in changed]


def name_of(settings: AgeTestingSettings) -> str:
    found = measures(settings)
    if not found:
        return with_assumptions("No policy", assumptions(settings))
    name = found[0][0] if len(found) == 1 else " + ".join(brief for _, brief in found)
    return name[0].upper() + name[1:]


def baseline(settings: AgeTestingSettings) -> tuple[str, AgeTestingSettings]:
    """A policy is set against none. With no policy, changed assumptions are set against the paper's."""
    if measures(settings) or not assumptions(settings):
        return "No policy", settings.reset(*POLICY)
    return "The paper's main case", AgeTestingSettings()
