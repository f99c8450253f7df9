"""The scorecard for several options."""

import math

from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page import figures
from covidmodels.models.income_wealth.page.figures import LITTLE_OUTPUT, Toll, output
from covidmodels.models.income_wealth.page.policy import LOCKDOWN, SUBSIDY, has_policy, measures
from covidmodels.models.income_wealth.page.world import currency, price_of_a_life
from covidmodels.view.charting import SLIGHT
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Cell, Table
from covidmodels.view.scorecard import Remark, Score, scorecard
from covidmodels.view.words import figure, lives, percent, phrase, say, signed


def scores(comparison: Comparison) -> list[Score]:
    return _effects(comparison) if comparison.judged else _levels(comparison)


def _effects(comparison: Comparison) -> list[Score]:
    toll, local = Toll(), currency(comparison.subject.settings)
    money = local._replace(per_dollar=1)

    def unpaid(run: Run, _: Run) -> str:
        return phrase("before anyone pays") if figures.is_unfunded(run) else ""

    def worse_off(run: Run, _: Run) -> float:
        """Where nobody pays, a count of none would flatter."""
        losers = run["worse_off_pct"]
        return math.nan if figures.is_unfunded(run) and losers < figures.FEW_LOSERS else losers

    losers = Score(
        key="worse_off",
        heading=say("Adults worse off"),
        value=worse_off,
        show=lambda share: percent(share, places=1),
        negligible=figures.FEW_LOSERS,
        less_is_better=True,
        detail=unpaid,
    )
    return [
        Score(
            key="lives",
            heading=say("Lives saved"),
            value=toll.saved,
            show=toll.show,
            spoken=lives,
            negligible=toll.negligible(comparison.subject),
        ),
        Score(
            key="output",
            heading=say("Output"),
            value=lambda run, baseline: output(run) - output(baseline),
            show=signed,
            negligible=LITTLE_OUTPUT,
        ),
        Score(
            key="welfare",
            heading=say("Welfare"),
            value=lambda run, baseline: run["welfare"] - baseline["welfare"],
            show=signed,
            negligible=SLIGHT,
            detail=unpaid,
        ),
        *([] if has_policy(comparison.baseline.settings) else [losers]),
        Score(
            key="cost",
            heading=say("Cost per adult"),
            value=lambda run, _: run["policy_cost_usd"] * local.per_dollar,
            show=money.show,
            spoken=lambda cost: phrase("{cost} per adult", cost=money.show(cost)),
            negligible=0.01 * comparison.subject.settings.income_level * local.per_dollar,
            less_is_better=True,
            bar=False,
        ),
    ]


def _levels(comparison: Comparison) -> list[Score]:
    toll = Toll.of(comparison)

    def by_its_policy(run: Run, baseline: Run) -> str:
        before = toll.show(toll.deaths(baseline))
        return phrase("{before} with no policy", before=before) if has_policy(run.settings) else ""

    def output_without(run: Run, baseline: Run) -> str:
        return phrase("{output} with no policy", output=signed(output(baseline))) if has_policy(run.settings) else ""

    welfare = Score(
        key="welfare",
        heading=say("Welfare against no pandemic"),
        value=lambda run, _: run["welfare"],
        show=signed,
        negligible=SLIGHT,
    )
    return [
        Score(
            key="infected",
            heading=say("Adults infected"),
            value=lambda run, _: run["infection_chance_pct"],
            show=percent,
            negligible=0.05,
            less_is_better=True,
        ),
        Score(
            key="deaths",
            heading=say("Deaths per 100,000") if toll.as_rates else say("Deaths"),
            value=lambda run, _: toll.deaths(run),
            show=toll.show,
            spoken=toll.people,
            negligible=toll.negligible(comparison.subject),
            less_is_better=True,
            detail=by_its_policy,
        ),
        Score(
            key="output",
            heading=say("Output against normal"),
            value=lambda run, _: output(run),
            show=signed,
            negligible=LITTLE_OUTPUT,
            detail=output_without,
        ),
        *([welfare] if figures.one_price(comparison) else []),
    ]


def _remark(run: Run) -> str:
    """What the name leaves out."""
    settings, kinds = run.settings, [measure.kind for measure in measures(run.settings)]
    if SUBSIDY in kinds and run["peak_nonwork_pct"] < SLIGHT:
        return say("Almost no worker takes it up")
    if kinds == [SUBSIDY] and settings.subsidy:
        weeks, share = figure(settings.subsidy_weeks), percent(run["peak_nonwork_pct"])
        return say("{weeks} weeks; up to {share} stop work", weeks=weeks, share=share)
    if SUBSIDY in kinds:
        return say("Up to {share} stop work", share=percent(run["peak_nonwork_pct"]))
    if settings.testing:
        return say("On our assumptions")
    if kinds == [LOCKDOWN] and (hours := facts.hours_cap(max(settings.lockdown, settings.second_lockdown))):
        return say("{hours} hours a week at work", hours=figure(hours, 2, places=0))
    return ""


def table(comparison: Comparison) -> Table:
    columns: list[Score | Remark] = [*scores(comparison)]
    if not figures.one_price(comparison):
        columns.append(Remark(say("Value of a life"), lambda run, _: Cell(price_of_a_life(run.settings))))
    note = say("All over two years. Welfare counts health, time and money, as a change in spending for life.")
    return scorecard(comparison, columns, remark=_remark, note=note)
