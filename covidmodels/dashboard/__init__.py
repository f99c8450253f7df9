"""The web app: pages, controls and the JSON routes."""

from covidmodels.dashboard.app import create_app
from covidmodels.dashboard.serving import serve

__all__ = ["create_app", "serve"]
