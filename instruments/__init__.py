"""Bytes to readings: ports, drivers, polling and the simulated bench. Knows no procedure."""
