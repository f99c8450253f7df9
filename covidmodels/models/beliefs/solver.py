"""Solve the model, at the given settings or at those that best fit the data."""

from covidmodels.core.result import Result, Summary
from covidmodels.models.beliefs.economics.best_fit import best_fit
from covidmodels.models.beliefs.economics.outcomes import outcomes
from covidmodels.models.beliefs.economics.response import respond
from covidmodels.models.beliefs.settings import BeliefsSettings


def solve(settings: BeliefsSettings) -> Result:
    if settings.estimate == "no":
        summary, variables = outcomes(settings)
        # Plans that do not settle raise ConvergenceError, so only a fit can return unconverged.
        return Result("beliefs", settings.values(), summary | {"converged": True}, variables)
    fit = best_fit(settings)
    summary, variables = outcomes(fit.settings)
    summary |= {f"mode_{name}": getattr(fit.settings, name) for name in fit.names}
    summary |= {"log_marginal_likelihood": fit.log_marginal_likelihood, "converged": fit.converged}
    return Result("beliefs", settings.values(), summary, variables, fit.warnings)


def summarise(settings: BeliefsSettings, only: tuple[str, ...]) -> Summary:
    """The misfit alone needs no income groups, closures-only path or payments."""
    if settings.estimate == "no" and tuple(only) == ("chi_square",):
        return {"chi_square": respond(settings).chi_square}
    summary = solve(settings).summary
    return {name: summary[name] for name in only}


def warm_up() -> None:
    solve(BeliefsSettings())
