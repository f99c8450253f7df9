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
PINS = ("#c04100", "#387f5c", "#5a0e4f", "#5a2200")
"""Red-green colour blindness leaves only blue, yellow and lightness, so the last two are dark."""
MARKS = (
    "M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0",
    "M0-5.8 5.8 0 0 5.8-5.8 0z",
    "M-4.2-4.2h8.4v8.4h-8.4z",
    "M0-5.5 5.6 4.5h-11.2z",
    "M0 5.5 5.6-4.5h-11.2z",
    "M-2-5.5h4v3.5h3.5v4h-3.5v3.5h-4v-3.5h-3.5v-4h3.5z",
)
"""Circle, diamond, square, two triangles and a cross, as SVG paths that fit between -6 and 6."""
SHAPES = dict(zip((SCENARIO, *PINS), MARKS, strict=False))
"""Each scenario's second cue, by its colour."""

YOUNG, MIDDLE, OLD = GREEN, OCHRE, PURPLE
FIFTHS = ("#c2490a", "#a87a1e", "#4f8a7b", "#2f74b5", "#1b2f6b")
"""From the poorest fifth to the richest."""
