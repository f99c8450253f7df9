import contextlib
import threading

import pytest

from covidmodels.runner import Config
from covidmodels.runner.local import open_local
from tests.runner.fake import FakeCatalogue, set_up_folder
from tests.waiting import wait_until


@pytest.fixture
def diary(tmp_path, monkeypatch):
    return set_up_folder(tmp_path, monkeypatch)


@pytest.fixture
def start(diary):
    """Opens runners of the test's own, over one cache folder."""
    with contextlib.ExitStack() as stack:

        def open_one(warm=(), catalogue=None, workers=1, siblings=False, **config):
            return stack.enter_context(
                open_local(Config(workers=workers, **config), catalogue or FakeCatalogue(), warm, siblings=siblings)
            )

        yield open_one


@pytest.fixture(scope="module")
def _shared(request, tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        diary = set_up_folder(tmp_path_factory.mktemp("shared"), patch)
        diary.precompile("front")
        with open_local(request.module.CONFIG, FakeCatalogue(), ["front"]) as runner:
            yield runner, diary


@pytest.fixture
def shared(_shared):
    """A runner with the module's CONFIG, kept between tests since processes are slow to start, and a blank diary."""
    runner, diary = _shared
    wait_until(lambda: is_at_rest(runner))
    (diary.folder / "diary").write_text("")
    yield runner, diary
    for gate in diary.folder.glob("gate-*"):
        gate.unlink()


def is_at_rest(runner):
    """Nothing is left of an earlier test that could still write in the diary."""
    no_jobs = not any(thread.name == "job" for thread in threading.enumerate())
    return no_jobs and runner._pool.idle_workers("front")
