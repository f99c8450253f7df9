"""Guided stories. Every number in them comes from the step's own solve, and a test checks each title."""

from collections.abc import Callable

from covidmodels.core.control import Value
from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page.figures import deaths, opening_tax, output, signed
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.page import Step, Story
from covidmodels.view.words import count, figure, money, percent, say

_LOCKDOWN = {"lockdown": 50, "lockdown_weeks": 52}
_SUBSIDY = {"subsidy": 350, "subsidy_weeks": 56, "subsidy_fade": 1}
_LARGE_SUBSIDY = {"subsidy": 1050, "subsidy_weeks": 30}
_FLU: dict[str, Value] = {"virus": "flu_1918"}


def _figures(run: Run, baseline: Run) -> dict[str, str]:
    settings = run.settings
    return {
        "deaths": count(deaths(run)),
        "saved": count(deaths(baseline) - deaths(run)),
        "infected": percent(run["ever_infected_pct"]),
        "peak": percent(run["peak_infected_pct"]),
        "output": signed(output(run)),
        "welfare_gain": signed(run["welfare_gain"]),
        "young_gain": percent(run["welfare_gain_age_young"]),
        "retired_gain": percent(run["welfare_gain_age_retired"]),
        "young_deaths": count(run["deaths_per_100k_age_young"]),
        "retired_deaths": count(run["deaths_per_100k_age_retired"]),
        "lowest_pay": signed(run["earnings_index_wage_q1"] - baseline["earnings_index_wage_q1"]),
        "highest_pay": signed(run["earnings_index_wage_q5"] - baseline["earnings_index_wage_q5"]),
        "losers": percent(100 - run["policy_support_pct"]),
        "takers": percent(run["peak_nonwork_pct"]),
        "tax": percent(opening_tax(run)),
        "cost": money(run["policy_cost_usd"], digits=2),
        "hours": figure(facts.hours_cap(settings.lockdown) or facts.WAKING_HOURS),
        "subsidy": money(settings.subsidy),
        "screened": percent(settings.testing),
        "isolation": percent(settings.isolation_cut),
        "vaccine_week": figure(settings.vaccine_week),
        "real_toll": count(sum(facts.US_DEATHS)),
    }


def _telling(template: str) -> Callable[[Comparison], str]:
    """Blanks are the step's own `_figures`; with "base_", its baseline's; with "other_", those of its other pin."""

    def tell(seen: Comparison) -> str:
        runs = dict(zip(("", "base_", "other_"), (seen.subject, seen.baseline, *seen.others), strict=False))
        blanks = {
            prefix + name: text
            for prefix, run in runs.items()
            for name, text in _figures(run, seen.baseline_of(run)).items()
        }
        return say(template, **blanks)

    return tell


_LOCKDOWN_OR_SUBSIDY = (
    Step(
        title="Start with a government that does nothing",
        settings={},
        block="infections",
        tell=_telling(
            "People are not passive: those who can, work from home, and everyone shops less. Even so, about {deaths} "
            "Americans die in the model. The real toll was {real_toll}, with later variants that the model lacks. "
            "Output, the value of all that is produced, is {output} against normal over two years."
        ),
    ),
    Step(
        title="In the model, a lockdown saves lives and costs output",
        settings=_LOCKDOWN,
        block="output",
        tell=_telling(
            "Now nobody may spend more than {hours} hours a week at the workplace, for a year. That saves about "
            "{saved} lives. Output over two years goes from {base_output} to {output} against normal."
        ),
    ),
    Step(
        title="The low-paid bear its cost",
        settings=_LOCKDOWN,
        view="income",
        block="earnings",
        tell=_telling(
            "Few low-paid jobs can be done from home. Against no policy, two years' pay changes by {lowest_pay} for "
            "the lowest-paid fifth of workers and by {highest_pay} for the highest-paid. In all, {losers} of adults "
            "would rather have had no policy."
        ),
    ),
    Step(
        title="A lockdown orders people home; a subsidy lets them choose",
        settings=_SUBSIDY,
        pins={"Year-long lockdown": _LOCKDOWN, "Small subsidy": _SUBSIDY},
        block="output",
        tell=_telling(
            "Instead, offer {subsidy} a week to anyone who stops work, paid for by a tax on spending. At most {takers} "
            "of workers take it. It saves about {saved} lives, against the lockdown's {other_saved}. Output over two "
            "years is {output} against normal, and {other_output} under the lockdown."
        ),
    ),
    Step(
        title="Which leaves people better off?",
        settings=_LARGE_SUBSIDY,
        pins={"Year-long lockdown": _LOCKDOWN, "Large subsidy": _LARGE_SUBSIDY},
        view="income",
        block="welfare",
        tell=_telling(
            "Welfare adds up spending, free time, illness and the risk of dying. Against no policy, the lockdown "
            "changes it by {other_welfare_gain} of lifetime spending on average, and a subsidy of {subsidy} a week by "
            "{welfare_gain}. The subsidy costs {cost} per adult, through a tax that opens at {tax}. Bear in mind that "
            "this lockdown limits only work."
        ),
    ),
)

_TESTING = (
    Step(
        title="Without tests, the infected carry on",
        settings={},
        block="infections",
        tell=_telling(
            "In this model the infected have nothing more to fear, so they keep shopping and working. With no policy, "
            "{infected} of adults catch the virus and about {deaths} die; the real toll was {real_toll}. Testing is "
            "our extension: the paper has none."
        ),
    ),
    Step(
        title="If they isolate, finding some of them slows the spread",
        settings={"testing": 25},
        block="infections",
        tell=_telling(
            "Screen {screened} of people each fortnight, and ask those who test positive to isolate. On our "
            "assumptions the share ever infected falls to {infected} and about {saved} lives are saved. The tests "
            "cost {cost} per adult."
        ),
    ),
    Step(
        title="On our assumptions, output rises too",
        settings={"testing": 50},
        block="output",
        tell=_telling(
            "A lockdown keeps everyone at home; testing keeps only the infected there, and the rest feel safer. "
            "Screening {screened} saves about {saved} lives, while output over two years goes from {base_output} to "
            "{output} against normal."
        ),
    ),
    Step(
        title="The retired gain most",
        settings={"testing": 50},
        view="age",
        block="welfare",
        tell=_telling(
            "Welfare adds up spending, free time, illness and the risk of dying. For the retired, testing is worth "
            "{retired_gain} of their spending for the rest of their lives; for people aged 25 to 44, {young_gain}."
        ),
    ),
    Step(
        title="It all rests on people isolating",
        settings={"testing": 50, "isolation_cut": 10},
        pins={"Good isolation": {"testing": 50}, "Poor isolation": {"testing": 50, "isolation_cut": 10}},
        block="deaths",
        tell=_telling(
            "We assumed that a positive test cuts time outside by {other_isolation}. If results come late or few "
            "comply, and the cut is {isolation}, the same testing saves about {saved} lives rather than "
            "{other_saved}. Neither figure is an estimate."
        ),
    ),
)

_TEXTBOOK = {"textbook_sir": True}
_BOTH_EPIDEMICS = {"People protect themselves": {}, "Textbook epidemic": _TEXTBOOK}
_NOBODY_REACTS = (
    Step(
        title="In a textbook epidemic, most people catch the virus",
        settings=_TEXTBOOK,
        block="infections",
        tell=_telling(
            "The simplest models of an epidemic let it spread as fast whatever people do. Then {peak} of adults are "
            "infected at once, {infected} catch it in the end, and about {deaths} Americans die in the model."
        ),
    ),
    Step(
        title="People who protect themselves flatten the wave",
        settings={},
        pins=_BOTH_EPIDEMICS,
        block="infections",
        tell=_telling(
            "Here is the same virus when shopping less and working from home lower the risk. With no order from any "
            "government, infections peak at {peak} of adults rather than {other_peak}."
        ),
    ),
    Step(
        title="Far fewer die",
        settings={},
        pins=_BOTH_EPIDEMICS,
        block="deaths",
        tell=_telling(
            "The model's toll is {deaths} rather than {other_deaths}. The real one was {real_toll}, with later "
            "variants that the model lacks. A policy judged against the textbook would be credited with lives that "
            "people save by themselves."
        ),
    ),
    Step(
        title="Caution has a price, even with no lockdown",
        settings={},
        pins=_BOTH_EPIDEMICS,
        block="output",
        tell=_telling(
            "Output over two years is {output} against normal when people hold back, and {other_output} in the "
            "textbook epidemic, where only illness and death keep them from work."
        ),
    ),
    Step(
        title="The retired cut their outings most",
        settings={},
        view="age",
        block="outings",
        tell=_telling(
            "People hold back in step with their own risk. Even so, {retired_deaths} in 100,000 of the retired die in "
            "the model, against {young_deaths} of those aged 25 to 44."
        ),
    ),
)

_EARLY_VACCINE: dict[str, Value] = {**_FLU, "vaccine_week": 20, "vaccine_pace": 200}
_NEW_FLU = (
    Step(
        title="Suppose that a flu like that of 1918 arrives",
        settings=_FLU,
        block="infections",
        tell=_telling(
            "This is a scenario, not a forecast: the model has no children, and every virus keeps its pace of 18 days "
            "an infection. With no policy, {infected} of American adults catch it and about {deaths} die. Output over "
            "two years is {output} against normal."
        ),
    ),
    Step(
        title="Unlike Covid-19, it kills many of the young",
        settings=_FLU,
        view="age",
        block="deaths",
        tell=_telling(
            "In the model, {young_deaths} in 100,000 people aged 25 to 44 die, and {retired_deaths} in 100,000 of the "
            "retired. A plan that shields only the old would miss much of this toll."
        ),
    ),
    Step(
        title="On our assumptions, tests save more lives if they are ready on day one",
        settings={**_FLU, "testing": 50},
        pins={
            "Testing after six months": {**_FLU, "testing": 50, "testing_start": 26},
            "Testing at once": {**_FLU, "testing": 50},
        },
        block="deaths",
        tell=_telling(
            "Screening {screened} of people each fortnight from the start saves about {saved} lives. Begun after six "
            "months, it saves {other_saved}. Both figures rest on our assumption that a positive test cuts time "
            "outside by {isolation}."
        ),
    ),
    Step(
        title="A vaccine that comes sooner saves lives too",
        settings=_EARLY_VACCINE,
        pins={"Vaccine as in 2020": _FLU, "Earlier, faster vaccine": _EARLY_VACCINE},
        block="deaths",
        tell=_telling(
            "If vaccination starts in week {vaccine_week} rather than {other_vaccine_week}, at twice the pace, about "
            "{deaths} die rather than {other_deaths}. The model does not count what such readiness costs. Now pick "
            "your own country, or edit the virus."
        ),
    ),
)

STORIES = (
    Story(id="lockdown-or-subsidy", title="Lockdown or subsidy?", steps=_LOCKDOWN_OR_SUBSIDY),
    Story(id="testing", title="What does testing buy?", steps=_TESTING),
    Story(id="nobody-reacts", title="What if nobody reacted?", steps=_NOBODY_REACTS),
    Story(id="new-flu", title="Preparing for a new flu", steps=_NEW_FLU),
)
