"""What a search found, in words."""

from covidmodels.analysis.search.request import allowed_levers, starting_point
from covidmodels.core.json import Json
from covidmodels.core.study import LIFE_SETTING
from covidmodels.present.studies.search.reading import SearchReading
from covidmodels.present.studies.words import in_quotes, mid_sentence
from covidmodels.view.display import Text, Tile
from covidmodels.view.words import listed, paragraph, say

AIMS = {"welfare": "the highest welfare", "output": "the highest output", "lives": "the fewest deaths"}
_MANY = 5
"""This many rivals to the best policy count as many."""


def answer(found: SearchReading) -> str:
    unfinished = "The search has not finished." if found.searching else ""
    blanks = {"aim": AIMS[found.goal], "limits": listed([limit.words for limit in found.limits])}
    if found.best is None:
        template = "In the model, none of the {tried:,} policies tried meets your limits: {limits}."
        return paragraph(unfinished, say(template, tried=found.tried, **blanks))
    if not found.has_policy(found.best):
        if found.limits:
            template = "In the model, doing nothing gives {aim} among the policies tried with {limits}."
        else:
            template = "In the model, doing nothing gives {aim} among the policies tried."
        return paragraph(unfinished, say(template, **blanks))
    if found.limits:
        template = "In the model, {name} gives {aim} among the policies tried with {limits}."
    else:
        template = "In the model, {name} gives {aim} among the policies tried."
    winner = say(template, name=in_quotes(found.name(found.best)), **blanks)
    return paragraph(unfinished, winner, *(tell(found, found.best) for tell in (_lives, _output, _losers)))


def _lives(found: SearchReading, point: Json) -> str:
    saved, form = found.lives_saved(point), found.forms["deaths"]
    if abs(saved) <= found.plan.deaths.measure.negligible or form.size(saved) == "0":
        template = "Compared with no policy, it barely changes deaths."
    elif saved > 0:
        template = "Compared with no policy, it saves about {lives} lives{unit}."
    else:
        template = "Compared with no policy, it costs about {lives} lives{unit}."
    return say(template, lives=form.size(saved), unit=form.unit and f" {form.unit}")


def _output(found: SearchReading, point: Json) -> str:
    measure, change = found.measures[found.output], point[found.output] - found.no_policy[found.output]
    if abs(change) <= measure.negligible:
        template = "It barely changes {output}."
    else:
        template = "It raises {output} by {size}." if change > 0 else "It lowers {output} by {size}."
    return say(template, output=mid_sentence(measure.label), size=found.wording.change(measure.unit).size(change))


def _losers(found: SearchReading, point: Json) -> str:
    if not point["unfairness"]:
        return ""
    return say("It leaves {losers} worse off.", losers=mid_sentence(found.plan.fairness.losers(point["unfairness"])))


def detail(found: SearchReading) -> str:
    if found.best is None:
        return "" if found.searching or not found.result["tried"] else _nearest(found)
    return paragraph(found.plan.particulars(found.settings(found.best)), "" if found.searching else _near_ties(found))


def _nearest(found: SearchReading) -> str:
    nearest = found.result["tried"][0]
    said = say(
        "The nearest is {name}, with deaths at {deaths} and {measure} at {output}.",
        name=in_quotes(found.name(nearest)),
        deaths=found.forms["deaths"].in_full(nearest["deaths"]),
        measure=mid_sentence(found.plan.output.measure.label),
        output=found.forms[found.output].in_full(nearest["output"]),  # as the cap counts it
    )
    return paragraph(said, _losers(found, nearest), "Loosen a limit, or let the search use other measures.")


def _near_ties(found: SearchReading) -> str:
    rivals, measure = found.result["near_best"] - 1, found.target.measure
    if rivals >= _MANY:
        template = "Another {rivals:,} policies came within {margin} of it on {measure}, so the details matter little."
    elif rivals > 1:
        template = "Another {rivals} policies came within {margin} of it on {measure}."
    elif rivals:
        template = "One other policy came within {margin} of it on {measure}."
    else:
        template = "No other policy allowed came within {margin} of it on {measure}."
    margin = found.wording.change(measure.unit).size_in_full(found.target.close)
    return say(template, rivals=rivals, margin=margin, measure=mid_sentence(measure.label))


def caveats(found: SearchReading) -> tuple[str, ...]:
    return (
        "This is not advice: “best” depends on the goal and limits chosen, and on the model's assumptions.",
        *found.wording.caveats(found.settings(found.best or found.no_policy)),
    )


def warnings(found: SearchReading) -> tuple[str, ...]:
    said = [say("Under the policy found, {doubt}.", doubt=doubt) for doubt in (found.best or {}).get("doubts", ())]
    if failed := found.result["failed"]:
        template = "The model had no settled answer for {failed:,} of the {tried:,} policies tried."
        said.append(say(template, failed=failed, tried=found.tried))
    searched = {dial.setting for lever in allowed_levers(found.arguments) for dial in lever.dials}
    own, start = found.wording.settings, starting_point(found.arguments)
    dropped = [
        in_quotes(mid_sentence(own.control(name).label))
        for name, value in own.changed().items()
        if name not in searched and value != getattr(start, name)
    ]
    if dropped:
        template = "The search does not use your setting for {labels}: choose to keep your other policies if it should."
        said.append(say(template, labels=listed(dropped)))
    return tuple(said)


def tiles(found: SearchReading) -> tuple[Tile, ...]:
    if found.best is None:
        return ()
    life = found.wording.life(getattr(found.wording.settings, LIFE_SETTING))
    meanings = {field: say("{unit}", unit=form.unit or "in the model") for field, form in found.forms.items()}
    meanings["welfare"] = say(
        "Health, time and money, as a change in spending for life. A life counts as {value}", value=life
    )
    return tuple(
        Tile(
            found.measures[field].label,
            form.text(found.best[field]),
            meanings[field],
            say("No policy: {figure}", figure=form.text(found.no_policy[field])),
        )
        for field, form in found.forms.items()
    )


def method(found: SearchReading) -> Text:
    if found.tried == found.result["grid_size"]:
        template = (
            "The measures allowed ({levers}) make {size:,} distinct policies, and we solved every one. A policy "
            "between their steps could do slightly better."
        )
    else:
        template = (
            "The measures allowed ({levers}) make {size:,} distinct policies. We solved {tried:,}: first a wide "
            "spread, then those that looked most promising. A policy that we skipped, or one between their steps, "
            "could do better."
        )
    levers = listed([mid_sentence(lever.label) for lever in allowed_levers(found.arguments)])
    coarse = "With so many measures allowed, sums and lengths move in larger steps."
    settings = found.wording.settings
    return Text(
        id="method",
        title="How the search works, and its limits",
        paragraphs=(
            paragraph(
                say(template, levers=levers, size=found.result["grid_size"], tried=found.tried),
                coarse if found.result["coarse"] else "",
            ),
            *found.plan.notes(settings),
            *found.wording.study.limits(settings),
        ),
    )
