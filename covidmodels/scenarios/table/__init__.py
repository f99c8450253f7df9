"""Tables with a scenario in each row, as people save them. docs/batches.md lists what is understood."""

from covidmodels.scenarios.table.reader import open_table
from covidmodels.scenarios.table.sheet import LARGEST_TABLE, MOST_ROWS

__all__ = ["LARGEST_TABLE", "MOST_ROWS", "open_table"]
