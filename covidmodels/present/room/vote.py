"""Vote: among the pinned options, first as oneself and then as one's person. An answer is the two choices."""

from collections.abc import Iterator, Sequence

from covidmodels.core.errors import InputError
from covidmodels.core.json import Json
from covidmodels.present.room.scene import Scene, index
from covidmodels.rooms.rules import Answer, Round
from covidmodels.scenarios.link import write_link
from covidmodels.scenarios.selection import MOST_PINS
from covidmodels.view import colours
from covidmodels.view.comparison import Run
from covidmodels.view.display import Cell, Screen, Table
from covidmodels.view.people import Person
from covidmodels.view.words import count, listed, paragraph, percent, phrase, say, signed


def title() -> str:
    return say("Vote")


def question(scene: Scene) -> str:
    return say("Which would you choose?")


def ballot(scene: Scene) -> list[Run]:
    """No policy comes last. The scenario on the sliders is on it while the pins leave room."""
    return [*scene.options[:MOST_PINS], scene.baseline]


def ask(scene: Scene, choice: object) -> Json:
    if not scene.options:
        raise InputError(say("A vote needs an option. Pin a dot of a Propose round, or a policy on the sliders."))
    return {"link": write_link(scene.selection)}


def read(scene: Scene, asked: Round, given: object) -> Answer:
    own, as_person = given if isinstance(given, list) and len(given) == 2 else (None, None)
    return index(own, ballot(scene)), None if as_person is None else index(as_person, ballot(scene))


def _gaining(scene: Scene, run: Run, persons: Sequence[Person]) -> Cell:
    if run is scene.baseline:
        return Cell("–")
    weighted = sum(scene.shares[each] * scene.people.gaining(run, each) for each in persons)
    share = weighted / sum(scene.shares[each] for each in persons)
    return Cell(percent(share, places=0), share)


def _caveats(scene: Scene) -> tuple[str, ...]:
    first, *rest = scene.caveats(run.settings for run in ballot(scene))
    unpaid = any(scene.plan.fairness.unpaid(run.settings) for run in ballot(scene))
    return paragraph(say("Gains are counted before anyone pays.") if unpaid else "", first), *rest


def phone(scene: Scene, asked: Round, person: Person, answer: Answer | None) -> Json:
    options = [
        {
            "name": run.label,
            "is_baseline": run is scene.baseline,
            "lives": count(scene.effect(run).lives),
            "output": signed(scene.effect(run).output),
            "lot": scene.people.lot(run, scene.baseline, person),
            "gaining": _gaining(scene, run, [person]).text if asked.revealed else "",
        }
        for run in ballot(scene)
    ]
    return {"options": options, "caveat": _caveats(scene)[0]}


def _named(scene: Scene, run: Run) -> Cell:
    return Cell(run.label, colour=colours.BASELINE if run is scene.baseline else run.colour)


def _on_offer(scene: Scene) -> Table:
    def row(run: Run) -> tuple[Cell, ...]:
        saved, output, cost = scene.effect(run)
        figures = Cell(count(saved), saved), Cell(signed(output), output), Cell(scene.currency.show(cost), cost)
        return (_named(scene, run), *figures)

    return Table(
        id="options",
        title=say("What each does in the model"),
        columns=(say("Option"), say("Lives saved"), say("Output"), say("Cost per adult")),
        rows=tuple(map(row, ballot(scene))),
        bars=(1, 2, 3),
    )


def _counts(scene: Scene, asked: Round, option: int, persons: Sequence[Person]) -> Iterator[Cell]:
    """As themselves, then as their person. A bar is the share of those who voted."""
    answers = [answer for seat, answer in asked.answers.items() if scene.seats[seat] in persons]
    for turn in (0, 1):
        votes = [answer[turn] for answer in answers if answer[turn] is not None]
        text = phrase("{number} of {total}", number=count(votes.count(option)), total=count(len(votes)))
        yield Cell(text, 100 * votes.count(option) / len(votes)) if votes else Cell("–")


def _groups(scene: Scene) -> dict[str, list[Person]]:
    everyone = list(scene.shares)
    ranks = (say("Lowest income"), say("Low income"), say("Middle income"), say("High income"), say("Highest income"))
    return {
        **{person.age: scene.people.of_age(person.age) for person in everyone},
        **{label: [each for each in everyone if each.rank == rank] for rank, label in enumerate(ranks, 1)},
    }


def _results(scene: Scene, asked: Round) -> Iterator[Table]:
    def row(heading: Cell, option: int, persons: Sequence[Person]) -> tuple[Cell, ...]:
        return (heading, *_counts(scene, asked, option, persons), _gaining(scene, ballot(scene)[option], persons))

    columns = (say("As themselves"), say("As their person"), say("Would gain, in the model"))
    note = say("Votes are grouped by the person who was dealt. To gain is to be no worse off than with no policy.")
    yield Table(
        id="votes",
        title=say("The room's two votes"),
        columns=(say("Option"), *columns),
        rows=tuple(row(_named(scene, run), place, list(scene.shares)) for place, run in enumerate(ballot(scene))),
        bars=(1, 2, 3),
        whole=100,
        note=say("To gain is to be no worse off than with no policy."),
    )
    for place, run in enumerate(ballot(scene)[:-1]):
        yield Table(
            id=f"votes-{place + 1}",
            title=say("By age and income: {policy}", policy=run.phrase),
            columns=(say("Their person"), *columns),
            rows=tuple(row(Cell(label, colour=run.colour), place, each) for label, each in _groups(scene).items()),
            bars=(1, 2, 3),
            whole=100,
            note=note,
        )


def _leaders(scene: Scene, asked: Round, turn: int) -> list[str]:
    votes = [answer[turn] for answer in asked.answers.values()]
    most = max(map(votes.count, range(len(ballot(scene)))))
    return [run.phrase for place, run in enumerate(ballot(scene)) if most and votes.count(place) == most]


def _summary(scene: Scene, asked: Round) -> str:
    own, as_person = _leaders(scene, asked, 0), _leaders(scene, asked, 1)
    if not own:
        return say("Nobody voted.")
    if own[1:]:
        first = say("As themselves, the room was split between {policies}.", policies=listed(own))
    else:
        first = say("As themselves, the room chose {policy}.", policy=own[0])
    if as_person[1:]:
        return paragraph(first, say("As their people, they were split between {policies}.", policies=listed(as_person)))
    if as_person == own:
        return paragraph(first, say("As their people, they chose the same."))
    return paragraph(first, *(say("As their people, they chose {policy}.", policy=each) for each in as_person))


def screen(scene: Scene, asked: Round) -> Screen:
    names: dict[float | None, str] = {place: run.label for place, run in enumerate(ballot(scene))}
    rows = ([Cell(names.get(each, "–")) for each in answer] for answer in asked.answers.values())
    answers = scene.every_answer(asked, [say("As themselves"), say("As their person")], rows)
    inviting = paragraph(question(scene), say("Vote first as yourself, then as your person."))
    both = sum(None not in answer for answer in asked.answers.values())
    return Screen(
        answer=_summary(scene, asked) if asked.revealed else inviting,
        detail="" if asked.revealed else say("Voted both ways so far: {number}", number=count(both)),
        caveats=_caveats(scene),
        blocks=(*(_results(scene, asked) if asked.revealed else [_on_offer(scene)]), answers),
    )
