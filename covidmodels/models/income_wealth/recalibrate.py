"""Re-derive the stored constants: `python -m covidmodels.models.income_wealth.recalibrate`."""

from collections.abc import Callable

import numpy as np
from scipy import optimize

from covidmodels.core.arrays import Floats
from covidmodels.core.errors import ConvergenceError
from covidmodels.models.income_wealth.economics import calibration as fixed
from covidmodels.models.income_wealth.economics import facts, groups, moments
from covidmodels.models.income_wealth.economics.equilibrium import Transition
from covidmodels.models.income_wealth.economics.steady_state import steady_state, take_census
from covidmodels.models.income_wealth.settings import IncomeWealthSettings

PRINTED = fixed.Calibration(
    annual_discount=0.97, work_disutility=22.64, pension=1.0, labour_tax=0.07, inheritance=2350.0
)
"""The paper's rounded values, from which the search starts. Its inheritance is 28 years of mean consumption."""


def _root(misses: Callable[[Floats], Floats], start: Floats, what: str) -> Floats:
    # The step for derivatives, the root of `eps`, must stand well clear of the model's own tolerances.
    found = optimize.root(misses, start, options={"eps": 1e-7, "xtol": 1e-5})
    if np.max(np.abs(found.fun)) > 1e-4:
        raise ConvergenceError(f"Could not calibrate {what}: {found.message}")
    return np.asarray(found.x)


def steady_state_misses(calibration: fixed.Calibration) -> Floats:
    """The log of each figure over its target: wealth, hours, the pension and inheritances."""
    census = take_census(fixed.efficiency(), calibration)
    earnings = census.mean(groups.pay(census)) / groups.worker_share(census)
    bequests = fixed.OLD_AGE_DEATH * census.mass[fixed.RETIRED] @ census.routine.saving[fixed.RETIRED]
    return np.log(
        [
            moments.wealth_to_gdp(census) / fixed.WEALTH_TO_GDP,
            moments.weekly_hours(census) / fixed.WEEKLY_HOURS,
            calibration.pension / (fixed.PENSION_TO_EARNINGS * earnings),
            fixed.BIRTHS * fixed.HEIR_SHARE * calibration.inheritance / bequests,
        ]
    )


def calibrate_steady_state() -> fixed.Calibration:
    # Once the pension is on target, the tax that pays for it follows from the number of retirees to each worker.
    *workers, retired = facts.AGE_SHARES
    labour_tax = fixed.PENSION_TO_EARNINGS * retired / sum(workers)

    def at(ratios: Floats) -> fixed.Calibration:
        impatience, disutility, pension, inheritance = ratios.tolist()
        return fixed.Calibration(
            annual_discount=PRINTED.annual_discount**impatience,
            work_disutility=PRINTED.work_disutility * disutility,
            pension=PRINTED.pension * pension,
            labour_tax=labour_tax,
            inheritance=PRINTED.inheritance * inheritance,
        )

    return at(_root(lambda ratios: steady_state_misses(at(ratios)), np.ones(4), "the steady state"))


def fit_seasonal_contagion() -> tuple[float, ...]:
    """The path at which US policy gives US deaths. Contagion in one fortnight first moves deaths in the next."""
    settings, before = (
        IncomeWealthSettings.parse(facts.US_POLICY),
        steady_state(fixed.GRID_POINTS, fixed.PAPER_INEQUALITY),
    )
    fortnights = len(fixed.SEASONAL_CONTAGION)
    matched = slice(1, fortnights + 1)

    def misses(path: Floats) -> Floats:
        deaths = Transition(settings, before, tuple(path)).solve().course.totals.deaths
        return np.log(facts.ADULTS * deaths[matched] / facts.US_DEATHS[matched])

    return tuple(_root(misses, np.zeros(fortnights), "the seasonal path").tolist())


def main() -> None:
    print(f"{'':<28}{'stored':>12}{'re-derived':>12}")
    for name, stored, derived in zip(
        fixed.Calibration._fields, fixed.CALIBRATED, calibrate_steady_state(), strict=True
    ):
        print(f"{name:<28}{stored:>12.6g}{derived:>12.6g}")
    for fortnight, pair in enumerate(zip(fixed.SEASONAL_CONTAGION, fit_seasonal_contagion(), strict=True), start=1):
        print(f"{f'contagion, fortnight {fortnight}':<28}{pair[0]:>12.4f}{pair[1]:>12.4f}")


if __name__ == "__main__":
    main()
