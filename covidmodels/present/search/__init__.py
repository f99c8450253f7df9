"""The answer of a policy search, finished or partial, as a screen."""

from covidmodels.present.search import blocks, sentences
from covidmodels.present.search.findings import Findings
from covidmodels.runner.interface import Json
from covidmodels.view.display import Screen


def screen(result: Json) -> Screen:
    found = Findings(result)
    shown = (
        blocks.frontier_chart(found),
        blocks.optima_table(found),
        blocks.near_ties_table(found),
        blocks.life_value_chart(found),
        blocks.life_value_table(found),
        sentences.method(found),
    )
    return Screen(
        answer=sentences.answer(found),
        detail=sentences.detail(found),
        warnings=sentences.warnings(found),
        tiles=sentences.tiles(found),
        blocks=tuple(block for block in shown if block),
    )
