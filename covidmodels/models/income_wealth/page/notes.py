"""What each slider's position means in life."""

import functools

from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page.caveats import is_beyond_lockdown
from covidmodels.models.income_wealth.page.policy import binds, has_vaccine
from covidmodels.models.income_wealth.page.world import currency, edited_names, is_us, moment
from covidmodels.models.income_wealth.places import PAPER
from covidmodels.models.income_wealth.settings import IncomeWealthSettings
from covidmodels.view.page import Landmark, Note
from covidmodels.view.words import figure, money, paragraph, percent, say

_NO_RISK_TO_LOWER = say("Cannot slow a textbook epidemic")
_US_TESTS = 8
"""A day per 1,000 people, at the peak (Our World in Data)."""
_US_TRANSPORT_VSL = 13.2
"""$ million, for 2023 (US Department of Transportation)."""


def _idle(text: str, *names: str) -> dict[str, Note]:
    return dict.fromkeys(names, Note(text, idle=True))


@functools.lru_cache(maxsize=256)
def notes(settings: IncomeWealthSettings) -> dict[str, Note]:
    found = {
        **_lockdown_notes(settings, "lockdown"),
        **_lockdown_notes(settings, "second_lockdown"),
        **_testing_notes(settings),
        **_subsidy_notes(settings),
        **_vaccine_notes(settings),
        "vsl": _life_note(settings),
        **({"country": Note(say("United States"))} if settings.country == PAPER else {}),
        **({"virus": Note(say("Covid-19"))} if settings.virus == PAPER else {}),
        **{name: Note(text) for name, text in edited_names(settings).items()},
    }
    if is_beyond_lockdown(settings):
        found["other_contagion"] = Note(say("Enough to keep this virus going under any lockdown"))
    return found | _in_local_money(settings, found)


def _in_local_money(settings: IncomeWealthSettings, found: dict[str, Note]) -> dict[str, Note]:
    """A test has one price everywhere; the other sums are set at US income, and follow local income."""
    own = currency(settings)
    local = own.per_dollar * settings.income_level / 100
    scales = {"subsidy": local, "second_subsidy": local, "vsl": facts.implied_vsl(local), "test_cost": own.per_dollar}
    units = {name: settings.control(name).unit.replace("$", own.symbol) for name in scales}
    if facts.PAPER_VSL * scales["vsl"] >= 1000:
        scales["vsl"], units["vsl"] = scales["vsl"] / 1000, units["vsl"].replace("million", "billion")
    return {
        name: found.get(name, Note(settings.control(name).help))._replace(unit=units[name], scale=scale)
        for name, scale in scales.items()
    }


def _life_note(settings: IncomeWealthSettings) -> Note:
    paper, label = money(1e6 * facts.implied_vsl(facts.PAPER_VSL), digits=2), money(1e6 * facts.PAPER_VSL)
    more = paragraph(
        say(
            "The paper labels its position {label}, and so do links and files, but its people act as if it "
            "were {paper}.",
            label=label,
            paper=paper,
        ),
        "" if is_us(settings) else say("Both marks are scaled to local income."),
    )
    marks = (
        Landmark(_US_TRANSPORT_VSL / facts.implied_vsl(1), say("US Department of Transportation, 2023")),
        Landmark(facts.PAPER_VSL, say("The paper")),
    )
    return Note(say("Also sets how careful people are"), more=more, landmarks=marks)


def _lockdown_notes(settings: IncomeWealthSettings, name: str) -> dict[str, Note]:
    strength, start, weeks = (getattr(settings, name + part) for part in ("", "_start", "_weeks"))
    if (cap := facts.hours_cap(strength)) is None:
        idle = _idle(say("No effect without this lockdown"), f"{name}_start", f"{name}_weeks")
        return {name: Note(say("No limit on hours at work")), **idle}
    limit = say("At most {hours} hours a week at work", hours=figure(cap, 2, places=0))
    if not binds(settings, name):
        limit = say("No effect: the other lockdown is tighter throughout")
    eased = say("In full until {end}, then eased over many months.", end=_end(settings, start, weeks))
    return {
        name: Note(_NO_RISK_TO_LOWER if settings.textbook_sir else limit),
        f"{name}_start": _starting(settings, start),
        f"{name}_weeks": Note("", more=eased),
    }


def _end(settings: IncomeWealthSettings, start: float, weeks: float) -> str:
    return moment(settings, min(start + weeks, 2 * facts.PERIODS))


def _starting(settings: IncomeWealthSettings, week: float) -> Note:
    if not week:
        return Note(say("From the first day"))
    return Note(say("From {start}; people see it coming", start=moment(settings, facts.fortnight_from(week))))


def _testing_notes(settings: IncomeWealthSettings) -> dict[str, Note]:
    assumed = say(
        "We assume that a test costs {cost} and that a positive one cuts time outside by {cut}.",
        cost=currency(settings).show(settings.test_cost),
        cut=percent(settings.isolation_cut),
    )
    if not settings.testing:
        idle = _idle(say("No effect without testing"), "isolation_cut", "test_cost", "testing_start")
        return {"testing": Note(say("No testing"), more=assumed), **idle}
    daily = 1000 * settings.testing / 100 * settings.adult_share / 100 / 14
    tests = say(
        "{tests} tests a day per 1,000 people; the US managed {us}", tests=figure(daily, 2), us=figure(_US_TESTS)
    )
    return {
        "testing": Note(_NO_RISK_TO_LOWER if settings.textbook_sir else tests, more=assumed),
        "testing_start": _starting(settings, settings.testing_start),
    }


def _subsidy_notes(settings: IncomeWealthSettings) -> dict[str, Note]:
    spends = settings.subsidy or settings.second_subsidy or (settings.testing and settings.test_cost)
    taxed = settings.extra_consumption_tax or (spends and settings.funding != "none")
    end = _end(settings, settings.subsidy_start, settings.subsidy_weeks)
    found = {"subsidy_start": _starting(settings, settings.subsidy_start)}
    for name in ("subsidy", "second_subsidy"):
        if binds(settings, name):
            found[name] = Note(say("A week, for anyone who stops work"))
        elif getattr(settings, name):
            found[name] = Note(say("No effect: the other subsidy is larger throughout"))
        else:
            found[name] = Note(say("Nobody is paid to stay at home"))
    if settings.subsidy:
        found["subsidy_weeks"] = Note("", more=say("In full until {end}, then fading.", end=end))
    elif taxed:
        found["subsidy_weeks"] = Note(say("Times only the tax"), more=say("In full until {end}, then fading.", end=end))
    else:
        found |= _idle(say("No effect without a subsidy or a tax"), "subsidy_weeks", "subsidy_fade", "subsidy_start")
    if not spends:
        found |= _idle(say("No effect while there is nothing to pay for"), "funding")
    elif settings.funding == "none":
        found["funding"] = Note(say("This flatters the policy"), more=say("Its cost is left out of welfare."))
    if not (settings.subsidy or settings.second_subsidy):
        found |= _idle(say("No effect without a subsidy"), "nonwork_cost")
    return found


def _vaccine_notes(settings: IncomeWealthSettings) -> dict[str, Note]:
    if has_vaccine(settings):
        return {"vaccine_week": Note(say("From {start}", start=moment(settings, settings.vaccine_week)))}
    return {
        "vaccine_week": Note(say("No vaccine arrives before the cure")),
        **_idle(say("No effect without a vaccine"), "vaccine_pace", "vaccine_order"),
    }
