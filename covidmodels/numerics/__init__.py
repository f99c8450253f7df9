"""Compiled pieces that two or more models use."""
