"""How young and old spend their day in an epidemic (Boppart, Harmenberg, Hassler, Krusell and Olsson, 2020)."""
