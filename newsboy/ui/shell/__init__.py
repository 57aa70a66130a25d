"""What the pages share. Start at `layout`, which runs around every page.

It draws the `sidebar`. A page adds `widgets`, and uses `show` for its figures and tables. An
`answer` is put into words by `advice`, `wording`, `supply` and `restrictions`. `following` reruns
only the parts that show an edited number, and `frames` answers a drag.
"""

import gc

from newsboy.common.log import log_to_console

log_to_console()

# At Python's default of 700, the garbage collector runs many times in each rerun, and a class that
# drags its sliders waits far longer. The two 1s keep old garbage from waiting any longer for it.
gc.set_threshold(20_000, 1, 1)
