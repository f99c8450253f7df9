"""The answer and the tiles for one option, and the caveats for any number."""

from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page import figures, world
from covidmodels.models.income_wealth.page.figures import Toll, output, signed
from covidmodels.models.income_wealth.page.policy import NO_POLICY, has_policy, name_of
from covidmodels.view.charting import SLIGHT, tile
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Tile
from covidmodels.view.words import count, paragraph, percent, say

_FEW_DEATHS = 0.03
"""Per 100,000 people: about a hundred in the United States."""
_LITTLE_OUTPUT = 0.02
_SICK_PAY = 75
"""A subsidy is called sick pay when at least this percentage of it goes to the infected."""
OUR_TESTING = "The figures for testing rest on our own assumptions, not the paper's."


def testing_note(comparison: Comparison) -> str:
    """Each chart repeats it, since a chart travels alone."""
    return OUR_TESTING if any(run.settings.testing for run in comparison.runs) else ""


def answer(comparison: Comparison) -> str:
    run = comparison.subject
    if comparison.alone:
        return _on_its_own(run)
    return paragraph(
        _lives(comparison),
        _output(comparison),
        _losers(run, comparison.baseline),
        testing_note(comparison),
    )


def _on_its_own(run: Run) -> str:
    if not run["ever_infected_pct"]:
        lives = say("In the model, there is no virus under {name}.", name=run.phrase)
    elif name_of(run.settings) != NO_POLICY:
        template = "In the model, about {deaths} people die over two years under {name}."
        lives = say(template, deaths=count(figures.deaths(run)), name=run.phrase)
    else:
        template = "In the model, about {deaths} Americans die over two years with no policy."
        lives = say(template, deaths=count(figures.deaths(run)))
    if abs(output(run)) < _LITTLE_OUTPUT:
        template = "{infected} of adults are infected, and output stays at its normal level."
    elif output(run) < 0:
        template = "{infected} of adults are infected, and output is {size} below normal."
    else:
        template = "{infected} of adults are infected, and output is {size} above normal."
    return paragraph(lives, say(template, infected=percent(run["ever_infected_pct"]), size=percent(abs(output(run)))))


def _lives(comparison: Comparison) -> str:
    toll, run, baseline = Toll.of(comparison), comparison.subject, comparison.baseline
    saved = toll.saved(run, baseline)
    if abs(comparison.change("deaths_per_100k")) < _FEW_DEATHS or toll.show(abs(saved)) == "0":
        template = "In the model, {name} barely changes deaths compared with {baseline}."
    elif saved > 0:
        template = "In the model, {name} saves about {lives} lives{unit} compared with {baseline}."
    else:
        template = "In the model, {name} costs about {lives} lives{unit} compared with {baseline}."
    return say(template, name=run.phrase, lives=toll.show(abs(saved)), unit=toll.unit, baseline=baseline.phrase)


def _output(comparison: Comparison) -> str:
    change = comparison.change("output_index")
    if abs(change) < _LITTLE_OUTPUT:
        return "It barely changes output."
    if change > 0:
        return say("It raises output over two years by {size}.", size=percent(change))
    return say("It lowers output over two years by {size}.", size=percent(-change))


def _losers(run: Run, baseline: Run) -> str:
    losers = figures.worse_off(run, baseline)
    if losers is None:
        return _average_welfare(run, baseline)
    if figures.is_unfunded(run) and losers < 0.1:
        template = "Nobody in the model pays its cost of {cost} per adult, so it cannot show who would lose."
    elif figures.is_unfunded(run):
        template = "It leaves {share} of adults worse off, before anyone pays its cost of {cost} per adult."
    elif losers == 0:
        template = "It leaves nobody in the model worse off."
    elif losers < 0.1:
        template = "It leaves fewer than one adult in a thousand worse off."
    elif losers > 99.9:
        template = "It leaves almost every adult worse off."
    else:
        template = "It leaves {share} of adults worse off."
    return say(template, share=percent(losers), cost=figures.cost(run))


def _average_welfare(run: Run, baseline: Run) -> str:
    gain = run["welfare"] - baseline["welfare"]
    if not figures.same_values(run, baseline):
        return ""
    if abs(gain) < SLIGHT:
        return "It barely changes average welfare."
    if gain > 0:
        return say("It raises average welfare by {size} of lifetime spending.", size=percent(gain))
    return say("It lowers average welfare by {size} of lifetime spending.", size=percent(-gain))


def detail(comparison: Comparison) -> str:
    run = comparison.subject
    if not has_policy(run.settings):
        return paragraph(_precautions(run), "Move a slider, or pick a scenario, to try a policy.")
    return paragraph(_worst_hit(comparison), _take_up(run), _bill(run))


def _precautions(run: Run) -> str:
    if run.settings.textbook_sir:
        return "Nothing that people do changes their risk, as in a textbook epidemic."
    if run.settings.vsl > facts.PAPER_VSL:
        return "People value life more than in the paper, so each death weighs more in their choices and in welfare."
    if run.settings.vsl < facts.PAPER_VSL:
        return "People value life less than in the paper, so each death weighs less in their choices and in welfare."
    return "People still take their own precautions."


def _worst_hit(comparison: Comparison) -> str:
    run, baseline = comparison.subject, comparison.baseline
    if not (figures.same_values(run, baseline) and (worst := figures.worst_hit(run, baseline))):
        return ""
    template = "The worst hit are {group}, who lose the equal of {size} of their lifetime spending."
    return say(template, group=worst[0], size=percent(-worst[1]))


def _take_up(run: Run) -> str:
    if not (run.settings.subsidy or run.settings.second_subsidy):
        return ""
    takers, to_infected = run["peak_nonwork_pct"], run.result.summary["subsidy_to_infected_pct"]
    if to_infected is None or takers < SLIGHT:
        return "Almost nobody stops work for a subsidy this small."
    if to_infected >= _SICK_PAY:
        template = "The subsidy works as sick pay: {share} of it goes to infected people, who then stay off work."
        return say(template, share=percent(to_infected))
    return say("Up to {share} of workers stop work for the subsidy.", share=percent(takers))


def _bill(run: Run) -> str:
    if not figures.costs_money(run) or figures.is_unfunded(run):
        return ""
    if figures.opening_tax(run) < 0.01:
        template = "It costs {cost} per adult, met by a tax of less than 0.01% on spending."
    elif run.settings.funding == "consumption_tax":
        template = "It costs {cost} per adult, met by a tax on spending that opens at {rate} and then fades."
    else:
        template = (
            "It costs {cost} per adult, met by a tax on spending outside the home that opens at {rate} and then fades."
        )
    return say(template, cost=figures.cost(run), rate=percent(figures.opening_tax(run)))


def caveats(comparison: Comparison) -> tuple[str, ...]:
    said = list(world.caveats(run.settings for run in comparison.runs))
    if not all(figures.same_values(run, comparison.baseline_of(run)) for run in comparison.scenarios):
        said.append("People value life differently in these scenarios, so their welfare cannot be compared.")
    return tuple(said)


def limits(comparison: Comparison) -> tuple[str, ...]:
    return (world.OUTPUT_TRIAL,) if any(world.place_name(run.settings) for run in comparison.runs) else ()


def life_in_welfare(run: Run) -> str:
    return world.at_local_income(run.settings, 1e6 * facts.implied_vsl(run.settings.vsl), 2)


def tiles(comparison: Comparison) -> tuple[Tile, ...]:
    toll = Toll.of(comparison)
    welfare = say(
        "Health, time and money, as a change in spending for life. A life counts as {value}",
        value=life_in_welfare(comparison.subject),
    )
    return (
        tile(comparison, "Infected", "Of adults, at some time", lambda run: percent(run["ever_infected_pct"])),
        tile(comparison, "Deaths", f"Over two years{toll.unit}, in the model", lambda run: toll.show(toll.deaths(run))),
        tile(
            comparison, "Output", "All that is produced in two years, against normal", lambda run: signed(output(run))
        ),
        tile(comparison, "Welfare", welfare, lambda run: signed(run["welfare"])),
    )
