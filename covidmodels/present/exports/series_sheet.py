"""The one long sheet of a workbook."""

import functools
from collections.abc import Callable, Sequence
from typing import Any

from covidmodels.present.exports.office import TextSheet, number_format


class SeriesSheet(TextSheet):
    """Writes its own rows. Cell by cell, XlsxWriter takes ten times as long, and its addresses triple the file."""

    def __init__(self) -> None:
        super().__init__()
        self._curves: list[tuple[str, Sequence[float], Sequence[float | None]]] = []
        self._style: Callable[[str], int] = lambda form: 0

    def style_with(self, style: Callable[[str], Any]) -> None:
        """`style` gives the workbook's style for a number format."""
        self._style = functools.cache(lambda form: style(form)._get_xf_index())

    def add_curve(self, names: Sequence[str], times: Sequence[float], values: Sequence[float | None]) -> None:
        """A row a time, below the heading and any other curves."""
        cells = "".join(f'<c t="s"><v>{self.str_table._get_shared_string_index(name)}</v></c>' for name in names)
        self._curves.append((cells, times, values))
        self.dim_rowmax += len(times)

    def _write_rows(self) -> None:
        self.dim_rowmax = 0
        super()._write_rows()
        for names, times, values in self._curves:
            rows = zip(times, map(self._figure, values), strict=True)
            self.fh.write("".join(f"<row>{names}<c><v>{time:.16G}</v></c>{figure}</row>" for time, figure in rows))

    def _figure(self, value: float | None) -> str:
        return "" if value is None else f'<c s="{self._style(number_format(value))}"><v>{value:.16G}</v></c>'
