"""From an equilibrium to the figures and series that users see."""

import math

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.core.result import EVERYONE, Series, Summary
from covidmodels.models.age_testing.economics.calibration import (
    CRITICAL_RECOVERY,
    DISCOUNT,
    DOLLARS_PER_UNIT,
    NORMAL_OUTPUT,
    NORMAL_OUTSIDE,
    NORMAL_WORK,
    OLD,
    SHARES,
    YOUNG,
)
from covidmodels.models.age_testing.economics.epidemic import Path
from covidmodels.models.age_testing.economics.equilibrium import Equilibrium
from covidmodels.models.age_testing.economics.facts import AGES, WAKING_HOURS, WEEKS, YEARLY_OUTPUT_PER_HEAD
from covidmodels.models.age_testing.economics.household import FEVER, HEALTHY, IMMUNE, KNOWN
from covidmodels.models.age_testing.economics.values import value_without_disease

_SHARES = np.array(SHARES)
_WORK_PER_TIME_OUTSIDE = NORMAL_WORK / NORMAL_OUTSIDE
_YEAR = 52
_PAPER_WEEKS = 78
_SPREADING_RISK = 1e-4


def own_metrics(solved: Equilibrium) -> Summary:
    """The metrics that need no reference."""
    path, people = solved.path, solved.path.population
    home_hours = WAKING_HOURS * (1 - path.outside[:, :, HEALTHY])
    values = np.array([solved.appraisal(age, as_perceived=True).lifetime_value for age in (YOUNG, OLD)])
    output_loss = 100 * (1 - _output(path) / NORMAL_OUTPUT)
    return {
        **_rates("deaths_per_100k", 1e5 * people.dead[:, -1]),
        **_rates("deaths_year1_per_100k", 1e5 * people.dead[:, _YEAR - 1]),
        **_rates("immune_pct", 100 * people.immune[:, -1]),
        **_rates("ever_infected_pct", 100 * (people.hidden + people.known).sum(axis=1)),
        **_by_age("peak_critical_per_100k", 1e5 * people.critical.max(axis=1) / _SHARES),
        **_by_age("peak_critical_week", people.critical.argmax(axis=1) + 1),
        **_by_age("home_hours_peak", home_hours[:, _riskiest_week(path)]),
        **_by_age("home_hours_week26", home_hours[:, 26 - 1]),
        "lifetime_value": float(_SHARES @ values),
        **_by_age("lifetime_value", values),
        **_welfare(solved),
        "output_loss_pct": float(output_loss.mean()),
        "output_loss_year1_pct": float(output_loss[:_YEAR].mean()),
        "peak_tests_pct": float(100 * path.tests.sum(axis=0).max()),
        "still_spreading": bool(path.risk[:, -1].max() > _SPREADING_RISK),
        "iterations": solved.passes,
    }


def compared_metrics(solved: Equilibrium, reference: Equilibrium) -> Summary:
    """The metrics that set a scenario against the same epidemic with no policy."""
    output, usual_output = _output(solved.path), _output(reference.path)
    usual_dead = reference.path.population.dead.sum(axis=0)
    saved = usual_dead - solved.path.population.dead.sum(axis=0)
    first_year = output[:_YEAR].sum() / usual_output[:_YEAR].sum()
    at_peak = output[_riskiest_week(solved.path)] / usual_output[_riskiest_week(reference.path)]
    paper_loss = 1 - output[:_PAPER_WEEKS].sum() / usual_output[:_PAPER_WEEKS].sum()
    return {
        "deaths_averted_pct": float(100 * saved[-1] / usual_dead[-1]),
        "output_year1_vs_no_policy": float(first_year),
        "output_peak_vs_no_policy": float(at_peak),
        "cost_per_life_saved": _per(DOLLARS_PER_UNIT * (usual_output - output).sum() / 1e6, saved[-1]),
        "cost_per_life_saved_paper": _per(YEARLY_OUTPUT_PER_HEAD * paper_loss / 1e6, saved[_PAPER_WEEKS - 1]),
        "output_gain_per_test": _per(YEARLY_OUTPUT_PER_HEAD * (first_year - 1), solved.path.tests[:, :_YEAR].sum()),
        "converged": solved.converged and reference.converged,
    }


def weekly_series(solved: Equilibrium) -> dict[str, Series]:
    path, people = solved.path, solved.path.population
    weeks = np.arange(1.0, WEEKS + 1)

    def grouped(overall: Floats, by_age: Floats) -> Series:
        return Series(weeks, (EVERYONE, *AGES), np.vstack([overall, by_age], dtype=np.float64))

    def per_head(masses: Floats) -> Series:
        return grouped(masses.sum(axis=0), masses / _SHARES[:, np.newaxis])

    def averaged(by_age: Floats) -> Series:
        return grouped(_SHARES @ by_age, by_age)

    hours_outside = WAKING_HOURS * path.outside[:, :, HEALTHY]
    work_hours = np.zeros_like(hours_outside)
    work_hours[YOUNG] = _WORK_PER_TIME_OUTSIDE * hours_outside[YOUNG]
    locked_down = np.zeros_like(hours_outside)
    for age, person in enumerate(solved.economy.people):
        locked_down[age, person.orders.starts : person.orders.ends] = person.orders.lockdown > 0
    series = {
        "susceptible_pct": per_head(100 * (people.healthy + people.cold)),
        "infected_pct": per_head(100 * (people.hidden + people.known)),
        "known_cases_pct": per_head(100 * people.known),
        "critical_per_100k": per_head(1e5 * people.critical),
        "immune_pct": per_head(100 * people.immune),
        "deaths_per_100k": per_head(1e5 * people.dead),
        "weekly_deaths_per_100k": per_head(1e5 * np.diff(people.dead, prepend=0)),
        "infection_risk_pct": averaged(100 * path.risk),
        "home_hours": averaged(WAKING_HOURS - hours_outside),
        "work_hours": averaged(work_hours),
        "leisure_hours": averaged(hours_outside - work_hours),
        "output_pct": Series.total(weeks, 100 * _output(path) / NORMAL_OUTPUT),
        "tests_pct": per_head(100 * path.tests),
        "lockdown_on": grouped(locked_down.max(axis=0), locked_down),
    }
    if math.isfinite(solved.economy.beds):
        beds_needed = (1 - CRITICAL_RECOVERY) * people.critical.sum(axis=0)
        series["icu_load_pct"] = Series.total(weeks, 100 * beds_needed / solved.economy.beds)
    return series


def _output(path: Path) -> Floats:
    """Equation 17."""
    people, outside = path.population, path.outside[YOUNG]
    return _WORK_PER_TIME_OUTSIDE * (
        people.healthy[YOUNG] * outside[:, HEALTHY]
        + (people.cold[YOUNG] + people.hidden[YOUNG]) * outside[:, FEVER]
        + people.known[YOUNG] * outside[:, KNOWN]
        + people.immune[YOUNG] * outside[:, IMMUNE]
    )


def _welfare(solved: Equilibrium) -> Summary:
    """Equation 20: the lasting change in consumption that is as good as living through it, at the true risks."""
    people = solved.economy.people
    values = np.array([solved.appraisal(age, as_perceived=False).lifetime_value for age in (YOUNG, OLD)])
    gains = values - [value_without_disease(person) for person in people]
    discounted_weeks = np.array([1 / (1 - DISCOUNT * person.health.survival) for person in people])
    return {
        "welfare_pct": 100 * math.expm1(_SHARES @ gains / (_SHARES @ discounted_weeks)),
        **_by_age("welfare_pct", 100 * np.expm1(gains / discounted_weeks)),
    }


def _riskiest_week(path: Path) -> int:
    return int(path.risk[YOUNG].argmax())


def _by_age(name: str, figures: np.ndarray) -> Summary:
    return {f"{name}_{age}": figure for age, figure in zip(AGES, figures.tolist(), strict=True)}


def _rates(name: str, masses: Floats) -> Summary:
    return {name: float(masses.sum()), **_by_age(name, masses / _SHARES)}


def _per(amount: float, count: float) -> float | None:
    return float(amount / count) if count > 1e-9 else None
