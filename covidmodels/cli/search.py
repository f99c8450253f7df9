"""`covidmodels search`: the best policy for a goal, within limits."""

import json
from typing import TYPE_CHECKING, Annotated

import typer

from covidmodels.cli.shared import Format, SetOption, WorkersOption, read_pairs
from covidmodels.core.errors import CovidModelsError, InputError, quoted, suggestion

if TYPE_CHECKING:
    from covidmodels.core.json import Json
    from covidmodels.view.display import Screen


def _cap(help: str) -> typer.models.OptionInfo:
    return typer.Option(metavar="NUMBER", help=help, rich_help_panel="Limits")


def command(
    model: Annotated[str, typer.Argument(help="The model's id; it must be one that has a policy search.")],
    goal: Annotated[str, typer.Option(metavar="welfare|output|lives", help="What to make the most of.")] = "welfare",
    settings: SetOption = None,
    levers: Annotated[
        list[str] | None,
        typer.Option(
            "--lever",
            metavar="NAME",
            help="Search only these levers; repeat it or use commas. A wrong name lists them.",
        ),
    ] = None,
    keep_other_policies: Annotated[
        bool, typer.Option("--keep-other-policies", help="Hold the policies that are not searched as --set gives them.")
    ] = False,
    nobody_worse_off: Annotated[
        bool | None,
        typer.Option(
            "--nobody-worse-off/--allow-losers",
            help="By default nobody may be worse off for the welfare goal only.",
            rich_help_panel="Limits",
        ),
    ] = None,
    max_cost: Annotated[str | None, _cap("In the unit of the model's cost column, such as dollars per adult.")] = None,
    max_output_loss: Annotated[str | None, _cap("Percent of normal output over two years.")] = None,
    max_deaths: Annotated[str | None, _cap("Per 100,000 people.")] = None,
    vary_life_value: Annotated[
        bool, typer.Option("--vary-life-value", help="Also show how the best policy shifts with the value of a life.")
    ] = False,
    format: Annotated[
        Format, typer.Option(help="JSON is as for `run`, with the search's findings added.")
    ] = Format.table,
    workers: WorkersOption = None,
) -> None:
    """Find the best policy for a goal. Exits with 1 if none meets the limits."""
    from covidmodels.analysis.search import check_arguments, search
    from covidmodels.analysis.search.request import settings_of
    from covidmodels.cli.progress import follow
    from covidmodels.cli.terminal import print_screen, print_warnings
    from covidmodels.present.studies.search import screen
    from covidmodels.runner import open_runner

    raw = {
        "model": model,
        "settings": read_pairs(settings),
        "goal": goal,
        "nobody_worse_off": {None: "welfare", True: "always", False: "never"}[nobody_worse_off],
        "max_cost": max_cost,
        "max_output_loss": max_output_loss,
        "max_deaths": max_deaths,
        "keep_other_policies": keep_other_policies,
        "vary_life_value": vary_life_value,
    }
    arguments = check_arguments(raw | _lever_options(model, levers))
    with open_runner(workers=workers, warm=[model]) as runner:
        result = follow(runner, search, arguments)
        shown, best = screen(result), result["best"][arguments["goal"]]
        if best is None:
            raise CovidModelsError(f"{shown.answer} {shown.detail}".strip())
        [winner] = runner.solve(model, [settings_of(arguments, best)])
    print_warnings((*shown.warnings, *winner.warnings))
    if format is Format.json:
        print(json.dumps({**winner.as_json(), **_findings(result, shown)}, indent=2))
    else:
        print_screen(shown)
        print(f"To solve it again: covidmodels run {model}{_set_options(settings_of(arguments, best).changed())}")


def _lever_options(model: str, given: list[str] | None) -> dict[str, bool]:
    from covidmodels.analysis.search.request import applies, get_plan, lever_option

    if not given or not applies(model):
        return {}
    known = {lever.name: lever for lever in get_plan(model).levers}
    names = [name.strip().lower().replace("-", "_") for text in given for name in text.split(",") if name.strip()]
    for name in names:
        if name not in known:
            raise InputError(f"{model} has no lever named {quoted(name)}. {suggestion(name, known)}")
    return {lever_option(lever): name in names for name, lever in known.items()}


def _findings(result: "Json", shown: "Screen") -> "Json":
    tried = result["tried"]
    return {
        "goal": result["arguments"]["goal"],
        "answer": f"{shown.answer} {shown.detail}",
        "search": {
            "grid_size": result["grid_size"],
            "tried": len(tried) + result["failed"],
            "near_best": tried[: result["near_best"]],
            "frontier": [tried[place] for place in result["frontier"]],
            **{
                name: result[name]
                for name in ("arguments", "failed", "best", "no_policy", "own", "named", "lockdown_only", "life_values")
            },
        },
    }


def _set_options(changed: "Json") -> str:
    from covidmodels.scenarios.link import value_text

    return "".join(f" --set {name}={value_text(value)}" for name, value in changed.items())
