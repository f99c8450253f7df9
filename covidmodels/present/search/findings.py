"""A search's JSON, read against the model's declaration."""

from covidmodels.analysis.search.request import get_goal, get_plan, must_be_fair, settings_of
from covidmodels.analysis.study import scenario_of
from covidmodels.core.study import Measure
from covidmodels.present.analysis_words import amount, mid_sentence
from covidmodels.runner.interface import Json
from covidmodels.scenarios.link import scenario_link
from covidmodels.view.words import listed

_FIELDS = {"welfare": "welfare", "output": "output", "lives": "deaths"}


class Findings:
    def __init__(self, result: Json) -> None:
        self.result = result
        self.arguments: Json = result["arguments"]
        self.plan = get_plan(self.arguments["model"])
        self.goal: str = self.arguments["goal"]
        self.target = get_goal(self.plan, self.goal)
        self.field = _FIELDS[self.goal]
        """Where a point holds its result for the goal."""
        self.best: Json | None = result["best"][self.goal]
        self.no_policy: Json = result["no_policy"]
        self.searching: bool = result["progress"] == "searching"
        self.tried = len(result["tried"]) + result["failed"]
        self.exhaustive: bool = self.tried == result["grid_size"]
        self.life_control = scenario_of(self.arguments).control(self.plan.life_setting)

    @property
    def measures(self) -> dict[str, Measure]:
        """By the field of a point that holds each."""
        plan = self.plan
        return {
            "deaths": plan.deaths.measure,
            "output": plan.output.measure,
            "welfare": plan.welfare.measure,
            "cost": plan.cost,
        }

    @property
    def own(self) -> Json | None:
        """The user's scenario, if it has a policy."""
        own = self.result["own"]
        return own if own and self.phrases(own) else None

    def phrases(self, point: Json) -> list[str]:
        return self.plan.describe(settings_of(self.arguments, point))

    def describe(self, point: Json) -> str:
        return listed(self.phrases(point)) or "no policy"

    def link(self, point: Json, **assumptions: float) -> str:
        return scenario_link(self.arguments["model"], settings_of(self.arguments, point).replace(**assumptions))

    def lives_saved(self, point: Json) -> float:
        return self.no_policy["deaths"] - point["deaths"]

    def limits(self, goal: str) -> list[str]:
        """The limits on this goal, in words."""
        caps = (
            ("max_cost", mid_sentence(self.plan.cost.label), self.plan.cost.unit),
            ("max_output_loss", "lost output", self.plan.output.measure.unit),
            ("max_deaths", "deaths", self.plan.deaths.measure.unit),
        )
        return ["nobody worse off"] * must_be_fair(self.arguments, goal) + [
            f"{label} at most {amount(self.arguments[name], unit, digits=6)}"
            for name, label, unit in caps
            if self.arguments[name] is not None
        ]
