"""What the tests of the search, the sensitivity analysis and the comparison of models share."""

import dataclasses
import json

from covidmodels.core.errors import ConvergenceError
from covidmodels.view.display import Chart, Table
from covidmodels.view.words import Sentence
from tests.claims import Claims, sentences
from tests.inline import Inline


class Failing(Inline):
    """Has no answer for the settings that `fails` picks."""

    def __init__(self, fails, error=ConvergenceError):
        super().__init__()
        self.fails, self.error = fails, error

    def summaries(self, model_id, many, **options):
        for settings in many:
            if self.fails(settings):
                yield self.error("No answer.")
            else:
                yield from super().summaries(model_id, [settings], **options)


class StudyClaims(Claims):
    """Its checks find the job's result as `seen.comparison`."""

    def __init__(self, *describing):
        """Templates that open with any of `describing` explain the page, and state no result."""
        super().__init__()
        self._describing = describing

    def check_study(self, screen, result, lent=()):
        """The method need only be built whole. So too the caveats `lent` by the model, whose own tests check them."""
        method = [text for each in screen.blocks if each.id == "method" for text in each.paragraphs]
        assert all(isinstance(each, Sentence) for text in (*method, *lent) for each in sentences(text))
        blocks = tuple(
            each for each in (screen.scorecard, *screen.blocks) if each and each.id not in ("method", "ranges")
        )
        caveats = tuple(text for text in screen.caveats if text not in lent)
        self.check_screen(dataclasses.replace(screen, scorecard=None, blocks=blocks, caveats=caveats), result)

    def check_sentence(self, sentence, seen):
        if not getattr(sentence, "template", "").startswith(self._describing) or sentence.template in self._checks:
            super().check_sentence(sentence, seen)


def block(screen, block_id):
    [found] = [each for each in (screen.scorecard, *screen.blocks) if each and each.id == block_id]
    return found


def checked_screens(screen, context, result):
    """The screen of every partial answer and the last, after a trip through JSON as the runner gives them."""
    counts = [done for done, *_ in context.reports]
    assert counts == sorted(counts) and all(done <= total and stage for done, total, stage, _ in context.reports)
    answers = [*(partial for *_, partial in context.reports if partial), result]
    screens = [screen(json.loads(json.dumps(answer, allow_nan=False, sort_keys=True))) for answer in answers]
    for shown in screens:
        assert shown.answer.lstrip("“")[0].isupper() and shown.answer.endswith(".")
        assert len({each.id for each in shown.blocks}) == len(shown.blocks)
        for each in shown.blocks:
            if isinstance(each, Table):
                assert {len(row) for row in each.rows} <= {1, len(each.columns)}
            if isinstance(each, Chart):
                for trace in each.traces:
                    parts = (trace.x, trace.y, trace.low, trace.high, trace.captions, trace.links)
                    assert {len(part) for part in parts if part is not None} == {len(trace.y)}
    return screens
