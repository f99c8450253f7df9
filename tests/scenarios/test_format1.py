"""Files of format 1 must open for good. Never edit the fixture or these values to make this pass."""

import json
from pathlib import Path

from covidmodels import get_model
from covidmodels.scenarios.file import read_path

FIXTURE = Path(__file__).parents[1] / "fixtures" / "format1" / "scenarios.json"
EXPECTED = [
    (
        "Lockdown and subsidy",
        "income_wealth",
        {
            "lockdown": 50.0,
            "lockdown_weeks": 8.0,
            "testing": 0.0,
            "isolation_cut": 40.0,
            "test_cost": 25.0,
            "subsidy": 600.0,
            "subsidy_weeks": 18.0,
            "subsidy_fade": 4.0,
            "second_subsidy": 0.0,
            "funding": "consumption_tax",
            "extra_consumption_tax": 0.0,
            "vsl": 7.4,
            "r0": 2.2,
            "vaccine_week": 38.0,
            "hospital_capacity": 1.0,
            "initial_infected": 0.5,
            "seasonality": 100.0,
            "illness_utility_loss": 50.0,
            "illness_productivity_loss": 50.0,
            "nonwork_cost": 2.5,
            "inside_share": 51.0,
        },
    ),
    (
        "Testing",
        "income_wealth",
        {
            "lockdown": 0.0,
            "lockdown_weeks": 8.0,
            "testing": 62.5,
            "isolation_cut": 40.0,
            "test_cost": 25.0,
            "subsidy": 0.0,
            "subsidy_weeks": 18.0,
            "subsidy_fade": 4.0,
            "second_subsidy": 0.0,
            "funding": "consumption_tax",
            "extra_consumption_tax": 0.0,
            "vsl": 7.4,
            "r0": 2.2,
            "vaccine_week": 38.0,
            "hospital_capacity": 1.0,
            "initial_infected": 0.5,
            "seasonality": 100.0,
            "illness_utility_loss": 50.0,
            "illness_productivity_loss": 50.0,
            "nonwork_cost": 2.5,
            "inside_share": 51.0,
        },
    ),
    (
        "Écoles fermées 🦠",
        "age_testing",
        {
            "lockdown": 30.0,
            "lockdown_who": "young",
            "lockdown_start": 1,
            "lockdown_weeks": 26,
            "testing": 0.0,
            "testing_who": "all",
            "quarantine": 0.0,
            "selective_mixing": 0.0,
            "vsl": 4.7154,
            "r0": 2.5,
            "icu_beds_per_100k": None,
            "vaccine": False,
            "vaccine_week": 78,
            "altruism": 50.0,
            "behaviour": "rational",
            "severity": "cdc",
            "pandemic": True,
        },
    ),
    (
        "=1+1",
        "time_use",
        {
            "allocation": "planner",
            "planner_goal": "within_capacity",
            "r0": 2.0,
            "vsl": 3.2,
            "cure_day": 365,
            "days_infectious": 18.0,
            "fatality_young": 0.1,
            "fatality_old": 2.5,
            "overload_extra_deaths": 100.0,
            "icu_beds_per_100k": 29.4,
            "initial_infected": 0.1,
            "life_years_old": 31.6,
            "lockdown": 0.0,
            "lockdown_start": 30,
            "lockdown_length": 90,
        },
    ),
    (
        "<b>True risk</b>",
        "beliefs",
        {
            "lockdown": 38.0,
            "vsl": 0.906,
            "income": 25000.0,
            "r0": 2.5,
            "consumption_share": 4.63,
            "believed_fatality_young": 17.4,
            "believed_fatality_old": 82.6,
            "learning_speed_young": 6.9,
            "learning_speed_old": 9.2,
            "infection_scale": 100.0,
            "variant_boost": 0.0,
            "full_information": True,
            "perfect_foresight": False,
            "constant_fatality": False,
            "estimate": "no",
        },
    ),
    (
        "Fears linger",
        "endemic",
        {
            "vaccination_rate": 3.846,
            "immunity_weeks": 26.0,
            "r0": 2.5,
            "vsl": 0.89,
            "fatality_young": 0.0819,
            "fatality_old": 2.867,
            "believed_fatality_young": None,
            "believed_fatality_old": 82.6,
            "consumption_share": 4.63,
            "work_share": 4.63,
        },
    ),
]


def test_every_setting_of_every_model_opens():
    scenarios = read_path(FIXTURE).scenarios
    for scenario, (name, model, settings) in zip(scenarios, EXPECTED, strict=True):
        # Settings that a later version adds are no concern of this file.
        assert (scenario.name, scenario.model, {key: getattr(scenario.settings, key) for key in settings}) == (
            name,
            model,
            settings,
        )


def test_the_saved_screen_opens():
    saved, *others = read_path(FIXTURE).selections()
    assert (saved.model, saved.settings.testing, saved.baseline, saved.view) == ("income_wealth", 62.5, 0, "age")
    assert [pin.name for pin in saved.pins] == ["Lockdown and subsidy"]
    assert [other.model for other in others] == ["age_testing", "time_use", "beliefs", "endemic"]


def test_a_choice_is_still_known_by_its_first_label():
    """Tables may give it, and old decks, briefings and workbooks hold nothing else."""
    for model_id, choices in json.loads(FIXTURE.with_name("choices.json").read_text(encoding="utf-8")).items():
        for name, labels in choices.items():
            assert [get_model(model_id).settings.control(name).read(label) for label in labels.values()] == list(labels)
