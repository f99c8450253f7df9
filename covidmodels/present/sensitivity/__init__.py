"""How sure a scenario's results are, finished or partial, as a screen."""

from covidmodels.present.sensitivity import blocks, sentences
from covidmodels.present.sensitivity.findings import Findings
from covidmodels.runner.interface import Json
from covidmodels.view.display import Screen


def screen(result: Json) -> Screen:
    found = Findings(result)
    shown = (
        blocks.ranking_chart(found),
        blocks.conclusions_table(found),
        *blocks.band_charts(found),
        blocks.ranges_table(found),
        sentences.method(found),
    )
    return Screen(
        answer=sentences.answer(found),
        detail=sentences.detail(found),
        warnings=sentences.warnings(found),
        tiles=sentences.tiles(found),
        blocks=tuple(block for block in shown if block),
    )
