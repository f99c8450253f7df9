"""A chart's axes as plain numbers, so that pictures, slides and spreadsheets all show the same ranges."""

import datetime
import functools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.core.language import ENGLISH, cached_by_language, current
from covidmodels.view import words
from covidmodels.view.cldr import in_myriads, left_to_right
from covidmodels.view.display import Axis, Chart, Numbers
from covidmodels.view.translation import translated
from covidmodels.view.words import figure, phrase

# Dates are counted as spreadsheets count them.
_DAY_ZERO = datetime.date(1899, 12, 30)
_LONG_MONTH = 92 / 3
_STEPS = (1, 2, 2.5, 5, 10, 20, 25, 50, 100)


@dataclass(frozen=True)
class Scale:
    axis: Axis
    low: float
    high: float
    step: float
    """Between ticks. On a log axis, their ratio."""
    ticks: tuple[float, ...]
    labels: tuple[str, ...]
    needed: tuple[float, float] = field(default=(0, 1), compare=False)
    """The lowest and highest that it must show."""

    def numbers(self, values: Numbers | Sequence[float | str]) -> Floats:
        """Values as positions on the axis, with NaN for any that it cannot show."""
        if self.axis.kind == "category":
            places = {label: place for place, label in enumerate(self.labels)}
            return np.array([places[str(value)] for value in values], dtype=float)
        return _numbers(self.axis, values)

    def share(self, position: Any) -> Any:
        """How far along the axis a position or an array of them is, from 0 to 1."""
        if self.axis.kind == "log":
            return np.log(position / self.low) / math.log(self.high / self.low)
        return (position - self.low) / (self.high - self.low)

    def even(self, *positions: float) -> list[float]:
        """In the units in which the axis is even: on a log axis, powers of ten."""
        return [math.log10(position) if self.axis.kind == "log" else position for position in positions]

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


@cached_by_language(2048)
def printed(value: float, axis: Axis, digits: int = 3, places: int = 4, *, signed: bool = False) -> str:
    text = figure(float(value), digits, places=places, signed=signed)
    return _on_axis(text[0] if text[0] in "+−" else "", text.lstrip("+−"), axis)


def _on_axis(sign: str, digits: str, axis: Axis) -> str:
    """The axis is in the current language already."""
    text = sign + axis.prefix + translated(digits) + axis.suffix
    return left_to_right(text) if current().direction == "rtl" and (sign or axis.suffix) else text


def brief_ticks(scale: Scale) -> list[tuple[float, str]]:
    """Each tick's share of the axis, and a short label such as "750k". Dates get the two ends and the middle."""
    if scale.axis.kind == "date":
        return _three_dates(scale.low, scale.high)
    ticks = zip(scale.ticks, scale.labels, strict=True)
    if scale.step >= 2000 or scale.axis.kind == "log":
        return [(scale.share(tick), _abridged(tick, scale.axis) or label) for tick, label in ticks]
    return [(scale.share(tick), label) for tick, label in ticks]


def _abridged(value: float, axis: Axis) -> str:
    if current() is not ENGLISH and in_myriads(current().locale):
        return ""  # its figures are short already
    if abs(value) >= 1e9:
        digits = phrase("{billions}bn", billions=figure(abs(value) / 1e9, 9, places=6))
    elif abs(value) >= 1e6:
        digits = phrase("{millions}m", millions=figure(abs(value) / 1e6, 9))
    elif abs(value) >= 1e3:
        digits = phrase("{thousands}k", thousands=figure(abs(value) / 1e3, 9))
    else:
        return ""
    return _on_axis("−" * (value < 0), digits, axis)


def _three_dates(low: float, high: float) -> list[tuple[float, str]]:
    first, middle, last = (_DAY_ZERO + datetime.timedelta(day) for day in (low, (low + high) // 2, high))
    by_month = high - low >= 2 * _LONG_MONTH
    dates = dict.fromkeys((first, middle, last))
    return [((_day(date) - low) / (high - low), _date_label(date, by_month)) for date in dates]


def _date_label(date: datetime.date, by_month: bool) -> str:
    return translated(words.date(date, "yMMM" if by_month else "yMMMd"))


def x_scale(chart: Chart, most_ticks: int) -> Scale:
    if chart.x.kind == "category":
        labels = tuple(dict.fromkeys(str(x) for trace in chart.traces for x in trace.x))
        return Scale(chart.x, -0.5, max(len(labels), 1) - 0.5, 1, tuple(range(len(labels))), labels)
    low, high = _extent(chart.x, [*(_numbers(chart.x, trace.x) for trace in chart.traces), np.array(chart.x.include)])
    if chart.x.kind == "date":
        return _date_scale(chart.x, low, high, most_ticks)
    if chart.x.kind == "log":
        return _log_scale(chart.x, low, high, most_ticks)
    scale = _number_scale(chart.x, low, high, most_ticks)
    if any(trace.style in ("dots", "cloud", "bars") for trace in chart.traces):
        return scale
    # Lines use the whole width, so the axis ends where they do.
    return _number_scale(chart.x, low, high, most_ticks, end=high if high > low else None)


def y_scale(chart: Chart, most_ticks: int) -> Scale:
    parts = [part for trace in chart.traces for part in (trace.y, trace.low, trace.high) if part is not None]
    parts += [chart.y.include, [rule.y for rule in chart.rules], *(top for _, top in stacked(chart).values())]
    styles = {trace.style for trace in chart.traces}
    if styles & {"bars", "area"}:
        parts.append([0])
    low, high = _extent(chart.y, [_numbers(chart.y, np.concatenate(parts))])
    if "bars" in styles and chart.y.kind != "log":
        room = (high - low) * (0.18 if chart.sideways else 0.09)  # for the figure at a bar's end
        low, high = low - room * (low < 0), high + room * (high > 0)
    scale = (_log_scale if chart.y.kind == "log" else _number_scale)(chart.y, low, high, most_ticks)
    return replace(scale, needed=(max(low, scale.low), min(high, scale.high)))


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
        return _days(tuple(values))
    numbers = np.asarray(values, dtype=float)
    known = np.isfinite(numbers)
    return np.where(known & (numbers > 0) if axis.kind == "log" else known, numbers, np.nan)


@functools.lru_cache(maxsize=64)
def _days(dates: tuple[object, ...]) -> Floats:
    """Remembered, since every line of every chart has the same dates at every move of a slider."""
    days = np.array([_day(datetime.date.fromisoformat(str(date)[:10])) for date in dates], dtype=float)
    days.flags.writeable = False
    return days


def _day(date: datetime.date) -> int:
    return (date - _DAY_ZERO).days


def _extent(axis: Axis, parts: Iterable[Floats]) -> tuple[float, float]:
    values = np.concatenate(list(parts))
    values = values[np.isfinite(values)]
    if not values.size:
        return (1, 10) if axis.kind == "log" else (0, 1)
    return float(values.min()), float(values.max())


def _places(step: float) -> int:
    return len(np.format_float_positional(step, trim="-").partition(".")[2])


def _number_scale(axis: Axis, low: float, high: float, most_ticks: int, end: float | None = None) -> Scale:
    if high - low <= 1e-9 * max(abs(high), 1):
        low, high = (0, 1) if abs(high) < 1e-9 else (min(low, 0), max(high, 0))
    power = 10.0 ** math.floor(math.log10((high - low) / most_ticks))
    for step in (float(f"{power * factor:.2g}") for factor in _STEPS if power * factor != 2.5):
        # A value a hair past a tick, such as a solver's rounding error, is not worth a whole further step.
        first = math.floor(low / step + 0.01)
        last = math.ceil(high / step - 0.01) if end is None else math.floor(end / step + 1e-9)
        if last - first < most_ticks:
            break
    return _ticked(axis, first, last, step, end)


@cached_by_language(256)
def _ticked(axis: Axis, first: int, last: int, step: float, end: float | None) -> Scale:
    places = _places(step)
    ticks = tuple(round(index * step, places) for index in range(first, last + 1))
    labels = tuple(printed(tick, axis, 15, places) for tick in ticks)
    return Scale(axis, ticks[0], ticks[-1] if end is None else end, step, ticks, labels)


def _log_scale(axis: Axis, low: float, high: float, most_ticks: int) -> Scale:
    first = math.floor(math.log10(low))
    last = max(math.ceil(math.log10(high)), first + 1)
    stride = math.ceil((last - first) / (most_ticks + 1))
    ticks = tuple(10.0**power for power in range(first, last + 1, stride))
    labels = tuple(printed(tick, axis, 1, 15) for tick in ticks)
    return Scale(axis, 10.0**first, 10.0**last, 10.0**stride, ticks, labels)


@cached_by_language(64)
def _date_scale(axis: Axis, low: float, high: float, most_ticks: int) -> Scale:
    start = _DAY_ZERO + datetime.timedelta(low)
    if high - low < 2 * _LONG_MONTH:
        step: float = max(math.ceil((high - low + 1) / most_ticks), 1)
        dates = [start + datetime.timedelta(index * step) for index in range(most_ticks)]
        labels = [_date_label(date, by_month=False) for date in dates]
    else:
        needed = (high - low + start.day) / _LONG_MONTH / most_ticks
        months = next((count for count in (1, 2, 3, 6) if count > needed), 12 * math.ceil(needed / 12))
        # Office spaces ticks by days. A slightly long month keeps each one inside the month that it names.
        step = math.ceil(months * _LONG_MONTH) if months < 12 else 366 * months // 12
        counted = (divmod(start.month - 1 + index * months, 12) for index in range(most_ticks + 1))
        dates = [datetime.date(start.year + years, month + 1, 1) for years, month in counted]
        labels = [_date_label(date, by_month=True) for date in dates]
    ticks = tuple(_day(date) for date in dates if _day(date) <= high)
    return Scale(axis, ticks[0], max(high, low + 1), step, ticks, tuple(labels[: len(ticks)]), (low, high))
