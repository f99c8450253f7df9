"""What each slider's position means in life."""

from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page.world import at_local_income, currency, edited_names, moment
from covidmodels.models.income_wealth.settings import IncomeWealthSettings
from covidmodels.view.page import Note
from covidmodels.view.words import figure, paragraph, percent, say

_NO_RISK_TO_LOWER = "It cannot slow the virus while nobody can lower their risk."


def _idle(text: str, *names: str) -> dict[str, Note]:
    return dict.fromkeys(names, Note(text, idle=True))


def notes(settings: IncomeWealthSettings) -> dict[str, Note]:
    value = say(
        "The paper's label; people act as if it were {value}. It changes how careful they are, as well as the scoring.",
        value=at_local_income(settings, 1e6 * facts.implied_vsl(settings.vsl), 2),
    )
    found = {
        **_lockdown_notes(settings, "lockdown"),
        **_lockdown_notes(settings, "second_lockdown"),
        **_testing_notes(settings),
        **_subsidy_notes(settings),
        **_vaccine_notes(settings),
        "vsl": Note(value),
        **{name: Note(text) for name, text in edited_names(settings).items()},
    }
    return found | _in_local_money(settings, found)


def _in_local_money(settings: IncomeWealthSettings, found: dict[str, Note]) -> dict[str, Note]:
    """A test has one price everywhere; the other sums are set at US income, and follow local income."""
    money = currency(settings)
    local = money.per_dollar * settings.income_level / 100
    scales = {"subsidy": local, "second_subsidy": local, "vsl": local, "test_cost": money.per_dollar}
    return {
        name: found.get(name, Note(control.help))._replace(unit=control.unit.replace("$", money.symbol), scale=scale)
        for name, scale in scales.items()
        for control in [settings.control(name)]
    }


def _lockdown_notes(settings: IncomeWealthSettings, name: str) -> dict[str, Note]:
    strength, start, weeks = (getattr(settings, name + part) for part in ("", "_start", "_weeks"))
    if (cap := facts.hours_cap(strength)) is None:
        idle = _idle("No effect without this lockdown.", f"{name}_start", f"{name}_weeks")
        return {name: Note("No limit on hours at the workplace."), **idle}
    limit = say("At most {hours} hours a week at the workplace.", hours=figure(cap, 2, places=0))
    return {
        name: Note(paragraph(limit, _NO_RISK_TO_LOWER if settings.textbook_sir else "")),
        f"{name}_start": _starting(settings, start),
        f"{name}_weeks": Note(
            say("In full until {end}, then eased over many months.", end=_end(settings, start, weeks))
        ),
    }


def _end(settings: IncomeWealthSettings, start: float, weeks: float) -> str:
    return moment(settings, min(start + weeks, 2 * facts.PERIODS))


def _starting(settings: IncomeWealthSettings, week: float) -> Note:
    if not week:
        return Note("From the first day.")
    return Note(say("From {start}. People see it coming.", start=moment(settings, facts.fortnight_from(week))))


def _testing_notes(settings: IncomeWealthSettings) -> dict[str, Note]:
    assumed = say(
        "We assume that a test costs {cost} and that a positive one cuts time outside by {cut}.",
        cost=currency(settings).show(settings.test_cost),
        cut=percent(settings.isolation_cut),
    )
    if not settings.testing:
        idle = _idle("No effect without testing.", "isolation_cut", "test_cost", "testing_start")
        return {"testing": Note(paragraph("No testing.", assumed)), **idle}
    found = say("Finds {share} of the infected each fortnight.", share=percent(settings.testing))
    return {
        "testing": Note(paragraph(found, _NO_RISK_TO_LOWER if settings.textbook_sir else assumed)),
        "testing_start": _starting(settings, settings.testing_start),
    }


def _subsidy_notes(settings: IncomeWealthSettings) -> dict[str, Note]:
    paid = say("{sum} a week for anyone who stops work.", sum=at_local_income(settings, settings.subsidy, 4))
    spends = settings.subsidy or settings.second_subsidy or (settings.testing and settings.test_cost)
    taxed = settings.extra_consumption_tax or (spends and settings.funding != "none")
    end = _end(settings, settings.subsidy_start, settings.subsidy_weeks)
    found = {
        "subsidy": Note(paid if settings.subsidy else "Nobody is paid to stay at home."),
        "subsidy_start": _starting(settings, settings.subsidy_start),
    }
    if settings.subsidy:
        found["subsidy_weeks"] = Note(say("In full until {end}, then fading.", end=end))
    elif taxed:
        found["subsidy_weeks"] = Note(say("Times only the tax, in full until {end}.", end=end))
    else:
        found |= _idle("No effect without a subsidy or a tax.", "subsidy_weeks", "subsidy_fade", "subsidy_start")
    if not spends:
        found |= _idle("No effect while there is nothing to pay for.", "funding")
    elif settings.funding == "none":
        found["funding"] = Note("The cost is left out of welfare, which flatters the policy.")
    if not (settings.subsidy or settings.second_subsidy):
        found |= _idle("No effect without a subsidy.", "nonwork_cost")
    return found


def _vaccine_notes(settings: IncomeWealthSettings) -> dict[str, Note]:
    if settings.vaccine_week < facts.WEEKS[-1]:
        return {
            "vaccine_week": Note(say("Vaccination runs from {start}.", start=moment(settings, settings.vaccine_week)))
        }
    return {
        "vaccine_week": Note("No vaccine arrives before the cure."),
        **_idle("No effect without a vaccine.", "vaccine_pace"),
    }
