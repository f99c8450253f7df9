"""All that a result depends on. Numbers in brackets are the equations of docs/models/income_wealth.md."""
