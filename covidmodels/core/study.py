"""How a model declares what may be searched, doubted and compared. The analyses know nothing else of it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from covidmodels.core.control import Value
from covidmodels.core.settings import Settings

Metrics = Mapping[str, Any]
"""What a solve was asked for: summary metrics, and lists under "series:NAME" and "time:NAME"."""
Policy = Mapping[str, Value]


@dataclass(frozen=True, kw_only=True)
class Measure:
    """One number taken from a solve."""

    label: str
    unit: str
    needs: tuple[str, ...]
    compute: Callable[..., float] = float
    """Given the values of `needs`, in order."""
    change_unit: str = ""
    """The unit of a difference in it, where that is not `unit`."""
    negligible: float = 0.0
    """A difference no larger than this counts as none."""
    rises: str = ""
    falls: str = ""
    """What it means when it goes up or down, such as "costs lives" and "saves lives"."""

    def of(self, metrics: Metrics) -> float:
        return float(self.compute(*(metrics[name] for name in self.needs)))


DEATHS = Measure(
    label="Deaths",
    unit="per 100,000",
    needs=("deaths_per_100k",),
    negligible=0.5,
    rises="costs lives",
    falls="saves lives",
)


class Dial(NamedTuple):
    """One setting's values in the grid of policies. Numbers rise; the first of a lever's first dial is "off"."""

    setting: str
    values: tuple[Value, ...]
    needs: str = ""
    """The dial does nothing while this other setting is zero."""


@dataclass(frozen=True, kw_only=True)
class Lever:
    name: str
    label: str
    help: str
    dials: tuple[Dial, ...]
    by_default: bool = True


class Goal(NamedTuple):
    measure: Measure
    close: float
    """A policy within this of the best is nearly as good."""


class Fairness(NamedTuple):
    """Whether nobody is worse off."""

    meaning: str
    needs: tuple[str, ...]
    shortfall: Callable[[Metrics, Metrics], float]
    """From a policy's metrics and those of no policy: how far it is from leaving nobody worse off. Zero if it does."""


@dataclass(frozen=True, kw_only=True)
class Search:
    levers: tuple[Lever, ...]
    policy: tuple[str, ...]
    """Every setting that is a government's choice. At their defaults there is no policy."""
    describe: Callable[[Any], list[str]]
    """The policies in force at these settings, a short phrase each."""
    welfare: Goal
    output: Goal
    """As a percentage of normal."""
    deaths: Goal
    """Per 100,000."""
    cost: Measure
    most_cost: float
    """The highest cap on cost that can be set."""
    fairness: Fairness
    named: Mapping[str, Policy]
    """The paper's policies, under short names."""
    lockdown_only: tuple[Policy, ...]
    """From the mildest to the tightest."""
    life_setting: str
    life_values: tuple[float, ...]
    notes: tuple[str, ...]


class Range(NamedTuple):
    """A numerical assumption, and how far we think it could be wrong."""

    setting: str
    low: float
    high: float


class Alternatives(NamedTuple):
    """An assumption that is one of a few choices, all taken as equally likely."""

    setting: str
    values: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Band:
    """A series to draw with the spread of the draws around it."""

    variable: str
    label: str
    unit: str
    along: str
    """The label of its time axis."""
    moment: str = "in week {}"
    """A place on that axis, in words."""
    change_unit: str = ""
    running_total: bool = False
    paired: bool = True
    """False where the policy is itself the axis, so that the baseline's curve is the same."""


@dataclass(frozen=True, kw_only=True)
class Sensitivity:
    baseline_name: str
    """In mid-sentence, such as "no policy"."""
    baseline: Callable[[Any], Settings]
    assumptions: tuple[Range | Alternatives, ...]
    results: Mapping[str, Measure]
    """The first is the headline. `rises` and `falls` follow the words "the policy"."""
    findings: Mapping[str, Measure]
    """Contrasts within one scenario. `rises` and `falls` are clauses, for when it is above and below zero."""
    bands: tuple[Band, ...]
    pin_down: Callable[[Any, Callable[[], Metrics]], Settings] = lambda settings, solve: settings
    """For a model that can fit its own assumptions: the settings with the fitted values written in."""


@dataclass(frozen=True, kw_only=True)
class TradeOff:
    """What a tightening lockdown does over the first two years."""

    lockdown: Callable[[float, int], Policy]
    """From a strength and a number of weeks. It begins with the model's first period."""
    strengths: tuple[float, ...]
    meaning: Callable[[float], str]
    alike: Policy
    """Settings that give it the common virus: COMMON_R0, and a vaccine or cure after COMMON_VACCINE_WEEK weeks."""
    alike_ending: str
    """How the epidemic ends with those settings."""
    deaths: Measure
    """Per 100,000."""
    output: Measure
    """As a percentage of normal."""
    traits: Mapping[str, str]
    """Why it differs from the others, under each of TRAITS."""


COMMON_R0 = 2.5
COMMON_VACCINE_WEEK = 52
TRAITS = {
    "lockdown": "What a lockdown restricts",
    "work": "What it does to work",
    "baseline": "What people do unprompted",
    "end": "How the epidemic ends",
}


@dataclass(frozen=True, kw_only=True)
class Study:
    sensitivity: Sensitivity
    search: Search | None = None
    trade_off: TradeOff | None = None
    doubts: Mapping[str, str] = field(default_factory=dict)
    """Yes-or-no metrics that call for caution when true, each with a clause that says what it means."""
