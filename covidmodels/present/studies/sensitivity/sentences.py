"""How sure the results are, in words."""

from covidmodels.core.study import FOR_LIFE
from covidmodels.present.studies.sensitivity.reading import SensitivityReading, Vote
from covidmodels.present.studies.words import in_quotes, mid_sentence
from covidmodels.view.display import Text, Tile
from covidmodels.view.words import listed, paragraph, say

_HEADLINES = {
    1: "In the model, {name} raises {measure} compared with {baseline} in {share} sets of assumptions.",
    -1: "In the model, {name} lowers {measure} compared with {baseline} in {share} sets of assumptions.",
    0: "In the model, {name} barely changes {measure} compared with {baseline} in {share} sets of assumptions.",
}
_REVERSALS = {1: "In {count} of them it lowers {measure}.", -1: "In {count} of them it raises {measure}."}
_OTHER_EFFECTS = {
    1: "The policy raises {measure} in {share} sets.",
    -1: "The policy lowers {measure} in {share} sets.",
    0: "The policy barely changes {measure} in {share} sets.",
}


def _share(count: int, draws: int) -> str:
    return f"all {draws}" if count == draws else f"{count or 'none'} of the {draws}"


def answer(found: SensitivityReading) -> str:
    if not found.result["finished"]:
        waiting = "The test has not finished."
        return paragraph(waiting, _outcome(found) if found.draws else _strongest(found))
    if not found.draws:
        return "The model had no settled answer under any set of assumptions, so we cannot say how sure this result is."
    return _outcome(found)


def _outcome(found: SensitivityReading) -> str:
    return _effect(found) if found.has_policy else _level(found)


def _effect(found: SensitivityReading) -> str:
    vote, measure = found.vote(found.headline), mid_sentence(found.measure.label)
    direction = say(
        _HEADLINES[vote.way],
        name=found.plan.policy_name or in_quotes(found.wording.name(found.settings)),
        measure=measure,
        baseline=found.plan.baseline_name,
        share=_share(vote.agree, found.draws),
    )
    return paragraph(direction, _reversal(vote, measure), _size(found))


def _reversal(vote: Vote, measure: str) -> str:
    return say(_REVERSALS[vote.way], count=vote.contradict, measure=measure) if vote.way and vote.contradict else ""


def _size(found: SensitivityReading) -> str:
    (low, high), form = found.middle(found.headline), found.form(found.headline)
    if max(-low, high) <= found.measure.negligible:
        return ""
    if form.text(low) == form.text(high):
        return say("In nine sets out of ten the change is about {size}.", size=form.in_full(high))
    if high < 0:
        template, ends = "In nine sets out of ten the fall is between {low} and {high}.", (high, low)
    elif low > 0:
        template, ends = "In nine sets out of ten the rise is between {low} and {high}.", (low, high)
    else:
        template = "In nine sets out of ten the change is between {low} and {high}."
        return say(template, low=form.text(low), high=form.in_full(high))
    return say(template, low=form.size(ends[0]), high=form.size_in_full(ends[1]))


def _level(found: SensitivityReading) -> str:
    (low, high), form = found.middle(found.headline), found.form(found.headline)
    if form.text(low) == form.text(high):
        template = "With {baseline}, the model puts {measure} at about {high} in nine sets of assumptions out of ten."
    else:
        template = (
            "With {baseline}, the model puts {measure} between {low} and {high} in nine sets of assumptions out of ten."
        )
    measure = mid_sentence(found.measure.label)
    return say(
        template, baseline=found.plan.baseline_name, measure=measure, low=form.text(low), high=form.in_full(high)
    )


def _strongest(found: SensitivityReading) -> str:
    movers = found.movers()
    if not movers:
        template = "No assumption, moved alone, changes the result for {measure}."
    else:
        template = "The assumption that matters most to the result for {measure} is {assumption}."
    strongest = in_quotes(mid_sentence(movers[0].control.label)) if movers else ""
    return say(template, measure=mid_sentence(found.measure.label), assumption=strongest)


def detail(found: SensitivityReading) -> str:
    if not found.draws:
        return ""
    if not found.has_policy:
        return paragraph(_strongest(found), "Set a policy on the sliders to see how far its effects can be trusted.")
    said = []
    for name in list(found.results)[1:]:
        vote, measure = found.vote(name), mid_sentence(found.results[name].label)
        said += [say(_OTHER_EFFECTS[vote.way], measure=measure, share=_share(vote.agree, found.draws))]
        said += [_reversal(vote, measure)]
    return paragraph(*said, _strongest(found))


def caveats(found: SensitivityReading) -> tuple[str, ...]:
    return (
        "These are ranges of assumptions that we chose, not the odds of being right. Whatever the model leaves out is "
        "missing from all of them.",
        *found.wording.caveats(found.settings),
    )


def warnings(found: SensitivityReading) -> tuple[str, ...]:
    result, said = found.result, []
    if failed := result["failed"]:
        template = (
            "The model had no settled answer under {failed} of {every} sets of assumptions. They are left out, which "
            "may make the ranges too narrow."
        )
        said.append(say(template, failed=failed, every=failed + found.draws))
    gaps = [
        in_quotes(mid_sentence(found.settings.control(assumption["setting"]).label))
        for assumption in result["assumptions"]
        if None in assumption["results"]
    ]
    if gaps:
        template = "The ranking lacks an end of the range for {assumptions}, where the model has no answer."
        said.append(say(template, assumptions=listed(gaps)))
    said += [
        say("In {share} sets, {doubt}.", share=_share(draws, found.draws), doubt=found.wording.study.doubts[name])
        for name, draws in result["doubts"].items()
        if draws
    ]
    return tuple(said)


def _tile(found: SensitivityReading, name: str) -> Tile:
    form, label = found.form(name), found.results[name].label
    return Tile(
        say("Change in {measure}", measure=mid_sentence(label)) if found.has_policy else label,
        " to ".join(dict.fromkeys(map(form.text, found.middle(name)))),
        say("{unit}, in nine sets out of ten", unit=form.unit) if form.unit else "In nine sets out of ten",
        say("Your own assumptions: {figure}", figure=form.text(found.own(name))),
    )


def tiles(found: SensitivityReading) -> tuple[Tile, ...]:
    return tuple(_tile(found, name) for name in found.results) if found.draws else ()


def about_welfare(found: SensitivityReading) -> str:
    if not any(measure.unit == FOR_LIFE for measure in found.results.values()):
        return ""
    return paragraph(found.wording.welfare_explained(), "That value is one of the assumptions that we vary.")


def method(found: SensitivityReading) -> Text:
    pairing = say(
        "Under each set we solve the policy and the case of {baseline}, so the difference is the policy's doing.",
        baseline=found.plan.baseline_name,
    )
    return Text(
        id="method",
        title="How this works, and its limits",
        paragraphs=(
            paragraph(
                "First we move one assumption at a time to each end of its range, leaving the rest as you set them. "
                "Then we move them together, in sets that cover the ranges evenly and are the same on every visit.",
                pairing if found.has_policy else "",
            ),
            "We treat every value in a range as equally likely, and vary each assumption independently of the others. "
            "A wider range would give a longer bar.",
            "The model is not fitted to the data again for each set, so some would match a real epidemic badly.",
            *found.wording.study.limits(found.settings),
        ),
    )
