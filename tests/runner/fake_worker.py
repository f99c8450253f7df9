"""`covidmodels worker --workers N` over the stand-in models."""

import dataclasses
import logging
import sys

from covidmodels.runner import Config
from covidmodels.runner.cluster.worker import serve
from tests.runner.fake import FakeCatalogue

if __name__ == "__main__":
    logging.basicConfig()
    logging.getLogger("covidmodels").setLevel(logging.INFO)
    catalogue = FakeCatalogue()
    catalogue.model_ids = ("front", "broken")
    serve(dataclasses.replace(Config.from_environment(), workers=int(sys.argv[-1])), catalogue)
