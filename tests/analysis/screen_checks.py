"""What the tests of the search, the sensitivity analysis and the comparison of models share."""

import json

from covidmodels.core.errors import ConvergenceError
from covidmodels.view.display import Chart, Table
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


def block(screen, block_id):
    [found] = [each for each in screen.blocks if each.id == block_id]
    return found


def checked_screens(screen, context, result):
    """The screen of every partial answer and the last, after a trip through JSON as the runner gives them."""
    counts = [done for done, *_ in context.reports]
    assert counts == sorted(counts) and all(done <= total and stage for done, total, stage, _ in context.reports)
    answers = [*(partial for *_, partial in context.reports if partial), result]
    screens = [screen(json.loads(json.dumps(answer, allow_nan=False, sort_keys=True))) for answer in answers]
    for shown in screens:
        assert shown.answer[0].isupper() and shown.answer.endswith(".")
        assert len({each.id for each in shown.blocks}) == len(shown.blocks)
        for each in shown.blocks:
            if isinstance(each, Table):
                assert {len(row) for row in each.rows} <= {1, len(each.columns)}
            if isinstance(each, Chart):
                for trace in each.traces:
                    parts = (trace.x, trace.y, trace.low, trace.high, trace.captions, trace.links)
                    assert {len(part) for part in parts if part is not None} == {len(trace.y)}
    return screens
