"""A chart id stands in other people's articles, so it keeps plotting the same thing.

The fixture was made by release c58e689 and is never regenerated. For links in every model and view, with and without
pins, it lists the charts on offer and the largest magnitude of each of their traces.
"""

import json
import re
from pathlib import Path

import pytest

from covidmodels import MODEL_IDS
from covidmodels.dashboard import create_app
from tests.inline import Inline

RELEASED = json.loads((Path(__file__).parents[1] / "fixtures" / "released_charts.json").read_text())


def peaks(html):
    figure = json.loads(re.search(r'<script type="application/json">(.*?)</script>', html)[1])
    return [max((abs(y or 0) for y in trace["y"]), default=0) for trace in figure["traces"]]


@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_every_released_chart_still_has_every_trace(model_id):
    client, lost = create_app(runner=Inline()).server.test_client(), []
    queries = {link.partition("?")[2]: charts for link, charts in RELEASED.items() if link.startswith(model_id)}
    assert queries
    for query, charts in queries.items():
        for chart_id, released in charts.items():
            reply = client.get(f"/ui/embed/{model_id}/{chart_id}?{query}")
            drawn = peaks(reply.json["blocks"][0]["html"]) if reply.status_code == 200 else []
            # Close enough to tell one quantity from another. The models' own tests hold their exact figures.
            if not drawn or any(pytest.approx(peak, rel=0.01, abs=1e-3) not in drawn for peak in released):
                lost.append((chart_id, query, released, drawn))
    assert lost == []
