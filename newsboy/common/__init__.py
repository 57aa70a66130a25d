"""Plumbing that knows nothing of the model.

checking      refusing an input, with its name, its value and what would be valid
limits        how large a table, a simulation, a game and a class room may be
numeric       tolerances, and formulas that take floats and arrays alike
number_text   reading a number as people write it
formatting    writing numbers and lists
csv_text, xlsx, log
"""
