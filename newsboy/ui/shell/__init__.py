"""What the pages share: the layout, the sidebar, widgets and the wording of an answer."""

import gc

from newsboy.common.log import log_to_console

log_to_console()

# At Python's default of 700, the garbage collector runs many times in each rerun, and a class that
# drags its sliders waits far longer. The two 1s keep old garbage from waiting any longer for it.
gc.set_threshold(20_000, 1, 1)
