"""The base of each model's settings, and the four ways to declare one."""

import dataclasses
import functools
from collections.abc import Mapping
from typing import Any, ClassVar, Self, TypedDict, Unpack

from pydantic import BaseModel, ConfigDict, Field, model_validator

from covidmodels.core.control import Control, Value
from covidmodels.core.errors import SettingError, quoted, reason, suggestion
from covidmodels.core.sentences import paragraph, say


class _Extras(TypedDict, total=False):
    unset: str
    ours: str
    hidden: bool
    aliases: Mapping[str, str]
    on_steps: bool
    supplies: tuple[str, ...]


def number(
    default: float | None,
    low: float,
    high: float,
    *,
    step: float,
    label: str,
    unit: str,
    help: str,
    **extras: Unpack[_Extras],
) -> Any:
    """A real number. `step` is only the slider's: any value in the range is allowed."""
    start = None if default is None else float(default)
    control = Control(
        kind="number", default=start, low=low, high=high, step=step, label=label, unit=unit, help=help, **extras
    )
    return _field(control, ge=low, le=high, multiple_of=step if control.on_steps else None)


def whole(default: int, low: int, high: int, *, label: str, unit: str, help: str, **extras: Unpack[_Extras]) -> Any:
    control = Control(kind="whole", default=default, low=low, high=high, label=label, unit=unit, help=help, **extras)
    return _field(control, ge=low, le=high)


def choice(default: str, options: Mapping[str, str], *, label: str, help: str, **extras: Unpack[_Extras]) -> Any:
    control = Control(kind="choice", default=default, options=options, label=label, help=help, **extras)
    return _field(control, json_schema_extra={"enum": list(options)})


def switch(default: bool, *, label: str, help: str, **extras: Unpack[_Extras]) -> Any:
    return _field(Control(kind="switch", default=default, label=label, help=help, **extras))


def _field(control: Control, **constraints: Any) -> Any:
    info = Field(default=control.default, title=control.label, description=control.help, **constraints)
    info.metadata.append(control)
    return info


class Settings(BaseModel):
    """A complete, checked and hashable set of one model's settings. Build one with `parse` or `replace`."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)
    FORMAT_1: ClassVar[Mapping[str, str]] = {}
    """The choices that bring back the defaults of format 1, if any of those has since been corrected."""

    @classmethod
    def controls(cls) -> Mapping[str, Control]:
        return _controls(cls)

    @classmethod
    def control(cls, name: str) -> Control:
        controls = cls.controls()
        if name not in controls:
            raise SettingError(
                paragraph(say("There is no setting named {name}.", name=quoted(name)), suggestion(name, controls))
            )
        return controls[name]

    @classmethod
    def parse(cls, given: Mapping[str, object]) -> Self:
        """Read values or their text forms. Raises one SettingError that names every fault."""
        settings, problems = cls.salvage(given)
        if problems:
            raise SettingError(paragraph(*problems[:10]))
        return settings

    @classmethod
    def salvage(cls, given: Mapping[str, object]) -> tuple[Self, list[str]]:
        """Keep the good values, leave the rest at their defaults, and say what was wrong with them."""
        values: dict[str, Value] = {}
        problems = []
        for name, value in given.items():
            try:
                values[name] = cls.control(name).read(value)
            except SettingError as error:
                problems.append(reason(error))
        while conflict := (settings := cls(**values)).conflict():
            names, message = conflict
            problems.append(message)
            del values[next(name for name in names if name in values)]
        return settings, problems

    def conflict(self) -> tuple[tuple[str, ...], str] | None:
        """Override to refuse a combination: the settings involved (first to give way first) and the message."""
        return None

    @classmethod
    def supplied(cls, values: Mapping[str, Any]) -> Mapping[str, Value]:
        """Override where a choice, such as a country, decides other settings' defaults. `values` may lack any name."""
        return {}

    @model_validator(mode="before")
    @classmethod
    def _fill_in(cls, values: Mapping[str, Any]) -> dict[str, Any]:
        return {**cls.supplied(values), **values}

    def replace(self, **changes: object) -> Self:
        """Settings that were at their defaults stay so, and therefore follow a change of country."""
        return self.parse({**self.changed(), **changes})

    def reset(self, *names: str) -> Self:
        """With these settings back at their defaults."""
        return self.parse({name: value for name, value in self.changed().items() if name not in names})

    def corrected(self) -> Self:
        """With today's defaults for all that a scenario of format 1 left unsaid."""
        return self.reset(*self.FORMAT_1)

    def outdated(self) -> list[str]:
        """The settings that `corrected` would move. Override to leave out those that have no effect."""
        today = self.corrected().values()
        return [name for name, value in self.__dict__.items() if value != today[name] and name not in self.FORMAT_1]

    def values(self) -> dict[str, Value]:
        """Every setting."""
        return dict(self.__dict__)

    def defaults(self) -> dict[str, Value]:
        """What each setting would be if it were not given, beside the choices that supply defaults."""
        return {**_own_defaults(type(self)), **self.supplied(self.__dict__)}

    def changed(self) -> dict[str, Value]:
        """The settings that are not at their defaults: the fewest from which `parse` gives these back."""
        defaults = self.defaults()
        return {name: value for name, value in self.__dict__.items() if value != defaults[name]}


@functools.cache
def _own_defaults(settings: type[Settings]) -> Mapping[str, Value]:
    return {name: control.default for name, control in _controls(settings).items()}


@functools.cache
def _controls(settings: type[Settings]) -> Mapping[str, Control]:
    return {
        name: dataclasses.replace(item, name=name)
        for name, info in settings.model_fields.items()
        for item in info.metadata
        if isinstance(item, Control)
    }
