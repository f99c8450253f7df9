"""Guided stories. Every number in them comes from the step's own solve, and a test checks each title."""

from collections.abc import Callable

from covidmodels.core.control import Value
from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page.figures import deaths, output
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.page import Step, Story
from covidmodels.view.words import count, figure, money, percent, say, signed

_LOCKDOWN = {"lockdown": 50, "lockdown_weeks": 52}
_SUBSIDY = {"subsidy": 350, "subsidy_weeks": 56, "subsidy_fade": 1}
_LARGE_SUBSIDY = {"subsidy": 1050, "subsidy_weeks": 30}
_FLU: dict[str, Value] = {"virus": "flu_1918"}


def _figures(run: Run, baseline: Run) -> dict[str, str]:
    settings = run.settings
    return {
        "deaths": count(deaths(run)),
        "saved": count(deaths(baseline) - deaths(run)),
        "lost": count(deaths(run) - deaths(baseline)),
        "infected": percent(run["infection_chance_pct"]),
        "peak": percent(run["peak_infected_pct"]),
        "output": signed(output(run)),
        "welfare_gain": signed(run["welfare_gain"]),
        "young_gain": signed(run["welfare_gain_age_young"]),
        "retired_gain": signed(run["welfare_gain_age_retired"]),
        "young_deaths": count(run["deaths_per_100k_age_young"]),
        "retired_deaths": count(run["deaths_per_100k_age_retired"]),
        "lowest_pay": signed(run["earnings_index_wage_q1"] - baseline["earnings_index_wage_q1"]),
        "highest_pay": signed(run["earnings_index_wage_q5"] - baseline["earnings_index_wage_q5"]),
        "takers": percent(run["peak_nonwork_pct"]),
        "cost": money(run["policy_cost_usd"], digits=2),
        "hours": figure(facts.hours_cap(settings.lockdown) or facts.WAKING_HOURS),
        "subsidy": money(settings.subsidy),
        "screened": percent(settings.testing),
        "isolation": percent(settings.isolation_cut),
        "vaccine_week": figure(settings.vaccine_week),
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
        title=say("Start with a government that does nothing"),
        settings={},
        block="deaths-total",
        tell=_telling("People shop less and work from home if they can. Even so, about {deaths} die in the model."),
    ),
    Step(
        title=say("In the model, a lockdown saves lives and costs output"),
        settings=_LOCKDOWN,
        block="output",
        tell=_telling(
            "For a year, nobody may spend more than {hours} hours a week at work. That saves about {saved} lives, and "
            "output goes from {base_output} to {output} against normal."
        ),
    ),
    Step(
        title=say("The low-paid lose most, though the model overstates it"),
        settings=_LOCKDOWN,
        view="income",
        block="earnings",
        tell=_telling(
            "Few low-paid jobs can be done from home. Pay changes by {lowest_pay} for the lowest-paid fifth of "
            "workers, and by {highest_pay} for the highest-paid."
        ),
    ),
    Step(
        title=say("A lockdown orders people home; a subsidy lets them choose"),
        settings=_SUBSIDY,
        pins={say("Year-long lockdown"): _LOCKDOWN, say("Small subsidy"): _SUBSIDY},
        block="output",
        tell=_telling(
            "Offer {subsidy} a week to stop work, and at most {takers} of workers take it. It saves about {saved} "
            "lives to the lockdown's {other_saved}, and output does not suffer."
        ),
    ),
    Step(
        title=say("Which leaves people better off?"),
        settings=_LARGE_SUBSIDY,
        pins={say("Year-long lockdown"): _LOCKDOWN, say("Large subsidy"): _LARGE_SUBSIDY},
        view="income",
        block="welfare",
        tell=_telling(
            "Counting health, time and money, welfare changes by {other_welfare_gain} with the lockdown, and by "
            "{welfare_gain} with {subsidy} a week, which costs {cost} per adult in tax."
        ),
    ),
)

_TESTING = (
    Step(
        title=say("Without tests, the infected carry on"),
        settings={},
        block="infections",
        tell=_telling(
            "In this model the infected have nothing more to fear, so they keep shopping and working. With no policy, "
            "{infected} of adults catch the virus."
        ),
    ),
    Step(
        title=say("If they isolate, finding some of them slows the spread"),
        settings={"testing": 25},
        block="deaths-total",
        tell=_telling(
            "Screen {screened} of adults each fortnight, which is more than the US ever managed. On our assumptions "
            "that saves about {saved} lives, for {cost} per adult."
        ),
    ),
    Step(
        title=say("On our assumptions, output rises too"),
        settings={"testing": 50},
        block="output",
        tell=_telling(
            "Only the infected stay home, and the rest feel safer. Screening {screened} takes output from "
            "{base_output} to {output} against normal."
        ),
    ),
    Step(
        title=say("The retired gain most"),
        settings={"testing": 50},
        view="age",
        block="welfare",
        tell=_telling(
            "Counting health, time and money, welfare changes by {retired_gain} for the retired, and by {young_gain} "
            "for people aged 25 to 44."
        ),
    ),
    Step(
        title=say("It all rests on people isolating"),
        settings={"testing": 50, "isolation_cut": 5},
        pins={
            say("Good isolation"): {"testing": 50, "isolation_cut": 30},
            say("Poor isolation"): {"testing": 50, "isolation_cut": 5},
        },
        block="deaths-total",
        tell=_telling(
            "If a positive test cuts time outside by {other_isolation}, the same testing saves about {other_saved} "
            "lives. If results come late and the cut is {isolation}, it saves {saved}."
        ),
    ),
)

_TEXTBOOK = {"textbook_sir": True}
_BOTH_EPIDEMICS = {say("People protect themselves"): {}, say("Textbook epidemic"): _TEXTBOOK}
_NOBODY_REACTS = (
    Step(
        title=say("In a textbook epidemic, most people catch the virus"),
        settings=_TEXTBOOK,
        block="infections",
        tell=_telling(
            "The simplest models let a virus spread as fast whatever people do. Then {peak} of adults are infected at "
            "once, and {infected} catch it in the end."
        ),
    ),
    Step(
        title=say("People who protect themselves flatten the wave"),
        settings={},
        pins=_BOTH_EPIDEMICS,
        block="infections",
        tell=_telling(
            "Now shopping less and working from home lower the risk. With no order from any government, infections "
            "peak at {peak} of adults rather than {other_peak}."
        ),
    ),
    Step(
        title=say("Far fewer die"),
        settings={},
        pins=_BOTH_EPIDEMICS,
        block="deaths-total",
        tell=_telling("The model's toll is {deaths} rather than {other_deaths}."),
    ),
    Step(
        title=say("Caution has a price, even with no lockdown"),
        settings={},
        pins=_BOTH_EPIDEMICS,
        block="output",
        tell=_telling("Output is {output} against normal when people hold back, and {other_output} when they do not."),
    ),
    Step(
        title=say("The retired cut their outings most"),
        settings={},
        view="age",
        block="outings",
        tell=_telling(
            "People hold back in step with their own risk. Even so, {retired_deaths} in 100,000 of the retired die, "
            "against {young_deaths} of those aged 25 to 44."
        ),
    ),
)

_OLDEST: dict[str, Value] = {"vaccine_order": "oldest_first"}
_WORKERS: dict[str, Value] = {"vaccine_order": "workplace_first"}
_VACCINE_QUEUE = (
    Step(
        title=say("Vaccines arrive, but not for everyone at once"),
        settings={},
        view="age",
        block="deaths",
        tell=_telling(
            "Doses start in week {vaccine_week}, and in the paper every age gets some from the first day. Yet "
            "{retired_deaths} in 100,000 of the retired die, against {young_deaths} of the young."
        ),
    ),
    Step(
        title=say("Oldest first saves lives with the same doses"),
        settings=_OLDEST,
        block="deaths-total",
        tell=_telling("Give every dose to the retired until they are done, and about {saved} fewer people die."),
    ),
    Step(
        title=say("Workers wait longer, so only the retired gain"),
        settings=_OLDEST,
        block="who-gains",
        tell=_telling("Welfare changes by {retired_gain} for the retired, and by {young_gain} for the young."),
    ),
    Step(
        title=say("Putting on-site workers first costs lives"),
        settings=_WORKERS,
        pins={say("Oldest first"): _OLDEST, say("On-site workers first"): _WORKERS},
        block="lives-saved",
        tell=_telling(
            "Those who cannot work from home spread the virus most, but seldom die of it. Starting with them costs "
            "about {lost} lives."
        ),
    ),
)

_EARLY_VACCINE: dict[str, Value] = {**_FLU, "vaccine_week": 20, "vaccine_pace": 200}
_NEW_FLU = (
    Step(
        title=say("Suppose that a flu like that of 1918 arrives"),
        settings=_FLU,
        block="infections",
        tell=_telling(
            "The model has no children, so this is a scenario and no forecast. With no policy, {infected} of American "
            "adults catch it and about {deaths} die."
        ),
    ),
    Step(
        title=say("Unlike Covid-19, it kills many of the young"),
        settings=_FLU,
        view="age",
        block="deaths",
        tell=_telling(
            "In the model, {young_deaths} in 100,000 people aged 25 to 44 die, and {retired_deaths} in 100,000 of the "
            "retired."
        ),
    ),
    Step(
        title=say("On our assumptions, tests save more if they are ready on day one"),
        settings={**_FLU, "testing": 50},
        pins={
            say("Testing after six months"): {**_FLU, "testing": 50, "testing_start": 26},
            say("Testing at once"): {**_FLU, "testing": 50},
        },
        block="lives-saved",
        tell=_telling(
            "Screening {screened} of adults each fortnight from the start saves about {saved} lives. Begun after six "
            "months, it saves {other_saved}."
        ),
    ),
    Step(
        title=say("Fewer die if a vaccine comes sooner"),
        settings=_EARLY_VACCINE,
        pins={say("Vaccine as in 2020"): _FLU, say("Earlier, faster vaccine"): _EARLY_VACCINE},
        block="deaths-total",
        tell=_telling(
            "With doses from week {vaccine_week} rather than {other_vaccine_week}, at twice the pace, about {deaths} "
            "die rather than {other_deaths}. The model does not count what such readiness costs."
        ),
    ),
)

STORIES = (
    Story(
        id="lockdown-or-subsidy",
        title=say("Lockdown or subsidy?"),
        steps=_LOCKDOWN_OR_SUBSIDY,
        remember=say(
            "In this model, paying people to stay home saves lives with fewer losers than ordering them to. Its "
            "lockdown limits only work, so a real one may do more."
        ),
    ),
    Story(
        id="testing",
        title=say("What does testing buy?"),
        steps=_TESTING,
        remember=say("Tests help only as far as those who test positive stay home, and that figure is our assumption."),
    ),
    Story(
        id="nobody-reacts",
        title=say("What if nobody reacted?"),
        steps=_NOBODY_REACTS,
        remember=say("People protect themselves. Judge a policy against that, and not against nobody reacting."),
    ),
    Story(
        id="vaccine-queue",
        title=say("Who is vaccinated first?"),
        steps=_VACCINE_QUEUE,
        remember=say("When a virus mostly kills the old, the same doses save more lives if the old get them first."),
    ),
    Story(
        id="new-flu",
        title=say("Preparing for a new flu"),
        steps=_NEW_FLU,
        remember=say("The next virus may strike other ages. What is ready early does the most good."),
    ),
)
