"""Lives saved against output lost as a lockdown tightens, in every model where a lockdown moves the epidemic."""

from collections.abc import Mapping

from covidmodels.analysis.study import answers, compact, get_study, has_study, needs_of
from covidmodels.core.errors import ConvergenceError
from covidmodels.core.settings import Settings, switch, whole
from covidmodels.core.study import COMMON_R0, COMMON_VACCINE_WEEK, TradeOff
from covidmodels.models import MODEL_IDS, get_model, get_page
from covidmodels.runner.interface import JobContext, Json


class AgreementOptions(Settings):
    weeks: int = whole(
        26,
        4,
        52,
        label="Lockdown lasts",
        unit="weeks",
        help="Weeks at full strength, from the first day of each model.",
    )
    same_virus: bool = switch(
        False,
        label="Same virus and vaccine date",
        help=(
            f"In every model a case infects {COMMON_R0} people, and a vaccine or cure comes after "
            f"{COMMON_VACCINE_WEEK} weeks. Otherwise each keeps its paper's assumptions."
        ),
    )


def options() -> type[Settings]:
    return AgreementOptions


def check_arguments(raw: Mapping[str, object]) -> Json:
    return AgreementOptions.parse(raw).values()


def trade_offs() -> dict[str, TradeOff]:
    studies = {model_id: get_study(model_id) for model_id in MODEL_IDS if has_study(model_id)}
    return {model_id: study.trade_off for model_id, study in studies.items() if study.trade_off}


def lockdown_settings(model_id: str, arguments: Json, strength: float) -> Settings:
    """A strength of zero is the model's baseline."""
    plan = trade_offs()[model_id]
    policy = plan.lockdown(strength, arguments["weeks"]) if strength else {}
    return get_model(model_id).settings.parse({**(plan.alike if arguments["same_virus"] else {}), **policy})


def agreement(context: JobContext, arguments: Json) -> Json:
    """Takes what `check_arguments` gives. Each curve begins with its baseline."""
    plans = trade_offs()
    done, total = 0, sum(1 + len(plan.strengths) for plan in plans.values())
    curves: list[Json] = []

    def answer() -> Json:
        return {"arguments": arguments, "finished": len(curves) == len(plans), "curves": list(curves)}

    for model_id, plan in plans.items():
        stage = f"Tightening the lockdown in the “{get_page(model_id).name}” model"
        context.report(done, total, stage, answer() if curves else None)
        strengths = (0, *plan.strengths)
        many = [lockdown_settings(model_id, arguments, strength) for strength in strengths]
        solved = {}
        only = needs_of([plan.deaths, plan.output])
        for strength, metrics in zip(strengths, answers(context, model_id, many, only), strict=True):
            if metrics is not None:
                solved[strength] = (plan.deaths.of(metrics), plan.output.of(metrics))
            done += 1
            context.report(done, total, stage)
        if 0 not in solved:
            raise ConvergenceError(f"The “{get_page(model_id).name}” model has no answer without a lockdown.")
        deaths_without, output_without = solved[0]
        points = [
            {
                "strength": strength,
                "deaths": compact(deaths),
                "lives_saved": compact(100 * (1 - deaths / deaths_without)),
                "output_lost": compact(100 * (1 - output / output_without)),
            }
            for strength, (deaths, output) in solved.items()
        ]
        curves.append({"model": model_id, "points": points, "failed": len(strengths) - len(solved)})
    return answer()
