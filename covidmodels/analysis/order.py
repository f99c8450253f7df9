"""Several options through the same sets of assumptions, scored as the model's page scores them."""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from itertools import islice

import numpy as np

from covidmodels.analysis.sensitivity import applies, doubted, draw, whole_summary
from covidmodels.analysis.sensitivity import options as sensitivity_options
from covidmodels.analysis.study import answers, check_scenario_arguments, compact, get_study
from covidmodels.core.errors import ConvergenceError, InputError
from covidmodels.core.json import Json
from covidmodels.core.result import Result, Series
from covidmodels.core.settings import Settings
from covidmodels.core.study import Metrics
from covidmodels.models import get_model, get_page
from covidmodels.runner.interface import JobContext
from covidmodels.view import colours
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.words import say

_COLOURS = (*colours.PINS, colours.SCENARIO)
_DRAWS_BETWEEN_REPORTS = 8


def option_of(settings: Settings, baseline: Settings) -> Json:
    return {"settings": settings.changed(), "baseline": baseline.changed()}


def arguments_for(model_id: str, options: Iterable[Json], draws: object = None) -> Json:
    """Without the options' names, and in one order, so that renaming or loading one finds the same answer."""
    control = sensitivity_options(model_id).control("draws")
    wanted = control.default if draws is None else control.read(draws)
    return {"model": model_id, "options": sorted(options, key=repr), "draws": wanted}


def check_arguments(raw: Mapping[str, object]) -> Json:
    given = dict(raw)
    listed, draws = given.pop("options", None), given.pop("draws", None)
    checked = check_scenario_arguments(given, what="test of an order", applies=applies, options=lambda _: Settings)
    form, page = get_model(checked["model"]).settings, get_page(checked["model"])
    if checked["settings"] or not (isinstance(listed, list) and 2 <= len(listed) <= len(_COLOURS)):
        raise InputError(say("Give options, and no other settings: a list of 2 to {number}.", number=len(_COLOURS)))
    options = []
    for each in listed:
        parts = each.values() if isinstance(each, Mapping) and set(each) <= {"settings", "baseline"} else [None]
        if not all(isinstance(part, Mapping) for part in parts):
            raise InputError(
                say("Each of options has settings and may have a baseline, both pairing names with values.")
            )
        own = form.parse(each.get("settings", {}))
        options.append(option_of(own, form.parse(each["baseline"]) if "baseline" in each else page.baseline(own)[1]))
    return arguments_for(checked["model"], options, draws)


def scenarios_of(arguments: Json) -> list[Settings]:
    """Each option, followed by its baseline."""
    form = get_model(arguments["model"]).settings
    return [form.parse(option[side]) for option in arguments["options"] for side in ("settings", "baseline")]


def _result(model_id: str, metrics: Metrics) -> Result:
    variables = {
        name: Series(
            np.array(metrics[f"time:{name}"]), groups, np.array([metrics[f"series:{name}/{group}"] for group in groups])
        )
        for name, groups in get_study(model_id).sensitivity.scored.items()
    }
    return Result(model_id, {}, dict(metrics), variables)


def comparison_of(model_id: str, scenarios: Sequence[Settings], summaries: Iterable[Metrics]) -> Comparison:
    """Of runs that hold only what scores read, in the order of `scenarios_of`."""
    page, results = get_page(model_id), [_result(model_id, summary) for summary in summaries]
    options = [
        Run(page.name_of(settings) if page.name_of else say("Your scenario"), settings, result, colour)
        for settings, result, colour in zip(scenarios[::2], results[::2], _COLOURS, strict=False)
    ]
    baselines = {
        option: Run(say("The baseline"), settings, result, colours.BASELINE, is_baseline=True)
        for option, settings, result in zip(options, scenarios[1::2], results[1::2], strict=True)
    }
    *others, last = options
    own = {run: baselines[run] for run in others if baselines[run].settings != baselines[last].settings}
    return Comparison(subject=last, baseline=baselines[last], others=tuple(others), own_baselines=own)


def order(context: JobContext, arguments: Json) -> Json:
    """Takes what `check_arguments` gives. Under each score's key, figures are in the order of its options."""
    model_id, wanted = arguments["model"], arguments["draws"]
    study, stage = get_study(model_id), say("Taking the options through each set of assumptions")
    context.report(0, wanted, stage)
    plan = study.sensitivity
    given = [plan.pin_down(each, partial(whole_summary, context, model_id, each)) for each in scenarios_of(arguments)]
    assumptions = doubted(plan, given[0])
    sets = [given, *islice(draw(given, assumptions), wanted)]
    curves = [f"series:{name}/{group}" for name, groups in plan.scored.items() for group in groups]
    curves += [f"time:{name}" for name in plan.scored]
    only = (*whole_summary(context, model_id, given[0]), *curves) if curves else None
    solved = answers(context, model_id, (each for scenarios in sets for each in dict.fromkeys(scenarios)), only)

    def summaries_of(scenarios: list[Settings]) -> list[Metrics]:
        """None at all if any is missing: an order needs every option."""
        found = {each: next(solved) for each in dict.fromkeys(scenarios)}
        return [found[each] or {} for each in scenarios] if all(found.values()) else []

    if not (own := summaries_of(given)):
        raise ConvergenceError(say("The model has no settled answer for one of these options or its baseline."))
    scores = get_page(model_id).scores(comparison_of(model_id, given, own))
    draws: list[Json] = []
    found = {"arguments": arguments, "summaries": list(map(dict, own)), "failed": 0, "finished": False}
    for done, scenarios in enumerate(sets[1:], 1):
        if summaries := summaries_of(scenarios):
            comparison = comparison_of(model_id, scenarios, summaries)
            figures = {score.key: [score.of(comparison, run) for run in comparison.scenarios] for score in scores}
            draws.append(
                {
                    "assumptions": {each.setting: getattr(scenarios[0], each.setting) for each in assumptions},
                    "scores": {
                        key: [None if math.isnan(one) else compact(one) for one in row] for key, row in figures.items()
                    },
                    "doubts": [name for name in study.doubts if any(summary[name] for summary in summaries)],
                }
            )
        found = found | {"draws": list(draws), "failed": done - len(draws), "finished": done == len(sets) - 1}
        context.report(done, wanted, stage, None if done % _DRAWS_BETWEEN_REPORTS else found)
    return found
