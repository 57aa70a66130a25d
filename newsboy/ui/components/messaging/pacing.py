"""How long a browser pauses between the previews of a drag. Nothing here knows Streamlit.

On a quiet server nobody pauses. As it fills, previews get only the time that is left over.
"""

import time
from collections import deque
from collections.abc import Callable
from typing import NamedTuple

LOOK_BACK_SECONDS = 2.0
LONGEST_PAUSE = 8.0
# After any pause, a browser draws first and only then sends. That halves a far visitor's previews,
# which is too much to pay for a shorter one than this.
_SHORTEST_PAUSE = 0.05
# Past this share of one processor, answers begin to queue.
_FULL = 0.7


class _Run(NamedTuple):
    when: float
    processor_time: float
    visitor: int


class Pacer:
    """One for the whole server. It judges the load from the runs that have asked it lately."""

    def __init__(
        self,
        clock: Callable[[], float] = time.monotonic,
        processor_clock: Callable[[], float] = time.process_time,
    ) -> None:
        self._clock = clock
        self._processor_clock = processor_clock
        self._runs: deque[_Run] = deque(maxlen=400)

    def pause_for(self, visitor: object) -> float:
        """Count a run for this visitor, and return the seconds before their next preview."""
        now = _Run(self._clock(), self._processor_clock(), id(visitor))
        self._runs.append(now)
        recent = [run for run in self._runs.copy() if run.when > now.when - LOOK_BACK_SECONDS]
        other_visitors = len({run.visitor for run in recent}) - 1
        if not other_visitors:
            return 0.0
        spent = now.processor_time - recent[0].processor_time
        spare_share = max(_FULL - spent / LOOK_BACK_SECONDS, 1e-3)
        one_run_for_each_other = other_visitors * spent / len(recent)
        # Few of the others are dragging at any moment, so a quarter of their turn is enough.
        pause = one_run_for_each_other / spare_share / 4
        return 0.0 if pause < _SHORTEST_PAUSE else min(pause, LONGEST_PAUSE)


PACER = Pacer()
