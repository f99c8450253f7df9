"""A selection, solved and composed, and its HTML."""
