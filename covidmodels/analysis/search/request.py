"""What a user may ask of the search."""

import functools
from collections.abc import Mapping
from typing import Any

from covidmodels.analysis.study import check_scenario_arguments, get_study, has_study, make_options, scenario_of
from covidmodels.core.errors import InputError
from covidmodels.core.json import Json
from covidmodels.core.sentences import phrase, say
from covidmodels.core.settings import Settings, choice, number, switch
from covidmodels.core.study import PER_100K, Goal, Lever, Search
from covidmodels.models import get_model

GOALS = {"welfare": "Highest welfare", "output": "Highest output", "lives": "Fewest deaths"}
_NO_LIMIT = "No limit"


def applies(model_id: str) -> bool:
    return has_study(model_id) and get_study(model_id).search is not None


def get_plan(model_id: str) -> Search:
    plan = get_study(model_id).search
    if plan is None:
        raise InputError(phrase("{model_id} has no policy search.", model_id=model_id))
    return plan


def get_goal(plan: Search, goal: str) -> Goal:
    return {"welfare": plan.welfare, "output": plan.output, "lives": plan.deaths}[goal]


def lever_option(lever: Lever) -> str:
    return f"use_{lever.name}"


def allowed_levers(arguments: Json) -> list[Lever]:
    return [lever for lever in get_plan(arguments["model"]).levers if arguments[lever_option(lever)]]


def must_be_fair(arguments: Json, goal: str) -> bool:
    return arguments["nobody_worse_off"] in ("always", goal)


def without_policy(plan: Search, settings: Settings) -> Settings:
    return settings.reset(*plan.policy)


def settings_of(arguments: Json, point: Json) -> Settings:
    """A point of the search's answer as a whole scenario: its policy under the user's assumptions."""
    policy = get_plan(arguments["model"]).policy
    assumptions = {name: value for name, value in arguments["settings"].items() if name not in policy}
    return get_model(arguments["model"]).settings.parse(assumptions | point["policy"])


def starting_point(arguments: Json) -> Settings:
    """The settings to which the levers are added."""
    own = scenario_of(arguments)
    if not arguments["keep_other_policies"]:
        return without_policy(get_plan(arguments["model"]), own)
    searched = (dial.setting for lever in allowed_levers(arguments) for dial in lever.dials)
    return own.reset(*searched)


def _limit(high: float, step: float, label: str, unit: str, help: str) -> tuple[Any, Any]:
    return float | None, number(None, 0, high, step=step, label=label, unit=unit, help=help, unset=_NO_LIMIT)


@functools.cache
def options(model_id: str) -> type[Settings]:
    plan = get_plan(model_id)
    goal = choice(
        "welfare",
        GOALS,
        label="Goal",
        help="Welfare weighs lives, income and freedom together.",
    )
    fairness = choice(
        "welfare",
        {"welfare": "For the welfare goal only", "always": "For every goal", "never": "Not required"},
        label="Nobody worse off",
        help=f"Allows only policies that leave {plan.fairness.rule} than with no policy.",
    )
    keep = switch(
        False,
        label="Keep my other policies",
        help="Leaves the policies that are not searched as they are in your scenario, instead of switching them off.",
    )
    life = switch(
        True,
        label="Try other values of a life",
        help="Afterwards, searches again with lower and higher values of a life to see how the best policy shifts.",
    )
    levers = {
        lever_option(lever): (bool, switch(lever.by_default, label=lever.label, help=lever.help))
        for lever in plan.levers
    }
    fields = {
        "goal": (str, goal),
        **levers,
        "nobody_worse_off": (str, fairness),
        "max_cost": _limit(
            plan.most_cost,
            plan.most_cost / 250,
            f"Cap on {plan.cost.label}",
            plan.cost.unit,
            "Rules out policies that need more than this.",
        ),
        "max_output_loss": _limit(
            50,
            0.1,
            "Cap on lost output",
            "%",
            "Against normal over two years, counting what the pandemic itself costs.",
        ),
        "max_deaths": _limit(100_000, 5, "Cap on deaths", PER_100K, "Rules out policies under which more die."),
        "keep_other_policies": (bool, keep),
        "vary_life_value": (bool, life),
    }
    return make_options("SearchOptions", fields)


def check_arguments(raw: Mapping[str, object]) -> Json:
    arguments = check_scenario_arguments(raw, what="policy search", applies=applies, options=options)
    start = starting_point(arguments).values()
    dials = [dial for lever in allowed_levers(arguments) for dial in lever.dials]
    if not any(not dial.needs or start[dial.needs] for dial in dials):
        names = ", ".join(lever.name for lever in get_plan(arguments["model"]).levers if not lever.dials[0].needs)
        raise InputError(say("There is nothing to search: allow at least one of these levers: {names}.", names=names))
    return arguments
