"""Numbers: procedures, uncertainty, limits, rounding, fluids and units. No I/O and no sentences."""
