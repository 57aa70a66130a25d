"""Slow work on a shared server, such as a sweep. It queues, shows progress, and is cut off."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from newsboy.inputs import InputError
from newsboy.sweeps import Progress
from newsboy.ui.shell.turns import end_turn

MOST_SECONDS = 10
# More at once would only share the same processor, and add up their memory.
_PLACES = threading.BoundedSemaphore(2)


@contextmanager
def slow_work(label: str, seconds: int = MOST_SECONDS) -> Iterator[Progress]:
    """Wait for a free place. Work that reports its progress gets a bar after half a second."""
    end_turn()
    with st.spinner(label, show_time=True):
        bar = st.empty()
        next_update = time.monotonic() + 0.5
        # Only this work's own processor time counts, so that a busy server refuses nobody.
        deadline = time.thread_time() + seconds

        def progress(share: float) -> None:
            nonlocal next_update
            if time.thread_time() > deadline:
                raise InputError(
                    f"This takes over {seconds} seconds, which is the limit. Ask for fewer "
                    "points or products, or for a narrower range."
                )
            if time.monotonic() > next_update:
                bar.progress(share)  # Streamlit also takes this chance to drop an outdated rerun.
                next_update = time.monotonic() + 0.1

        while not _PLACES.acquire(timeout=0.1):
            progress(0.0)
        try:
            yield progress
        finally:
            _PLACES.release()
        bar.empty()
