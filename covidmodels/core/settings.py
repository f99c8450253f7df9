"""The base of each model's settings, and the four ways to declare one."""

import dataclasses
import functools
from collections.abc import Mapping
from typing import Any, Self, TypedDict, Unpack

from pydantic import BaseModel, ConfigDict, Field

from covidmodels.core.control import Control, Value
from covidmodels.core.errors import SettingError, quoted, suggestion


class _Extras(TypedDict, total=False):
    unset: str
    ours: str
    hidden: bool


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
    return _field(control, ge=low, le=high)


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

    @classmethod
    def controls(cls) -> Mapping[str, Control]:
        return _controls(cls)

    @classmethod
    def control(cls, name: str) -> Control:
        controls = cls.controls()
        if name not in controls:
            raise SettingError(f"There is no setting named {quoted(name)}. {suggestion(name, controls)}")
        return controls[name]

    @classmethod
    def parse(cls, given: Mapping[str, object]) -> Self:
        """Read values or their text forms. Raises one SettingError that names every fault."""
        settings, problems = cls.salvage(given)
        if problems:
            raise SettingError(" ".join(problems[:10]))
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
                problems.append(str(error))
        while conflict := (settings := cls(**values)).conflict():
            names, message = conflict
            problems.append(message)
            del values[next(name for name in names if name in values)]
        return settings, problems

    def conflict(self) -> tuple[tuple[str, ...], str] | None:
        """Override to refuse a combination: the settings involved (first to give way first) and the message."""
        return None

    def replace(self, **changes: object) -> Self:
        return self.parse({**self.values(), **changes})

    def reset(self, *names: str) -> Self:
        """With these settings back at their defaults."""
        return self.replace(**{name: self.control(name).default for name in names})

    def values(self) -> dict[str, Value]:
        """Every setting."""
        return dict(self.__dict__)

    def changed(self) -> dict[str, Value]:
        """The settings that are not at their defaults."""
        controls = self.controls()
        return {name: value for name, value in self.__dict__.items() if value != controls[name].default}


@functools.cache
def _controls(settings: type[Settings]) -> Mapping[str, Control]:
    return {
        name: dataclasses.replace(item, name=name)
        for name, info in settings.model_fields.items()
        for item in info.metadata
        if isinstance(item, Control)
    }
