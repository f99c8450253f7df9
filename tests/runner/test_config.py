import subprocess
import sys

import pytest

from covidmodels.core.errors import InputError, SettingError
from covidmodels.runner import Config, open_runner


def test_reads_the_environment():
    config = Config.from_environment(
        {"COVIDMODELS_WORKERS": " 3 ", "COVIDMODELS_SOLVE_SECONDS": "1.5", "COVIDMODELS_JOBS": ""}
    )
    assert (config.workers, config.solve_seconds, config.jobs, config.redis) == (3, 1.5, Config().jobs, "")


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("WORKERS", "two"),
        ("WORKERS", "0"),
        ("QUEUE_LENGTH", "1.5"),
        ("JOBS", "-1"),
        ("JOBS_PER_VISITOR", "1e99"),
        ("SOLVE_SECONDS", "nan"),
        ("JOB_IDLE_SECONDS", "inf"),
        ("CACHE_MB", "1GB"),
    ],
)
def test_a_bad_value_is_refused_by_name(name, text):
    with pytest.raises(InputError, match=f"COVIDMODELS_{name} = '{text}' is not allowed: it must be a"):
        Config.from_environment({f"COVIDMODELS_{name}": text})


@pytest.mark.parametrize(
    ("address", "words"),
    [
        ("sesame", "not a Redis address"),
        ("http://:sesame@localhost", "not a Redis address"),
        ("redis://:sesame@localhost:port", "not a Redis address"),
        ("redis://:sesame@localhost/x", "not a Redis address"),
        ("redis://me:12?sesame@localhost?db=1", "%3F"),
        ("redis://me:12#sesame@localhost", "%23"),
        ("redis://:sesame@localhost?health_check_intervall=30", "Did you mean 'health_check_interval'"),
        ("redis://:sesame@localhost?decode_responses=true", "decode_responses, which cannot be used"),
        ("redis://:sesame@localhost?db=sesame", "db must be a whole number"),
        ("redis://:sesame@localhost?ssl_cert_reqs=none", "ssl_cert_reqs, which needs an address that begins rediss"),
        ("rediss://:sesame@localhost?ssl_cert_reqs=never", "ssl_cert_reqs must be required, optional or none"),
        ("rediss://:sesame@localhost?ssl_ca_certs=missing.pem", "ssl_ca_certs must be a readable path"),
    ],
)
def test_a_bad_address_is_refused_by_name_without_being_repeated(address, words):
    with pytest.raises(InputError, match=f"COVIDMODELS_REDIS.*{words}") as caught:
        Config(redis=address)
    assert "sesame" not in str(caught.value)


def test_the_address_is_never_printed():
    assert "sesame" not in repr(Config(redis="redis://:sesame@localhost"))


def test_an_unknown_model_cannot_be_warmed(diary):
    with pytest.raises(SettingError, match="Did you mean 'endemic'"):
        open_runner(warm=["endemik"], config=Config())


def test_a_cluster_without_its_extra_says_what_to_install():
    script = (
        "import sys; sys.modules['celery'] = None; from covidmodels.runner import Config, open_runner;"
        "open_runner(config=Config(redis='redis://localhost'))"
    )
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert "CovidModelsError: COVIDMODELS_REDIS is set" in run.stderr
    assert "`cluster` extra" in run.stderr


def test_a_worker_needs_an_address(monkeypatch):
    from covidmodels.cli.worker import command

    monkeypatch.delenv("COVIDMODELS_REDIS", raising=False)
    with pytest.raises(InputError, match="needs COVIDMODELS_REDIS"):
        command()
