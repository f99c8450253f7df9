"""The one form in which answers travel and are kept: a checksum, a JSON header, then raw bytes. Never a pickle."""

import hashlib
import struct
import zlib
from collections.abc import Sequence
from typing import Any

import numpy as np
import orjson

from covidmodels.core.errors import ConvergenceError, CovidModelsError, InputError, SettingError
from covidmodels.core.json import Json
from covidmodels.core.notices import coded, worded
from covidmodels.core.result import Result, Series, Summary
from covidmodels.runner.interface import Outcome, SolveTimeoutError, UnavailableError, WarnedSummary

_FORMAT = 3
_WORD = struct.Struct("<I")
_FLOAT = np.dtype("<f8")
# An error travels as the first of these that it is an instance of.
_ERRORS = (ConvergenceError, SettingError, InputError, SolveTimeoutError, UnavailableError, CovidModelsError)


def to_json(value: object, *, option: int = 0) -> bytes:
    return orjson.dumps(value, default=_plain, option=option | orjson.OPT_SERIALIZE_NUMPY | orjson.OPT_NON_STR_KEYS)


def _plain(value: object) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, tuple):
        return list(value)
    raise TypeError(f"{type(value).__name__} cannot be written as JSON")


def key_of(*parts: object) -> str:
    return hashlib.sha256(to_json([_FORMAT, *parts], option=orjson.OPT_SORT_KEYS)).hexdigest()[:32]


def pack(header: Json, body: bytes = b"") -> bytes:
    return _sealed(to_json(header), body)


def without_series(packed: bytes) -> bytes:
    """A result's header, which `unpack_summary` can read."""
    return _sealed(packed[2 * _WORD.size :][: _WORD.unpack_from(packed, _WORD.size)[0]], b"")


def _sealed(text: bytes, body: bytes) -> bytes:
    content = b"".join([_WORD.pack(len(text)), text, body])
    return _WORD.pack(zlib.crc32(content)) + content


def is_intact(packed: bytes) -> bool:
    return len(packed) > 2 * _WORD.size and _WORD.unpack_from(packed)[0] == zlib.crc32(memoryview(packed)[_WORD.size :])


def unpack(packed: bytes) -> tuple[Json, memoryview]:
    start = 2 * _WORD.size
    end = start + _WORD.unpack_from(packed, _WORD.size)[0]
    return orjson.loads(packed[start:end]), memoryview(packed)[end:]


def pack_error(error: CovidModelsError) -> bytes:
    kind = next(kind.__name__ for kind in _ERRORS if isinstance(error, kind))
    return pack({"error": kind, "message": coded(error.args[0]) if len(error.args) == 1 else str(error)})


def _error(header: Json) -> CovidModelsError:
    return next(kind for kind in _ERRORS if kind.__name__ == header["error"])(worded(header["message"]))


def _warnings(header: Json) -> tuple[str, ...]:
    return tuple(map(worded, header["warnings"]))


def is_lasting(outcome: object) -> bool:
    """Whether the same settings would always end this way, so that it may be cached."""
    return isinstance(outcome, ConvergenceError) or not isinstance(outcome, CovidModelsError)


def pack_summary(summary: Summary, warnings: Sequence[str] = ()) -> bytes:
    return pack({"summary": summary, "warnings": list(map(coded, warnings))})


def unpack_summary(packed: bytes) -> Outcome:
    header, _ = unpack(packed)
    return _error(header) if "error" in header else WarnedSummary(header["summary"], _warnings(header))


def pack_result(result: Result) -> bytes:
    variables = result.variables
    layout = [(name, series.groups, len(series.time)) for name, series in variables.items()]
    for name, groups, length in layout:
        if np.shape(variables[name].values) != (len(groups), length):
            raise ValueError(f"The series {name} needs a row for each group and a column for each time.")
    arrays = (array for series in variables.values() for array in (series.time, series.values))
    body = b"".join(np.asarray(array, _FLOAT).tobytes() for array in arrays)
    return pack({**result.as_json(), "warnings": list(map(coded, result.warnings)), "layout": layout}, body)


def unpack_result(packed: bytes) -> Result | CovidModelsError:
    header, body = unpack(packed)
    if "error" in header:
        return _error(header)
    numbers = np.frombuffer(body, _FLOAT).copy()  # aligned, and the caller's own
    variables, start = {}, 0
    for name, groups, length in header["layout"]:
        rows = numbers[start : start + (1 + len(groups)) * length].reshape(1 + len(groups), length)
        variables[name] = Series(rows[0], tuple(groups), rows[1:])
        start += rows.size
    return Result(header["model"], header["settings"], header["summary"], variables, _warnings(header))
