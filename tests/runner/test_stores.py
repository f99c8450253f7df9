import contextlib
import errno
import os
import sqlite3
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import diskcache
import numpy as np
import psutil
import pytest

from covidmodels.core.errors import ConvergenceError
from covidmodels.core.result import Result, Series
from covidmodels.runner.encoding import is_intact, pack, pack_error, pack_result, unpack_result
from covidmodels.runner.stores import MEGABYTE, DiskStore, MemoryStore

SMALL, LARGE = pack({"size": "small"}), pack({}, bytes(100_000))


def test_a_result_comes_back_exactly():
    values = np.random.default_rng(1).normal(size=(5, 2)).T
    values[0, 0] = np.nan
    variables = {"a": Series(np.arange(5.0), ("young", "old"), values), "b": Series.total(np.ones(1), np.ones(1))}
    summary = {"third": 1 / 3, "count": 3, "whole": 3.0, "converged": True, "unset": None}
    back = unpack_result(pack_result(Result("m", {"x": None}, summary, variables, ("Take care.",))))
    assert (back.model, back.settings, back.warnings) == ("m", {"x": None}, ("Take care.",))
    assert repr(back.summary) == repr(summary)
    for name, series in variables.items():
        assert back.variables[name].groups == series.groups
        np.testing.assert_array_equal(back.variables[name].time, series.time)
        np.testing.assert_array_equal(back.variables[name].values, series.values)


def test_a_misshapen_series_is_refused():
    with pytest.raises(ValueError, match="series a"):
        pack_result(Result("m", {}, {}, {"a": Series(np.arange(3.0), ("young", "old"), np.ones((3, 2)))}))


def test_an_error_keeps_its_kind_and_words():
    back = unpack_result(pack_error(ConvergenceError("No answer.")))
    assert (type(back), str(back)) == (ConvergenceError, "No answer.")


def test_any_changed_or_missing_byte_is_noticed():
    assert is_intact(SMALL)
    for place in range(len(SMALL)):
        assert not is_intact(SMALL[:place] + bytes([SMALL[place] ^ 1]) + SMALL[place + 1 :])
        assert not is_intact(SMALL[:place])


def test_memory_forgets_the_least_recently_used():
    store = MemoryStore(250_000)
    store.write({"a": LARGE, "b": LARGE})
    store.read(["a"])
    store.write({"c": LARGE})
    assert store.read(["a", "b", "c"]) == [LARGE, None, LARGE]


def test_the_disk_is_bounded(tmp_path):
    store = DiskStore(tmp_path, 2 * MEGABYTE)
    for number in range(60):
        store.write({str(number): LARGE})
    assert store.read(["0", "59"]) == [None, LARGE]
    store.close()
    assert sum(file.stat().st_size for file in tmp_path.rglob("*") if file.is_file()) <= 2 * MEGABYTE


@pytest.mark.parametrize("damaged", ["cache.db", "*.val"])
def test_a_corrupt_cache_misses_and_then_heals(tmp_path, damaged):
    store = DiskStore(tmp_path, MEGABYTE)
    store.write({"a": LARGE})
    store.close()
    [file] = tmp_path.rglob(damaged)
    file.write_bytes(b"rubbish" * 1000)
    store = DiskStore(tmp_path, MEGABYTE)
    assert store.read(["a"]) == [None]
    store.write({"a": LARGE})
    assert DiskStore(tmp_path, MEGABYTE).read(["a"]) == [LARGE]


@pytest.mark.parametrize("lock", ["BEGIN IMMEDIATE", "PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE"])
def test_a_cache_that_another_has_locked_is_passed_by_and_left_whole(tmp_path, lock, caplog):
    with contextlib.closing(DiskStore(tmp_path, MEGABYTE)) as earlier:
        earlier.write({"before": SMALL})
    store = DiskStore(tmp_path, MEGABYTE, rest_seconds=0)
    with contextlib.closing(sqlite3.connect(tmp_path / "cache.db")) as other, pytest.MonkeyPatch.context() as patch:
        other.executescript(lock)
        patch.setattr(time, "sleep", lambda _: pytest.fail("diskcache has begun its minute of retries"))
        patch.setattr("covidmodels.runner.stores._LOCK_SECONDS", 0)
        store.write({"during": SMALL})
        assert store.read(["before", "during"]) == [None, SMALL]
    assert "database is locked" in caplog.text
    assert store.read(["before", "during"]) == [SMALL, SMALL]


def test_more_threads_open_no_more_files(tmp_path):
    store, everyone = DiskStore(tmp_path, MEGABYTE), threading.Barrier(20)

    def files_open(_):
        assert store.read(["a"]) == [SMALL]
        everyone.wait()
        return sum(file.path.startswith(str(tmp_path)) for file in psutil.Process().open_files())

    store.write({"a": SMALL})
    with ThreadPoolExecutor(20) as threads:
        assert 0 < max(threads.map(files_open, range(20))) <= 3  # SQLite's database, log and index


def test_a_pickle_in_the_cache_is_never_loaded(tmp_path):
    class Tripwire:
        def __reduce__(self):
            return os.mkdir, (str(tmp_path / "loaded"),)

    with diskcache.Cache(tmp_path / "cache") as plain:
        plain.set("a", Tripwire())
    assert DiskStore(tmp_path / "cache", MEGABYTE).read(["a"]) == [None]
    assert not (tmp_path / "loaded").exists()


def test_memory_stands_in_for_a_full_disk_until_there_is_room(tmp_path, monkeypatch):
    def refuse(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    store = DiskStore(tmp_path, MEGABYTE, rest_seconds=0)
    store.write({"before": SMALL})
    with monkeypatch.context() as patch:
        patch.setattr(diskcache.Disk, "store", refuse)
        store.write({"during": SMALL})
    store.write({"after": SMALL})
    assert store.read(["before", "during", "after"]) == [SMALL] * 3
    assert DiskStore(tmp_path, MEGABYTE).read(["before", "during", "after"]) == [SMALL, None, SMALL]
