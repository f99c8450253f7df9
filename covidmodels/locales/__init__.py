"""The catalogues, and the commands that keep them. docs/languages.md describes them."""
