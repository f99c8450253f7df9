import logging
import os
import tempfile
import time

import psutil
import pytest

from covidmodels.core.errors import CovidModelsError
from covidmodels.runner.compiled import CompiledCode, compile_all
from covidmodels.runner.interface import WarmingError
from tests.runner.fake import SOURCE, Fake, FakeCatalogue
from tests.waiting import wait_until


def test_the_front_model_comes_first_and_then_whichever_is_asked_for(start, diary):
    diary.shut("front")
    diary.shut("second")
    runner = start(warm=["front", "second", "third"], workers=2)
    with pytest.raises(WarmingError):
        runner.solve("front", [Fake()], patient=False)
    assert (runner.health().healthy, runner.health().ready) == (True, ())
    diary.open("front")
    assert runner.solve("front", [Fake(x=1)])[0]["double"] == 2

    [(_, compiler)] = wait_until(lambda: diary.lines("compile")[1:])
    assert psutil.Process(compiler).nice() == min(19, psutil.Process().nice() + 5)
    assert runner.solve("front", [Fake(x=2)], patient=False)[0]["double"] == 4
    assert runner.solve("third", [Fake(x=3)])[0].model == "third"
    diary.open("second")
    wait_until(lambda: len(runner.health().ready) == 3)
    assert diary.subjects("compile") == ["front", "second", "third", "second"]


def test_extras_are_prepared_once_and_hold_up_no_solve_or_compile(start, diary):
    code = diary.precompile("extras")
    diary.shut("prepare")
    runner = start(warm=["extras"])
    wait_until(lambda: diary.lines("prepare"))
    for name in ("extras", "second"):
        assert runner.solve(name, [Fake(x=1)])[0].model == name
    wait_until(lambda: len(diary.lines("prepare")) == 2)
    assert not (code / "prepared").exists()
    diary.open("prepare")
    wait_until((code / "prepared").exists)


def test_a_broken_model_stops_no_other(start, diary):
    diary.precompile("front")
    runner = start(warm=["broken", "front"])
    for patient in (True, False):
        with pytest.raises(CovidModelsError, match=r"^The broken model could not be loaded\. The log says why\.$"):
            runner.solve("broken", [Fake()], patient=patient)
    assert runner.solve("front", [Fake(x=1)])[0]["double"] == 2
    assert runner.health().healthy and "broken" in runner.health().detail


def test_answers_outlive_the_runner_but_not_a_change_of_source(start, diary):
    diary.precompile("front")
    with start() as first:
        first.solve("front", [Fake(x=1)])
    assert start().solve("front", [Fake(x=1)], patient=False)[0]["double"] == 2
    with pytest.raises(WarmingError):
        start(catalogue=FakeCatalogue("1" * 16)).solve("front", [Fake(x=1)], patient=False)


def test_real_kernels_are_compiled_once_and_rebuilt_when_damaged(start, diary, caplog):
    from covidmodels.numerics.jit import compiled_folder
    from tests.runner.tiny import TinyCatalogue

    def compiles(x):
        caplog.clear()
        with start(catalogue=TinyCatalogue()) as runner:
            assert runner.solve("runner", [Fake(x=x)])[0].summary == {"double": 2 * x, "compiled_here": False}
        return "Compiling" in caplog.text

    caplog.set_level(logging.INFO, "covidmodels")
    compiled_folder("runner").mkdir(parents=True, exist_ok=True)  # as if a compile had been cut short
    assert compiles(1)
    assert not compiles(2)
    [file] = (diary.folder / "cache").rglob("*.nbc")
    file.write_bytes(b"rubbish")
    assert compiles(3)


@pytest.mark.parametrize(("files", "content"), [("*.nbi", b""), ("*.nbi", b"rubbish"), ("*.nbc", b"")])
def test_damaged_machine_code_heals_outside_the_pool_too(diary, files, content):
    from covidmodels.numerics.jit import kernel
    from tests.runner.tiny import double

    def is_compiled_afresh():
        again = kernel()(double.py_func)
        assert again(2.0) == 4
        return not again.stats.cache_hits

    assert is_compiled_afresh()
    [file] = diary.folder.rglob(files)
    file.write_bytes(content)
    assert [is_compiled_afresh(), is_compiled_afresh()] == [True, False]


@pytest.fixture
def unwritable(diary, monkeypatch):
    """Beneath a file, since permissions do not stop root."""
    (diary.folder / "file").touch()
    monkeypatch.setenv("COVIDMODELS_CACHE", str(diary.folder / "file" / "cache"))
    monkeypatch.setattr(tempfile, "tempdir", str(diary.folder))


def test_an_unwritable_cache_costs_only_time(start, diary, unwritable):
    with start(workers=2) as runner:
        for _ in range(2):
            assert [result["double"] for result in runner.solve("front", [Fake(x=1), Fake(x=2)])] == [2, 4]
        assert (diary.subjects("compile"), len(diary.solved())) == (["front"], 2)
        assert list(diary.folder.glob("covidmodels-*"))
    assert not list(diary.folder.glob("covidmodels-*"))
    with pytest.raises(CovidModelsError, match="Set COVIDMODELS_CACHE"):
        list(compile_all(FakeCatalogue()))


def test_with_nowhere_to_write_a_worker_compiles_only_what_is_asked_for(start, diary, unwritable, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(diary.folder / "file"))
    runner = start(warm=["front", "second", "third"])
    for name in ("front", "third"):
        assert runner.solve(name, [Fake(x=1)])[0].model == name
    assert diary.subjects("compile") == ["front", "third"]


def test_compiled_code_moves_off_a_full_disk(start, diary, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(diary.folder))
    diary.precompile("front")
    diary.shut("disk")
    runner = start(warm=["front"])
    assert runner.solve("second", [Fake(x=1)])[0]["double"] == 2
    assert runner.solve("front", [Fake(x=2)])[0]["double"] == 4
    assert "front" not in diary.subjects("compile")


def test_only_long_unused_compiled_folders_are_pruned(diary):
    compiled = diary.precompile("front").parent
    month_ago = time.time() - 30 * 24 * 3600
    for name in (f"front-{SOURCE}", f"front-{'a' * 16}", "not-ours"):
        (compiled / name).mkdir(exist_ok=True)
        os.utime(compiled / name, (month_ago, month_ago))
    (compiled / f"front-{'b' * 16}").mkdir()
    CompiledCode(FakeCatalogue())
    assert {folder.name for folder in compiled.iterdir()} == {f"front-{SOURCE}", f"front-{'b' * 16}", "not-ours"}
    assert (compiled / f"front-{SOURCE}").stat().st_mtime > month_ago + 1


def test_the_warm_command_goes_on_past_a_failure_and_then_reports_it(diary, monkeypatch, capsys):
    from covidmodels.cli.warm import command

    catalogue = FakeCatalogue()
    catalogue.model_ids = ("broken", "extras")
    monkeypatch.setattr("covidmodels.runner.catalogue.Catalogue", lambda: catalogue)
    with pytest.raises(CovidModelsError, match=r"could not be compiled: broken\."):
        command()
    assert "extras: ready" in capsys.readouterr().out
    assert (diary.folder / "cache" / "compiled" / f"extras-{SOURCE}" / "code").exists()
    assert diary.subjects("prepare") == ["extras"]
