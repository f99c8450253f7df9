"""How sure the results are, in words."""

from covidmodels.present.analysis_words import amount, mid_sentence, sentence
from covidmodels.present.sensitivity.findings import Findings
from covidmodels.view.display import Text, Tile
from covidmodels.view.words import figure, listed


def _how_many(holds: int, draws: int) -> str:
    return f"all {draws}" if holds == draws else str(holds or "none")


def verdict(holds: int, draws: int) -> str:
    share = holds / draws
    grades = ((1, "Every time"), (0.9, "Nearly always"), (0.65, "Usually"), (0.35, "About half the time"))
    return next((words for least, words in grades if share >= least), "Seldom" if holds else "Never")


def subject(found: Findings) -> str:
    label = mid_sentence(found.measure.label)
    return f"the policy's effect on {label}" if found.has_policy else label


def _span(found: Findings, name: str) -> str:
    low, high = (figure(end, signed=found.has_policy) for end in found.middle(name))
    return low if low == high else f"{low} to {high}"


def answer(found: Findings) -> str:
    if not found.draws:
        if found.result["finished"]:
            return "The model had no settled answer for any of the draws, so we cannot say how sure this result is."
        return f"{_strongest(found)} Next we move all the assumptions together."
    return sentence(
        ("" if found.result["finished"] else "so far, ") + (_effects if found.has_policy else _level)(found)
    )


def _effects(found: Findings) -> str:
    first, *others = found.effects().values()
    rest = listed([f"{effect.words} in {_how_many(effect.holds, found.draws)}" for effect in others])
    share = _how_many(first.holds, found.draws) + ("" if first.holds == found.draws else f" of the {found.draws}")
    return (
        f"compared with {found.plan.baseline_name}, this policy {first.words} in {share} sets of assumptions "
        "that we tried." + (f" It {rest}." if rest else "")
    )


def _level(found: Findings) -> str:
    low, high = found.middle(found.headline)
    unit = found.unit(found.headline)
    opening = f"with {found.plan.baseline_name}, the figure for {mid_sentence(found.measure.label)}"
    tried = f"the {found.draws} sets of assumptions that we tried"
    if high - low <= found.measure.negligible:
        return f"{opening} barely moves from {amount((low + high) / 2, unit)} across {tried}."
    return f"{opening} lies between {figure(low)} and {amount(high, unit)} for nine in ten of {tried}."


def _strongest(found: Findings) -> str:
    movers = found.movers()
    if not movers:
        return f"No assumption, moved alone, changes {subject(found)}."
    return f"The assumption that matters most for {subject(found)} is “{mid_sentence(movers[0].control.label)}”."


def detail(found: Findings) -> str:
    parts = [_strongest(found)] if found.draws else []
    parts.append("These are ranges of assumptions, not confidence intervals.")
    if not found.has_policy:
        parts.append("This scenario has no policy to judge: set one on the sliders to see how often it helps.")
    return " ".join(parts)


def warnings(found: Findings) -> tuple[str, ...]:
    result, said = found.result, []
    if failed := result["failed"]:
        said.append(
            f"The model had no settled answer in {failed} of {failed + found.draws} draws. They are left out, "
            "which may make the bands too narrow."
        )
    gaps = [
        f"“{mid_sentence(found.settings.control(assumption['setting']).label)}”"
        for assumption in result["assumptions"]
        if None in assumption["results"]
    ]
    if gaps:
        said.append(f"The ranking lacks an end of the range for {listed(gaps)}, where the model has no answer.")
    said += [
        f"In {draws} of {found.draws} draws {found.study.doubts[name]}."
        for name, draws in result["doubts"].items()
        if draws
    ]
    return tuple(said)


def tiles(found: Findings) -> tuple[Tile, ...]:
    if not found.draws:
        return ()
    return tuple(
        Tile(
            f"Change in {mid_sentence(measure.label)}" if found.has_policy else measure.label,
            _span(found, name),
            f"{found.unit(name)}, in nine draws in ten",
            f"Your assumptions: {figure(found.own(name), signed=found.has_policy)}",
        )
        for name, measure in found.plan.results.items()
    )


def method(found: Findings) -> Text:
    pairing = (
        f" In each draw the policy and the case of {found.plan.baseline_name} are solved under the same assumptions, "
        "so the difference between them is the policy's doing."
    )
    return Text(
        id="method",
        title="How this works, and its limits",
        paragraphs=(
            "First we move one assumption at a time to each end of its range, leaving the rest as you set them. Then "
            "we move them all together. Each draw is one set of assumptions, and the draws cover the ranges evenly "
            "(a Sobol sequence, the same on every run)." + pairing * found.has_policy,
            "These are ranges of assumptions, not confidence intervals. We chose the ranges, treat every value in them "
            "as equally likely and vary each independently. A share of draws is not the chance of being right, and a "
            "wider range would give a longer bar.",
            "The model is not fitted to the data again in each draw, so some would match the real epidemic badly. "
            "And only its numbers are varied: whatever it leaves out is missing from every draw.",
        ),
    )
