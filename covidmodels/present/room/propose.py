"""Propose: everyone tries policies, and sends one. An answer is its sliders' positions, then its Effect."""

from collections.abc import Sequence
from typing import Literal

from covidmodels.analysis.search import check_arguments
from covidmodels.analysis.search.request import lever_option
from covidmodels.core.errors import InputError
from covidmodels.core.json import Json
from covidmodels.core.settings import Settings
from covidmodels.present.room.scene import Effect, Scene, index
from covidmodels.rooms.rules import Answer, Round
from covidmodels.scenarios.link import write_link
from covidmodels.scenarios.selection import Selection
from covidmodels.view import colours
from covidmodels.view.display import Axis, Cell, Chart, Screen, Trace
from covidmodels.view.people import Person
from covidmodels.view.words import count, figure, lives, paragraph, phrase, say, series, signed

_SHARES_OF_INCOME = (0.01, 0.03, 0.1, 0.2)


def title() -> str:
    return say("Propose")


def question(scene: Scene) -> str:
    return say("What would you do?")


def budgets(scene: Scene) -> list[float | None]:
    """In dollars an adult: round sums of local money, in step with local incomes."""
    income = sum(
        share * getattr(scene.people.usual_income(scene.baseline, person), "value", 0)
        for person, share in scene.shares.items()
    )
    return [None, *(float(f"{income * share:.1g}") / scene.currency.per_dollar for share in _SHARES_OF_INCOME)]


def ask(scene: Scene, choice: object) -> Json:
    offered = budgets(scene)
    # With the levers off, the link would lose the presenter's lengths.
    link = write_link(Selection(model=scene.model, settings=_all_on(scene)))
    return {"link": link, "budget": offered[index(choice, offered)]}


def _all_on(scene: Scene) -> Settings:
    return scene.start.replace(
        **{lever.name: lever.positions[len(lever.positions) // 2].value for lever in scene.levers}
    )


def _positions(scene: Scene, given: object) -> tuple[int, ...]:
    sent = given if isinstance(given, list) and len(given) == len(scene.levers) else [None] * len(scene.levers)
    return tuple(index(place, lever.positions) for place, lever in zip(sent, scene.levers, strict=True))


def policy(scene: Scene, given: object) -> Settings:
    places = zip(scene.levers, _positions(scene, given), strict=True)
    return scene.start.replace(**{lever.name: lever.positions[place].value for lever, place in places})


def _is_over(asked: Round, effect: Effect) -> bool:
    return asked.budget is not None and effect.cost > asked.budget


def read(scene: Scene, asked: Round, given: object) -> Answer:
    effect = scene.effect(scene.run(policy(scene, given)))
    if _is_over(asked, effect):
        cost = scene.currency.show(effect.cost, 3)
        raise InputError(say("At {cost} per adult, that policy is over the budget.", cost=cost))
    return (*_positions(scene, given), *effect)


def _parted(answer: Answer) -> tuple[list[int], Effect]:
    *places, saved, output, cost = (each or 0 for each in answer)
    return [int(each) for each in places], Effect(saved, output, cost)


def trial(scene: Scene, asked: Round, person: Person, given: object) -> Json:
    """What a policy does to the country and to one person."""
    run = scene.run(policy(scene, given))
    effect = scene.effect(run)
    return {
        "saves": effect.lives > -0.5,
        "lives": count(abs(effect.lives)),
        "output": signed(effect.output),
        "cost": scene.currency.show(effect.cost, 3 if _is_over(asked, effect) else 2),
        "over": _is_over(asked, effect),
        "lot": scene.people.lot(run, scene.baseline, person),
        "without": scene.people.lot(scene.baseline, scene.baseline, person),
        "caveat": paragraph(*run.result.warnings[:1], scene.caveats([run.settings])[0]),
    }


def _budget(scene: Scene, asked: Round) -> str:
    if asked.budget is None:
        return ""
    return say("The budget is {money} per adult.", money=scene.currency.show(asked.budget))


def phone(scene: Scene, asked: Round, person: Person, answer: Answer | None) -> Json:
    places = _parted(answer)[0] if answer else [0] * len(scene.levers)
    return {
        "levers": scene.levers,
        "places": places,
        "budget": _budget(scene, asked),
        "terms": scene.terms(_all_on(scene), levers=False),
        "trial": trial(scene, asked, person, places),
        "sent": _described(scene, places),
    }


def _described(scene: Scene, places: Sequence[int]) -> str:
    levers = ((lever, place) for lever, place in zip(scene.levers, places, strict=True) if place)
    said = (phrase("{label}: {value}", label=each.label, value=each.positions[at].text) for each, at in levers)
    return series(*said) or say("No policy")


def dots(scene: Scene, asked: Round) -> list[tuple[list[int], Effect, str]]:
    """Each different policy that was sent, from the one that saves most lives, with its caption."""
    sent = {tuple(places): effect for places, effect in map(_parted, asked.answers.values())}
    ordered = sorted(sent.items(), key=lambda each: -each[1].lives)
    return [(list(places), effect, _described(scene, places)) for places, effect in ordered]


def search_arguments(scene: Scene, asked: Round) -> Json:
    """For Best policy, with the room's levers and budget."""
    names = {lever.name for lever in scene.levers}
    levers = {lever_option(each): each.dials[0].setting in names for each in scene.plan.levers}
    limits = {"max_cost": asked.budget and min(asked.budget, scene.plan.most_cost), "nobody_worse_off": "never"}
    fixed = {"keep_other_policies": True, "vary_life_value": False}
    return check_arguments({"model": scene.model, "settings": scene.start.changed(), **levers, **limits, **fixed})


def _summary(effects: Sequence[Effect]) -> str:
    if not effects:
        return say("Nobody sent a policy.")
    best = max(effects)
    if best.lives < 0.5:
        return say("In the model, none of the room's policies saves lives.")
    return paragraph(
        say(
            "In the model, the room's best for lives saves {lives} and changes output by {output}.",
            lives=lives(best.lives),
            output=signed(best.output),
        ),
        say(
            "Policies that save lives and lose no output: {number} of {total}.",
            number=count(sum(each.lives >= 0.5 and each.output >= 0 for each in effects)),
            total=count(len(effects)),
        ),
    )


def screen(scene: Scene, asked: Round, search: Json | None = None) -> Screen:
    def trace(
        name: str, effects: Sequence[Effect], colour: str, style: Literal["dots", "line"], captions: Sequence[str]
    ) -> Trace:
        saved, output = [each.lives for each in effects], [each.output for each in effects]
        return Trace(name, saved, output, colour, style, captions=captions, quiet=colour == colours.BLUE)

    sent, every = dots(scene, asked), [_parted(each) for each in asked.answers.values()]
    traces = [
        trace(say("The room's policies"), [each[1] for each in sent], colours.BLUE, "dots", [each[2] for each in sent]),
        trace(say("No policy"), [Effect(0, 0, 0)], colours.BASELINE, "dots", [say("No policy")]),
    ]
    if search:
        edge = [search["tried"][place] for place in reversed(search["frontier"])]
        effects = [scene.between(point, search["no_policy"]) for point in edge]
        names = [scene.name(scene.baseline.settings.replace(**point["policy"])) for point in edge]
        traces.append(trace(say("Best policy's frontier"), effects, colours.GREEN, "line", names))
    chart = Chart(
        id="proposals",
        title=say("The room's policies, against no policy"),
        x=Axis(say("Lives saved"), include=(0,) if sent else (0, scene.population / 1e3)),
        y=Axis(say("Change in output over two years"), suffix="%", include=(-1, 1)),
        traces=tuple(each for each in traces if len(each.y)),
        caveat=say("The search also tries other lengths, and skips some strengths.") if search else "",
        note=say("Further right saves more lives, and higher up keeps more output."),
    )
    figures = (say("Lives saved"), say("Output"), say("Cost per adult"))
    rows = (
        [
            *(Cell(lever.positions[at].text) for lever, at in zip(scene.levers, places, strict=True)),
            Cell(figure(effect.lives, places=0), effect.lives),
            Cell(signed(effect.output), effect.output),
            Cell(scene.currency.show(effect.cost), effect.cost * scene.currency.per_dollar),
        ]
        for places, effect in every
    )
    most = [max((places[at] for places, _ in every), default=0) for at in range(len(scene.levers))]
    inviting = paragraph(question(scene), say("Try policies on your phone, and send one."))
    return Screen(
        answer=_summary([effect for _, effect in every]) if asked.revealed else inviting,
        detail=_budget(scene, asked),
        caveats=scene.caveats([policy(scene, most)]),
        blocks=(chart, scene.every_answer(asked, [*(lever.label for lever in scene.levers), *figures], rows)),
    )
