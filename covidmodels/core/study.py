"""How a model declares what may be searched, doubted and compared. The analyses know nothing else of it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from covidmodels.core.control import Value
from covidmodels.core.settings import Settings

Metrics = Mapping[str, Any]
"""What a solve was asked for: summary metrics, and lists under "series:NAME" and "time:NAME"."""
Policy = Mapping[str, Value]

# Results in these units are shown as the model's own page shows them.
PER_100K = "per 100,000 people"
"""Shown as a total where the page has a population."""
INDEX = "normal = 100"
LOSS = "% of normal lost"
"""Both are shown as a signed percentage against normal. LOSS is for a Band only: a Measure computes an INDEX."""
DOLLARS_EACH = "$ per adult"
"""Shown in the page's currency."""
FOR_LIFE = "% of lifetime spending"
CHANGE = "% against normal"
OF_PEOPLE = "% of people"
OF_INCOME = "% of yearly income"
YEARLY_PER_100K = "per 100,000 people a year"
YEARS = "years"


@dataclass(frozen=True, kw_only=True)
class Measure:
    """One number taken from a solve."""

    label: str
    """A noun in mid-sentence, that can follow "raises" or "lowers"."""
    unit: str
    needs: tuple[str, ...]
    compute: Callable[..., float] = float
    """Given the values of `needs`, in order."""
    negligible: float = 0.0
    """A difference no larger than this counts as none."""
    on_page: bool = True
    """False where the model's page counts over another time, so that it is shown only when asked for."""

    def of(self, metrics: Metrics) -> float:
        return float(self.compute(*(metrics[name] for name in self.needs)))


class Contrast(NamedTuple):
    """One metric less another, within a scenario. Each case is a whole sentence that names its baseline."""

    first: str
    second: str
    negligible: float
    above: str
    below: str
    level: str
    reason: str = ""
    """Why `above` comes about."""
    on_page: bool = True
    """False where the model's page counts over another time, so that only the JSON has it."""

    def of(self, metrics: Metrics) -> float:
        return float(metrics[self.first] - metrics[self.second])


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

    rule: str
    """For the form: "neither age group worse off"."""
    needs: tuple[str, ...]
    shortfall: Callable[[Metrics, Metrics], float]
    """From a policy's metrics and those of no policy: how far it is from leaving nobody worse off. Zero if it does."""
    losers: Callable[[float], str]
    """Who is worse off, from the shortfall, in mid-sentence: "21% of adults"."""
    unpaid: Callable[[Any], bool] = lambda settings: False
    """Nobody in the model pays for this policy, so its losers are undercounted."""


class Named(NamedTuple):
    """A policy to set beside the winners."""

    title: str
    """Its preset's, so that it is left out where the model's page finds that preset unsuited."""
    policy: Policy


@dataclass(frozen=True, kw_only=True)
class Search:
    levers: tuple[Lever, ...]
    policy: tuple[str, ...]
    """Every setting that is a government's choice. At their defaults there is no policy."""
    particulars: Callable[[Any], str]
    """Sentences on whatever the levers set and a policy's name leaves out."""
    welfare: Goal
    output: Goal
    """An INDEX."""
    output_on_page: Measure | None = None
    """Where the model's page counts output over another time: this is shown, so that a policy has one cost."""
    deaths: Goal
    """PER_100K."""
    cost: Measure
    most_cost: float
    """The highest cap on cost that can be set."""
    fairness: Fairness
    named: Mapping[str, Named]
    """By their names in the JSON."""
    lockdown_only: tuple[Policy, ...]
    """From the mildest to the tightest."""
    life_values: tuple[float, ...]
    """Of LIFE_SETTING."""
    notes: Callable[[Any], tuple[str, ...]]


class Range(NamedTuple):
    """A numerical assumption, and how far we think it could be wrong."""

    setting: str
    low: float
    high: float


class Alternatives(NamedTuple):
    """An assumption that is one of a few choices, all taken as equally likely."""

    setting: str
    values: tuple[Value, ...]


@dataclass(frozen=True, kw_only=True)
class Band:
    """A series to draw with the spread of the draws around it."""

    variable: str
    label: str
    unit: str
    along: str
    """The label of its time axis."""
    running_total: bool = False
    paired: bool = True
    """False where the policy is itself the axis, so that the baseline's curve is the same."""


@dataclass(frozen=True, kw_only=True)
class Sensitivity:
    baseline_name: str
    """In mid-sentence, such as "no policy"."""
    baseline: Callable[[Any], Settings]
    policy_name: str = ""
    """For a model whose scenarios are named for more than their policy."""
    assumptions: tuple[Range | Alternatives, ...]
    further: Callable[[Any], tuple[Range | Alternatives, ...]] = lambda settings: ()
    """Assumptions that are in doubt only at some settings. One of the same name as a standing one replaces it."""
    results: Mapping[str, Measure]
    """The first is the headline."""
    contrasts: Mapping[str, Contrast]
    bands: tuple[Band, ...]
    scored: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """The series, each with its groups, that the page's scores read beside the summary."""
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
    """Settings that give it COMMON_R0, and a vaccine or cure after COMMON_VACCINE_WEEK weeks."""
    no_seasons: Policy = field(default_factory=dict)
    deaths: Measure
    """PER_100K."""
    output: Measure
    """An INDEX."""
    traits: tuple[str, str, str, str]
    """What a lockdown restricts and does to work, what people do unprompted, and what the vaccine or cure does."""
    ending: str
    """How the epidemic ends in the paper."""


LIFE_SETTING = "vsl"
"""Every model's value of a life, in millions."""
COMMON_R0 = 2.5
COMMON_VACCINE_WEEK = 52


@dataclass(frozen=True, kw_only=True)
class Study:
    sensitivity: Sensitivity
    search: Search | None = None
    trade_off: TradeOff | None = None
    doubts: Mapping[str, str] = field(default_factory=dict)
    """Yes-or-no metrics that call for caution when true, each with a sentence that says what it means."""
    life_in_welfare: float = 1.0
    """What people act as if a life were worth, for each unit of LIFE_SETTING."""
    dateline: Callable[[Any], str] = lambda settings: ""
    """Where the page's own does not hold at all settings."""
    limits: Callable[[Any], tuple[str, ...]] = lambda settings: ()
    """What to say with the method, beyond the page's caveats."""
