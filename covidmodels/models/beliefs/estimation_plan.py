"""What the paper estimates, and its Table 2 (its weekly beliefs times 200, the rest times 100)."""

import dataclasses
from collections.abc import Mapping

from covidmodels.core.estimation import Estimation, PublishedEstimate, Unknown, Variant
from covidmodels.models.beliefs.economics.facts import fitted_settings
from covidmodels.models.beliefs.settings import BeliefsSettings
from covidmodels.view.words import say


def _unknown(setting: str, mode: float, low: float, high: float) -> Unknown:
    control = BeliefsSettings.control(setting)
    return Unknown(setting, control.low, control.high, PublishedEstimate(mode, low, high))


LEARNING = (
    _unknown("believed_fatality_young", 17.4, 15.0, 20.0),
    _unknown("believed_fatality_old", 82.6, 74.2, 94.8),
    _unknown("learning_speed_young", 6.9, 6.6, 7.2),
    _unknown("learning_speed_old", 9.2, 8.8, 9.8),
    _unknown("consumption_share", 4.8, 4.1, 5.4),
    _unknown("lockdown", 38.0, 36.6, 39.1),
)
FULL_INFORMATION = (
    _unknown("consumption_share", 6.9, 6.5, 7.4),
    _unknown("lockdown", 52.5, 51.8, 53.2),
)


def _of_learning(figures: Mapping[str, str]) -> tuple[str, ...]:
    fears = say(
        "The model fits Portuguese spending best if people first feared that {believed_fatality_young} of young cases "
        "and {believed_fatality_old} of old ones would die. The truth was about 0.13% and 4.5%.",
        **figures,
    )
    return fears, say(
        "Young and old then correct {learning_speed_young} and {learning_speed_old} of their error each week.",
        **figures,
    )


def _of_full_information(figures: Mapping[str, str]) -> tuple[str, ...]:
    return (
        say(
            "If people knew the true risk, the model fits Portuguese spending best when {consumption_share} of "
            "infections are caught while spending.",
            **figures,
        ),
    )


_INFERRED = say("These fears come from no survey. They are inferred from the spending of public servants.")
_LOOSE = say(
    "The fit is loose: at its best the model misses most months by several times the data's margin of error. The "
    "ranges take the model to be true, so they are too narrow."
)
_BY_DESIGN = say(
    "Agreeing with the paper is partly by design. Of 96 ways to read its timing and weights, we took the one that "
    "comes closest to its estimates."
)
_OTHER_ASSUMPTIONS = say("Some assumptions here differ from the paper's, so its figures are only a guide.")


def variant(settings: BeliefsSettings) -> Variant:
    unknowns: tuple[Unknown, ...]
    if settings.full_information:
        name, unknowns, takeaway, caveats = (
            "people know the true risk",
            FULL_INFORMATION,
            _of_full_information,
            [_LOOSE],
        )
    else:
        name, unknowns, takeaway, caveats = "people learn the true risk", LEARNING, _of_learning, [_INFERRED, _LOOSE]
    held = settings.estimate == "hold_lockdown"
    fitted = fitted_settings(settings.full_information, hold_lockdown=held)
    if held:  # the paper prints no estimates for this case
        unknowns = tuple(dataclasses.replace(one, published=None) for one in unknowns if one.setting in fitted)
        name += f", with closures held at {settings.lockdown:g}%"
    elif settings.changed().keys() - {"estimate", "full_information", *(one.setting for one in LEARNING)}:
        caveats.append(_OTHER_ASSUMPTIONS)
    elif not settings.full_information:
        caveats.append(_BY_DESIGN)
    return Variant(
        name=name,
        unknowns=unknowns,
        at_mode={"estimate": "hold_lockdown" if held else "all"},
        takeaway=takeaway,
        caveats=tuple(caveats),
    )


ESTIMATION = Estimation(
    variant=variant,
    misfit="chi_square",
    mode_metric="mode_{}",
    as_given={"estimate": "no"},
    data="Portuguese spending",
    source="Table 2",
)
