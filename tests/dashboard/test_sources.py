import html
import tomllib

from covidmodels.core.folders import PACKAGE
from covidmodels.dashboard.app import create_app
from covidmodels.models.income_wealth.outbreaks import OUTBREAKS
from tests.inline import Inline


def test_every_data_set_is_served_with_its_terms_and_linked_from_the_colophon():
    client = create_app(runner=Inline()).server.test_client()
    page = html.unescape(client.get("/sources").text)
    sources = tomllib.loads((PACKAGE / "sources.toml").read_text("utf-8"))["sources"]
    assert [each for each in sources if not all(each[part] in page for part in ("name", "by", "use", "terms"))] == []
    credited = {name.partition(" (")[0] for outbreak in OUTBREAKS.values() for name in outbreak.credit.split("; ")}
    assert [name for name in credited if name not in page] == []
    assert 'href="/sources"' in client.get("/models").text
