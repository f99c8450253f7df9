"""Who sits in each seat, so that a room of any size is as like the population as it can be."""

import collections
from collections.abc import Mapping

from covidmodels.view.people import Person


def deal(shares: Mapping[Person, float], seats: int) -> list[Person]:
    """Each seat goes to the age that is furthest short of its share, and there to the income that is.

    Nothing is random, and a latecomer changes nobody else's person.
    """
    of_age: dict[str, float] = collections.defaultdict(float)
    of_rank: dict[int, float] = collections.defaultdict(float)
    for person, share in shares.items():
        of_age[person.age] += share
        of_rank[person.rank] += share
    dealt: list[Person] = []
    taken: collections.Counter[object] = collections.Counter()
    for size in range(1, seats + 1):
        _, age = max((size * share - taken[age], age) for age, share in of_age.items())
        due = {each: (taken[age] + 1) * shares[each] / of_age[age] - taken[each] for each in shares if each.age == age}
        _, person = max(
            (short + size * of_rank[each.rank] - taken[each.rank], each) for each, short in due.items() if short > 1e-9
        )
        dealt.append(person)
        taken.update((person, age, person.rank))
    return dealt
