"""Briefings as one HTML file that needs no network and no script. Each prints on one page."""

import functools
from collections.abc import Sequence

import jinja2

from covidmodels.present.exports import about
from covidmodels.present.exports.image import inline_svg
from covidmodels.present.screen.briefing import Briefing
from covidmodels.present.screen.html import TEMPLATES
from covidmodels.present.screen.tables import chart_table
from covidmodels.view.display import Chart, Maps, Table
from covidmodels.view.translation import translated


@functools.cache
def _template() -> jinja2.Template:
    loaders = [jinja2.PackageLoader("covidmodels.present.exports"), jinja2.PackageLoader("covidmodels.present.screen")]
    return TEMPLATES.overlay(loader=jinja2.ChoiceLoader(loaders)).get_template("briefing.html")


def _on_the_page(briefing: Briefing) -> list[Chart]:
    charts = [block for block in briefing.screen.blocks if isinstance(block, Chart) and not block.appendix]
    return charts[: 2 if briefing.screen.scorecard else 4]


def write(briefings: Sequence[Briefing], site: str) -> bytes:
    page = _template().render(
        briefings=briefings,
        title=about.title(briefings),
        site=site,
        about=about,
        translated=translated,
        on_the_page=_on_the_page,
        chart_table=lambda chart: translated(chart_table(chart)),
        inline_svg=inline_svg,
        is_chart=lambda block: isinstance(block, Chart),
        is_table=lambda block: isinstance(block, Table),
        is_maps=lambda block: isinstance(block, Maps),
    )
    return page.encode()
