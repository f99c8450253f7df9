"""The best policy for a goal, within limits, under the user's own assumptions."""

from covidmodels.analysis.search.job import search
from covidmodels.analysis.search.request import applies, check_arguments, options

__all__ = ["applies", "check_arguments", "options", "search"]
