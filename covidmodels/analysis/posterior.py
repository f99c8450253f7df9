"""Bayesian estimation by MCMC, for any model that declares an `estimation_plan.ESTIMATION`."""

import importlib.util
import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import asdict
from typing import Any, NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats, Ints
from covidmodels.core.errors import ConvergenceError, CovidModelsError, InputError, quoted, suggestion
from covidmodels.core.estimation import Estimation, Unknown, Variant
from covidmodels.core.json import Json
from covidmodels.core.settings import Settings, whole
from covidmodels.models import get_model, model_part
from covidmodels.runner.interface import JobContext
from covidmodels.view.words import say

WALKERS = 32


class Options(Settings):
    steps: int = whole(
        1000,
        40,
        20_000,
        label="Length of the search",
        unit="steps",
        help="More are steadier, but slower.",
    )


STEPS = Options.control("steps")
CONVERGENCE = {"r_hat_below": 1.01, "least_autocorrelation_times": 50, "least_effective_draws": 400}
"""What every setting must meet for the draws to count as converged."""

_SEED = 2020
_START_SPREAD = 0.002
"""Of each prior's width. The warm-up soon stretches this ball to the posterior's shape."""
_TAIL_DEGREES = 5
_REPORT_EVERY = 50
_BINS, _TRACE_CHAINS, _TRACE_POINTS = 30, 4, 100


class _Problem(NamedTuple):
    model: str
    estimation: Estimation
    variant: Variant
    settings: Settings


def applies(model_id: str) -> bool:
    return importlib.util.find_spec(f"covidmodels.models.{model_id}.estimation_plan") is not None


def check_arguments(raw: object) -> Json:
    """The job's arguments in the one form that equal requests share. Raises InputError."""
    if not isinstance(raw, Mapping):
        raise InputError(f"The estimation needs a model and its settings, not {quoted(raw)}.")
    known = ("model", "settings", "steps")
    for name in raw:
        if name not in known:
            raise InputError(f"The estimation has no option named {quoted(name)}. {suggestion(name, known)}")
    problem = _read_problem(raw)
    # Where the estimated sliders happen to stand makes no difference, so it must not make a new job.
    estimated = {unknown.setting for unknown in problem.variant.unknowns}
    changed = problem.settings.replace(**problem.variant.at_mode).changed()
    return {
        "model": problem.model,
        "settings": {name: value for name, value in changed.items() if name not in estimated},
        "steps": STEPS.default if raw.get("steps") is None else STEPS.read(raw["steps"]),
    }


def _read_problem(arguments: Mapping[str, Any]) -> _Problem:
    model_id, given = arguments.get("model"), arguments.get("settings", {})
    if not isinstance(model_id, str):
        raise InputError(f"model = {quoted(model_id)} is not allowed: it must be the name of a model.")
    model = get_model(model_id)
    if not applies(model_id):
        raise InputError(f"The model {quoted(model_id)} is not fitted to data, so has nothing to estimate.")
    estimation: Estimation = model_part(model_id, "estimation_plan").ESTIMATION
    if not isinstance(given, Mapping):
        raise InputError(f"settings = {quoted(given)} is not allowed: it must list settings by name.")
    settings = model.settings.parse(given)
    return _Problem(model_id, estimation, estimation.variant(settings), settings)


def variant_of(arguments: Json) -> Variant:
    return _read_problem(arguments).variant


def posterior(context: JobContext, arguments: Json) -> Json:
    """Draw from the posterior. Partial results have the form of the final one, with `finished` false."""
    arguments = check_arguments(arguments)
    problem, steps = _read_problem(arguments), arguments["steps"]
    context.report(0, steps, say("Finding the best fit"))
    mode = _find_mode(context, problem)
    density = _Density(context, problem)
    warm_up = steps // 4
    chain = np.empty((steps, WALKERS, mode.size))

    blanks = {unknown.setting: f"{{{unknown.setting}}}%" for unknown in problem.variant.unknowns}

    def result(done: int) -> Json:
        warming_up = done <= warm_up
        draws = chain[done // 2 if warming_up else warm_up : done]
        parameters = [
            _describe(unknown, problem.settings, mode[index], draws[:, :, index], chain[:done, :, index])
            for index, unknown in enumerate(problem.variant.unknowns)
        ]
        return {
            **arguments,
            "variant": problem.variant.name,
            "data": problem.estimation.data,
            "source": problem.estimation.source,
            "takeaway": " ".join(problem.variant.takeaway(blanks)),
            "caveats": list(problem.variant.caveats),
            "finished": done == steps,
            "done": done,
            "warm_up": warm_up,
            "walkers": WALKERS,
            "draws": len(draws) * WALKERS,
            "acceptance": _rounded(np.any(np.diff(draws, axis=0) != 0, axis=2).mean()),
            "unsolved": density.unsolved,
            "criteria": dict(CONVERGENCE),
            "converged": not warming_up and all(parameter["converged"] for parameter in parameters),
            "trace_steps": (_thinned(done) + 1).tolist(),
            "parameters": parameters,
        }

    for done in _sample(density, _around(mode, density.low, density.high), chain, warm_up):
        if done % _REPORT_EVERY == 0 and done < steps:
            context.report(done, steps, say("Warming up") if done <= warm_up else say("Drawing"), result(done))
    return result(steps)


def _find_mode(context: JobContext, problem: _Problem) -> Floats:
    names = tuple(problem.estimation.mode_metric.format(unknown.setting) for unknown in problem.variant.unknowns)
    (found,) = context.summaries(problem.model, [problem.settings], only=names)
    if isinstance(found, CovidModelsError):
        raise found
    return np.array([found[name] for name in names], dtype=float)


class _Density:
    """The log posterior of many points at once, up to a constant."""

    def __init__(self, context: JobContext, problem: _Problem) -> None:
        self._context, self._model, self._misfit = context, problem.model, problem.estimation.misfit
        self._base = problem.settings.replace(**problem.estimation.as_given)
        self._names = [unknown.setting for unknown in problem.variant.unknowns]
        self.low, self.high = np.array([(unknown.low, unknown.high) for unknown in problem.variant.unknowns]).T
        self.unsolved = 0
        """Points at which the model had no answer. They count as impossible."""

    def __call__(self, points: Floats) -> Floats:
        density = np.full(len(points), -np.inf)
        inside = np.flatnonzero(np.all((self.low <= points) & (points <= self.high), axis=1))
        # Priors lie within the settings' ranges, so these need no second check.
        many = [
            self._base.model_copy(update=dict(zip(self._names, row, strict=True))) for row in points[inside].tolist()
        ]
        outcomes = self._context.summaries(self._model, many, only=(self._misfit,), keep=False)
        for index, outcome in zip(inside, outcomes, strict=True):
            if isinstance(outcome, CovidModelsError) and not isinstance(outcome, ConvergenceError):
                raise outcome  # a timeout or a lost worker says nothing about the point
            if isinstance(outcome, ConvergenceError) or (misfit := outcome[self._misfit]) is None:
                self.unsolved += 1
            else:
                density[index] = -misfit / 2
        return density


def _around(mode: Floats, low: Floats, high: Floats) -> Floats:
    spread = _START_SPREAD * (high - low)
    centre = np.clip(mode, low + spread, high - spread)
    return centre + spread * np.random.default_rng(_SEED).uniform(-1, 1, (WALKERS, mode.size))


def _sample(density: _Density, start: Floats, chain: Floats, warm_up: int) -> Iterator[int]:
    """Fill `chain` (by step, walker and setting), yielding the number of steps done after each.

    Differential evolution finds the posterior's shape during warm-up. After that most proposals are fresh draws from
    that shape, which mix several times faster; the rest stay local, in case the shape is a poor match.
    """
    import emcee  # it brings SciPy, which the web process otherwise never needs

    state = emcee.State(start, log_prob=density(start), random_state=np.random.RandomState(_SEED).get_state())
    if not np.isfinite(state.log_prob).all():
        raise ConvergenceError("The model cannot be solved near its best fit, so the draws have nowhere to start.")
    done = 0
    for until in (warm_up, len(chain)):
        moves: list[tuple[emcee.moves.Move, float]] = [(emcee.moves.DEMove(), 0.2)]
        if done:
            shape = chain[done // 2 : done].reshape(-1, start.shape[1])
            moves.append((emcee.moves.MHMove(_fresh_draws(shape)), 0.8))
        sampler = emcee.EnsembleSampler(WALKERS, start.shape[1], density, moves=moves, vectorize=True)
        for latest in sampler.sample(state, iterations=until - done, store=False):
            chain[done], state = latest.coords, latest
            done += 1
            yield done


def _fresh_draws(shape: Floats) -> Callable[[Floats, np.random.RandomState], tuple[Floats, Floats]]:
    """An independence proposal: a Student t fitted to these points, whose heavy tails cover the posterior's."""
    from scipy.stats import multivariate_t

    centre, spread = shape.mean(axis=0), np.linalg.cholesky(np.atleast_2d(np.cov(shape.T)))
    standard = multivariate_t(np.zeros(centre.size), df=_TAIL_DEGREES)

    def propose(current: Floats, random: np.random.RandomState) -> tuple[Floats, Floats]:
        fresh = standard.rvs(len(current), random_state=random).reshape(current.shape)
        now = np.linalg.solve(spread, (current - centre).T).T
        return centre + fresh @ spread.T, standard.logpdf(now) - standard.logpdf(fresh)

    return propose


def _describe(unknown: Unknown, settings: Settings, mode: float, draws: Floats, history: Floats) -> Json:
    control = settings.control(unknown.setting)
    low, median, high = np.quantile(draws, [0.025, 0.5, 0.975])
    heights, edges = np.histogram(draws, _BINS, density=True)
    return {
        "setting": unknown.setting,
        "label": control.label,
        "unit": control.unit,
        "prior": {"low": unknown.low, "high": unknown.high},
        "published": asdict(unknown.published) if unknown.published else None,
        "mode": _rounded(mode),
        "mean": _rounded(draws.mean()),
        "deviation": _rounded(draws.std()),
        "quantiles": {"low": _rounded(low), "median": _rounded(median), "high": _rounded(high)},
        "histogram": {"edges": _all_rounded(edges), "density": _all_rounded(heights)},
        "traces": [_all_rounded(path) for path in history[_thinned(len(history)), :_TRACE_CHAINS].T],
        **diagnose(draws),
    }


def diagnose(draws: Floats) -> Json:
    """Whether one setting's draws, by step and walker, can be trusted. A figure that cannot be had is None."""
    import emcee

    half = len(draws) // 2
    halves = np.hstack([draws[:half], draws[-half:]])
    with np.errstate(divide="ignore", invalid="ignore"):
        within, between = halves.var(axis=0, ddof=1).mean(), halves.mean(axis=0).var(ddof=1)
        r_hat = np.sqrt((half - 1) / half + between / within)
        # Short chains can give estimates under one step, which would claim more draws than there are.
        time = np.maximum(emcee.autocorr.integrated_time(draws, tol=0)[0], 1.0)
    converged = (
        r_hat < CONVERGENCE["r_hat_below"]
        and len(draws) >= CONVERGENCE["least_autocorrelation_times"] * time
        and draws.size / time >= CONVERGENCE["least_effective_draws"]
    )
    return {
        "autocorrelation_time": _rounded(time),
        "effective_draws": _rounded(draws.size / time),
        "r_hat": _rounded(r_hat),
        "converged": bool(converged),
    }


def _thinned(steps: int) -> Ints:
    return np.linspace(0, steps - 1, min(steps, _TRACE_POINTS)).round().astype(int)


def _rounded(number: float) -> float | None:
    return float(f"{number:.6g}") if math.isfinite(number) else None


def _all_rounded(numbers: Floats) -> list[float | None]:
    return [_rounded(number) for number in numbers]
