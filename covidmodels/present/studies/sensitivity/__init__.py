"""How sure a scenario's results are, finished or partial, as a screen."""

from covidmodels.core.json import Json
from covidmodels.present.studies.sensitivity import blocks, sentences
from covidmodels.present.studies.sensitivity.reading import SensitivityReading
from covidmodels.view.display import Screen


def screen(result: Json) -> Screen:
    found = SensitivityReading(result)
    shown = (
        blocks.conclusions_table(found),
        blocks.ranking_chart(found),
        *blocks.band_charts(found),
        sentences.method(found),
        blocks.ranges_table(found),
    )
    return Screen(
        answer=sentences.answer(found),
        detail=sentences.detail(found),
        caveats=sentences.caveats(found),
        warnings=sentences.warnings(found),
        tiles=sentences.tiles(found),
        blocks=tuple(block for block in shown if block),
    )
