"""`covidmodels warm`"""

import time


def command() -> None:
    """Compile every model now, so that no later start has to."""
    from covidmodels.core.errors import CovidModelsError
    from covidmodels.runner.catalogue import Catalogue
    from covidmodels.runner.compiled import compile_all

    failed = []
    start = time.monotonic()
    for model_id, fault in compile_all(Catalogue()):
        print(
            f"{model_id}: " + (f"failed\n{fault}" if fault else f"ready in {time.monotonic() - start:.1f} s"),
            flush=True,
        )
        failed += [model_id] if fault else []
        start = time.monotonic()
    if failed:
        raise CovidModelsError(f"These models could not be compiled: {', '.join(failed)}.")
