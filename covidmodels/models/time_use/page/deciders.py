"""The ways of deciding, side by side."""

import dataclasses

from covidmodels.core.result import EVERYONE
from covidmodels.models.time_use.page.figures import ACCOUNTS, is_beaten, overruns_hospitals, well_being
from covidmodels.models.time_use.page.policy import BEST_PLAN, MARKET, MYOPIC, PAPERS_PLAN, decider, lockdown_days
from covidmodels.view import colours
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Cell, Table
from covidmodels.view.two_ages.accounts import deaths, fine, rate
from covidmodels.view.two_ages.charts import welfare_means
from covidmodels.view.words import paragraph, percent, say, signed

FAST_WAVE = say(
    "Overrunning hospitals pays only if nobody is infected twice, the old shut themselves away, and full wards are no "
    "deadlier than assumed."
)
_COLOURS = {MYOPIC: colours.INK, MARKET: colours.BASELINE, PAPERS_PLAN: colours.OCHRE, BEST_PLAN: colours.PURPLE}


def is_overview(comparison: Comparison) -> bool:
    """No lockdown or pin asks a question of its own, so the screen shows every way of deciding."""
    return not (comparison.several or comparison.baseline.named_by_user or lockdown_days(comparison.subject.settings))


def every_decider(comparison: Comparison) -> list[Run]:
    """The planner appears once if both goals lead to one plan. In an overview, the subject stands for its own kind."""
    runs = {name: dataclasses.replace(run, colour=_COLOURS[name]) for name, run in comparison.companions.items()}
    own = decider(comparison.subject.settings) if is_overview(comparison) else ""
    if not is_beaten(runs[PAPERS_PLAN]):
        del runs[BEST_PLAN if own == PAPERS_PLAN else PAPERS_PLAN]
    if own:  # all share its assumptions, so its name need not state them
        plain = dataclasses.replace(comparison.subject, name=own, label=own, phrase=runs[own].phrase)
        runs[own] = comparison.subject if plain.named_by_user else plain
    return list(runs.values())


def shown(comparison: Comparison) -> Comparison:
    """In an overview, the comparison with every way of deciding among its scenarios."""
    if not is_overview(comparison):
        return comparison
    *others, last = every_decider(comparison)
    return dataclasses.replace(comparison, subject=last, others=tuple(others), pinned_after=0)


def table(comparison: Comparison) -> Table:
    def row(run: Run) -> tuple[Cell, ...]:
        welfare = ACCOUNTS.welfare(run, EVERYONE)
        return (
            Cell(run.label, colour=run.colour if is_overview(comparison) else ""),
            Cell(rate(deaths(run)), deaths(run)),
            Cell(percent(run["peak_infected"]), run["peak_infected"]),
            *(Cell(signed(figure), figure) for figure in (ACCOUNTS.output(run), well_being(run))),
            Cell(fine(welfare), welfare),
        )

    runs = every_decider(comparison)
    return Table(
        id="deciders",
        title=say("Who decides, side by side"),
        subtitle=say(
            "With no lockdown. Output and well-being are over two years, and welfare for life, against normal"
        ),
        columns=(
            *(say("Who decides"), say("Deaths per 100,000"), say("Infected at the peak")),
            *(say("Output"), say("Well-being"), say("Welfare")),
        ),
        rows=tuple(map(row, runs)),
        note=paragraph(
            say("The best plan found is the one with the highest welfare."),
            welfare_means(ACCOUNTS, comparison),
            FAST_WAVE if any(map(overruns_hospitals, runs)) else "",
        ),
        appendix=not is_overview(comparison),
    )
