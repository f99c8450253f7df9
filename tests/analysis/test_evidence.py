"""The Evidence page, and the front model against what happened."""

import numpy as np
import pytest

import covidmodels
from covidmodels.analysis.replication import replication
from covidmodels.models.income_wealth.economics import facts
from covidmodels.present.studies.replication import screen
from covidmodels.view.display import Chart, Table
from tests.analysis.screen_checks import block, checked_screens
from tests.inline import Inline


@pytest.fixture(scope="module")
def front():
    context = Inline()
    result = replication(context, {"model": "income_wealth"})
    return result["models"][0], checked_screens(screen, context, result)[-1]


def test_the_models_side_of_the_record_is_that_of_the_us_preset(front):
    record, solved = front[0]["record"], covidmodels.solve("income_wealth", **facts.US_POLICY)
    assert sum(record["deaths"]["model"]) == pytest.approx(solved["deaths_per_100k"] * facts.POPULATION / 1e5)
    assert record["output"]["model"] == pytest.approx([-13.9, -5.0, -5.9, -5.9, -0.9], abs=0.05)
    assert record["deaths_by_age"]["model"] == pytest.approx([2.5, 21, 77], abs=0.6)
    assert record["work_lost"]["model"] == pytest.approx([92, 5], abs=0.6)


def test_what_it_is_said_to_get_right_and_wrong_is_so(front):
    model, shown = front
    deaths, ages, output, work = (
        (np.array(check["model"]), np.array(check["actual"])) for check in model["record"].values()
    )
    assert np.abs(np.subtract(*ages)).max() < 4
    assert output[0].argmin() == output[1].argmin() == 0 and output[0][-1] > output[0][0] / 2
    too_deep_for_a_year, second_dip = output[0][:4] < output[1][:4], [side[2:4].min() < side[1] for side in output]
    assert too_deep_for_a_year.all() and second_dip == [True, False]
    from_july_2021 = slice(33, None)
    assert deaths[0][from_july_2021].sum() < deaths[1][from_july_2021].sum() / 100
    assert work[0][0] > 2 * work[1][0] and all(low > high for low, high in work)
    assert "535,000 deaths against 973,000" in shown.answer
    assert all(len(each.traces) == 2 and each.note for each in shown.blocks if isinstance(each, Chart))
    assert "49 countries" in block(shown, "other-countries").paragraphs[0]


def test_long_tables_are_folded_and_the_short_ones_count_every_figure(front):
    model, shown = front
    verdicts = [each["verdict"] for case in model["cases"] for each in case["figures"]]
    assert all(each.appendix or len(each.rows) <= 12 for each in shown.blocks if isinstance(each, Table))
    assert sum(len(row) > 1 for row in block(shown, "figures").rows) == len(verdicts)
    assert sum(row[1].value for row in block(shown, "sources").rows) == len(verdicts)
    assert sum(row[3].value for row in block(shown, "gaps-income_wealth").rows) == verdicts.count("gap")
    assert f"matches {verdicts.count('match') + verdicts.count('fitted')} of the {len(verdicts)}" in shown.answer


def test_a_figure_that_could_not_be_computed_is_shown_as_a_miss():
    result = replication(Inline(), {"model": "endemic"})
    result["models"][0]["cases"][0]["figures"][0] |= {"computed": None, "verdict": "miss"}
    shown = screen(result)
    assert "We miss 1 for no known reason" in shown.detail and block(shown, "gaps-endemic").rows[0][2].text == "–"
