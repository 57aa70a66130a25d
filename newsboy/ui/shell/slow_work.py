"""Slow work on a shared server, such as a sweep. It queues, shows progress, and is cut off."""

import threading
import time
from collections.abc import Callable
from typing import TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from newsboy.analysis.sweeps import Progress
from newsboy.common.checking import InputError
from newsboy.ui.shell.turns import end_turn
from newsboy.ui.state.cache import Cache

T = TypeVar("T")
MOST_SECONDS = 10
# More at once would only share the same processor, and add up their memory.
_PLACES = threading.BoundedSemaphore(2)


def slow_result(
    cache: Cache,
    name: str,
    inputs: object,
    label: str,
    compute: Callable[[Progress], T],
    seconds: int = MOST_SECONDS,
    cure: str = "Ask for fewer points or products, or for a narrower range.",
) -> T:
    """The cached result or, once there is a free place for the work, a new one."""
    # The bar has its place in every run. Otherwise all that follows it would move, and for a
    # moment the browser would show that twice.
    bar = st.empty()

    def work() -> T:
        end_turn()
        progress = _progress_in(bar, seconds, cure)
        with st.spinner(label, show_time=True):
            while not _PLACES.acquire(timeout=0.1):
                progress(0.0)
            try:
                result = compute(progress)
            finally:
                _PLACES.release()
        bar.empty()
        return result

    return cache.get(name, inputs, work)


def _progress_in(bar: DeltaGenerator, seconds: int, cure: str) -> Progress:
    """It shows the bar after half a second, and stops the work after so many `seconds`."""
    next_update = time.monotonic() + 0.5
    # Only this work's own processor time counts, so that a busy server refuses nobody.
    deadline = time.thread_time() + seconds

    def progress(share: float) -> None:
        nonlocal next_update
        if time.thread_time() > deadline:
            raise InputError(f"This takes over {seconds} seconds, which is the limit. {cure}")
        if time.monotonic() > next_update:
            bar.progress(share)  # Streamlit also takes this chance to drop an outdated rerun.
            next_update = time.monotonic() + 0.1

    return progress
