"""Checks what a screen says against its numbers.

A model's test makes a `Claims()`, and gives it a check for each sentence that its page can say, by its template:

    @claims.about("It lowers output by {size}.")
    def _(seen, size):
        assert reads_as(size, -seen.comparison.change("output_index"))

`claims.check(briefing)` fails on a false sentence, on one with no check, and on words that were not built whole. It
covers the answer, caveats, titles, headings, notes, tiles and the words in tables. Checks work from the results and
the charts' traces, never from the page's own helpers.
"""

import math
import random
from typing import NamedTuple

from covidmodels import ConvergenceError, get_model
from covidmodels.models import get_page
from covidmodels.present.briefing import prepare
from covidmodels.scenarios.link import read_link, value_text
from covidmodels.view.display import Chart, Maps, Table, Text
from covidmodels.view.words import Figure, Joined, Sentence
from tests.inline import Inline
from tests.shared_claims import add_shared_checks


class Seen(NamedTuple):
    comparison: object
    screen: object
    block: object
    """The chart or table that the words belong to, or None for the answer and its caveats."""
    run: object = None
    """For a cell of the scorecard: its row's option."""

    def heights(self):
        """Of a bar chart: (value, trace name, category) for every bar."""
        return [(y, trace.name, x) for trace in self.block.traces for x, y in zip(trace.x, trace.y, strict=True)]

    def option(self, phrase):
        """The scenario that a sentence names."""
        [run] = (run for run in self.comparison.scenarios if run.phrase == phrase)
        return run

    def column(self, key):
        """The scorecard's figures of one kind, by option."""
        page, comparison = get_page(self.comparison.subject.result.model), self.comparison
        [place] = (
            self.screen.scorecard.columns.index(each.heading) for each in page.scores(comparison) if each.key == key
        )
        return {
            run: row[place].value for run, row in zip(comparison.scenarios, self.screen.scorecard.rows, strict=True)
        }


def number(blank):
    """The figure in a blank, unrounded, also where its unit has made it a phrase: "12,800 lives"."""
    if isinstance(blank, Sentence):
        [blank] = (each for each in blank.blanks.values() if isinstance(each, Figure))
    assert isinstance(blank, Figure), f"Not a figure: {blank!r}"
    return blank.value


def reads_as(blank, value):
    return math.isclose(number(blank), value, rel_tol=1e-6, abs_tol=1e-9)


def sentences(text):
    """The sentences of a paragraph."""
    return (
        [each for part in text.parts for each in sentences(part)] if isinstance(text, Joined) else [text] * bool(text)
    )


def claimed(screen):
    """(words, block, row) for everything on a screen that can state something."""
    for text in (screen.answer, screen.detail, *screen.caveats, *screen.limits):
        yield text, None, None
    for block in filter(None, (screen.scorecard, *screen.blocks)):
        if block.id not in ("limits", "comparison"):  # the declaration's own words, and bare figures
            yield from ((text, block, row) for text, row in _claimed_in(block))


def _claimed_in(block):
    said = [block.title]
    if isinstance(block, Text):
        said += block.paragraphs
    elif isinstance(block, Chart):
        said += [block.heading, block.caveat, block.note, block.gap.label if block.gap else ""]
        said += [block.tile.meaning, block.tile.against] if block.tile else []
    else:
        said += [block.subtitle, block.note, *(each.subtitle for each in block.maps)] if isinstance(block, Maps) else []
    if isinstance(block, Table):
        said += [block.subtitle, block.note]
        for place, (heading, *cells) in enumerate(block.rows):
            words = [heading.detail, *(cell.detail for cell in cells)]
            words += [cell.text for cell in cells if isinstance(cell.text, Sentence | Joined)]
            yield from ((text, place) for text in words if not isinstance(text, Figure))
    yield from ((text, None) for text in said)


def _labels(screen):
    """Words that only name something, and so need no check."""
    for block in filter(None, (screen.scorecard, *screen.blocks)):
        if isinstance(block, Chart):
            yield from (block.x.label, block.y.label, *(each.label for each in (*block.rules, *block.spans)))
            yield from (block.tile.label, block.tile.value) if block.tile else ()
        elif block is screen.scorecard:
            yield from block.columns


class Claims:
    def __init__(self):
        self._checks = {}
        self.used = set()
        self.tiles = {}
        """By a tile's label, its figure from what is `Seen` and a run."""
        add_shared_checks(self, reads_as)
        self._shared = set(self._checks)

    def about(self, *templates):
        """Registers a check, which is given what is `Seen` and those blanks that the template prints."""

        def register(check):
            self._checks |= dict.fromkeys(templates, check)
            return check

        return register

    def always_true(self, *templates):
        """Words that describe the model or a chart rather than a result."""
        self.about(*templates)(lambda seen, **blanks: None)

    def unused(self):
        """This model's checks that no screen has reached, and that so prove nothing."""
        return sorted(set(self._checks) - self._shared - self.used)

    def check(self, briefing):
        _check_form(briefing.comparison, briefing.screen)
        seen = Seen(briefing.comparison, briefing.screen, None)
        for tile in briefing.screen.tiles:
            assert reads_as(tile.value, self.tiles[tile.label](seen, seen.comparison.subject)), tile
        self.check_screen(briefing.screen, briefing.comparison)

    def check_screen(self, screen, comparison):
        for label in filter(None, _labels(screen)):
            assert isinstance(label, Sentence | Figure), f"Not built whole: {label}"
        for text, block, row in claimed(screen):
            run = comparison.scenarios[row] if row is not None and block is screen.scorecard else None
            for sentence in sentences(text):
                self.check_sentence(sentence, Seen(comparison, screen, block, run))

    def check_sentence(self, sentence, seen):
        assert isinstance(sentence, Sentence), f"Not built whole: {sentence}"
        template = sentence.template
        assert template in self._checks, f"No check for: {template}"
        self.used.add(template)
        try:
            self._checks[template](
                seen, **{name: each for name, each in sentence.blanks.items() if f"{{{name}}}" in template}
            )
        except AssertionError as error:
            settings = [run.settings.changed() for run in getattr(seen.comparison, "runs", ())]
            raise AssertionError(f"False at {settings}: {sentence}\n{error}") from error


def _check_form(comparison, screen):
    if not comparison.several:
        assert screen.tiles
        assert screen.scorecard is None
        return
    assert not screen.tiles
    assert [row[0].colour for row in screen.scorecard.rows] == [run.colour for run in comparison.scenarios]


def finds(claims, figure, *templates):
    """Checks the titles of `charting.finding`, given their `figure` from what is `Seen`, a run and any other blanks."""

    @claims.about(*templates)
    def _(seen, value=None, before=None, baseline=None, low=None, high=None, lowest=None, highest=None, **blanks):
        comparison = seen.comparison
        every = {run: figure(seen, run, **blanks) for run in comparison.scenarios}
        assert reads_as(value or low, min(every.values()))
        if before:
            assert (
                reads_as(before, figure(seen, comparison.baseline, **blanks)) and baseline == comparison.baseline.phrase
            )
        if high:
            assert reads_as(low, every[seen.option(lowest)]) and reads_as(high, every[seen.option(highest)])
            assert reads_as(high, max(every.values()))


def holds_for_some(claims, condition, *templates):
    """Words that may stand only where `condition` holds for one of the runs: in a scorecard, for that row's."""

    @claims.about(*templates)
    def _(seen, **blanks):
        assert any(map(condition, [seen.run] if seen.run else seen.comparison.runs))


def briefing_for(model_id, query):
    selection, problems = read_link(model_id, query)
    assert not problems
    return prepare(selection, Inline().solve)


def seeded_briefings(model_id, count, *, skip=()):
    """Screens over random policies and assumptions, in every view, with up to three pins, one at times the baseline.

    Settings named in `skip` keep their defaults. Screens draw on one pool of scenarios, so that solves are shared.
    """
    rng = random.Random(model_id)
    page, settings = get_page(model_id), get_model(model_id).settings
    free = {name: each for name, each in settings.controls().items() if not each.hidden and name not in skip}
    policy, assumptions = (
        [name for name in free if name in page.policy],
        [name for name in free if name not in page.policy],
    )

    def drawn(names, most):
        return {
            name: _random_value(rng, free[name]) for name in rng.sample(names, rng.randint(1, min(most, len(names))))
        }

    worlds = [{}, *(drawn(assumptions, 3) for _ in range(2 + count // 20))]
    pools = [[settings.salvage(world | drawn(policy, 6))[0] for _ in range(4)] for world in worlds]
    for _ in range(count):
        # Some screens mix worlds, and so draw their baseline from another one.
        pool = rng.choice(pools) if rng.random() < 0.7 else [each for pool in pools for each in pool]
        scenarios = rng.sample(pool, rng.choice([1, 1, 2, 3, 4]))
        fields = [
            f"{f'pin{place}.' if place else ''}{name}={value_text(value)}"
            for place, scenario in enumerate(scenarios)
            for name, value in scenario.changed().items()
        ]
        fields += [f"pin{place}=Pin {'ABC'[place - 1]}" for place in range(1, len(scenarios))]
        fields += [
            f"view={rng.choice(list(page.views))}",
            *(["baseline=1"] * (len(scenarios) > 1 and rng.random() < 0.35)),
        ]
        try:
            yield briefing_for(model_id, "&".join(fields))
        except ConvergenceError:
            continue


def _random_value(rng, control):
    if control.kind in ("choice", "switch"):
        return rng.choice(list(control.options) or [True, False])
    steps = rng.randint(0, round((control.high - control.low) / control.step))
    return min(round(control.low + steps * control.step, 6), control.high)
