"""Finds "Someone like me" from a typed income, which is read here and kept nowhere."""

import flask

from covidmodels.core.control import Control
from covidmodels.dashboard.backend import backend
from covidmodels.dashboard.replies import json_reply, requested_selection
from covidmodels.models import get_page
from covidmodels.present.screen.briefing import compare
from covidmodels.scenarios.typed import read_money
from covidmodels.view.words import say

routes = flask.Blueprint("person", __name__, url_prefix="/ui")

_RICHEST = 1000
"""The most that may be typed, as a multiple of the highest usual income."""


@routes.post("/models/<model_id>/person")
def nearest_person(model_id: str) -> flask.Response:
    """The body is a yearly income, and the query is the page's link, whose view gives the age."""
    selection = requested_selection(model_id)
    page = get_page(model_id)
    if not (page.audience and (person := page.audience.persons.get(selection.view))):
        flask.abort(404, "This link's view is not that of a person.")
    run = compare(selection, backend().solve_now).subject
    incomes = {each.key: page.audience.usual_income(run, each).value for each in page.audience.of_age(person.age)}
    money, most = page.currency(run.settings), float(f"{_RICHEST * max(incomes.values()):.1g}")
    unit = f"{money.symbol} a year"
    box = Control(
        name="income", label=say("Usual income"), kind="number", unit=unit, default=0, low=0, high=most, step=1, help=""
    )
    typed = read_money(box, flask.request.get_data(as_text=True), unit, 1, money)
    assert isinstance(typed, int | float)
    return json_reply({"view": min(incomes, key=lambda key: abs(incomes[key] - typed))})
