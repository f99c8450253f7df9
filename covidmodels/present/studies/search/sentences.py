"""What a search found, in words."""

from covidmodels.analysis.search.request import allowed_levers, starting_point
from covidmodels.core.json import Json
from covidmodels.present.studies.search.reading import SearchReading
from covidmodels.present.studies.words import in_quotes
from covidmodels.view.display import Text
from covidmodels.view.words import count, counted, figure, listed, paragraph, phrase, say

_AIMS = {
    "welfare": phrase("the highest welfare"),
    "output": phrase("the highest output"),
    "lives": phrase("the fewest deaths"),
}


def answer(found: SearchReading) -> str:
    return paragraph(say("The search has not finished.") if found.searching else "", _winner(found))


def _winner(found: SearchReading) -> str:
    if (best := found.best) is None:
        return say("In the model, none of the {tried} policies tried meets your limits.", tried=count(found.tried))
    acts = found.has_policy(best)
    name = found.wording.subject(found.settings(best)) if acts else phrase("doing nothing")
    blanks = {"name": name, "aim": _AIMS[found.goal]}
    if not found.limits:
        winner = say("In the model, {name} gives {aim} of the policies tried.", **blanks)
    elif [limit.field for limit in found.limits] == ["unfairness"]:
        winner = say("In the model, {name} gives {aim} of the policies tried with almost no losers.", **blanks)
    else:
        winner = say("In the model, {name} gives {aim} of the policies tried within your limits.", **blanks)
    return paragraph(winner, _lives(found, best) if acts else "", _losers(found, best))


def _lives(found: SearchReading, point: Json) -> str:
    saved = found.lives_saved(point)
    if abs(saved) <= found.plan.deaths.measure.negligible or found.forms["deaths"].size(saved) == "0":
        return say("It barely changes deaths.")
    lives = found.wording.lives(saved)
    return say("It saves {lives}.", lives=lives) if saved > 0 else say("It costs {lives}.", lives=lives)


def _losers(found: SearchReading, point: Json) -> str:
    losers = found.plan.fairness.losers(point["unfairness"])
    return say("It leaves {losers} worse off.", losers=losers) if point["unfairness"] else ""


def detail(found: SearchReading) -> str:
    limits = paragraph(*(limit.words for limit in found.limits))
    if found.best is None:
        return paragraph(limits, "" if found.searching or not found.result["tried"] else _nearest(found))
    particulars = found.plan.particulars(found.settings(found.best))
    return paragraph(particulars, "" if found.searching else _near_ties(found), limits)


def _nearest(found: SearchReading) -> str:
    nearest = found.result["tried"][0]
    said = say(
        "The nearest is {name}, with deaths at {deaths} and output over two years at {output}.",
        name=found.wording.subject(found.settings(nearest)),
        deaths=found.forms["deaths"].in_full(nearest["deaths"]),
        output=found.forms[found.output].in_full(nearest["output"]),  # as the cap counts it
    )
    return paragraph(said, _losers(found, nearest), say("Loosen a limit, or let the search use other measures."))


def _near_ties(found: SearchReading) -> str:
    rivals, measure = found.result["near_best"] - 1, found.target.measure
    form = found.wording.change(measure.unit)
    blanks = {"margin": form.with_unit(form.size(found.target.close)), "measure": measure.label}
    if not rivals:
        return say("No other policy allowed came within {margin} of it on {measure}.", **blanks)
    return counted(
        "{rivals} other policy does about the same: within {margin} on {measure}.",
        "{rivals} other policies do about the same: within {margin} on {measure}.",
        rivals,
        rivals=figure(rivals),
        **blanks,
    )


def caveats(found: SearchReading) -> tuple[str, ...]:
    """The first is what would most change the answer."""
    said = (
        paragraph(_edge(found), _trailing(found)),
        say("This is not advice: “best” depends on the goal and limits chosen, and on the model's assumptions."),
        *found.wording.caveats(found.settings(found.best or found.no_policy)),
    )
    return tuple(filter(None, said))


def _edge(found: SearchReading) -> str:
    edges = found.result["edges"]
    high, low = (
        listed([found.wording.label(name) for name in edges if edges[name] == end]) for end in ("highest", "lowest")
    )
    return paragraph(
        high and say("It sits at the edge of the search: a higher {labels} may do better.", labels=high),
        low and say("It sits at the edge of the search: a lower {labels} may do better.", labels=low),
    )


def _trailing(found: SearchReading) -> str:
    winners = found.result["best"]
    fair, others = winners["welfare"], filter(None, (winners["lives"], winners["output"]))
    if not fair or all(each["welfare"] - fair["welfare"] <= found.measures["welfare"].negligible for each in others):
        return ""
    return say("“Best for welfare” trails another winner on welfare, because only it may leave no losers.")


def warnings(found: SearchReading) -> tuple[str, ...]:
    said = [doubt for doubt in found.wording.study.doubts.values() if doubt in (found.best or {}).get("doubts", ())]
    if failed := found.result["failed"]:
        counts = {"failed": count(failed), "tried": count(found.tried)}
        said.append(say("The model had no settled answer for {failed} of the {tried} policies tried.", **counts))
    searched = {dial.setting for lever in allowed_levers(found.arguments) for dial in lever.dials}
    own, start = found.wording.settings.changed(), starting_point(found.arguments)
    dropped = [found.wording.label(name) for name in own if name not in searched and own[name] != getattr(start, name)]
    if dropped:
        said.append(
            say(
                "The search leaves out your {labels}, unless you choose to keep your other policies.",
                labels=listed(dropped),
            )
        )
    return tuple(said)


def method(found: SearchReading) -> Text:
    levers = listed([in_quotes(lever.label) for lever in allowed_levers(found.arguments)])
    size, settings = found.result["grid_size"], found.wording.settings
    some = say("We solved {tried}: a wide spread, then the most promising.", tried=figure(found.tried, 6))
    searched = paragraph(
        say("The measures allowed ({levers}) make {size} distinct policies.", levers=levers, size=figure(size, 6)),
        say("We solved every one.") if found.tried == size else some,
        say("A policy that was not tried, such as one between their steps, could do better."),
        say("With so many measures allowed, sums and lengths move in larger steps.") if found.result["coarse"] else "",
    )
    paragraphs = (searched, *found.plan.notes(settings), *found.wording.study.limits(settings))
    return Text(id="method", title=say("How the search works, and its limits"), paragraphs=paragraphs, appendix=True)
