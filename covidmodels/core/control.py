"""One setting's description, and the reading of a single value against it."""

import contextlib
import functools
import math
import numbers
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from covidmodels.core.errors import SettingError, quoted

Value = float | int | bool | str | None

_MOST_LISTED = 10
_TRUTHS = {"true": True, "yes": True, "on": True, "1": True, "false": False, "no": False, "off": False, "0": False}
_UNSET_WORDS = {"", "none", "null", "unset"}
_NUMBER = re.compile(r"[+-]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][+-]?[0-9]+)?")
_COMMA_MAY_GROUP_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")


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
            more = len(self.options) - _MOST_LISTED
            return "one of " + ", ".join(list(self.options)[:_MOST_LISTED]) + (f" and {more} more" if more > 0 else "")
        if self.kind == "switch":
            return "true or false"
        noun = (
            f"a multiple of {self.step:g}"
            if self.on_steps
            else "a whole number"
            if self.kind == "whole"
            else "a number"
        )
        unit = f" ({self.unit})" if self.unit else ""
        return f"{noun} from {self.low:g} to {self.high:g}{unit}" + (", or none" if self.unset else "")

    def read(self, given: object) -> Value:
        """The value in its one canonical form, so that equal settings share a cache key."""
        if isinstance(given, np.generic):
            given = given.item()
        word = given.strip().lower() if isinstance(given, str) else None
        if self.kind == "choice":
            if word is not None and word in self._spellings:
                return self._spellings[word]
        elif self.kind == "switch":
            if isinstance(given, bool | int | float) and given in (0, 1):
                return bool(given)
            if word in _TRUTHS:
                return _TRUTHS[word]
        elif self.unset and (given is None or word in _UNSET_WORDS):
            return None
        else:
            return self._read_number(given, word)
        raise self._refusal(given)

    def show(self, value: Value) -> str:
        """The value in words, without its unit."""
        if value is None:
            return self.unset
        if isinstance(value, bool):
            return "Yes" if value else "No"
        return self.options[value] if isinstance(value, str) else f"{value:,.10g}"

    @functools.cached_property
    def _spellings(self) -> dict[str, str]:
        """A choice may be given by its value or its label, in any case."""
        return {said.lower(): value for value, label in self.options.items() for said in (label, value)}

    def _read_number(self, given: object, word: str | None) -> float | int:
        number = math.nan
        if word is not None and _COMMA_MAY_GROUP_THOUSANDS.fullmatch(word):
            raise SettingError(
                f"{self.name} = {quoted(given)} is ambiguous: write {word.replace(',', '')} or "
                f"{word.replace(',', '.')}. It must be {self.allowed}."
            )
        if word is not None and _NUMBER.fullmatch(word):
            number = float(word.replace(",", "."))
        elif isinstance(given, numbers.Real) and not isinstance(given, bool):
            with contextlib.suppress(OverflowError):
                number = float(given)
        between_steps = (self.kind == "whole" and not number.is_integer()) or (self.on_steps and number % self.step)
        if not self.low <= number <= self.high or between_steps:
            raise self._refusal(given)
        return int(number) if self.kind == "whole" else number + 0.0  # adding zero turns -0.0 into 0.0

    def _refusal(self, given: object) -> SettingError:
        return SettingError(f"{self.name} = {quoted(given)} is not allowed: it must be {self.allowed}.")
