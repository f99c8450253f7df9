"""A chart's axes as plain numbers, so that pictures, slides and spreadsheets all show the same ranges."""

import datetime
import functools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.view.display import Axis, Chart, Numbers
from covidmodels.view.words import figure

# Dates are counted as spreadsheets count them.
_DAY_ZERO = datetime.date(1899, 12, 30)
_LONG_MONTH = 92 / 3


@dataclass(frozen=True)
class Scale:
    axis: Axis
    low: float
    high: float
    step: float
    """Between ticks. On a log axis, their ratio."""
    ticks: tuple[float, ...]
    labels: tuple[str, ...]

    def numbers(self, values: Numbers | Sequence[float | str]) -> Floats:
        """Values as positions on the axis, with NaN for any that it cannot show."""
        if self.axis.kind == "category":
            return np.array([self.labels.index(str(value)) for value in values], dtype=float)
        return _numbers(self.axis, values)

    def share(self, position: float) -> float:
        """How far along the axis, from 0 to 1."""
        if self.axis.kind == "log":
            return math.log(position / self.low) / math.log(self.high / self.low)
        return (position - self.low) / (self.high - self.low)

    def number_format(self, places: int | None = None) -> str:
        """The ticks' form in the language of Excel and PowerPoint."""
        if self.axis.kind == "date":
            return "mmm yyyy" if self.step >= _LONG_MONTH else "d mmm yyyy"
        if places is None and self.axis.kind == "log":
            digits = "General"
        else:
            digits = ("#,##0." + "0" * (_places(self.step) if places is None else places)).rstrip(".")
        prefix, suffix = (f'"{text}"' if text else "" for text in (self.axis.prefix, self.axis.suffix))
        return f'{prefix}{digits}{suffix};"−"{prefix}{digits}{suffix}'


def printed(value: float, axis: Axis, digits: int = 3, places: int = 4) -> str:
    text = figure(float(value), digits, places=places)
    return ("−" if text.startswith("−") else "") + axis.prefix + text.removeprefix("−") + axis.suffix


def x_scale(chart: Chart, most_ticks: int) -> Scale:
    values = [x for trace in chart.traces for x in trace.x]
    if chart.x.kind == "category":
        labels = tuple(dict.fromkeys(map(str, values)))
        return Scale(chart.x, -0.5, max(len(labels), 1) - 0.5, 1, tuple(range(len(labels))), labels)
    low, high = _extent(chart.x, [_numbers(chart.x, values), np.array(chart.x.include)])
    if chart.x.kind == "date":
        return _date_scale(chart.x, low, high, most_ticks)
    if chart.x.kind == "log":
        return _log_scale(chart.x, low, high, most_ticks)
    scale = _number_scale(chart.x, low, high, most_ticks)
    if any(trace.style in ("dots", "cloud", "bars") for trace in chart.traces):
        return scale
    # Lines run up to their labels, so the axis ends where they do.
    return _number_scale(chart.x, low, high, most_ticks, end=high if high > low else None)


def y_scale(chart: Chart, most_ticks: int) -> Scale:
    parts = [part for trace in chart.traces for part in (trace.y, trace.low, trace.high) if part is not None]
    parts += [chart.y.include, [rule.y for rule in chart.rules], *(top for _, top in stacked(chart).values())]
    styles = {trace.style for trace in chart.traces}
    if styles & {"bars", "area"}:
        parts.append([0])
    low, high = _extent(chart.y, (_numbers(chart.y, part) for part in parts))
    if chart.y.kind == "log":
        return _log_scale(chart.y, low, high, most_ticks)
    if "bars" in styles:
        room = (high - low) * (0.14 if chart.sideways else 0.07)  # for the figure at a bar's end
        low, high = low - room * (low < 0), high + room * (high > 0)
    return _number_scale(chart.y, low, high, most_ticks)


def stacked(chart: Chart) -> dict[int, tuple[Floats, Floats]]:
    """The bottom and top of each area, by its place among the traces."""
    layers: dict[int, tuple[Floats, Floats]] = {}
    under: list[tuple[Floats, Floats]] = []
    for place, trace in enumerate(chart.traces):
        if trace.style == "area" and len(trace.x):
            x = np.arange(len(trace.x), dtype=float) if chart.x.kind == "category" else _numbers(chart.x, trace.x)
            depth = np.nan_to_num(np.asarray(trace.y, dtype=float))
            bottom = sum((np.interp(x, *layer, left=0, right=0) for layer in under), np.zeros(x.size))
            layers[place] = bottom, bottom + depth
            under.append((x, depth))
    return layers


def _numbers(axis: Axis, values: Numbers | Sequence[float | str]) -> Floats:
    if axis.kind == "date":
        return np.array(_days(tuple(values)), dtype=float)
    numbers = np.asarray(values, dtype=float)
    return np.where(np.isfinite(numbers) & ((numbers > 0) | (axis.kind != "log")), numbers, np.nan)


@functools.lru_cache(maxsize=64)
def _days(dates: tuple[object, ...]) -> tuple[int, ...]:
    """Remembered, since every line of every chart has the same dates at every move of a slider."""
    return tuple(_day(datetime.date.fromisoformat(str(date)[:10])) for date in dates)


def _day(date: datetime.date) -> int:
    return (date - _DAY_ZERO).days


def _extent(axis: Axis, parts: Iterable[Floats]) -> tuple[float, float]:
    values = np.concatenate(list(parts))
    values = values[np.isfinite(values)]
    if not values.size:
        return (1, 10) if axis.kind == "log" else (0, 1)
    return float(values.min()), float(values.max())


def _places(step: float) -> int:
    return max(0, -math.floor(math.log10(step) + 1e-9))


def _number_scale(axis: Axis, low: float, high: float, most_ticks: int, end: float | None = None) -> Scale:
    if high - low <= 1e-9 * max(abs(high), 1):
        low, high = (0, 1) if abs(high) < 1e-9 else (min(low, 0), max(high, 0))
    power = 10.0 ** math.floor(math.log10((high - low) / most_ticks))
    for step in (power * factor for factor in (1, 2, 5, 10, 20, 50, 100)):
        # A value a hair past a tick, such as a solver's rounding error, is not worth a whole further step.
        first = math.floor(low / step + 0.01)
        last = math.ceil(high / step - 0.01) if end is None else math.floor(end / step + 1e-9)
        if last - first < most_ticks:
            break
    ticks = tuple(round(index * step, _places(step)) for index in range(first, last + 1))
    labels = tuple(printed(tick, axis, 15, _places(step)) for tick in ticks)
    return Scale(axis, ticks[0], ticks[-1] if end is None else end, step, ticks, labels)


def _log_scale(axis: Axis, low: float, high: float, most_ticks: int) -> Scale:
    first = math.floor(math.log10(low))
    last = max(math.ceil(math.log10(high)), first + 1)
    stride = math.ceil((last - first) / (most_ticks + 2))
    ticks = tuple(10.0**power for power in range(first, last + 1, stride))
    labels = tuple(printed(tick, axis, 1, 15) for tick in ticks)
    return Scale(axis, 10.0**first, 10.0**last, 10.0**stride, ticks, labels)


def _date_scale(axis: Axis, low: float, high: float, most_ticks: int) -> Scale:
    start = _DAY_ZERO + datetime.timedelta(low)
    if high - low < 2 * _LONG_MONTH:
        step: float = max(math.ceil((high - low + 1) / most_ticks), 1)
        dates = [start + datetime.timedelta(index * step) for index in range(most_ticks)]
        labels = [f"{date.day} {date:%b %Y}" for date in dates]
    else:
        needed = (high - low + start.day) / _LONG_MONTH / most_ticks
        months = next((count for count in (1, 2, 3, 6) if count > needed), 12 * math.ceil(needed / 12))
        # Office spaces ticks by days. A slightly long month keeps each one inside the month that it names.
        step = math.ceil(months * _LONG_MONTH) if months < 12 else 366 * months // 12
        counted = (divmod(start.month - 1 + index * months, 12) for index in range(most_ticks + 1))
        dates = [datetime.date(start.year + years, month + 1, 1) for years, month in counted]
        labels = [f"{date:%b %Y}" for date in dates]
    ticks = tuple(_day(date) for date in dates if _day(date) <= high)
    return Scale(axis, ticks[0], max(high, ticks[0] + 1), step, ticks, tuple(labels[: len(ticks)]))
