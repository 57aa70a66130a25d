"""Sensitivity: how the answer moves with one input, with two, and as an animation."""
