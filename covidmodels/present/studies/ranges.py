"""What both of How sure?'s screens say of the assumptions that were varied."""

from collections.abc import Mapping, Sequence

import numpy as np

from covidmodels.analysis.sensitivity import BAND_PERCENTILES, doubted, spread_of
from covidmodels.present.studies.words import Wording, out_of
from covidmodels.view.display import Cell, Table, Text
from covidmodels.view.words import count, paragraph, say

NOT_ODDS = say("The ranges are our judgement, not odds. What the model leaves out is missing from every set.")
NO_ANSWER = say("The model had no settled answer under any set of assumptions, so we cannot say how sure this is.")


def middle(figures: Sequence[float]) -> tuple[float, float]:
    low, high = np.percentile(figures, BAND_PERCENTILES)
    return float(low), float(high)


def warnings(wording: Wording, draws: int, failed: int, doubts: Mapping[str, int]) -> list[str]:
    left_out = say(
        "The model had no settled answer under {share} sets of assumptions. They are left out, which may make the "
        "ranges too narrow.",
        share=out_of(failed, failed + draws),
    )
    return [left_out] * bool(failed) + [
        paragraph(say("Take care with {share} sets.", share=out_of(sets, draws)), wording.study.doubts[name])
        for name, sets in doubts.items()
        if sets
    ]


def progress(draws: int, finished: bool) -> tuple[str, ...]:
    return () if finished else (say("Not finished. Sets of assumptions so far: {sets}.", sets=count(draws)),)


def method(wording: Wording) -> Text:
    paragraphs = (
        say(
            "The assumptions move together, in sets that cover their ranges evenly and are the same on every visit. "
            "Each policy and its baseline are solved under the same set, so the difference is the policy's doing."
        ),
        say(
            "Every value in a range is taken as equally likely, whatever the others are. The model is not fitted to "
            "the data again for each set, so some would match a real epidemic badly."
        ),
        *wording.study.limits(wording.settings),
    )
    return Text(id="method", title=say("How this works, and its limits"), paragraphs=paragraphs, appendix=True)


def table(wording: Wording) -> Table:
    rows, settings = [], wording.settings
    for assumption in doubted(wording.study.sensitivity, settings):
        name, ends, _ = spread_of(assumption, settings)
        own, *span = (wording.setting(name, value) for value in (getattr(settings, name), *ends))
        low, high = (span[0], span[-1]) if span else (Cell(say("Not varied")),) * 2
        heading = Cell(settings.control(name).label, detail=own.detail)
        rows.append((heading, *(cell._replace(detail="") for cell in (own, low, high))))
    return Table(
        id="ranges",
        title=say("The ranges that we tried"),
        columns=(say("Assumption"), say("Your value"), say("Low end"), say("High end")),
        rows=tuple(rows),
        note=say("A range that was not made for your value is moved to surround it. What you switched off stays off."),
        appendix=True,
    )
