"""A released import path."""

from covidmodels.present.screen.briefing import Briefing, prepare

__all__ = ["Briefing", "prepare"]
