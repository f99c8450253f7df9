"""The daily timetable of two age groups under an epidemic (Boppart, Harmenberg, Hassler, Krusell and Olsson, 2020)."""
