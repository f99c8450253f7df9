"""The answer and the tiles for one option, and the caveats for any number."""

from covidmodels.models.beliefs.page import figures
from covidmodels.models.beliefs.page.figures import CLOSURES, FEAR, UNNOTICED, signed, size, spending, worst_month
from covidmodels.view.charting import by_sign, tile
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Tile
from covidmodels.view.words import paragraph, say

CAVEATS = (
    "Infections are given in this model, so closures save no lives here. It shows only what they cost.",
    "It is tied to Portugal, and fitted to public servants, whose pay was safe. It says nothing of other countries.",
)


def answer(comparison: Comparison) -> str:
    run = comparison.subject
    template = by_sign(
        spending(run),
        UNNOTICED,
        up="In the model, under {name}, spending averages {size} above normal over 14 months.",
        down="In the model, under {name}, spending averages {size} below normal over 14 months.",
        same="In the model, under {name}, spending over 14 months stays at its normal level.",
    )
    name = comparison.baseline.phrase if comparison.alone else run.phrase
    return paragraph(say(template, name=name, size=size(spending(run))), _causes(run))


def _both_matter(run: Run) -> bool:
    return max(spending(run, cause=CLOSURES), spending(run, cause=FEAR)) <= -UNNOTICED


def _causes(run: Run) -> str:
    """Each cause on its own. Shares of the fall would depend on which was counted first."""
    closures, fear = spending(run, cause=CLOSURES), spending(run, cause=FEAR)
    if _both_matter(run):
        template = "Closures alone would lower it by {closures}, and fear of the virus alone by {fear}."
        return say(template, closures=size(closures), fear=size(fear))
    if spending(run) > -UNNOTICED:
        return ""
    return "The fall comes from closures." if closures < fear else "The fall comes from fear of the virus."


def detail(comparison: Comparison) -> str:
    baseline = comparison.baseline
    compared = say(
        "Under {name}, spending is {change} against normal.", name=baseline.phrase, change=signed(spending(baseline))
    )
    overlap = (
        "Closures and fear overlap, so the fall cannot be split into exact shares. For the real epidemic, the paper "
        "sets closures alone against the worst months observed, and finds that fear mattered more."
    )
    return paragraph("" if comparison.alone else compared, overlap if _both_matter(comparison.subject) else "")


def tiles(comparison: Comparison) -> tuple[Tile, ...]:
    run = comparison.subject
    paid_for = say(
        "Of a year's income, to avoid {waves}. A life counts as {value} at the average income",
        waves=figures.foreseen(run),
        value=figures.life(run),
    )
    return (
        tile(comparison, "Spending", "Over 14 months, against normal", lambda run: signed(spending(run))),
        tile(comparison, "The young", "Under 60, in their worst month", lambda run: signed(worst_month(run, "young"))),
        tile(comparison, "The old", "60 and over, in their worst month", lambda run: signed(worst_month(run, "old"))),
        tile(comparison, "Would pay", paid_for, figures.payment),
    )
