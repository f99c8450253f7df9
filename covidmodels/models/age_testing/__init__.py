"""Young and old under lockdowns, tests and quarantine, after Brotherhood, Kircher, Santos and Tertilt (2020)."""
