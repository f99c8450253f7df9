"""Comparing results from different processes, whose sums can differ in the last digit."""

import pytest


def nearly(expected):
    """Equal to nested JSON whose floats are the same but for rounding."""
    if isinstance(expected, dict):
        return {key: nearly(value) for key, value in expected.items()}
    if isinstance(expected, list):
        return list(map(nearly, expected))
    return pytest.approx(expected, rel=1e-9, abs=1e-12, nan_ok=True) if isinstance(expected, float) else expected
