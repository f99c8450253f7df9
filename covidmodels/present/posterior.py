"""A released import path."""

from covidmodels.present.studies.posterior import screen

__all__ = ["screen"]
