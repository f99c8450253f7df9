"""`covidmodels export`: a scenario file as a deck, a briefing, a table, a script or pictures."""

import contextlib
import dataclasses
import secrets
import shutil
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from covidmodels.cli.shared import WorkersOption, say
from covidmodels.core.errors import CovidModelsError, FileError, InputError, quoted, suggestion
from covidmodels.core.language import named
from covidmodels.present.exports import LOCAL_SITE

if TYPE_CHECKING:
    from covidmodels.present.screen.briefing import Briefing
    from covidmodels.scenarios.selection import Selection


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE.json", readable=False, help="A scenario file or an export.")],
    to: Annotated[
        Path,
        typer.Option(metavar="OUT", readable=False, help="Ends in .pptx, .html, .xlsx, .csv, .py, .png or .svg."),
    ],
    chart: Annotated[
        str | None, typer.Option(metavar="ID", help="For .png and .svg: just this chart, not a file for each.")
    ] = None,
    view: Annotated[str | None, typer.Option(help="How to split the population, such as everyone or age.")] = None,
    site: Annotated[
        str,
        typer.Option(metavar="ADDRESS", envvar="COVIDMODELS_SITE", help="The dashboard that the file's links open."),
    ] = LOCAL_SITE,
    workers: WorkersOption = None,
    appendix: Annotated[bool, typer.Option(help="For .pptx: further charts, tables and the settings.")] = True,
    lang: Annotated[str, typer.Option(metavar="CODE", help="The language of the file, such as de or zh.")] = "en",
) -> None:
    """Write a scenario file as slides, a briefing, a workbook, a table, a script or pictures."""
    from covidmodels.present import exports
    from covidmodels.present.screen.briefing import prepare
    from covidmodels.present.studies.order import with_ranges
    from covidmodels.runner import open_runner
    from covidmodels.scenarios.file import read_path

    suffix = to.suffix.lower().removeprefix(".")
    known = (*exports.SUFFIXES, *exports.IMAGE_SUFFIXES)
    if suffix not in known:
        raise FileError(f"--to {quoted(to.name)} must end in one of: {', '.join('.' + each for each in known)}.")
    pictures = suffix in exports.IMAGE_SUFFIXES
    if chart is not None and not pictures:
        raise InputError(f"--chart is for .png and .svg only: a .{suffix} file holds every chart.")
    if not appendix and suffix != "pptx":
        raise InputError(f"--no-appendix is for .pptx only: a .{suffix} file has no appendix to leave out.")
    site, lang = exports.read_site(site), named(lang).code
    _check_target(to, file)
    saved = read_path(file)
    for note in saved.notes:
        say(note)
    selections = saved.selections() if view is None else _in_view(saved.selections(), view)

    with open_runner(workers=workers) as runner:
        briefings = [with_ranges(prepare(selection, runner.solve), runner) for selection in selections]
    for warning in dict.fromkeys(warning for briefing in briefings for warning in briefing.screen.warnings):
        say(f"Warning: {warning}")
    files = (
        _pictures(briefings, to, suffix, chart, site, lang)
        if pictures
        else {to: exports.export(briefings, suffix, site=site, appendix=appendix, lang=lang)}
    )
    for path in files:
        _check_target(path, file)
    _write_all(files)
    for path in files:
        say(f"Wrote {path}")


def _check_target(path: Path, source: Path) -> None:
    try:
        if path.is_dir():
            raise FileError(f"{path} is a folder. Give the name of a file.")
        if path.exists():
            if not path.is_file():
                raise FileError(f"{path} is not an ordinary file. Choose another name.")
            if source.exists() and path.samefile(source):
                raise FileError(f"{path} is the scenario file itself. Choose another name.")
            path.open("ab").close()
        tempfile.TemporaryFile(dir=path.resolve().parent).close()
    except OSError as error:
        raise FileError(f"{path} cannot be written: {error.strerror}.") from None


def _in_view(selections: Sequence["Selection"], view: str) -> list["Selection"]:
    """A model that lacks the view keeps its own, so long as another in the file has it."""
    from covidmodels.models import get_page

    views = {selection.model: get_page(selection.model).every_view for selection in selections}
    known = list(dict.fromkeys(name for names in views.values() for name in names))
    if view not in known:
        raise InputError(f"--view {quoted(view)} is not known. {suggestion(view, known)}")
    for model in (model for model, names in views.items() if view not in names):
        say(f"{model} has no view named {quoted(view)}, so it keeps its own.")
    return [dataclasses.replace(each, view=view) if view in views[each.model] else each for each in selections]


def _pictures(
    briefings: Sequence["Briefing"], to: Path, suffix: str, wanted: str | None, site: str, lang: str
) -> dict[Path, bytes]:
    from covidmodels.present.exports import chart_image
    from covidmodels.view.display import Chart, Table

    charts = [
        (number, block, briefing)
        for number, briefing in enumerate(briefings, 1)
        for block in (*briefing.screen.blocks, briefing.screen.scorecard)
        if isinstance(block, Chart) or (wanted and isinstance(block, Table) and block.bars)
    ]
    chosen = [entry for entry in charts if wanted in (None, entry[1].id)]
    if not chosen:
        known = ", ".join(dict.fromkeys(chart.id for _, chart, _ in charts))
        raise InputError(f"--chart {quoted(wanted)} is not known. In this view, choose from: {known}.")

    def path(number: int, chart_id: str) -> Path:
        screen = f"-{number}" if len(briefings) > 1 else ""
        return to if wanted and len(chosen) == 1 else to.with_stem(f"{to.stem}{screen}-{chart_id}")

    return {
        path(number, chart.id): chart_image(chart, suffix, briefing, site=site, lang=lang)
        for number, chart, briefing in chosen
    }


def _write_all(files: Mapping[Path, bytes]) -> None:
    """Every file is written in full beside its target before any takes its place."""
    drafts: dict[Path, Path] = {}
    try:
        for path, content in files.items():
            target = path.resolve()
            drafts[target] = target.with_name(f".covidmodels-{secrets.token_hex(8)}.part")
            drafts[target].write_bytes(content)
            with contextlib.suppress(OSError):
                shutil.copymode(target, drafts[target])
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise CovidModelsError(f"{path} cannot be written: {error.strerror}.") from None
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)
