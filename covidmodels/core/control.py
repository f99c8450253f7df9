"""One setting's description, and the reading of a single value against it."""

import contextlib
import functools
import math
import numbers
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from covidmodels.core.amounts import Amount, read_amount
from covidmodels.core.choices import Choices
from covidmodels.core.errors import SettingError, quoted
from covidmodels.core.sentences import Verbatim, paragraph, phrase, say
from covidmodels.core.units import is_unit

Value = float | int | bool | str | None

_MOST_LISTED = 10
_TRUTHS = {"true": True, "yes": True, "on": True, "1": True, "false": False, "no": False, "off": False, "0": False}
_UNSET_WORDS = {"", "none", "null", "unset"}


class AmbiguousNumberError(SettingError):
    """Both readings of a number such as 1,050 are allowed."""


@dataclass(frozen=True, kw_only=True)
class Control:
    """All that sliders, links, the CLI and the docs need to know of a setting."""

    kind: Literal["number", "whole", "choice", "switch"]
    label: str
    help: str
    default: Value
    name: str = ""
    unit: str = ""
    low: float = 0
    high: float = 0
    step: float = 1
    options: Mapping[str, str] = field(default_factory=dict)
    """For a choice: each value and its label."""
    aliases: Mapping[str, str] = field(default_factory=dict)
    """For a choice: other names, each with the value that it leads to. A label that is renamed stays here."""
    unset: str = ""
    """What None means ("No limit"), for a number that may be None."""
    ours: str = ""
    """What is this project's extension or assumption rather than the paper's."""
    hidden: bool = False
    """Kept off the dashboard's controls."""
    on_steps: bool = False
    """Only multiples of `step` are allowed."""
    supplies: tuple[str, ...] = ()
    """For a choice: the settings whose defaults it decides."""

    @property
    def allowed(self) -> str:
        if self.kind == "choice":
            if len(self.options) <= _MOST_LISTED:
                return phrase("one of {codes}", codes=", ".join(self.options))
            code = next(value for value in self.options if value != self.default)
            blanks = {"number": len(self.options), "code": code, "name": self.options[code]}
            return phrase("one of {number} codes or names, such as {code} or {name}", **blanks)
        if self.kind == "switch":
            return "true or false"
        ends = {"low": f"{self.low:.12g}", "high": f"{self.high:.12g}"}
        if self.on_steps:
            allowed = phrase("a multiple of {step} from {low} to {high}", step=f"{self.step:g}", **ends)
        elif self.kind == "whole":
            allowed = phrase("a whole number from {low} to {high}", **ends)
        else:
            allowed = phrase("a number from {low} to {high}", **ends)
        allowed = phrase("{figure} ({unit})", figure=allowed, unit=self.unit) if self.unit else allowed
        return phrase("{allowed}, or none", allowed=allowed) if self.unset else allowed

    def read(self, given: object) -> Value:
        """The value in its one canonical form, so that equal settings share a cache key."""
        if isinstance(given, np.generic):
            given = given.item()
        word = given.strip().lower() if isinstance(given, str) else None
        if self.kind == "choice":
            return self._read_choice(given)
        if self.kind == "switch":
            if isinstance(given, bool | int | float) and given in (0, 1):
                return bool(given)
            if word in _TRUTHS:
                return _TRUTHS[word]
        elif self.unset and (given is None or word in (*_UNSET_WORDS, self.unset.lower())):
            return None
        elif isinstance(given, str) and (amount := read_amount(given)):
            # Programs write 1.050 for a little over one, so a bare point is a decimal point wherever it can be.
            bare = not (amount.unit or amount.size) and "," not in given
            by_program = bare and self._allows(amount.readings.get(".", math.nan))
            return self.settle(amount.under("." if by_program else None), given)
        elif isinstance(given, numbers.Real) and not isinstance(given, bool):
            with contextlib.suppress(OverflowError):
                if self._allows(float(given)):
                    return self._canonical(float(given))
        raise self.refusal(given)

    def settle(self, amount: Amount, given: str) -> float | int:
        """The one reading of an amount that this setting allows. `given` is the text that it was read from."""
        if amount.unit and not self.has_unit(amount.unit):
            in_words = not any(word.isdigit() for word in amount.unit)
            raise self.refusal(given, wrong_unit=in_words)
        amount = amount.counted_in(self.unit, self.high)
        fitting = list(filter(self._allows, set(amount.readings.values())))
        if not fitting:
            raise self.refusal(given)
        small, large = min(amount.readings.values()), max(amount.readings.values())
        # Someone who writes 1,500 where the most is 1200 has more likely overshot than meant one and a half.
        overshot = fitting == [small] != [large] and self.is_near(large) and ("," in given or bool(amount.unit))
        if len(fitting) > 1 or overshot:
            blanks = {**self._about(given), "large": f"{large:g}", "small": f"{small:.4f}"}
            if "," in given:
                doubt = phrase(
                    "{name} = {given} is ambiguous: write {large} or {small}, since the comma could mark thousands or "
                    "decimals. It must be {allowed}.",
                    **blanks,
                )
            else:
                doubt = phrase(
                    "{name} = {given} is ambiguous: write {large} or {small}, since the point could mark thousands or "
                    "decimals. It must be {allowed}.",
                    **blanks,
                )
            raise AmbiguousNumberError(paragraph(doubt, self._also_called))
        return self._canonical(fitting[0])

    def is_near(self, number: float) -> bool:
        """Whether someone might have thought this number small enough."""
        return abs(number) <= 10 * self.high

    def has_unit(self, said: Sequence[str], *, or_range: bool = False) -> bool:
        return is_unit(said, self.unit, self.low, self.high, or_range=or_range)

    def refusal(self, given: object, aside: str = "", *, advice: str = "", wrong_unit: bool = False) -> SettingError:
        """`aside` is for the command line, which speaks only English."""
        if aside:
            fault = f"{self.name} = {quoted(given)}{aside}: it must be {self.allowed}."
        elif wrong_unit:
            fault = phrase("{name} = {given} is in the wrong unit: it must be {allowed}.", **self._about(given))
        else:
            fault = phrase("{name} = {given} is not allowed: it must be {allowed}.", **self._about(given))
        return SettingError(paragraph(fault, advice, self._also_called))

    def _about(self, given: object) -> dict[str, str]:
        name = self.label if self.name == self.label else Verbatim(self.name)
        return {"name": name, "given": quoted(given), "allowed": self.allowed}

    def show(self, value: Value) -> str:
        """The value in words, without its unit."""
        if value is None:
            return self.unset
        if isinstance(value, bool):
            return say("Yes") if value else say("No")
        return self.options[value] if isinstance(value, str) else f"{value:,.10g}"

    @property
    def _also_called(self) -> str:
        return "" if self.label == self.name else say('The field is labelled "{label}".', label=self.label)

    @functools.cached_property
    def choices(self) -> Choices:
        """In English, so that a link or a file means the same to everyone."""
        return Choices(self.options, self.aliases)

    def _read_choice(self, given: object) -> str:
        if not isinstance(given, str):
            raise self.refusal(given)
        if (value := self.choices.find(given)) is not None:
            return value
        nearest = [match.value for match in self.choices.suggest(given)[:3]]
        if not nearest and (within := self.choices.unlisted(given)) is not None:
            raise SettingError(
                phrase(
                    "{name} = {given} is not listed. Choose {country}, then enter your own figures for its population, "
                    "ages and income.",
                    country=self._either(within) if within else phrase("a similar country"),
                    **self._about(given),
                )
            )
        raise self.refusal(given, advice=say("Did you mean {name}?", name=self._either(nearest)) if nearest else "")

    def _either(self, values: Sequence[str]) -> str:
        first = phrase("{name} ({code})", name=self.options[values[0]], code=Verbatim(values[0]))
        return phrase("{one} or {other}", one=first, other=self._either(values[1:])) if values[1:] else first

    def _allows(self, number: float) -> bool:
        step = self.step if self.on_steps else 1 if self.kind == "whole" else None
        return self.low <= number <= self.high and not (step and number % step)

    def _canonical(self, number: float) -> float | int:
        return int(number) if self.kind == "whole" else number + 0.0  # adding zero turns -0.0 into 0.0
