"""The one way that this project compiles a function."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import FunctionCache

from covidmodels.core.fingerprint import source_fingerprint
from covidmodels.core.folders import cache_folder, is_writable

Function = TypeVar("Function", bound=Callable[..., Any])


class _HealingCache(FunctionCache):
    """numba's own raises on a damaged file, at every start. This forgets the file, so the kernel is compiled again."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            return super().load_overload(sig, target_context)
        except Exception:
            self.flush()
            return None


def compiled_folder(model_id: str) -> Path:
    """Where a model's machine code is kept.

    numba notices only edits to a function's own file, so the folder is named for all of the model's source.
    numba's own index tells processors apart.
    """
    return cache_folder() / "compiled" / f"{model_id}-{source_fingerprint(model_id)}"


def kernel(**options: Any) -> Callable[[Function], Function]:
    """`numba.njit` with these options, numpy's rules for division by zero, and a disk cache where one is writable."""

    def compile_lazily(function: Function) -> Function:
        model_id = function.__module__.removeprefix("covidmodels.models.").partition(".")[0]
        folder = compiled_folder(model_id)
        config: Any = numba.config  # its settings are made at import, out of a type checker's sight
        compiled: Any = numba.njit(error_model="numpy", **options)(function)
        before, config.CACHE_DIR = config.CACHE_DIR, str(folder)
        try:
            if is_writable(folder):
                compiled._cache = _HealingCache(function)  # all that `cache=True` does; numba has no hook for this
        finally:
            config.CACHE_DIR = before
        return cast(Function, compiled)

    return compile_lazily
