"""One geometry: scales, marks, labels and shapes. The page, pictures and the briefing only paint it."""
