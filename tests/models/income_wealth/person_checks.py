"""The checks of "Someone like me", worked out from the results. Importing this adds them to the front page's."""

import functools

import pytest

from tests.claims import finds, number, reads_as
from tests.models.income_wealth.checks import claims, local

RANKS = ("the lowest", "second-lowest", "middle", "second-highest", "the highest")
AGES = {"young": "25 to 44", "middle": "45 to 64", "retired": "pensioner"}

claims.always_true(
    "An average for a group in the model, not anyone's personal risk.",
    "Each little figure is one of 100 such people, and is filled in if they catch it in two years.",
    "Deaths from the virus in two years, over the number in the group.",
    "Pay after tax, with any subsidy, pension and interest. Taxes on spending are not taken off.",
    "Health, time and money together: the group's change in welfare times its usual spending.",
    *("Out of 100", "Catching it, out of 100", "in two years", "Chance of dying", "Two years' income"),
    "Against no pandemic",
)


def is_person(seen):
    return seen.comparison.view.startswith("age_")


def own(seen, run, metric):
    return run[f"{metric}_{seen.comparison.view}"]


def infected(seen, run):
    return own(seen, run, "infection_chance_pct")


def dying(seen, run):
    return own(seen, run, "deaths_per_100k")


def income(seen, run):
    return local(run, own(seen, run, "income_usd"))


def worth_of_pandemic(seen, run):
    return local(run, own(seen, run, "welfare") / 100 * own(seen, run, "ss_spending_usd"))


def worth(seen, run):
    before = worth_of_pandemic(seen, seen.comparison.baseline_of(run)) if seen.comparison.judged else 0
    return worth_of_pandemic(seen, run) - before


def check_who(seen, who):
    _, age, _, fifth = seen.comparison.view.split("_")
    assert AGES[age] in who
    if "income" not in who.blanks:
        assert RANKS[int(fifth[1]) - 1] in who
        return
    for run in seen.comparison.scenarios:
        assert who.blanks["income"].value == pytest.approx(local(run, own(seen, run, "ss_income_usd")), rel=0.01)


def check_worth(seen, words):
    run = seen.comparison.subject
    value, sign = worth(seen, run), ("more a year" in words) - ("less a year" in words)
    if sign:
        assert number(words) >= 0.5 and number(words) == pytest.approx(sign * value)
    else:
        assert abs(value) < max(0.5, 5e-5 * local(run, own(seen, run, "ss_spending_usd")))


def check_baseline(seen, baseline):
    assert baseline == (seen.comparison.against if seen.comparison.judged else "no pandemic")


claims.about("a year for life, against {baseline}")(check_baseline)
claims.about("Two years' income for {who}", "What the pandemic is like for {who}, as money a year for life")(check_who)
claims.tiles |= {
    "Catching it": infected,
    "Dying": dying,
    "Income": income,
    "Welfare": lambda seen, run, everyone=claims.tiles["Welfare"]: (worth if is_person(seen) else everyone)(seen, run),
}


def _is_like(judged, seen, who, name, worth):
    comparison = seen.comparison
    check_who(seen, who)
    check_worth(seen, worth)
    assert comparison.subject.phrase in name and comparison.judged == judged
    assert not comparison.judged or comparison.baseline.phrase == "no policy" or comparison.baseline.phrase in name


for _what, _judged in (("{name}", True), ("the pandemic with {name}", False)):
    claims.about(f"In the model, for {{who}}, {_what} is {{worth}}.", f"For {{who}}, {_what} is {{worth}}")(
        functools.partial(_is_like, _judged)
    )


def _ends(figure, judged, seen, who, low, high=None, lowest=None, highest=None):
    check_who(seen, who)
    every = {run: figure(seen, run) for run in seen.comparison.scenarios}
    assert judged == seen.comparison.judged and reads_as(low, min(every.values()))
    if high:
        assert reads_as(high, max(every.values()))
        assert reads_as(low, every[seen.option(lowest)]) and reads_as(high, every[seen.option(highest)])
    else:
        assert max(every.values()) == pytest.approx(low.value, rel=0.1, abs=1)


claims.about(
    "In the model, for {who}, the chance of dying of it is {low} in each scenario.",
    "In the model, for {who}, the chance of dying of it runs from {low} with {lowest} to {high} with {highest}.",
)(functools.partial(_ends, dying, False))
claims.about(
    "In the model, for {who}, each option is worth {low} a year for life.",
    "In the model, for {who}, {lowest} is worth {low} a year for life, and {highest} {high}.",
)(functools.partial(_ends, worth, True))

for _words, _figure in (
    ("the chance of catching it", infected),
    ("the chance of dying of it", dying),
    ("two years' income", income),
):
    finds(
        claims,
        lambda seen, run, who, figure=_figure: check_who(seen, who) or figure(seen, run),
        f"For {{who}}, {_words} is {{value}}",
        f"For {{who}}, {_words} is {{value}}, against {{before}} with {{baseline}}",
        f"For {{who}}, {_words} is {{low}} with {{lowest}}, and {{high}} with {{highest}}",
    )


@claims.about("With {name}:")
def _(seen, name):
    assert seen.option(name)


def _why(sign, seen, reasons, despite=None):
    """In the answer it is of the one option, and in the detail of whichever was last named."""
    run, parts = seen.comparison.subject, getattr(seen.screen.detail, "parts", ())
    for name, sentence in zip(parts[::2], parts[1::2], strict=True):
        run = seen.option(name.blanks["name"]) if sentence.blanks["reasons"] is reasons else run
    before = seen.comparison.baseline_of(run)
    rises = {
        "risk": infected(seen, run) - infected(seen, before),
        "income": income(seen, run) - income(seen, before),
        "tax": run["consumption_tax_pct"] - before["consumption_tax_pct"],
    }
    assert sign * worth(seen, run) > 0
    for way, named in ((sign, reasons.parts), (-sign, despite.parts if despite else ())):
        for direction, what in map(str.split, named):
            assert rises[what] > 0 if direction == "higher" else rises[what] < 0
            assert way * rises[what] * (1 if what == "income" else -1) > 0


for _outcome, _sign in (("gain", 1), ("loss", -1)):
    claims.about(
        f"The {_outcome} comes from {{reasons}}.", f"The {_outcome} comes from {{reasons}}, despite {{despite}}."
    )(functools.partial(_why, _sign))


@claims.about("The model overstates the lowest paid's lost work.")
def _(seen):
    assert seen.comparison.view.endswith("q1") and "retired" not in seen.comparison.view


@claims.about("The model's tolls run low.")
def _(seen):
    assert any("really died" in caveat for caveat in seen.screen.caveats)


def check_figures(seen):
    """Every bar and every cell, and that welfare is never set beside that at another value of a life."""
    comparison, charts = seen.comparison, {block.id: block for block in seen.screen.blocks}
    assert any("not anyone's personal risk" in caveat for caveat in seen.screen.caveats[: 1 + comparison.apart])
    one_price = len({run.settings.vsl for run in comparison.scenarios}) == 1
    assert ("my-welfare" in charts) == one_price
    figures = {"my-infection": infected, "my-death": dying, "my-income": income, "my-welfare": worth_of_pandemic}
    for chart_id in figures.keys() & charts.keys():
        [bars] = charts[chart_id].traces
        for run in comparison.runs:
            assert reads_as(bars.figures[bars.x.index(run.label)], figures[chart_id](seen, run))
        if len({run.settings.country for run in comparison.runs}) > 1:
            assert not charts[chart_id].y.prefix
        elif not comparison.apart:
            assert bars.y == pytest.approx([figure.value for figure in bars.figures])
    for run, row in zip(comparison.scenarios, seen.screen.scorecard.rows if comparison.several else (), strict=False):
        wanted = [figure(seen, run) for figure in (infected, dying, income, worth)]
        assert [cell.value for cell in row[1:]] == pytest.approx(wanted if one_price else [*wanted[:3], None])
