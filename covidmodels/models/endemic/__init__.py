"""The long-run cost of a virus that stays, after Eichenbaum, Godinho de Matos, Lima, Rebelo and Trabandt (2023)."""
