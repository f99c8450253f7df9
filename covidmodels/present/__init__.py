"""Results as sentences, figures, tables and files. Knows nothing of Dash."""
