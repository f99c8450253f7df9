"""The page: its controls, its answer and its tiles."""

import math

from covidmodels.models.beliefs.economics import facts
from covidmodels.models.beliefs.page.charts import average, blocks, worst_month
from covidmodels.models.beliefs.page.stories import STORIES
from covidmodels.models.beliefs.settings import BeliefsSettings
from covidmodels.view.charting import about_subject, off_normal, tile
from covidmodels.view.comparison import Comparison
from covidmodels.view.display import Screen
from covidmodels.view.page import Note, Page, by_group
from covidmodels.view.words import figure, percent

_FEARS = ("believed_fatality_young", "believed_fatality_old", "learning_speed_young", "learning_speed_old")


def _causes(total: float, closures: float) -> str:
    if total > -0.05:
        return ""
    if closures > -0.05:
        return " Fear of the virus accounts for all of the fall."
    if closures <= total + 0.05:
        return " Closures account for all of the fall."
    return f" Closures account for {percent(100 * closures / total)} of the fall, and fear of the virus for the rest."


def _answer(comparison: Comparison) -> str:
    run = comparison.subject
    total = average(run, "consumption_change")
    opening = f"In {run.phrase}, spending over 14 months" if run.named_by_user else "Over 14 months, spending"
    before = off_normal(average(comparison.baseline, "consumption_change"), digits=3)
    against = "" if before == off_normal(total, digits=3) else f", where {comparison.baseline.phrase} has it {before}"
    return f"{opening} is {off_normal(total, digits=3)}{against}.{_causes(total, average(run, 'closures_only_change'))}"


def _compose(comparison: Comparison) -> Screen:
    at_least = any(comparison.subject[f"wtp_at_least_{age}"] for age in facts.AGES)
    tiles = (
        tile(
            comparison,
            "Spending",
            "over 14 months, against no epidemic",
            lambda run: percent(average(run, "consumption_change"), 3, signed=True),
        ),
        tile(
            comparison,
            "The young",
            "under 60, in their worst month",
            lambda run: percent(worst_month(run, "young"), signed=True),
        ),
        tile(
            comparison,
            "The old",
            "60 and over, in their worst month",
            lambda run: percent(worst_month(run, "old"), signed=True),
        ),
        tile(
            comparison,
            "Would pay at least" if at_least else "Would pay",
            "of a year's income, to avoid the epidemic",
            lambda run: percent(max(run["wtp_average"], 0)),
        ),
    )
    return Screen(
        answer=_answer(comparison),
        warnings=("Infections are given in this model, so closures save no lives here. It shows only what they cost.",),
        tiles=tiles,
        blocks=about_subject(comparison, blocks(comparison)),
    )


def _learning_note(speed: float) -> Note:
    if not speed:
        return Note("They never learn.")
    if speed >= 50:
        return Note("Their error halves within a week.")
    return Note(f"Their error halves every {figure(math.log(0.5) / math.log1p(-speed / 100), 2)} weeks.")


def _notes(settings: BeliefsSettings) -> dict[str, Note]:
    closed = f"While all is shut, spending brings {percent(settings.lockdown)} less enjoyment. It saves no lives here."
    found = {
        "lockdown": Note(closed if settings.lockdown else "Nothing is closed."),
        **{f"learning_speed_{age}": _learning_note(getattr(settings, f"learning_speed_{age}")) for age in facts.AGES},
    }
    if not settings.infection_scale:
        feared = (*_FEARS, "r0", "consumption_share", "variant_boost")
        found |= dict.fromkeys(feared, Note("No effect on spending while there is no virus.", idle=True))
    if settings.estimate != "no":
        fitted = (*_FEARS, "consumption_share", *(["lockdown"] if settings.estimate == "all" else []))
        found |= dict.fromkeys(fitted, Note("No effect while it is fitted to the data.", idle=True))
    if settings.full_information:
        found |= dict.fromkeys(_FEARS, Note("No effect while people know the true risk.", idle=True))
    return found


PAGE = Page(
    name="Fear and spending",
    dateline="Portugal, March 2020 to April 2021",
    people="Under and over 60, at three incomes",
    front=(
        ("lockdown",),
        ("believed_fatality_young", "learning_speed_young"),
        ("believed_fatality_old", "learning_speed_old"),
    ),
    folded={
        "People": ("income", "vsl", "full_information", "perfect_foresight"),
        "The virus": ("infection_scale", "r0", "consumption_share", "variant_boost", "constant_fatality"),
    },
    actions=("estimate",),
    policy=("lockdown",),
    views={"age": "By age", "income": "By income"},
    baseline=lambda settings: ("The paper's case", BeliefsSettings()),
    compose=_compose,
    notes=_notes,
    outcomes={
        "By age": by_group(facts.AGES, "consumption_change", "trough_wave1", "wtp"),
        "By income": by_group(facts.INCOME_GROUPS, "consumption_change", "wtp"),
        "Against the data": ("chi_square",),
    },
    stories=STORIES,
)
