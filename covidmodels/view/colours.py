"""One colour a group everywhere. Hues follow Okabe and Ito's colour-blind-safe set, darkened to read as text."""

INK = "#1c2430"
BASELINE = "#6b7280"
BASELINE_FILL = "#c3c8d0"
BLUE = "#0b66a8"
VERMILION = "#c2490a"
GREEN = "#00795a"
PURPLE = "#a3457f"
OCHRE = "#946a00"

SCENARIO = BLUE
"""The scenario on the sliders."""
PINS = (VERMILION, GREEN, PURPLE, OCHRE)

YOUNG, MIDDLE, OLD = GREEN, OCHRE, PURPLE
FIFTHS = ("#c2490a", "#a87a1e", "#4f8a7b", "#2f74b5", "#1b2f6b")
"""From the poorest fifth to the richest."""
