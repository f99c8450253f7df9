"""What the paper estimates, and its Table 2 (its weekly beliefs times 200, the rest times 100)."""

import dataclasses

from covidmodels.core.estimation import Estimation, PublishedEstimate, Unknown, Variant
from covidmodels.models.beliefs.settings import BeliefsSettings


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

_CAVEATS = (
    "Matching the paper is partly by design. It leaves five conventions open, such as the week in which people start "
    "to learn, and we picked the combination, out of 96, that comes closest to its estimates with learning.",
    "The fit is loose: even at its best the model misses most months by several times the data's own margin of "
    "error. The intervals take the model to be true, so they overstate how precisely anything is known.",
    "The paper lets every setting lie anywhere from 0 to 100%. The draws keep to the sliders' ranges, which are "
    "narrower for closures and for infections caught while spending. That matters only if they reach the edge.",
)


def variant(settings: BeliefsSettings) -> Variant:
    unknowns: tuple[Unknown, ...] = FULL_INFORMATION if settings.full_information else LEARNING
    name = "people know the true risk" if settings.full_information else "people learn the true risk"
    caveats: tuple[str, ...] = _CAVEATS
    if settings.estimate == "hold_lockdown":
        # The paper prints no estimates for this case.
        unknowns = tuple(dataclasses.replace(one, published=None) for one in unknowns if one.setting != "lockdown")
        name += f", with closures held at {settings.lockdown:g}%"
        return Variant(name=name, unknowns=unknowns, at_mode={"estimate": "hold_lockdown"}, caveats=caveats)
    if settings.changed().keys() - {"estimate", "full_information", *(one.setting for one in LEARNING)}:
        caveats = ("Some assumptions here differ from the paper's, so its figures are only a guide.", *caveats)
    return Variant(name=name, unknowns=unknowns, at_mode={"estimate": "all"}, caveats=caveats)


ESTIMATION = Estimation(
    variant=variant,
    misfit="chi_square",
    mode_metric="mode_{}",
    as_given={"estimate": "no"},
    data="Portuguese spending",
    source="Table 2",
)
