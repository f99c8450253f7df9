"""What Best policy says, against its JSON and its charts, over seeded requests."""

import random

import numpy as np

from covidmodels.analysis import search
from covidmodels.analysis.search.request import allowed_levers, settings_of
from covidmodels.analysis.study import get_study, scenario_of
from covidmodels.models import get_page
from covidmodels.present.studies.search import screen as search_screen
from tests.analysis.screen_checks import StudyClaims, block
from tests.claims import number, reads_as
from tests.inline import Inline

SCORES = {"welfare": ("welfare", 1), "output": ("output", 1), "lives": ("deaths", -1)}
claims = StudyClaims(
    *("This is not advice", "Almost nobody may be", "The cap on", "Output over two years may", "Loosen a limit"),
    *("Further right", "Grey dots", "Output and lives", "The winners beside", "The policies that came", "The first {"),
    *("Welfare puts", "before anyone", "but not among", "too many", "over the cap", "output too low"),
    *("The subsidy is paid", "The lockdown a", "Known cases", "{name}"),
)


claims.always_true("Yes", "No")  # checked row by row below


def deaths_scale(seen):
    population = get_page(seen.comparison["arguments"]["model"]).population
    return population(scenario_of(seen.comparison["arguments"])) / 1e5 if population else 1


def within_limits(arguments, point):
    fair = arguments["nobody_worse_off"] in ("always", arguments["goal"])
    capped = {"max_cost": point["cost"], "max_deaths": point["deaths"], "max_output_loss": 100 - point["output"]}
    over = any(arguments[name] is not None and value > arguments[name] for name, value in capped.items())
    return not over and not (fair and point["unfairness"])


def allowed(seen):
    return [point for point in seen.comparison["tried"] if within_limits(seen.comparison["arguments"], point)]


def winner(seen):
    return seen.comparison["best"][seen.comparison["arguments"]["goal"]]


def saved(seen):
    return seen.comparison["no_policy"]["deaths"] - winner(seen)["deaths"]


@claims.about(
    "In the model, {name} gives {aim} of the policies tried.",
    "In the model, {name} gives {aim} of the policies tried with almost no losers.",
    "In the model, {name} gives {aim} of the policies tried within your limits.",
)
def _(seen, name, aim):
    arguments, rivals = seen.comparison["arguments"], seen.comparison["tried"]
    field, sign = SCORES[arguments["goal"]]
    if "limits" in seen.screen.answer:
        rivals = allowed(seen)
    elif "losers" in seen.screen.answer:
        rivals = [point for point in rivals if not point["unfairness"]]
    assert field in aim and sign * winner(seen)[field] == max(sign * point[field] for point in rivals)
    named = get_page(arguments["model"]).phrase_of(settings_of(arguments, winner(seen)))
    assert name == (named if winner(seen)["policy"] else "doing nothing")


@claims.about(
    "In the model, none of the {tried} policies tried meets your limits.", "No policy tried meets your limits"
)
def _(seen, tried=None):
    assert not allowed(seen) and (not tried or number(tried) == len(seen.comparison["tried"]))


@claims.about("The nearest is {name}, with deaths at {deaths} and output over two years at {output}.")
def _(seen, name, deaths, output):
    nearest = seen.comparison["tried"][0]
    assert reads_as(deaths, nearest["deaths"] * deaths_scale(seen)) and reads_as(output, nearest["output"] - 100)


claims.about("It saves {lives}.")(
    lambda seen, lives: np.testing.assert_allclose(number(lives), saved(seen) * deaths_scale(seen))
)
claims.about("It costs {lives}.")(
    lambda seen, lives: np.testing.assert_allclose(number(lives), -saved(seen) * deaths_scale(seen))
)
claims.about("It barely changes deaths.")(lambda seen: np.testing.assert_allclose(saved(seen), 0, atol=0.5))


@claims.about("It leaves {losers} worse off.")
def _(seen, losers):
    point, arguments = winner(seen) or seen.comparison["tried"][0], seen.comparison["arguments"]
    assert point["unfairness"] > 0
    if losers.blanks:
        [solved] = Inline().solve(arguments["model"], [settings_of(arguments, point)])
        np.testing.assert_allclose(number(losers), solved["worse_off_pct"], rtol=1e-4)


@claims.about(
    "{rivals} other policies do about the same: within {margin} on {measure}.",
    "No other policy allowed came within {margin} of it on {measure}.",
)
def _(seen, margin, measure, rivals=None):
    field, _ = SCORES[seen.comparison["arguments"]["goal"]]
    scale = deaths_scale(seen) if field == "deaths" else 1
    gaps = [abs(point[field] - winner(seen)[field]) * scale for point in allowed(seen) if point != winner(seen)]
    assert field in measure and sum(gap <= number(margin) for gap in gaps) == (number(rivals) if rivals else 0)


for way, end in (("higher", -1), ("lower", 0)):

    @claims.about(f"It sits at the edge of the search: a {way} {{labels}} may do better.")
    def _(seen, labels, end=end):
        settings = settings_of(seen.comparison["arguments"], winner(seen))
        dials = [dial for lever in allowed_levers(seen.comparison["arguments"]) for dial in lever.dials]
        ends = [
            settings.control(dial.setting).label
            for dial in dials
            if getattr(settings, dial.setting) == dial.values[end]
        ]
        assert {each.blanks["name"] for each in labels.parts} <= set(ends)


@claims.about("“Best for welfare” trails another winner on welfare, because only it may leave no losers.")
def _(seen):
    richest = max(filter(None, seen.comparison["best"].values()), key=lambda point: point["welfare"])
    assert richest["welfare"] > seen.comparison["best"]["welfare"]["welfare"] and richest["unfairness"]


@claims.about(
    "Of {policies}, some save up to {lives} at almost no cost in output",
    "Of {policies}, all that save lives lower output",
    "Of {policies}, none saves lives",
)
def _(seen, policies, lives=None):
    *_, cloud = (trace for trace in seen.block.traces if trace.style == "cloud")
    assert len(cloud.x) == len(allowed(seen))
    saving = [(x, y) for x, y in zip(cloud.x, cloud.y, strict=True) if x > 0.5 * deaths_scale(seen)]
    usual = seen.comparison["no_policy"]
    floor = usual["output_on_page"] - 100.02 if "output_on_page" in usual else usual["output"] - 100.05
    free = [x for x, y in saving if y >= floor]
    assert bool(saving) != seen.block.title.endswith("none saves lives")
    assert reads_as(lives, max(free)) if lives else not free


@claims.about("One policy is best, or about as good, for all three goals", "The best policy depends on the goal")
def _(seen):
    plan = get_study(seen.comparison["arguments"]["model"]).search
    figures = np.array([[seen.comparison["best"][goal][field] for field, _ in SCORES.values()] for goal in SCORES])
    close = abs(figures - figures.diagonal()) <= [plan.welfare.close, plan.output.close, plan.deaths.close]
    assert close.all(axis=1).any() == seen.block.title.startswith("One")


@claims.about("For some goals no policy meets the limits")
def _(seen):
    assert 0 < list(seen.comparison["best"].values()).count(None) < 3


def seeded_searches():
    rng = random.Random(10)
    for place in range(12):
        if place % 6:
            raw = {"model": "age_testing", "use_lockdown": False, "settings": {"r0": rng.choice([1, 2, 3.5])}}
            raw |= {"max_cost": rng.choice([None, 1, 4]), "max_deaths": rng.choice([None, None, 300])}
        else:
            world = {"country": rng.choice(["IND", "JPN", "BRA"]), "virus": rng.choice(["paper", "flu_1918"])}
            raw = {"model": "income_wealth", "use_subsidy": False, "settings": world}
        raw |= {"goal": rng.choice(list(SCORES)), "nobody_worse_off": rng.choice(["welfare", "always", "never"])}
        yield raw | {"max_output_loss": rng.choice([None, None, 3])}
    yield {"model": "age_testing", "use_lockdown": False, "settings": {"pandemic": False}}
    yield {"model": "income_wealth", "use_subsidy": False, "nobody_worse_off": "never"}
    nigeria = {"country": "NGA", "virus": "flu_1918"}
    yield {"model": "income_wealth", "use_subsidy": False, "settings": nigeria, "goal": "lives"}


def test_every_sentence_and_row_of_a_search_is_true():
    for raw in seeded_searches():
        arguments = search.check_arguments(raw | {"vary_life_value": False})
        result = search.search(Inline(), arguments)
        shown = search_screen(result)
        names = (row[0].detail for row in shown.scorecard.rows) if shown.scorecard else ()
        claims.always_true(*(name.template for name in names))  # the model's own names for policies
        best = result["best"][arguments["goal"]] or result["no_policy"]
        claims.check_study(shown, result, get_page(raw["model"]).caveats(settings_of(arguments, best)))
        table = block(shown, "optima")
        for goal, point in result["best"].items():
            if point and table.columns[-1] == "Within your limits?":
                [row] = (row for row in table.rows if row[0].text == f"Best for {goal}")
                assert (row[-1].text == "Yes") == within_limits(arguments, point)
    assert not [template for template in claims.unused() if "a higher" in template or "trails" in template]
    assert len(claims.unused()) <= 5
