"""The one-day trade-off between new infections and well-being (the paper's Section 3.2)."""

import numpy as np

from covidmodels.core.result import Series
from covidmodels.models.time_use.economics import facts
from covidmodels.models.time_use.economics.calibration import POPULATION, normal_day, outbreak
from covidmodels.models.time_use.economics.day import clear_days
from covidmodels.models.time_use.economics.economy import Economy
from covidmodels.models.time_use.economics.epidemic import Disease, conditions_of
from covidmodels.models.time_use.economics.outcomes import equivalent_cut, output_loss

_HIGHEST_COST = 2000
_INTERVALS = 40


def frontier(economy: Economy, disease: Disease) -> dict[str, Series]:
    """A planner's best day at each cost of a young person's infection. The first cost is zero."""
    # The curve bends most at low costs, so the points are closest there.
    costs = _HIGHEST_COST * np.arange(_INTERVALS + 1) ** 2 / _INTERVALS**2
    infected = facts.FRONTIER_INFECTED / 100
    people = outbreak(infected)
    at_no_cost = np.array(conditions_of(disease, people, (0.0, 0.0)))
    at_unit_cost = np.array(conditions_of(disease, people, (infected, infected * facts.FRONTIER_OLD_COST_RATIO)))
    days = clear_days(economy, at_no_cost + np.outer(costs, at_unit_cost - at_no_cost), planned=True)

    # Both ages are equally likely to be infected, so the risk of an hour is the same in any crowd.
    caught = disease.transmission * infected * (1 - infected) * POPULATION @ days.exposed_hours()
    utility, normal = POPULATION @ days.of("utility"), POPULATION @ normal_day(economy).of("utility")
    return {
        "frontier_new_infections": Series.total(costs, 100 * caught),
        "frontier_utility_loss": Series.total(costs, 100 * (1 - utility / normal)),
        "frontier_well_being_loss": Series.total(costs, equivalent_cut(economy, utility - normal, POPULATION)),
        "frontier_output_loss": Series.total(costs, output_loss(economy, days)),
    }
