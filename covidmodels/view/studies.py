"""Parts of a study that several models word alike."""

from covidmodels.core.study import PER_100K, Contrast, Measure
from covidmodels.view.words import phrase, say

DEATHS = Measure(label=phrase("deaths"), unit=PER_100K, needs=("deaths_per_100k",), negligible=0.5)
SPENDING_BY_AGE = Contrast(
    "consumption_change_young",
    "consumption_change_old",
    0.005,
    say("The virus makes the old cut their spending more than the young"),
    say("The virus makes the young cut their spending more than the old"),
    say("The virus makes young and old change their spending alike"),
)


def who_fares_worse(one: str, other: str, welfare: tuple[str, str], negligible: float, reason: str = "") -> Contrast:
    """`above`, and so `reason`, is for when the first group fares worse. `welfare` names each group's metric."""
    above, below = (say("The pandemic hurts {a} more than {b}", a=a, b=b) for a, b in ((one, other), (other, one)))
    level = say("The pandemic hurts {a} and {b} about equally", a=one, b=other)
    return Contrast(welfare[1], welfare[0], negligible, above, below, level, reason)
