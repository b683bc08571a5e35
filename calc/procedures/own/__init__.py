"""The checks that a laboratory's formulas must pass before they join a description."""
