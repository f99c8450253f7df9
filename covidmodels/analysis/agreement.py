"""Lives saved against output lost as a lockdown tightens, in every model where a lockdown moves the epidemic."""

from collections.abc import Mapping

from covidmodels.analysis.study import answers, compact, get_study, has_study, needs_of
from covidmodels.core.errors import ConvergenceError
from covidmodels.core.json import Json
from covidmodels.core.settings import Settings, number, switch, whole
from covidmodels.core.study import LIFE_SETTING, TradeOff
from covidmodels.models import MODEL_IDS, get_model, get_page
from covidmodels.runner.interface import JobContext
from covidmodels.view.words import say

SETS = ("like_for_like", "papers_own", "curves")
"""The answer's sets of curves. The last is the papers' own again, unless `same_virus` is asked for."""


class AgreementOptions(Settings):
    # fmt: off
    weeks: int = whole(
        26, 4, 52, label="Lockdown lasts", unit="weeks",
        help="At full strength, from the first day.",
    )
    life_value: float = number(
        10, 4, 15, step=1, label="Value of a life", unit="$ million",
        help="Also sets how careful people are.",
    )
    same_virus: bool = switch(
        False, label="Same virus and vaccine date", hidden=True,
        help="Gives `curves` one contagiousness and vaccine date, but each paper's own seasons and value of a life.",
    )
    # fmt: on


def options() -> type[Settings]:
    return AgreementOptions


def check_arguments(raw: Mapping[str, object]) -> Json:
    return AgreementOptions.parse(raw).values()


def trade_offs() -> dict[str, TradeOff]:
    studies = {model_id: get_study(model_id) for model_id in MODEL_IDS if has_study(model_id)}
    return {model_id: study.trade_off for model_id, study in studies.items() if study.trade_off}


def assumptions(model_id: str, arguments: Json, which: str) -> Settings:
    """A model with no lockdown, for one of SETS."""
    plan, settings = trade_offs()[model_id], get_model(model_id).settings
    if which == "like_for_like":
        life = compact(arguments["life_value"] / get_study(model_id).life_in_welfare)
        return settings.parse({**plan.alike, **plan.no_seasons, LIFE_SETTING: life})
    return settings.parse(plan.alike if which == "curves" and arguments["same_virus"] else {})


def with_lockdown(model_id: str, free: Settings, strength: float, weeks: int) -> Settings:
    return free.replace(**trade_offs()[model_id].lockdown(strength, weeks)) if strength else free


def agreement(context: JobContext, arguments: Json) -> Json:
    """Takes what `check_arguments` gives. Each curve begins with its baseline."""
    plans = trade_offs()
    wanted = [(which, model_id, assumptions(model_id, arguments, which)) for which in SETS for model_id in plans]
    total = len({free for *_, free in wanted})
    found: Json = {which: [] for which in SETS}
    curves: dict[Settings, Json] = {}

    def answer() -> Json:
        finished = all(len(each) == len(plans) for each in found.values())
        return {"arguments": arguments, "finished": finished, **{which: list(each) for which, each in found.items()}}

    for which, model_id, free in wanted:
        if free not in curves:
            stage = say("Tightening the lockdown in the “{name}” model", name=get_page(model_id).name)
            context.report(len(curves), total, stage, answer() if len(curves) >= len(plans) else None)
            curves[free] = _curve(context, model_id, free, arguments["weeks"])
        found[which].append(curves[free])
    return answer()


def _curve(context: JobContext, model_id: str, free: Settings, weeks: int) -> Json:
    plan = trade_offs()[model_id]
    strengths = (0, *plan.strengths)
    many = [with_lockdown(model_id, free, strength, weeks) for strength in strengths]
    every = zip(strengths, answers(context, model_id, many, needs_of([plan.deaths, plan.output])), strict=True)
    solved = {strength: (plan.deaths.of(metrics), plan.output.of(metrics)) for strength, metrics in every if metrics}
    if 0 not in solved:
        raise ConvergenceError(
            say("The “{name}” model has no answer without a lockdown.", name=get_page(model_id).name)
        )
    deaths_without, output_without = solved[0]
    points = [
        {
            "strength": strength,
            "deaths": compact(deaths),
            "lives_saved": compact(100 * (1 - deaths / deaths_without)),
            "output_lost": compact(100 * (1 - output / output_without)),
            "output_change": compact(output - output_without),
        }
        for strength, (deaths, output) in solved.items()
    ]
    return {"model": model_id, "points": points, "failed": len(strengths) - len(solved)}
