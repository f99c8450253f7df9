"""The answer of a policy search, finished or partial, as a screen."""

from covidmodels.core.json import Json
from covidmodels.present.studies.search import blocks, sentences
from covidmodels.present.studies.search.reading import SearchReading
from covidmodels.view.display import Screen


def screen(result: Json) -> Screen:
    found = SearchReading(result)
    shown = (
        blocks.frontier_chart(found),
        blocks.life_value_chart(found),
        blocks.optima_table(found),
        blocks.near_ties_table(found),
        blocks.life_value_table(found),
        sentences.method(found),
    )
    return Screen(
        answer=sentences.answer(found),
        detail=sentences.detail(found),
        caveats=sentences.caveats(found),
        warnings=sentences.warnings(found),
        scorecard=blocks.winners_table(found),
        dateline=found.wording.dateline,
        blocks=tuple(block for block in shown if block),
    )
