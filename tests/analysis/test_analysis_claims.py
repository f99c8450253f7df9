"""What Best policy and How sure? say, against their JSON and their charts, over seeded requests."""

import random
from types import SimpleNamespace

import numpy as np

from covidmodels.analysis import search, sensitivity
from covidmodels.analysis.search.request import settings_of
from covidmodels.analysis.study import get_study, scenario_of
from covidmodels.models import get_page
from covidmodels.present.studies.search import screen as search_screen
from covidmodels.present.studies.sensitivity import screen as sensitivity_screen
from covidmodels.view.words import spelt
from tests.analysis.screen_checks import block
from tests.claims import Claims, Seen, number, reads_as, sentences
from tests.inline import Inline

SCORES = {"welfare": ("welfare", 1), "output": ("output", 1), "lives": ("deaths", -1)}
claims = Claims()
claims.always_true(
    "The subsidy is paid in full for {weeks} weeks, then fades to half within {more}.",
    "The lockdown allows {hours} hours a week at work.",
    "The lockdown asks for {share} more time at home.",
    "Known cases must spend {share} more time at home.",
    "The policies that came closest",
)


def check(result, screen):
    context = SimpleNamespace(result=result, arguments=result["arguments"], runs=())
    said = [(text, None) for text in sentences(screen.answer) + sentences(screen.detail)]
    for text, titled in [*said, *((each.title, each) for each in screen.blocks)]:
        claims._check_one(text, Seen(context, screen, titled))


def deaths_scale(seen):
    population = get_page(seen.comparison.arguments["model"]).population
    return population(scenario_of(seen.comparison.arguments)) / 1e5 if population else 1


def within_limits(arguments, point):
    fair = arguments["nobody_worse_off"] in ("always", arguments["goal"])
    capped = {"max_cost": point["cost"], "max_deaths": point["deaths"], "max_output_loss": 100 - point["output"]}
    over = any(arguments[name] is not None and value > arguments[name] for name, value in capped.items())
    return not over and not (fair and point["unfairness"])


def allowed(seen):
    return [point for point in seen.comparison.result["tried"] if within_limits(seen.comparison.arguments, point)]


def winner(seen):
    return seen.comparison.result["best"][seen.comparison.arguments["goal"]]


def effect(seen, field):
    return winner(seen)[field] - seen.comparison.result["no_policy"][field]


@claims.about("In the model, {name} gives the {aim} among the policies tried{limits}.")
def _(seen, name, aim, limits):
    arguments = seen.comparison.arguments
    field, sign = SCORES[arguments["goal"]]
    assert aim == f"{'highest' if sign > 0 else 'fewest'} {field}"
    assert winner(seen) in allowed(seen)
    assert sign * winner(seen)[field] == max(sign * point[field] for point in allowed(seen))
    assert limits or len(allowed(seen)) == len(seen.comparison.result["tried"])
    named = get_page(arguments["model"]).name_of(settings_of(arguments, winner(seen)))
    assert name == (f"“{named}”" if winner(seen)["policy"] else "doing nothing")


@claims.about("In the model, none of the {tried} policies tried meets your limits: {limits}.")
def _(seen, tried, limits):
    assert not allowed(seen) and number(tried) == len(seen.comparison.result["tried"])


@claims.about("The nearest is {name}, with deaths at {deaths} and output over two years at {output} against normal.")
def _(seen, name, deaths, output):
    nearest = seen.comparison.result["tried"][0]
    assert reads_as(deaths, nearest["deaths"] * deaths_scale(seen), places=1) and reads_as(
        output, nearest["output"] - 100
    )


@claims.about("Compared with no policy, it {verb} about {lives} lives{unit}.")
def _(seen, verb, lives, unit):
    assert reads_as(lives, {"saves": -1, "costs": 1}[verb] * effect(seen, "deaths") * deaths_scale(seen), places=1)
    assert bool(unit) == (deaths_scale(seen) == 1)


@claims.about("It {verb} output over {span} years by {size}.")
def _(seen, verb, span, size):
    field = {"two": "output", "four": "output_on_page"}[span]
    assert reads_as(size, {"raises": 1, "lowers": -1}[verb] * effect(seen, field))


@claims.about("Compared with no policy, it barely changes {field}.", "It barely changes {field} over {span} years.")
def _(seen, field, span=None):
    field = "output_on_page" if span == "four" else field
    assert abs(effect(seen, field)) <= {"deaths": 0.5, "output": 0.05, "output_on_page": 0.02}[field]


@claims.about("It leaves {losers} worse off.")
def _(seen, losers):
    assert (winner(seen) or seen.comparison.result["tried"][0])["unfairness"] > 0


@claims.about("{others} came within {margin} of it on {measure}.")
def _(seen, others, margin, measure):
    field, _ = SCORES[seen.comparison.arguments["goal"]]
    scale = deaths_scale(seen) if field == "deaths" else 1
    gaps = [abs(point[field] - winner(seen)[field]) * scale for point in allowed(seen) if point != winner(seen)]
    said = {"No": 0, "One": 1}.get(others.split()[0]) if "other policy" in others else number(others)
    assert (
        sum(gap <= 0.99 * number(margin) for gap in gaps) <= said <= sum(gap <= 1.01 * number(margin) for gap in gaps)
    )


@claims.about(
    "Of the policies {which}, some save up to {lives} lives{unit} at almost no cost in output",
    "Of the policies {which}, all that save lives lower output",
    "Of the policies {which}, none saves lives",
)
def _(seen, which, lives=None, unit=None):
    [cloud] = (trace for trace in seen.block.traces if trace.name.lower() == which)
    assert len(cloud.x) == len(allowed(seen))
    saving = [(x, y) for x, y in zip(cloud.x, cloud.y, strict=True) if x > 0.5 * deaths_scale(seen)]
    usual = seen.comparison.result["no_policy"]
    floor = usual["output_on_page"] - 100.02 if "output_on_page" in usual else usual["output"] - 100.05
    free = [x for x, y in saving if y >= floor]
    assert bool(saving) != seen.block.title.endswith("none saves lives")
    assert reads_as(lives, max(free), places=1) if lives else not free


@claims.about("No policy tried meets your limits", "No goal can be met within the limits")
def _(seen):
    assert not allowed(seen)


@claims.about("One policy is best for all {three} goals", "The best policy depends on the goal")
def _(seen, three=None):
    assert bool(three) == (len({row[0].link for row in seen.block.rows[:3]}) == 1)


@claims.about("For some goals no policy meets the limits")
def _(seen):
    assert 0 < list(seen.comparison.result["best"].values()).count(None) < 3


def seeded_searches():
    rng = random.Random(10)
    for place in range(18):
        if place % 6:
            raw = {"model": "age_testing", "use_lockdown": False, "settings": {"r0": rng.choice([1, 2, 3.5])}}
            raw |= {"max_cost": rng.choice([None, 1, 4]), "max_deaths": rng.choice([None, None, 300])}
        else:
            world = {"country": rng.choice(["IND", "JPN", "BRA"]), "virus": rng.choice(["paper", "flu_1918"])}
            raw = {"model": "income_wealth", "use_subsidy": False, "settings": world}
        raw |= {"goal": rng.choice(list(SCORES)), "nobody_worse_off": rng.choice(["welfare", "always", "never"])}
        yield search.check_arguments(raw | {"max_output_loss": rng.choice([None, None, 3]), "vary_life_value": False})


def test_every_sentence_and_row_of_a_search_is_true():
    for arguments in seeded_searches():
        result = search.search(Inline(), arguments)
        shown = search_screen(result)
        check(result, shown)
        table = block(shown, "optima")
        for goal, point in result["best"].items():
            if point and table.columns[-1] == "Within your limits?":
                [row] = (row for row in table.rows if row[0].text == f"Best for {goal}")
                assert (row[-1].text == "Yes") == within_limits(arguments, point)
    assert len(claims.used) >= 12


def drawn(seen, label):
    """Each draw's effect on the result with this label, or its level if there is no policy, as the page shows it."""
    result = seen.comparison.result
    results = get_study(seen.comparison.arguments["model"]).sensitivity.results
    [(name, measure)] = (pair for pair in results.items() if pair[1].label.lower() == label.lower())
    scenario, baseline = np.array([each[name] for each in result["draws"]]).T
    origin = baseline if result["has_policy"] else 100 * (measure.unit == "normal = 100")
    scale = deaths_scale(seen) if name == "deaths" else 1
    return scale * (scenario - origin), scale * measure.negligible


def headline(seen):
    arguments = seen.comparison.arguments
    return drawn(seen, get_study(arguments["model"]).sensitivity.results[arguments["headline"]].label)[0]


def count_that(seen, verb, measure):
    changes, negligible = drawn(seen, measure)
    ways = {"raises": changes > negligible, "lowers": changes < -negligible}
    return ways.get(verb, abs(changes) <= negligible).sum()


for each_verb in ("raises", "lowers", "barely changes"):

    @claims.about(
        f"In the model, {{name}} {each_verb} {{measure}} compared with {{other}} in {{share}} sets of assumptions.",
        f"The policy {each_verb} {{measure}} in {{share}} sets.",
        f"In {{share}} of them it {each_verb} {{measure}}.",
    )
    def _(seen, measure, share, verb=each_verb, **names):
        measure, _, share = f"{measure} in {share}".rpartition(" in ")  # "output in the long run in all 16"
        assert count_that(seen, verb, measure) == (0 if share.startswith("none") else number(share))


@claims.about("In nine sets out of ten the {way} is between {low} and {high}.")
def _(seen, way, low, high):
    ends = np.percentile(-headline(seen) if way == "fall" else headline(seen), [5, 95])
    assert reads_as(low, ends[0], places=1) and reads_as(high, ends[1], places=1)
    assert way == "change" or ends[0] > 0


@claims.about(
    "With {baseline}, the model puts {measure} between {low} and {high} in nine sets of assumptions out of ten."
)
def _(seen, baseline, measure, low, high):
    ends = np.percentile(drawn(seen, measure)[0], [5, 95])
    assert reads_as(low, ends[0], places=1) and reads_as(high, ends[1], places=1)


@claims.about(
    "The assumption that matters most to the result for {measure} is “{assumption}”.",
    "“{assumption}” moves {measure} most",
)
def _(seen, measure, assumption):
    low, high = block(seen.screen, "ranking").traces
    reach = np.ptp([low.y, high.y, np.zeros(len(low.y))], axis=0)
    assert low.x[reach.argmax()].lower() == assumption.lower()


@claims.about("{firm} under every set of assumptions")
def _(seen, firm):
    every = [row[2].value == len(seen.comparison.result["draws"]) for row in seen.block.rows]
    assert firm.lower().startswith("each" if all(every) else spelt(sum(every)))


@claims.about("{subject}: the range is widest {moment}, from {low} to {high}")
def _(seen, subject, moment, low, high):
    band = seen.block.traces[-1]
    at = np.argmax(band.high - band.low)
    assert (
        reads_as(moment, band.x[at])
        and reads_as(low, band.low[at], places=1)
        and reads_as(high, band.high[at], places=1)
    )


def test_every_sentence_of_how_sure_is_true():
    rng = random.Random(11)
    requests = [("income_wealth", {"country": "DEU", "lockdown": 60}), ("time_use", {"lockdown": 40}), ("beliefs", {})]
    requests += [("endemic", {"vaccination_rate": rng.choice([0, 1, 3])}) for _ in range(5)]
    requests += [("age_testing", {"lockdown": rng.choice([0, 25, 80]), "testing": 0}) for _ in range(8)]
    for model_id, settings in requests:
        chosen = rng.choice(list(get_study(model_id).sensitivity.results))
        raw = {"model": model_id, "settings": settings, "draws": 16, "headline": chosen}
        result = sensitivity.sensitivity(Inline(), sensitivity.check_arguments(raw))
        check(result, sensitivity_screen(result))
