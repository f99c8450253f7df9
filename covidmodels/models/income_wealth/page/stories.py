"""Guided stories. Every number in them comes from the step's own solve."""

from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page.figures import deaths
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.page import Step, Story
from covidmodels.view.words import count, figure, money, percent

_LOCKDOWN = {"lockdown": 50, "lockdown_weeks": 52}
_SUBSIDY = {"subsidy": 350, "subsidy_weeks": 56, "subsidy_fade": 1}
_LARGE_SUBSIDY = {"subsidy": 1050, "subsidy_weeks": 30}


def _saved(seen: Comparison, run: Run | None = None) -> str:
    return count(deaths(seen.baseline) - deaths(run or seen.subject))


def _output_lost(run: Run) -> str:
    return percent(100 - run["output_index"])


_LOCKDOWN_OR_SUBSIDY = (
    Step(
        title="Start with a government that does nothing",
        settings={},
        block="infections",
        tell=lambda seen: (
            "People are not passive: those who can, work from home, and everyone shops less. Even so, about "
            f"{count(deaths(seen.subject))} Americans die. Output, the value of all that is produced, is "
            f"{_output_lost(seen.subject)} below normal over two years. This is the baseline for what follows."
        ),
    ),
    Step(
        title="A lockdown saves lives and costs output",
        settings=_LOCKDOWN,
        block="output",
        tell=lambda seen: (
            f"Now nobody may spend more than {figure(facts.hours_cap(seen.subject.settings.lockdown) or 0)} hours a "
            f"week at the workplace, for a year. That saves about {_saved(seen)} lives. The loss of output grows from "
            f"{_output_lost(seen.baseline)} to {_output_lost(seen.subject)}."
        ),
    ),
    Step(
        title="The low-paid bear the cost",
        settings=_LOCKDOWN,
        view="income",
        block="earnings",
        tell=lambda seen: (
            "Few low-paid jobs can be done from home. The lowest-paid fifth of workers lose "
            f"{percent(100 - seen.subject['earnings_index_wage_q1'])} of their pay over the two years, against "
            f"{percent(100 - seen.subject['earnings_index_wage_q5'])} for the highest-paid. In all, "
            f"{percent(100 - seen.subject['policy_support_pct'])} of adults would rather have had no policy."
        ),
    ),
    Step(
        title="A subsidy lets people choose",
        settings=_SUBSIDY,
        pins={"Year-long lockdown": _LOCKDOWN, "Small subsidy": _SUBSIDY},
        block="output",
        tell=lambda seen: (
            f"Instead, offer {money(seen.subject.settings.subsidy)} a week to anyone who stops work, paid for by a "
            f"tax on spending. At most {percent(seen.subject['peak_nonwork_pct'])} of workers take it, mainly the "
            f"low-paid. It saves about {_saved(seen)} lives, against the lockdown's {_saved(seen, seen.others[0])}, "
            f"and the loss of output shrinks to {_output_lost(seen.subject)}, since others feel safer at work."
        ),
    ),
    Step(
        title="Which leaves people better off?",
        settings=_LARGE_SUBSIDY,
        pins={"Year-long lockdown": _LOCKDOWN, "Large subsidy": _LARGE_SUBSIDY},
        view="income",
        block="welfare",
        tell=lambda seen: (
            "Welfare adds up spending, free time, illness and the risk of dying. With no policy the pandemic is as "
            f"bad as losing {percent(-seen.baseline['welfare'])} of your spending for life. The lockdown makes that "
            f"{percent(-seen.others[0]['welfare'])}; a subsidy of {money(seen.subject.settings.subsidy)} a week makes "
            "it "
            f"{percent(-seen.subject['welfare'])} and saves {_saved(seen)} lives, but needs a tax of "
            f"{percent(seen.subject['consumption_tax_pct'])}. Bear in mind that this lockdown limits only work."
        ),
    ),
)

_TESTING = (
    Step(
        title="Without tests, the infected carry on",
        settings={},
        block="infections",
        tell=lambda seen: (
            "In this model the infected have nothing more to fear, so they keep shopping and working. With no policy, "
            f"{percent(seen.subject['ever_infected_pct'])} of adults catch the virus and about "
            f"{count(deaths(seen.subject))} die. Testing is our extension: the paper has none."
        ),
    ),
    Step(
        title="Finding some of them slows the spread",
        settings={"testing": 25},
        block="infections",
        tell=lambda seen: (
            f"Screen {percent(seen.subject.settings.testing)} of people each fortnight, and ask those who test "
            f"positive to isolate. The share ever infected falls to {percent(seen.subject['ever_infected_pct'])} "
            f"and about {_saved(seen)} lives are saved. The tests cost "
            f"{money(seen.subject['testing_cost_usd'], digits=2)} per adult."
        ),
    ),
    Step(
        title="Output rises too",
        settings={"testing": 50},
        block="output",
        tell=lambda seen: (
            "A lockdown keeps everyone at home; testing keeps only the infected there, and the rest feel safer. "
            f"Screening {percent(seen.subject.settings.testing)} saves about {_saved(seen)} lives, while the loss of "
            f"output, the value of all that is produced, shrinks from {_output_lost(seen.baseline)} to "
            f"{_output_lost(seen.subject)}."
        ),
    ),
    Step(
        title="The old gain most",
        settings={"testing": 50},
        view="age",
        block="welfare",
        tell=lambda seen: (
            "Welfare adds up spending, free time, illness and the risk of dying. For the retired, testing is worth "
            f"{percent(seen.change('welfare_age_retired'))} of their spending for the rest of their lives; for people "
            f"aged 25 to 44, {percent(seen.change('welfare_age_young'))}."
        ),
    ),
    Step(
        title="It all rests on people isolating",
        settings={"testing": 50, "isolation_cut": 10},
        pins={"Good isolation": {"testing": 50}, "Poor isolation": {"testing": 50, "isolation_cut": 10}},
        block="deaths",
        tell=lambda seen: (
            f"We assumed that a positive test cuts time outside by {percent(seen.others[0].settings.isolation_cut)}. "
            f"If results come late or few comply, and the cut is {percent(seen.subject.settings.isolation_cut)}, the "
            f"same testing saves about {_saved(seen)} lives rather than {_saved(seen, seen.others[0])}. "
            "That figure is an assumption, not an estimate."
        ),
    ),
)

STORIES = (
    Story(id="lockdown-or-subsidy", title="Lockdown or subsidy?", steps=_LOCKDOWN_OR_SUBSIDY),
    Story(id="testing", title="What does testing buy?", steps=_TESTING),
)
