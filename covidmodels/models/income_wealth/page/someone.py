"""The screen of "Someone like me": four outcomes for one of the fifteen people."""

import dataclasses
from collections.abc import Callable, Sequence
from typing import NamedTuple

from covidmodels.models.income_wealth.page import answer, caveats, figures, groups, people
from covidmodels.models.income_wealth.page.policy import has_policy
from covidmodels.models.income_wealth.page.world import currency, dateline, price_of_a_life
from covidmodels.view import colours
from covidmodels.view.charting import GROUP_AXIS, finding
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Cell, Chart, Screen, Table, Tile, Trace
from covidmodels.view.people import Person
from covidmodels.view.scorecard import Remark, scorecard
from covidmodels.view.words import Figure, paragraph, percent, phrase, say

_AVERAGE = say("An average for a group in the model, not anyone's personal risk.")
_YEARS = 2


class _Row(NamedTuple):
    label: str
    figure: Figure
    length: float
    colour: str


class Someone:
    def __init__(self, comparison: Comparison, person: Person) -> None:
        self.comparison, self.person, self.subject = comparison, person, comparison.subject
        options = comparison.scenarios
        paired = dict.fromkeys(run for option in options for run in (comparison.baseline_of(option), option))
        self.runs = [run for run in paired if run in comparison.runs]
        self.levels = {run: people.lot(run, None, person) for run in paired}
        self.effects = {
            run: people.lot(run, comparison.baseline_of(run), person) if comparison.judged else self.levels[run]
            for run in options
        }
        self.caveats = caveats.caveats([run.settings for run in comparison.runs])
        self.money = currency(self.subject.settings)
        self.one_income = len({people.usual_income(run, person) for run in options}) == 1
        self.who = people.described(self.subject, person) if self.one_income else people.ranked(person)

    def screen(self) -> Screen:
        comparison = self.comparison
        welfare = [self._welfare()] if figures.one_price(comparison) else []
        charts = [self._infection(), self._death(), self._income(), *welfare]
        if comparison.several:  # the crowds are too tall to stand under a scorecard
            charts = [*charts[1:], charts[0]]
        said = self._of_several() if comparison.several else self._of_one()
        return Screen(
            answer=said,
            detail=self._reasons() if comparison.several else "",
            caveats=self._caveats(),
            scorecard=self._scorecard(said) if comparison.several else None,
            blocks=tuple(charts),
            # An embedded chart may have no title, and must still say whom it is about.
            dateline=say("{setting} · for {who}", setting=dateline(run.settings for run in self.runs), who=self.who),
        )

    def _caveats(self) -> tuple[str, ...]:
        """An assumption that decides what the policy does stays on the line. The model's failures go on its charts."""
        first, *rest = self.caveats
        for decisive in (caveats.TEXTBOOK, caveats.BEYOND_LOCKDOWN, caveats.OUR_TESTING):
            if decisive in first:
                return paragraph(_AVERAGE, decisive), caveats.LOW_PAID, *rest
        return _AVERAGE, first, *rest

    def _of_one(self) -> str:
        run, lot = self.subject, self.effects[self.subject]
        if self.comparison.judged:
            name = answer.policy_change(self.comparison)
            unpaid = say("Nobody in the model is taxed for it.") if figures.is_unfunded(run) else ""
            said = say("In the model, for {who}, {name} is {worth}.", who=self.who, name=name, worth=lot.worth_in_words)
            return paragraph(said, lot.why, unpaid)
        if not run["infection_chance_pct"]:
            return say("In the model, there is no virus.")
        said = say(
            "In the model, for {who}, the pandemic with {name} is {worth}.",
            who=self.who,
            name=run.phrase,
            worth=lot.worth_in_words,
        )
        return paragraph(said, "" if has_policy(run.settings) else say("Move a slider to try a policy."))

    def _of_several(self) -> str:
        comparison, lots = self.comparison, self.effects
        if not comparison.judged:
            low, *_, high = sorted(lots, key=lambda run: lots[run].dying.value)
            if lots[low].dying == lots[high].dying:
                return say(
                    "In the model, for {who}, the chance of dying of it is {low} in each scenario.",
                    who=self.who,
                    low=lots[low].dying,
                )
            return say(
                "In the model, for {who}, the chance of dying of it runs from {low} with {lowest} to {high} with "
                "{highest}.",
                who=self.who,
                low=lots[low].dying,
                high=lots[high].dying,
                lowest=low.phrase,
                highest=high.phrase,
            )
        low, *_, high = sorted(lots, key=lambda run: lots[run].worth.value)
        blanks = {"who": self.who, "low": lots[low].worth, "high": lots[high].worth}
        if lots[low].worth == lots[high].worth:
            said = say("In the model, for {who}, each option is worth {low} a year for life.", **blanks)
        else:
            said = say(
                "In the model, for {who}, {lowest} is worth {low} a year for life, and {highest} {high}.",
                **blanks,
                lowest=low.phrase,
                highest=high.phrase,
            )
        understood = comparison.against == phrase("no policy")
        return paragraph("" if understood else say("Against {baseline}:", baseline=comparison.against), said)

    def _reasons(self) -> str:
        reasons = ((run, lot.why) for run, lot in self.effects.items() if lot.why)
        return paragraph(*(paragraph(say("With {name}:", name=run.phrase), why) for run, why in reasons))

    def _scorecard(self, title: str) -> Table:
        def column(heading: str, figure: Callable[[Run], Figure]) -> Remark:
            return Remark(heading, lambda run, _: Cell(figure(run), figure(run).value))

        def worth(run: Run, _: Run) -> Cell:
            unpaid = phrase("before anyone pays") if figures.is_unfunded(run) else ""
            return Cell(lots[run].worth, lots[run].worth.value, detail=unpaid)

        comparison, lots = self.comparison, self.effects
        against = figures.welfare_baseline(comparison)
        columns = [
            column(say("Catching it"), lambda run: lots[run].infected),
            column(say("Dying"), lambda run: lots[run].dying),
            column(say("Two years' income"), lambda run: lots[run].income),
            Remark(say("A year for life, against {baseline}", baseline=against), worth)
            if figures.one_price(comparison)
            else Remark(say("Value of a life"), lambda run, _: Cell(price_of_a_life(run.settings))),
        ]
        table = scorecard(comparison, columns, title=title)
        subtitle = _AVERAGE if comparison.apart else ""  # the caveat line is then about their worlds
        return dataclasses.replace(table, subtitle=subtitle, bars=(1, 2, 3, 4) if self.one_income else (1, 2))

    def _rows(self, figure: Callable[[Run], Figure], length: Callable[[Run], float] | None = None) -> list[_Row]:
        def row(run: Run) -> _Row:
            colour = run.colour if run in self.comparison.scenarios else colours.BASELINE
            return _Row(run.label, figure(run), length(run) if length else figure(run).value, colour)

        return [row(run) for run in self.runs]

    def _tile(self, label: str, figure: Figure, meaning: str, unit: str = "") -> Tile | None:
        """The baseline's figure stands on its bar, just beneath."""
        return None if self.comparison.several else Tile(label, figure, meaning, unit)

    def _of(self, run: Run, metric: str) -> float:
        return run[f"{metric}_{self.person.key}"]

    def _infection(self) -> Chart:
        title = finding(
            self.comparison,
            lambda run: self.levels[run].infected.value,
            percent,
            alone="For {who}, the chance of catching it is {value}",
            against="For {who}, the chance of catching it is {value}, against {before} with {baseline}",
            several="For {who}, the chance of catching it is {low} with {lowest}, and {high} with {highest}",
            who=self.who,
        )
        axis = Axis(say("Chance of catching it in two years, %"), suffix="%")
        meaning = say("Each little figure is one of 100 such people, and is filled in if they catch it in two years.")
        head = self._tile(say("Catching it"), self.levels[self.subject].infected, meaning)
        chart = _chart("my-infection", title, axis, self._rows(lambda run: self.levels[run].infected), head)
        heading = say("Out of 100") if head else say("Catching it, out of 100")
        return dataclasses.replace(chart, heading=heading, crowd=True)

    def _death(self) -> Chart:
        title = finding(
            self.comparison,
            lambda run: self.levels[run].dying.value,
            people.one_in,
            alone="For {who}, the chance of dying of it is {value}",
            against="For {who}, the chance of dying of it is {value}, against {before} with {baseline}",
            several="For {who}, the chance of dying of it is {low} with {lowest}, and {high} with {highest}",
            who=self.who,
        )
        rows = self._rows(lambda run: self.levels[run].dying)
        if len(rows) == 1:
            rate = self.subject["deaths_per_100k_adults"]
            rows.append(_Row(say("The average adult"), people.one_in(rate), rate, colours.BASELINE_FILL))
        meaning = say("Deaths from the virus in two years, over the number in the group.")
        head = self._tile(say("Dying"), self.levels[self.subject].dying, meaning, phrase("in two years"))
        chart = _chart("my-death", title, Axis(say("Deaths in two years, per 100,000 such people")), rows, head)
        runs_low = any(caveats.NO_LATER_WAVES in each for each in self.caveats)
        return dataclasses.replace(
            chart,
            heading="" if head else say("Chance of dying"),
            caveat=say("The model's tolls run low.") if runs_low else "",
        )

    def _income(self) -> Chart:
        def income(run: Run) -> Figure:
            return self.levels[run].income

        if self.one_income:
            title = finding(
                self.comparison,
                lambda run: self._of(run, "income_usd"),
                lambda dollars: self.money.show(dollars, 3),
                alone="For {who}, two years' income is {value}",
                against="For {who}, two years' income is {value}, against {before} with {baseline}",
                several="For {who}, two years' income is {low} with {lowest}, and {high} with {highest}",
                who=self.who,
            )
            usual = people.in_money(self.subject, _YEARS * self._of(self.subject, "ss_income_usd"), 3)
            rows = [_Row(say("No pandemic"), usual, usual.value, colours.BASELINE_FILL), *self._rows(income)]
            axis, heading = Axis(say("Two years' income"), prefix=self.money.symbol), say("Two years' income")
        else:  # bars cannot set pesos beside yen
            title = say("Two years' income for {who}", who=self.who)
            rows = self._rows(income, lambda run: 100 * self._of(run, "income_usd") / _YEARS / self._usual(run))
            axis, heading = Axis(say("Two years' income, % of usual"), suffix="%"), ""
        meaning = say("Pay after tax, with any subsidy, pension and interest. Taxes on spending are not taken off.")
        chart = _chart(
            "my-income",
            title,
            axis,
            rows,
            self._tile(say("Income"), income(self.subject), meaning, phrase("in two years")),
        )
        low_paid = self.person.rank == 1 and not people.is_retired(self.person)
        caveat = say("The model overstates the lowest paid's lost work.") if low_paid else ""
        return (
            dataclasses.replace(chart, caveat=caveat)
            if chart.tile
            else dataclasses.replace(chart, caveat=caveat, heading=heading, note=meaning)
        )

    def _usual(self, run: Run) -> float:
        return self._of(run, "ss_income_usd")

    def _welfare(self) -> Chart:
        comparison, lot = self.comparison, self.effects[self.subject]
        against = figures.welfare_baseline(comparison)
        in_shares = None if self.one_income else lambda run: self._of(run, "welfare")
        digits = 3 if comparison.judged else 2  # so that their difference can be read off
        rows = self._rows(lambda run: people.signed_money(run, self._of(run, "welfare_usd"), digits), in_shares)
        title, head = say("What the pandemic is like for {who}, as money a year for life", who=self.who), None
        meaning = say("Health, time and money together: the group's change in welfare times its usual spending.")
        if not comparison.several:
            blanks = {"who": self.who, "worth": lot.worth_in_words}
            if comparison.judged:
                title = say("For {who}, {name} is {worth}", **blanks, name=answer.policy_change(comparison))
            else:
                title = say("For {who}, the pandemic with {name} is {worth}", **blanks, name=self.subject.phrase)
            unit = phrase("a year for life, against {baseline}", baseline=against)
            head = Tile(say("Welfare"), lot.worth, meaning, unit)
            rows.append(self._difference() if comparison.judged else self._average_adult())
        axis = (
            Axis(groups.welfare_axis(phrase("no pandemic")), suffix="%")
            if in_shares
            else Axis(say("Welfare against no pandemic, as money a year for life"), prefix=self.money.symbol)
        )
        return dataclasses.replace(
            _chart("my-welfare", title, axis, rows, head),
            heading="" if in_shares else say("Against no pandemic"),
            caveat=groups.welfare_caveat(comparison),
            note=paragraph("" if head else meaning, groups.welfare_note(comparison)),
        )

    def _difference(self) -> _Row:
        worth = self.effects[self.subject].worth
        return _Row(say("The difference"), worth, worth.value, colours.VERMILION if worth.value < 0 else colours.GREEN)

    def _average_adult(self) -> _Row:
        run = self.subject
        dollars = sum(run[f"adults_pct_{key}"] / 100 * run[f"welfare_usd_{key}"] for key in people.PERSONS)
        worth = people.signed_money(run, dollars)
        return _Row(say("The average adult"), worth, worth.value, colours.BASELINE_FILL)


def _chart(chart_id: str, title: str, axis: Axis, rows: Sequence[_Row], head: Tile | None) -> Chart:
    labels, texts, lengths, fills = zip(*rows, strict=True)
    # A pin can be given any name, and two rows of one name would be drawn as one.
    names = [
        phrase("({number}) {name}", number=number, name=label) if labels.count(label) > 1 else label
        for number, label in enumerate(labels, 1)
    ]
    return Chart(
        id=chart_id,
        title=title,
        x=GROUP_AXIS,
        y=axis,
        traces=(Trace("", names, lengths, colours.SCENARIO, "bars", colours=fills, figures=texts),),
        tile=head,
        sideways=True,
    )
