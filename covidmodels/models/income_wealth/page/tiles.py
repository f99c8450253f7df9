"""The four headline figures, each at the head of its chart."""

import dataclasses
from collections.abc import Sequence

from covidmodels.models.income_wealth.page import figures
from covidmodels.models.income_wealth.page.policy import SUBSIDY, measures
from covidmodels.view.charting import SLIGHT, tile
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Chart, Tile
from covidmodels.view.words import count, percent, phrase, say, signed


def headed(comparison: Comparison, charts: Sequence[Chart]) -> list[Chart]:
    """`charts` are of infections, deaths, output (by group, pay) and welfare. Several options have no tiles."""
    if comparison.several:
        return list(charts)
    tiles = (
        tile(
            comparison,
            say("Infected"),
            say("The share of adults who catch the virus in two years."),
            lambda run: percent(run["infection_chance_pct"]),
            phrase("of adults in all"),
        ),
        tile(comparison, say("Deaths"), say("Over two years, in the model."), lambda run: count(figures.deaths(run))),
        _pay(comparison)
        if comparison.view != "everyone"
        else tile(
            comparison,
            say("Output"),
            say("All that is produced in two years."),
            lambda run: signed(figures.output(run)),
            phrase("against normal"),
        ),
        _welfare(comparison),
    )
    infections, deaths, output, welfare = (
        dataclasses.replace(chart, tile=each) for chart, each in zip(charts, tiles, strict=True)
    )
    return [
        infections,
        deaths,
        dataclasses.replace(output, caveat=output.caveat or _take_up(comparison.subject)),
        welfare,
    ]


def _pay(comparison: Comparison) -> Tile:
    after, before = (run.result.curve("earnings_index").mean() for run in (comparison.subject, comparison.baseline))
    return Tile(
        say("Pay"),
        signed(after - (100 if comparison.alone else before)),
        say("What all workers earn in two years, before tax and subsidy."),
        phrase("against {baseline}", baseline=figures.welfare_baseline(comparison)),
    )


def _welfare(comparison: Comparison) -> Tile:
    change = comparison.subject["welfare"] if comparison.alone else comparison.change("welfare")
    return Tile(
        say("Welfare"),
        signed(change),
        say("Health, time and money together, as a change in spending for life."),
        phrase("against {baseline}: health, time and money", baseline=figures.welfare_baseline(comparison)),
    )


def _take_up(run: Run) -> str:
    """Without it, a small bill looks like furlough for all."""
    if SUBSIDY not in [measure.kind for measure in measures(run.settings)]:
        return say("Costs {cost} per adult.", cost=figures.cost(run)) if figures.costs_money(run) else ""
    if run["peak_nonwork_pct"] < SLIGHT:
        return say("Almost no worker takes up a subsidy this small.")
    share = percent(run["peak_nonwork_pct"])
    return say(
        "Up to {share} of workers take the subsidy. Cost: {cost} per adult.", share=share, cost=figures.cost(run)
    )
