"""The dashboard: a folder for each page, on a shell that they share."""

import gc

# Python's default of 700 has the collector walk through young objects many times in each rerun.
gc.set_threshold(20_000)
