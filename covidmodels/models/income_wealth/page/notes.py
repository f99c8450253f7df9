"""What each slider's position means in life."""

import datetime

from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.settings import IncomeWealthSettings
from covidmodels.view.page import Note
from covidmodels.view.words import figure, money, percent


def _date(weeks: float) -> str:
    day = facts.START + datetime.timedelta(weeks=weeks)
    return f"{day.day} {day:%B %Y}"


def notes(settings: IncomeWealthSettings) -> dict[str, Note]:
    value = (
        f"The paper's label; people act as if it were {money(1e6 * facts.implied_vsl(settings.vsl), digits=2)}. "
        "It changes how careful they are, as well as the scoring."
    )
    return {
        **_lockdown_notes(settings),
        **_testing_notes(settings),
        **_subsidy_notes(settings),
        "vsl": Note(value),
        "vaccine_week": Note(
            f"Vaccination begins on {_date(settings.vaccine_week)}."
            if settings.vaccine_week < facts.WEEKS[-1]
            else "No vaccine arrives before the cure in March 2022."
        ),
    }


def _lockdown_notes(settings: IncomeWealthSettings) -> dict[str, Note]:
    if (cap := facts.hours_cap(settings.lockdown)) is None:
        return {
            "lockdown": Note("No limit on hours at the workplace."),
            "lockdown_weeks": Note("No effect without a lockdown.", idle=True),
        }
    return {
        "lockdown": Note(f"At most {figure(cap, 2)} hours a week at the workplace."),
        "lockdown_weeks": Note(f"In full until {_date(settings.lockdown_weeks)}, then eased."),
    }


def _testing_notes(settings: IncomeWealthSettings) -> dict[str, Note]:
    found = f"Finds {percent(settings.testing)} of the infected each fortnight." if settings.testing else "No testing."
    assumed = (
        f"We assume that a test costs {money(settings.test_cost)} and that a positive one cuts time "
        f"outside by {percent(settings.isolation_cut)}."
    )
    idle = (
        {}
        if settings.testing
        else dict.fromkeys(("isolation_cut", "test_cost"), Note("No effect without testing.", True))
    )
    return {"testing": Note(f"{found} {assumed}"), **idle}


def _subsidy_notes(settings: IncomeWealthSettings) -> dict[str, Note]:
    paid = f"{money(settings.subsidy, digits=4)} a week for anyone who stops work."
    found = {"subsidy": Note(paid if settings.subsidy else "Nobody is paid to stay at home.")}
    spends = settings.subsidy or settings.second_subsidy or (settings.testing and settings.test_cost)
    taxed = settings.extra_consumption_tax or (spends and settings.funding != "none")
    until = f"until {_date(settings.subsidy_weeks)}"
    if settings.subsidy:
        found["subsidy_weeks"] = Note(f"In full {until}, then fading.")
    elif taxed:
        found["subsidy_weeks"] = Note(f"Times only the tax, in full {until}.")
    else:
        found["subsidy_weeks"] = found["subsidy_fade"] = Note("No effect without a subsidy or a tax.", idle=True)
    if not spends:
        found["funding"] = Note("No effect while there is nothing to pay for.", idle=True)
    if not (settings.subsidy or settings.second_subsidy):
        found["nonwork_cost"] = Note("No effect without a subsidy.", idle=True)
    return found
