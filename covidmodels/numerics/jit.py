"""The one way that this project compiles a function."""

import contextlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import CompileResultCacheImpl, FunctionCache, InTreeCacheLocator

from covidmodels.core.fingerprint import source_fingerprint
from covidmodels.core.folders import cache_folder, is_writable

Function = TypeVar("Function", bound=Callable[..., Any])


def compiled_folder(model_id: str) -> Path:
    """Where a model's machine code is kept.

    numba notices only edits to a function's own file, so the folder is named for all that the model's results rest on.
    numba's own index tells processors apart.
    """
    return cache_folder() / "compiled" / f"{model_id}-{source_fingerprint(model_id)}"


class _InCompiledFolder(InTreeCacheLocator):
    """numba's own folders are named for the source's path, so a moved or second copy would compile again."""

    def __init__(self, py_func: Any, py_file: str) -> None:
        super().__init__(py_func, py_file)
        model_id, _, module = py_func.__module__.removeprefix("covidmodels.models.").partition(".")
        self._cache_path = str(compiled_folder(model_id) / module)


class _Located(CompileResultCacheImpl):
    _locator_classes = [_InCompiledFolder]  # noqa: RUF012


class _HealingCache(FunctionCache):
    """numba's own raises on a damaged file, at every start. This forgets the file, so the kernel is compiled again."""

    _impl_class = _Located

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            return super().load_overload(sig, target_context)
        except Exception:
            self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        """numba's own raises on a full disk, and so fails a solve that needs no disk."""
        if is_writable(Path(self.cache_path)):
            super().save_overload(sig, data)


def kernel(**options: Any) -> Callable[[Function], Function]:
    """`numba.njit` with these options, numpy's rules for division by zero, and a disk cache where one is writable."""

    def compile_lazily(function: Function) -> Function:
        compiled: Any = numba.njit(error_model="numpy", **options)(function)
        with contextlib.suppress(RuntimeError):  # the folder cannot be written
            compiled._cache = _HealingCache(function)  # all that `cache=True` does; numba has no hook for this
        return cast(Function, compiled)

    return compile_lazily
