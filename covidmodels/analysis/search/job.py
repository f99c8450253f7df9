"""The search from start to finish, and the JSON that it answers with."""

from collections.abc import Sequence

from covidmodels.analysis.search.explorer import Explorer
from covidmodels.analysis.search.grid import Grid
from covidmodels.analysis.search.request import GOALS, allowed_levers, get_goal, get_plan, starting_point
from covidmodels.analysis.search.trials import Aim, Trials
from covidmodels.analysis.study import scenario_of
from covidmodels.core.json import Json
from covidmodels.core.settings import Settings
from covidmodels.core.study import LIFE_SETTING
from covidmodels.runner.interface import JobContext
from covidmodels.view.words import say

FEWEST_SOLVES, MOST_SOLVES = 200, 600
"""The budget is a twelfth of the grid, within these. A grid that fits in the budget is solved in full."""
_FIRST_LOOK = 32
_ROUND = 24
_SOLVES_PER_LIFE_VALUE, _LIFE_ROUND = 72, 8


def search(context: JobContext, arguments: Json) -> Json:
    """The best policy for each goal, and the frontier of lives against output. Takes what `check_arguments` gives."""
    return _Search(context, arguments).run()


class _Search:
    def __init__(self, context: JobContext, arguments: Json) -> None:
        self.context, self.arguments = context, arguments
        self.plan = plan = get_plan(arguments["model"])
        self.own = scenario_of(arguments)
        self.grid = Grid(allowed_levers(arguments), starting_point(arguments))
        self.explorer = Explorer(self.grid)
        self.aims = {goal: Aim.of(arguments, goal) for goal in GOALS}
        self.aim = self.aims[arguments["goal"]]
        self.frontier_limits = self.aims["output"].for_frontier()
        self.budget = min(len(self.grid), max(FEWEST_SOLVES, min(len(self.grid) // 12, MOST_SOLVES)))

        self.own_life_value = getattr(self.own, LIFE_SETTING)
        others = [value for value in plan.life_values if value != self.own_life_value]
        self.life_values = others if arguments["vary_life_value"] else []
        self.life_budget = min(len(self.grid), _SOLVES_PER_LIFE_VALUE)
        self.shifts: list[Json] = []

        self.done, self.total = 0, self.budget + len(self.life_values) * self.life_budget
        self.stage = say("Trying a wide spread of policies")
        self.latest: Json | None = None
        self.report()
        self.trials = Trials(context, arguments["model"], self.own)
        self.named = {name: self.trials.no_policy.replace(**named.policy) for name, named in plan.named.items()}
        self.lockdowns = [self.trials.no_policy.replace(**policy) for policy in plan.lockdown_only]

    def run(self) -> Json:
        self.try_policies(self.explorer, self.trials, self.explorer.spread(_FIRST_LOOK))
        self.publish("searching")
        self.try_landmarks()
        self.stage = say("Looking closely at the most promising")
        aims = sorted(self.aims.values(), key=lambda aim: aim != self.aim)
        while (left := self.budget - len(self.explorer.tried)) > 0:
            self.publish("searching")
            policies = self.explorer.propose(aims, min(left, _ROUND), self.frontier_limits)
            self.try_policies(self.explorer, self.trials, policies)
        if self.life_values and self.explorer.best(self.aim) is not None:
            self.vary_life_value()
        return self.answer("done")

    def try_landmarks(self) -> None:
        """The points drawn for comparison. Those that lie on the grid are candidates too."""
        landmarks = [self.own, *self.named.values(), *self.lockdowns]
        for _ in self.trials.solve(landmarks):
            self.report()
        on_grid = [policy for policy in map(self.grid.find, landmarks) if policy is not None]
        self.try_policies(self.explorer, self.trials, on_grid)

    def try_policies(self, explorer: Explorer, trials: Trials, policies: Sequence[int]) -> None:
        scenarios = {policy: explorer.grid.settings(policy) for policy in policies}
        for _ in trials.solve(list(scenarios.values())):
            self.done += 1
            self.report()
        explorer.tried |= {policy: trials.solved[settings] for policy, settings in scenarios.items()}

    def vary_life_value(self) -> None:
        """Each value starts from the frontier and the winners so far, working outwards from the user's own."""
        self.shifts.append(self.shift(self.own_life_value, self.explorer, self.trials))
        edge = self.explorer.frontier(self.frontier_limits)
        winners = [self.explorer.ranking(aim)[0] for aim in self.aims.values()]
        starts = [0, *winners, *edge[:: len(edge) // 8 + 1]]
        for place, value in enumerate(sorted(self.life_values, key=lambda value: abs(value - self.own_life_value))):
            self.done = self.budget + place * self.life_budget
            self.stage = say("Trying other values of a life")
            self.publish("varying")
            explorer = Explorer(self.grid.under(**{LIFE_SETTING: value}))
            trials = Trials(self.context, self.arguments["model"], explorer.grid.start)
            self.try_policies(explorer, trials, starts)
            self.try_policies(explorer, trials, explorer.spread(_LIFE_ROUND))
            while (left := self.life_budget - len(explorer.tried)) > 0:
                self.try_policies(explorer, trials, explorer.propose([self.aim], min(left, _LIFE_ROUND)))
            self.shifts.append(self.shift(value, explorer, trials))
            starts += explorer.ranking(self.aim)[:1]

    def report(self) -> None:
        self.context.report(min(self.done, self.total), self.total, self.stage)

    def publish(self, progress: str) -> None:
        self.context.report(min(self.done, self.total), self.total, self.stage, self.answer(progress))

    def point(self, settings: Settings, trials: Trials | None = None) -> Json | None:
        """A solved scenario: its policy settings that are not at their defaults, and what it achieves."""
        trials = trials or self.trials
        if (trial := trials.solved.get(settings)) is None:
            return None
        policy = {name: value for name, value in settings.changed().items() if name in self.plan.policy}
        return {"policy": policy, **trial._asdict(), **trials.extras[settings]}

    def winner(self, explorer: Explorer, trials: Trials, aim: Aim) -> Json | None:
        policy = explorer.best(aim)
        return None if policy is None else self.point(explorer.grid.settings(policy), trials)

    def shift(self, value: float, explorer: Explorer, trials: Trials) -> Json:
        best = self.winner(explorer, trials, self.aim)
        return {"value": value, "best": best, "no_policy": self.point(trials.no_policy, trials)}

    def answer(self, progress: str) -> Json:
        """`tried` is in order of merit for the chosen goal: its first `allowed` points are within the limits."""
        ranking = self.explorer.ranking(self.aim)
        allowed = [trial for p in ranking if (trial := self.explorer.tried[p]) and not self.aim.breach(trial)]
        close, best = get_goal(self.plan, self.aim.goal).close, self.explorer.best(self.aim)
        return {
            "arguments": self.arguments,
            "progress": progress,
            "grid_size": len(self.grid),
            "coarse": self.grid.coarse,
            "failed": len(self.explorer.tried) - len(ranking),
            "tried": [self.point(self.grid.settings(policy)) for policy in ranking],
            "allowed": len(allowed),
            "near_best": sum(self.aim.score(allowed[0]) - self.aim.score(trial) <= close for trial in allowed),
            "frontier": [ranking.index(policy) for policy in self.explorer.frontier(self.frontier_limits)],
            "best": {goal: self.winner(self.explorer, self.trials, aim) for goal, aim in self.aims.items()},
            "edges": {} if best is None else self.grid.edges(best),
            "no_policy": self.point(self.trials.no_policy),
            "own": self.point(self.own),
            "named": {name: point for name, settings in self.named.items() if (point := self.point(settings))},
            "lockdown_only": [point for settings in self.lockdowns if (point := self.point(settings))],
            "life_values": sorted(self.shifts, key=lambda shift: shift["value"]),
        }
