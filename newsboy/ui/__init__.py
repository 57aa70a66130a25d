"""The dashboard: a folder for each page, on a shell that they share."""

import gc

from newsboy.log import log_to_console

log_to_console()

# Python's default of 700 has the collector walk through young objects many times in each rerun.
# The older generations then come round after fewer turns, so that garbage waits no longer.
gc.set_threshold(20_000, 1, 1)
