"""All that a result depends on. Equation numbers are those of docs/models/time_use.md."""
