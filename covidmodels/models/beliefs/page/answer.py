"""The answer for one option, and the caveats for any number."""

from covidmodels.models.beliefs.page.figures import CLOSURES, FEAR, UNNOTICED, size, spending
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.words import paragraph, say

CAVEATS = (
    say("Infections are given in this model, so closures save no lives here. It shows only what they cost."),
    say(
        "It is tied to Portugal, and fitted to public servants, whose pay was safe. It says nothing of other countries."
    ),
)


def answer(comparison: Comparison) -> str:
    run = comparison.subject
    blanks = {"name": comparison.baseline.phrase if comparison.alone else run.phrase, "size": size(spending(run))}
    if abs(spending(run)) < UNNOTICED:
        return say("In the model, with {name}, spending over 14 months stays at its normal level.", **blanks)
    if spending(run) > 0:
        return say("In the model, with {name}, spending averages {size} above normal over 14 months.", **blanks)
    fall = say("In the model, with {name}, spending averages {size} below normal over 14 months.", **blanks)
    return paragraph(fall, _causes(run))


def _both_matter(run: Run) -> bool:
    return max(spending(run, cause=CLOSURES), spending(run, cause=FEAR)) <= -UNNOTICED


def _causes(run: Run) -> str:
    """Each cause on its own. Shares of the fall would depend on which was counted first."""
    closures, fear = spending(run, cause=CLOSURES), spending(run, cause=FEAR)
    if _both_matter(run):
        return say(
            "Closures alone would lower it by {closures}, and fear alone by {fear}.",
            closures=size(closures),
            fear=size(fear),
        )
    return say("The fall comes from closures.") if closures < fear else say("The fall comes from fear of the virus.")


def detail(comparison: Comparison) -> str:
    if not any(map(_both_matter, comparison.scenarios)):
        return ""
    return paragraph(
        say("Closures and fear overlap, so the fall cannot be split into exact shares."),
        say(
            "For the real epidemic, the paper sets closures alone against the worst months observed, and finds that "
            "fear mattered more."
        ),
    )
