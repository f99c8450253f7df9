"""The Evidence page, and the front model against what happened."""

import dataclasses

import numpy as np
import pytest

import covidmodels
from covidmodels.analysis.replication import replication
from covidmodels.models.income_wealth.economics import facts
from covidmodels.present.studies.replication import screen
from covidmodels.view.display import Chart, Table
from tests.analysis.screen_checks import StudyClaims, block, checked_screens
from tests.claims import number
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
    said = {name: block(shown, f"actual-{name}").title.blanks for name in ("deaths", "ages", "output", "work")}
    for place, side in enumerate(("model", "actual")):
        figures = [deaths[place].sum(), ages[place][-1], output[place].min(), work[place][0]]
        assert [number(blanks[side]) for blanks in said.values()] == pytest.approx(figures)


def test_the_record_says_nothing_that_these_tests_do_not_check(front):
    checked = ("Wrong: ", "Right: ", "Roughly right: ", "As in the paper, ", "Unlike the paper", "Against the real")
    checked += ("Our version matches", "We say below", "The low paid did lose most", "The model's losses are too")
    claims = StudyClaims(*checked, "Matching a paper", "The model has the US", "How deadly", "Hur's Figure 6")
    charts = tuple(each for each in front[1].blocks if isinstance(each, Chart))
    claims.check_study(dataclasses.replace(front[1], blocks=charts), front[0])
    assert len(charts) == 9


def test_each_virus_is_solved_afresh_beside_its_record(front):
    rows = block(front[1], "actual-viruses").rows
    tolls = [176e3, 7.9e6, 188e3, 1.9e6, 840e3, 1.1e6, 150e3, 11e3]
    assert [row[2].value for row in rows] == pytest.approx(tolls, rel=0.05)
    assert [number(row[1].text.parts[0].blanks["deaths"]) for row in rows[3:6]] == [198_000, 774, 675_000]


def test_subsidies_by_amount_and_length_go_as_in_the_papers_figure(front):
    charts = (each for each in front[1].blocks if each.id.startswith("subsidy-"))
    deaths, output, welfare, support, tax = (np.array([trace.y for trace in chart.traces]) for chart in charts)
    assert all(np.all(np.diff(rising, axis=1) > 0) for rising in (-deaths, welfare, tax))
    assert all(np.all(np.diff(rising[:, 1:], axis=0) > 0) for rising in (-deaths, welfare[:, :6], tax))
    assert welfare[-1, -1] < welfare[-2, -1]
    assert set(output.argmax(axis=1)) <= {1, 2, 3, 4}
    assert support[:, :4].min() > 99.9 and support[-1, -1] < support[0, -1] < 99


def test_long_tables_are_folded_and_the_short_ones_count_every_figure(front):
    model, shown = front
    verdicts = [each["verdict"] for case in model["cases"] for each in case["figures"]]
    assert all(each.appendix or len(each.rows) <= 12 for each in shown.blocks if isinstance(each, Table))
    assert sum(len(row) > 1 for row in block(shown, "figures").rows) == len(verdicts)
    assert sum(row[1].value for row in block(shown, "sources").rows) == len(verdicts)
    assert sum(row[3].value for row in block(shown, "gaps-income_wealth").rows) == verdicts.count("gap")
    said = [number(shown.answer.parts[0].blanks[name]) for name in ("matched", "every", "match")]
    assert said == [verdicts.count("match") + verdicts.count("fitted"), len(verdicts), verdicts.count("match")]


def test_a_figure_that_could_not_be_computed_is_shown_as_a_miss():
    result = replication(Inline(), {"model": "endemic"})
    result["models"][0]["cases"][0]["figures"][0] |= {"computed": None, "verdict": "miss"}
    shown = screen(result)
    assert number(shown.answer.parts[1].blanks["miss"]) == 1 and block(shown, "gaps-endemic").rows[0][2].text == "–"
