"""Checks what a screen says against its numbers.

A model's test makes a `Claims()`, and gives it a check for each sentence that its page can say:

    @claims.about("It lowers output by {size}.")
    def _(seen, size):
        assert reads_as(size, -seen.comparison.change("output_index"))

`claims.check(briefing)` fails on a false sentence, and also on one that has a figure, a direction, a superlative or a
"nobody" but no check. Checks work from the results and the charts' traces, never from the page's own helpers.
"""

import itertools
import math
import random
import re
from typing import NamedTuple

from covidmodels import ConvergenceError, get_model
from covidmodels.models import get_page
from covidmodels.present.briefing import prepare
from covidmodels.scenarios.link import read_link, value_text
from covidmodels.view.words import spelt
from tests.inline import Inline

_CLAIM = re.compile(
    r"\d|\b(most|least|more|less|fewer|\w+est|(high|low|long|short|bett)er|worse|worst|best|nobody|none|"
    r"no (one )?group|every\w*|all|barely|(rise|raise|fall|lower|cut|save|cost|gain|lose)s?|above|below|up|down)\b",
    re.IGNORECASE,
)
_NAME = re.compile(r"“[^”]*”")
_FIGURE = re.compile(r"(?P<sign>[−+]?)[^\d−+]*(?P<digits>\d[\d,]*(\.\d+)?)(?: (?P<size>million|billion|trillion))?")
_SIZES = {None: 1, "million": 1e6, "billion": 1e9, "trillion": 1e12}


class Seen(NamedTuple):
    comparison: object
    screen: object
    block: object
    """The chart or table whose title this is, or None for a sentence of the answer."""

    def heights(self):
        """Of a bar chart: (value, trace name, category) for every bar."""
        return [(y, trace.name, x) for trace in self.block.traces for x, y in zip(trace.x, trace.y, strict=True)]

    def option(self, phrase):
        """The scenario that a sentence names."""
        [run] = (run for run in self.comparison.scenarios if run.phrase == phrase)
        return run


def number(text):
    """The figure in "−3.5%", "€1,200" or "1.25 million"."""
    found = _FIGURE.match(text)
    return (-1 if found["sign"] == "−" else 1) * float(found["digits"].replace(",", "")) * _SIZES[found["size"]]


def reads_as(text, value, *, places=2):
    """The text is the value, rounded to at least two significant digits or to `places` decimals."""
    second_digit = 10.0 ** (math.floor(math.log10(abs(value))) - 1) if value else 0
    return abs(number(text) - value) <= max(second_digit, 10.0**-places) / 2 * (1 + 1e-9)


def sentences(text):
    """Split at full stops, but not inside a quoted name."""
    masked = _NAME.sub(lambda name: "“" + "x" * (len(name[0]) - 1), text)
    ends = [0, *(stop.end() for stop in re.finditer(r"[.?!] ", masked)), len(text)]
    return [part for start, end in itertools.pairwise(ends) if (part := text[start:end].strip())]


class Claims:
    def __init__(self):
        self._checks = {}
        self.used = set()
        _add_shared_checks(self)
        self._shared = set(self._checks)

    def about(self, *templates):
        """Registers a check, which is given what is `Seen` and the text in each {blank}. The first match is taken."""

        def register(check):
            for template in templates:
                pattern = re.sub(r"\\\{(\w+)\\\}", r"(?P<\1>.*?)", re.escape(template))
                self._checks[template] = re.compile(pattern), check
            return check

        return register

    def always_true(self, *templates):
        """Sentences that describe the model rather than a result."""
        self.about(*templates)(lambda seen, **blanks: None)

    def unused(self):
        """This model's checks that no screen has reached, and that so prove nothing."""
        return sorted(set(self._checks) - self._shared - self.used)

    def check(self, briefing):
        comparison, screen = briefing.comparison, briefing.screen
        titled = [*filter(None, [screen.scorecard]), *screen.blocks]
        said = [(text, None) for text in sentences(screen.answer) + sentences(screen.detail)]
        said += [(block.title, block) for block in titled]
        _check_form(comparison, screen, [text for text, _ in said])
        for text, block in said:
            self._check_one(text, Seen(comparison, screen, block))

    def _check_one(self, text, seen):
        for template, (pattern, check) in self._checks.items():
            if found := pattern.fullmatch(text):
                self.used.add(template)
                try:
                    return check(seen, **found.groupdict())
                except AssertionError as error:
                    settings = [run.settings.changed() for run in seen.comparison.runs]
                    raise AssertionError(f"False at {settings}: {text}\n{error}") from error
        assert not _CLAIM.search(_NAME.sub("", text)), f"No check for: {text}"
        return None


def _check_form(comparison, screen, said):
    if not comparison.several:
        assert screen.tiles
        assert screen.scorecard is None
        return
    assert not screen.tiles
    assert [row[0].colour for row in screen.scorecard.rows] == [run.colour for run in comparison.scenarios]
    for text in said:
        assert sum(run.phrase in text for run in comparison.scenarios) != 1, f"Speaks for one option alone: {text}"


def _add_shared_checks(claims):
    """For the sentences that covidmodels.view writes."""
    claims.always_true("Every figure, side by side", "What this model leaves out")

    def same_baseline(seen, baseline):
        assert baseline in seen.block.y.label

    @claims.about(
        "Against {baseline}, {measure} changes by {low} to {high}, depending on the group and the option",
        "Against {baseline}, {measure} changes by {low} for every group",
    )
    def _(seen, baseline, measure, low, high=None):
        same_baseline(seen, baseline)
        assert reads_as(low, min(seen.heights())[0])
        assert reads_as(high or low, max(seen.heights())[0])

    @claims.about("Against {baseline}, {measure} barely changes for any group")
    def _(seen, baseline, measure):
        same_baseline(seen, baseline)
        assert all(abs(height) <= 0.005 for height, *_ in seen.heights())

    @claims.about(
        "Against {baseline}, {measure} rises most for {gainer} and falls most for {loser}",
        "Against {baseline}, {measure} rises most for {gainer}",
        "Against {baseline}, {measure} falls most for {loser}",
    )
    def _(seen, baseline, measure, gainer=None, loser=None):
        same_baseline(seen, baseline)
        for run in seen.comparison.scenarios:
            bars = [bar for bar in seen.heights() if bar[1] == run.label]
            assert not gainer or (max(bars)[0] > 0 and names_group(gainer, max(bars)[2]))
            assert not loser or (min(bars)[0] < 0 and names_group(loser, min(bars)[2]))

    @claims.about(
        "The {count} options side by side",
        "The {count} scenarios side by side",
        "None of the {count} options comes first on every count",
        "Neither option comes first on every count",
    )
    def _(seen, count="two"):
        rows = seen.block.rows
        assert count == spelt(len(rows))
        if "first" in seen.block.title:
            columns = [[cell.value for cell in column] for column in zip(*rows, strict=True)]
            assert sum(None not in column and len(set(column)) > 1 for column in columns) >= 2


def names_group(phrase, label):
    """ "the second-lowest fifth by wage" names the bar "Second fifth"."""
    said = phrase.lower().replace("second-lowest", "second").replace("second-highest", "fourth")
    return label.lower() in said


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
        pool = rng.choice(pools) if rng.random() < 0.75 else [each for pool in pools for each in pool]
        scenarios = rng.sample(pool, rng.choice([1, 1, 2, 3, 4]))
        fields = [
            f"{f'pin{place}.' if place else ''}{name}={value_text(value)}"
            for place, scenario in enumerate(scenarios)
            for name, value in scenario.changed().items()
        ]
        fields += [f"pin{place}=Pin {'ABC'[place - 1]}" for place in range(1, len(scenarios))]
        fields += [
            f"view={rng.choice(list(page.views))}",
            *(["baseline=1"] * (len(scenarios) > 1 and rng.random() < 0.25)),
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
