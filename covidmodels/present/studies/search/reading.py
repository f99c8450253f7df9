"""A search's JSON, read against the model's study."""

from typing import NamedTuple

from covidmodels.analysis.search.request import get_goal, get_plan, must_be_fair, settings_of
from covidmodels.analysis.study import scenario_of
from covidmodels.core.json import Json
from covidmodels.core.settings import Settings
from covidmodels.present.studies.words import Wording
from covidmodels.scenarios.link import scenario_link
from covidmodels.view.words import figure, figured, paragraph, percent, phrase, say


class Limit(NamedTuple):
    words: str
    """A sentence that states it."""
    field: str
    sign: int
    most: float
    """For a point's field times the sign."""
    breach: str

    def broken_by(self, point: Json) -> bool:
        return bool(self.sign * point[self.field] > self.most)


class SearchReading:
    def __init__(self, result: Json) -> None:
        self.result = result
        self.arguments: Json = result["arguments"]
        self.plan = plan = get_plan(self.arguments["model"])
        self.wording = Wording(self.arguments["model"], scenario_of(self.arguments))
        self.goal: str = self.arguments["goal"]
        self.target = get_goal(plan, self.goal)
        self.best: Json | None = result["best"][self.goal]
        self.no_policy: Json = result["no_policy"]
        self.searching: bool = result["progress"] == "searching"
        self.tried = len(result["tried"]) + result["failed"]
        self.output = "output_on_page" if plan.output_on_page else "output"
        """The field of a point that is shown as its output."""
        self.measures = {
            "deaths": plan.deaths.measure,
            self.output: plan.output_on_page or plan.output.measure,
            "welfare": plan.welfare.measure,
            "cost": plan.cost,
        }
        """By the field of a point that holds each."""
        self.forms = {field: self.wording.level(measure.unit) for field, measure in self.measures.items()}
        self.limits = self._limits()
        """Those on the chosen goal."""

    def _limits(self) -> list[Limit]:
        limits = []
        if must_be_fair(self.arguments, self.goal):
            fair = say("Almost nobody may be worse off than with no policy.")
            limits.append(Limit(fair, "unfairness", 1, 0, phrase("too many worse off")))
        for field, breach in (("cost", phrase("over the cap on cost")), ("deaths", phrase("too many deaths"))):
            if (cap := self.arguments[f"max_{field}"]) is not None:
                form = self.forms[field]  # as it was typed, where a result would be rounded
                typed = form.with_unit(figured(form.prefix + figure(form.number(cap), 6) + form.suffix, cap))
                words = say("The cap on {measure} is {cap}.", measure=self.measures[field].label, cap=typed)
                limits.append(Limit(words, field, 1, cap, breach))
        if (cap := self.arguments["max_output_loss"]) is not None:
            words = say("Output over two years may be at most {cap} below normal.", cap=percent(cap, 4))
            limits.append(Limit(words, "output", -1, cap - 100, phrase("output too low")))
        return limits

    def settings(self, point: Json) -> Settings:
        return settings_of(self.arguments, point)

    def has_policy(self, point: Json) -> bool:
        settings = self.settings(point)
        return self.wording.study.sensitivity.baseline(settings) != settings

    def describe(self, point: Json) -> str:
        settings = self.settings(point)
        return paragraph(say("{name}.", name=self.wording.name(settings)), self.plan.particulars(settings))

    def link(self, point: Json, **assumptions: float) -> str:
        return scenario_link(self.arguments["model"], self.settings(point).replace(**assumptions))

    def change(self, point: Json, field: str) -> float:
        return float(point[field] - self.no_policy[field])

    def lives_saved(self, point: Json) -> float:
        """Per 100,000."""
        return self.no_policy["deaths"] - point["deaths"]
