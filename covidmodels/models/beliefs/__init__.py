"""Fear, learning and spending in Portugal, after Eichenbaum, Godinho de Matos, Lima, Rebelo and Trabandt (2023)."""
