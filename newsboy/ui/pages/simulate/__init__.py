"""Simulate: what the orders earn over many periods of the same demands."""
