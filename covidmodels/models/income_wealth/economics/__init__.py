"""All that a result depends on. Equation numbers are those of docs/models/income_wealth.md."""
