import numpy as np
import pytest

import covidmodels
from covidmodels import SettingError, get_model
from covidmodels.view.words import count, figure, money, percent

FRONT = get_model("income_wealth").settings


@pytest.mark.parametrize("value", ["lots", "", None, True, float("nan"), "nan", "inf", -1, 100.5, 10**400, [5], "1_0"])
def test_a_bad_number_is_refused_by_name_with_what_is_allowed(value):
    with pytest.raises(SettingError, match=r"lockdown = .* must be a number from 0 to 100"):
        covidmodels.solve("income_wealth", lockdown=value)


def test_an_unknown_name_suggests_the_nearest():
    with pytest.raises(SettingError, match=r"'lockdwn'.*Did you mean 'lockdown'"):
        covidmodels.solve("income_wealth", lockdwn=5)
    with pytest.raises(SettingError, match="Did you mean 'endemic'"):
        covidmodels.solve("endemik")


@pytest.mark.parametrize("value", [2.5, "2.5", " 2,5 ", "25e-1", np.float32(2.5)])
def test_every_spelling_of_a_number_is_the_same_setting(value):
    assert FRONT.parse({"r0": value}).changed() == {"r0": 2.5}


def test_choices_switches_whole_numbers_and_unset_values():
    settings = get_model("age_testing").settings
    given = {"lockdown_who": "OLD", "vaccine": "No", "lockdown_weeks": 4.0, "icu_beds_per_100k": "none"}
    assert settings.parse(given).changed() == {"lockdown_who": "old", "vaccine": False, "lockdown_weeks": 4}
    kept, problems = settings.salvage({"lockdown_who": "cats", "vaccine": 2, "lockdown_weeks": 4.5, "r0": 3})
    assert kept.changed() == {"r0": 3}
    assert [problem.split()[0] for problem in problems] == ["lockdown_who", "vaccine", "lockdown_weeks"]


def test_a_conflict_is_refused_or_dropped():
    settings = get_model("time_use").settings
    with pytest.raises(SettingError, match="at least fatality_young"):
        settings.parse({"fatality_young": 5})
    assert settings.salvage({"fatality_young": 5, "r0": 3})[0].changed() == {"r0": 3}


def test_numbers_read_as_a_newspaper_prints_them():
    assert [figure(value) for value in (1234.5, -0.01234, 0, -1e-9, 99.96)] == ["1,230", "−0.012", "0", "0", "100"]
    assert [percent(value, signed=True) for value in (3.94, -0.001, 99.6)] == ["+3.9%", "0%", "+99.6%"]
    assert [count(value) for value in (667_512, 999_999, 1_254_000)] == ["668,000", "1 million", "1.25 million"]
    assert money(-1050, digits=4) == "−$1,050"
