from urllib.parse import quote

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from covidmodels import MODEL_IDS, get_model
from covidmodels.core.scenario import Scenario, read_name
from covidmodels.models import get_page
from covidmodels.scenarios.link import RESERVED, read_link, write_link
from covidmodels.scenarios.mangled import query_pairs
from covidmodels.scenarios.selection import Selection


def values_of(control):
    if control.kind in ("choice", "switch"):
        return st.sampled_from(list(control.options) or [True, False])
    numbers = (
        st.integers(control.low, control.high) if control.kind == "whole" else st.floats(control.low, control.high)
    )
    return numbers | st.none() if control.unset else numbers


@st.composite
def selections(draw):
    model_id = draw(st.sampled_from(MODEL_IDS))
    kind, page = get_model(model_id).settings, get_page(model_id)
    values = st.fixed_dictionaries({}, optional={name: values_of(each) for name, each in kind.controls().items()})
    any_settings = values.map(lambda chosen: kind.salvage(chosen)[0])
    names = st.text(max_size=30).map(lambda name: read_name(name, "Unnamed"))
    pins = tuple(draw(st.lists(st.builds(Scenario, names, st.just(model_id), any_settings), max_size=4)))
    return Selection(
        model=model_id,
        settings=draw(any_settings),
        name=draw(st.just("") | names),
        pins=pins,
        baseline=draw(st.sampled_from([None, *range(len(pins))])),
        view=draw(st.sampled_from(["", *list(page.views)[1:]])),
        overlays=frozenset(name for name in page.overlays if draw(st.booleans())),
    )


@settings(derandomize=True, max_examples=60, deadline=None, database=None)
@given(selections())
def test_a_link_holds_the_whole_selection(selection):
    assert read_link(selection.model, write_link(selection)) == (selection, [])


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ("subsidy=9999", "subsidy = '9999'"),
        ("tesing=5", "Did you mean 'testing'"),
        ("view=incom", "Did you mean 'income'"),
        ("baseline=3", "baseline = '3'"),
        ("format=3", "newer version"),
        ("lockdown=7", "given twice"),
        ("pin1=A&pin1.r0=NaN", "In 'A': r0"),
        ("pin1=" + "x" * 2001, "the limit is 2,000"),
        ("pin1&pin2&pin3&pin4&pin5", "only the first 4"),
        ("story=testing&step=9&format=2", "step = '9'"),
    ],
)
def test_a_bad_link_keeps_its_good_values_and_names_the_rest(fault, words):
    selection, [problem] = read_link("income_wealth", f"lockdown=50&utm_source=mail&{fault}")
    assert selection.settings.changed() == {"lockdown": 50}
    assert words in problem


def test_a_bare_story_link_stands_for_its_step():
    selection, _ = read_link("income_wealth", "story=testing&step=4")
    assert (selection.settings.changed(), selection.view, selection.step) == ({"testing": 50}, "age", 3)


SENT = "lockdown=50&subsidy=600&pin1=A.&pin1.testing=50&view=age&format=2"


@pytest.mark.parametrize(
    "query",
    [
        *(SENT.replace("&", joint) for joint in ("&amp;", "&amp;amp;", "&amp%3B", "&#38;", "\\u0026", "&\r\n")),
        *(SENT + end for end in (".", ").", "%29", ">", "%E2%80%9D", "。", "&", "&.", "?utm_source=x", ".&fbclid=1")),
        *(f"{SENT}&{name}=a1" for name in ("msclkid", "igshid", "_hsenc", "mkt_tok", "gbraid", "UTM_Source", "ref")),
        *(f"{SENT}&{name}=a1" for name in ("s_kwcid", "xtor", "CMP", "ICID", "dm_i", "ga_source", "hss_channel")),
        *(SENT + dots for dots in ("...", "…")),
        SENT.removesuffix("&format=2") + "),",
        SENT.replace("=50", "=50%").replace("=600", "=$600"),
        quote(SENT),
    ],
)
def test_what_mail_and_chat_do_to_a_link_is_undone_quietly(query):
    assert read_link("income_wealth", query) == (read_link("income_wealth", SENT)[0], [])


@pytest.mark.parametrize("dots", ["...", "…"])
def test_a_link_that_was_cut_short_gets_a_notice(dots):
    selection, [notice] = read_link("income_wealth", f"lockdown=50&subsidy=6{dots}")
    assert selection.settings.changed() == {"lockdown": 50}
    assert "subsidy" in notice


def test_repairs_leave_names_and_settings_alone():
    assert read_link("income_wealth", "pin1=R%26amp%3BD+(draft).")[0].pins[0].name == "R&amp;D (draft)."
    names = [*RESERVED, *(name for model_id in MODEL_IDS for name in get_model(model_id).settings.controls())]
    assert [name for name, _ in query_pairs("&".join(f"{name}=1" for name in names))] == names


def test_an_unnamed_pin_is_named_from_its_settings():
    pins = read_link("income_wealth", "pin1.subsidy=600&pin2=&pin2.subsidy=600&pin2.r0=3")[0].pins
    assert all("$600" in pin.name for pin in pins)
    assert pins[0].name != pins[1].name


@pytest.mark.parametrize("query", ["country=germany&population=3.6", "population=3.6&country=deu"])
def test_a_setting_beside_a_country_wins_and_the_code_is_written_in_capitals(query):
    assert write_link(read_link("income_wealth", query)[0]) == "country=DEU&population=3.6&format=2"
