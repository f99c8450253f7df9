"""Briefings as one HTML file that needs no network and no script."""

import functools
from collections.abc import Sequence

import jinja2

from covidmodels.present.briefing import Briefing
from covidmodels.present.exports import about
from covidmodels.present.exports.image import inline_svg
from covidmodels.present.html import TEMPLATES
from covidmodels.present.tables import chart_table
from covidmodels.view.display import Chart, Table


@functools.cache
def _template() -> jinja2.Template:
    loaders = [jinja2.PackageLoader("covidmodels.present.exports"), jinja2.PackageLoader("covidmodels.present")]
    return TEMPLATES.overlay(loader=jinja2.ChoiceLoader(loaders)).get_template("briefing.html")


def write(briefings: Sequence[Briefing]) -> bytes:
    page = _template().render(
        briefings=briefings,
        title=about.title(briefings),
        about=about,
        chart_table=chart_table,
        inline_svg=inline_svg,
        is_chart=lambda block: isinstance(block, Chart),
        is_table=lambda block: isinstance(block, Table),
    )
    return page.encode()
