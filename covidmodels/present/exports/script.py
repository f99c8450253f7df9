"""Briefings as the Python lines that solve them again."""

import textwrap
from collections.abc import Iterator, Sequence

from covidmodels.present.exports import about
from covidmodels.present.screen.briefing import Briefing
from covidmodels.scenarios.link import write_link
from covidmodels.view.words import say

_OPENING = '''\
"""Solves again the scenarios of a covidmodels screen. Run it with a Python in which covidmodels is installed."""

import sys

import covidmodels
from covidmodels.present.briefing import prepare
from covidmodels.scenarios.link import read_link

if hasattr(sys.stdout, "reconfigure"):
    sys.stdout.reconfigure(errors="backslashreplace")  # not every terminal can print every name


def solve_each(model, many):
    return [covidmodels.solve(model, **settings.values()) for settings in many]
'''

_SOLVING = """\
# Each result has a `summary` of metrics and a tidy table of `series`.
results = {name: covidmodels.solve(model.id, **settings) for name, settings in scenarios.items()}
for name, result in results.items():
    print(f"\\n{name}")
    for metric, value in result.summary.items():
        print(f"  {metric} = {value}  ({model.metrics[metric].label}; {model.metrics[metric].unit})")

# The screen itself, from its link. `screen.blocks` holds the figures of every chart and table.
selection, problems = read_link(model.id, LINK)
screen = prepare(selection, solve_each).screen
print("", *problems, screen.answer, screen.detail, *screen.caveats, *screen.warnings, sep="\\n")
for tile in screen.tiles:
    print(f"{tile.label}: {tile.value} ({tile.meaning}). {tile.against}")
for option, *cells in screen.scorecard.rows if screen.scorecard else ():
    print(option.text, *(f"{name}: {cell.text}" for name, cell in zip(screen.scorecard.columns[1:], cells)), sep="; ")
"""


def write(briefings: Sequence[Briefing], site: str) -> bytes:
    return "\n\n".join([_OPENING, *("\n".join(_lines(briefing, site)) for briefing in briefings)]).encode()


def _comment(text: str) -> str:
    return textwrap.fill(text, 116, initial_indent="# ", subsequent_indent="#   ", break_on_hyphens=False)


def _lines(briefing: Briefing, site: str) -> Iterator[str]:
    model = briefing.model
    yield _comment(model.question)
    yield from (
        _comment(f"{label}: {text}") for label, text in (*about.opening(briefing), *about.facts(briefing).items())
    )
    yield from (_comment(say("Caveat: {text}", text=text)) for text in about.chart_caveats(briefing))
    yield from (_comment(say("Limit: {text}", text=text)) for text in (*briefing.screen.limits, *model.limits))
    yield f"# {about.REOPEN}: {about.link(briefing, site)}"
    yield f"model = covidmodels.get_model({model.id!r})"
    yield f"if model.version != {model.version!r}:"
    warning = f"Saved from version {model.version} of the model, so the figures may differ."
    yield f"    print({warning!r}, file=sys.stderr)"
    yield ""
    yield "scenarios = {"
    names = [run.name for run in briefing.runs]
    for place, (_, role, run) in enumerate(about.entries(briefing), 1):
        key = run.name if len(set(names)) == len(names) else f"({place}) {run.name}"
        yield f"    {key!r}: {{  # {role}"
        converted = about.converted([run])
        for name, control in model.settings.controls().items():
            meaning = ", ".join(
                filter(None, (control.label, about.raw_unit(control.unit) if name in converted else control.unit))
            )
            yield f"        {name!r}: {getattr(run.settings, name)!r},  # {meaning}"
        yield "    },"
    yield "}"
    yield f"LINK = {write_link(briefing.selection)!r}"
    yield ""
    yield _SOLVING
