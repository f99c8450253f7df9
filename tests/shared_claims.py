"""Checks of the sentences that covidmodels.view and the screen's composer write, for every model."""

import math

from covidmodels.models import get_page


def names_group(phrase, label):
    """ "the second-lowest fifth by wage" names the bar "Second fifth"."""
    said = phrase.lower().replace("second-lowest", "second").replace("second-highest", "fourth")
    return label.lower() in said


def add_shared_checks(claims, reads_as):
    _about_charts(claims, reads_as)
    _about_options(claims, reads_as)
    _about_worlds(claims, reads_as)


def _about_charts(claims, reads_as):
    def same_baseline(seen, baseline):
        assert baseline in seen.block.y.label

    @claims.about(
        "Against {baseline}, {measure} changes by {low} to {high}, depending on the group and the option",
        "Against {baseline}, {measure} changes by {low} for every group",
    )
    def _(seen, baseline, measure, low, high=None):
        same_baseline(seen, baseline)
        assert reads_as(low, min(seen.heights())[0])
        assert reads_as(high, max(seen.heights())[0]) if high else _close(low.value, max(seen.heights())[0], 0.01)

    @claims.about("Against {baseline}, {measure} barely changes for any group")
    def _(seen, baseline, measure):
        same_baseline(seen, baseline)
        assert all(abs(height) <= 0.005 for height, *_ in seen.heights())

    @claims.about(
        "Against {baseline}, {measure} rises most for {gainer} and falls most for {loser}",
        "Against {baseline}, {measure} rises most for {gainer}",
        "Against {baseline}, {measure} falls most for {loser}",
    )
    def _(seen, baseline, measure, gainer=None, loser=None):
        same_baseline(seen, baseline)
        bars = seen.heights()
        assert not gainer or (max(bars)[0] > 0 and names_group(gainer, max(bars)[2]))
        assert not loser or (min(bars)[0] < 0 and names_group(loser, min(bars)[2]))

    @claims.about("Dashed lines are baselines, each in its option's colour, or grey if it serves several.")
    def _(seen):
        assert any(trace.style == "dashed" for trace in seen.block.traces)

    claims.always_true("{unit}")

    @claims.about("{unit}; {before} with {baseline}", "{before} with {baseline}")
    def _(seen, before, baseline, unit=None):
        """The model says what each tile measures, in `claims.tiles`."""
        assert baseline == seen.comparison.baseline.phrase
        assert reads_as(before, claims.tiles[seen.block.tile.label](seen, seen.comparison.baseline))

    @claims.about("Solid: {subject}. Dashed: {baseline}.")
    def _(seen, subject, baseline):
        assert (subject, baseline) == (seen.comparison.subject.phrase, seen.comparison.baseline.phrase)


def _close(one, other, negligible):
    return math.isclose(one, other, rel_tol=0.1, abs_tol=negligible)


def _figures(seen, key):
    """A column of the scorecard, whose figures each model's own test checks, and what counts as nothing in it."""
    scores = get_page(seen.comparison.subject.result.model).scores(seen.comparison)
    return seen.column(key), next(score.negligible for score in scores if score.key == key)


def _lead(seen, key, a, b):
    """1 if the first option's figure is clearly the higher, -1 if the lower, and 0 in a near tie."""
    figures, negligible = _figures(seen, key)
    one, other = figures[seen.option(a)], figures[seen.option(b)]
    return 0 if _close(one, other, negligible) else 1 if one > other else -1


def _about_options(claims, reads_as):
    def policies_against(seen):
        assert not seen.comparison.apart
        [baseline] = {seen.comparison.baseline_of(run).phrase for run in seen.comparison.scenarios}
        assert baseline == "no policy" or baseline in seen.screen.answer
        return sorted(seen.column("lives").values())

    @claims.about("Against {baseline}:")
    def _(seen, baseline):
        assert baseline == seen.comparison.baseline.phrase

    @claims.about("In the model, the options barely change deaths.")
    def _(seen):
        assert max(map(abs, policies_against(seen))) <= _figures(seen, "lives")[1]

    @claims.about("In the model, the {number} options save {fewest} to {most}.")
    def _(seen, number, fewest, most):
        saved = policies_against(seen)
        assert saved[0] >= 0 and reads_as(fewest, saved[0]) and reads_as(most, saved[-1])
        assert reads_as(number, len(saved))

    @claims.about("In the model, the {number} options cost {fewest} to {most}.")
    def _(seen, number, fewest, most):
        saved = policies_against(seen)
        assert saved[-1] <= 0 and reads_as(fewest, -saved[-1]) and reads_as(most, -saved[0])
        assert reads_as(number, len(saved))

    @claims.about("In the model, the options range from costing {lost} to saving {saved}.")
    def _(seen, lost, saved):
        least, *_, most = policies_against(seen)
        assert least < 0 < most and reads_as(lost, -least) and reads_as(saved, most)

    @claims.about(
        "In the model, {name} saves most: {lives}.",
        "In the model, {name} saves most: {lives}, for {cost}.",
    )
    def _(seen, name, lives, cost=None):
        assert reads_as(lives, policies_against(seen)[-1]) and seen.column("lives")[seen.option(name)] > 0
        assert all(
            _lead(seen, "lives", name, run.phrase) == 1 for run in seen.comparison.scenarios if run.phrase != name
        )
        assert cost is None or reads_as(cost, seen.column("cost")[seen.option(name)])

    def pair(template, *, lives, saves=None, also=lambda seen, a, b: True, **leads):
        @claims.about(template)
        def _(seen, a, b):
            assert not seen.comparison.apart
            assert {key: _lead(seen, key, a, b) for key in ("lives", *leads)} == {"lives": lives, **leads}
            assert saves in (None, seen.column("lives")[seen.option(a)] > 0)
            assert also(seen, seen.option(a), seen.option(b))

    def only_the_second_costs_output(seen, a, b):
        output, negligible = _figures(seen, "output")
        return output[b] < 0 and output[a] >= -negligible

    free = "{a} saves about as many lives as {b}, at no cost in output."
    pair(free, lives=0, output=1, saves=True, also=only_the_second_costs_output)
    pair("{a} saves more lives than {b}, at no cost in output.", lives=1, saves=True, also=only_the_second_costs_output)
    pair("{a} saves about as many lives as {b}, and leaves output higher.", lives=0, output=1, saves=True)
    pair("About as many die with {a} as with {b}, and output is higher.", lives=0, output=1)
    pair("{a} saves more lives than {b}, but leaves output lower.", lives=1, output=-1, saves=True)
    pair("{a} costs fewer lives than {b}, but leaves output lower.", lives=1, output=-1, saves=False)
    pair("{a} saves more lives than {b}, but costs the government more.", lives=1, cost=1, saves=True)
    pair("{a} and {b} do about the same for lives and for output.", lives=0, output=0)
    pair("Fewer die with {a} than with {b}, for about the same output.", lives=1, output=0)
    pair("Fewer die with {a} than with {b}, and output is higher.", lives=1, output=1)


def _about_worlds(claims, reads_as):
    @claims.about("In the model, {deaths} die in each scenario.")
    def _(seen, deaths):
        assert all(_close(toll, max(seen.column("deaths").values()), 1) for toll in seen.column("deaths").values())
        assert reads_as(deaths, max(seen.column("deaths").values()))

    @claims.about("In the model, {fewest} die with {safest}, and {most} with {deadliest}.")
    def _(seen, fewest, safest, most, deadliest):
        deaths = seen.column("deaths")
        assert reads_as(fewest, min(deaths.values())) and reads_as(fewest, deaths[seen.option(safest)])
        assert reads_as(most, max(deaths.values())) and reads_as(most, deaths[seen.option(deadliest)])

    @claims.about("Output is {size} against normal in each.")
    def _(seen, size):
        assert all(_close(output, size.value, 0.01) for output in seen.column("output").values())

    @claims.about("Output runs from {lowest} to {highest} against normal.")
    def _(seen, lowest, highest):
        assert reads_as(lowest, min(seen.column("output").values()))
        assert reads_as(highest, max(seen.column("output").values()))

    @claims.about(
        "These scenarios differ in {settings}, so none can be the others' baseline.",
        "These scenarios differ in {settings}, so the gaps are not what a policy does.",
    )
    def _(seen, settings):
        scenarios = seen.comparison.scenarios
        policy = get_page(scenarios[0].result.model).policy
        differing = {
            control.label
            for name, control in scenarios[0].settings.controls().items()
            if name not in policy and len({getattr(run.settings, name) for run in scenarios}) > 1
        }
        assert settings.parts and {each.blanks["name"] for each in settings.parts} <= differing
