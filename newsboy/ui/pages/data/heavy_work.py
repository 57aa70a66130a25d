"""The steps from a visitor's files to their forecast, within limits on memory and time."""

import threading
import time
from collections.abc import Callable
from typing import TypeVar

import streamlit as st

from newsboy.analysis.sweeps import Progress
from newsboy.common.checking import InputError
from newsboy.shop.allowance import AllowanceError, Need, within
from newsboy.shop.limits import MOST_MEMORY_FOR_ONE, MOST_READING_SECONDS
from newsboy.shop.orders.sheet import OrderSheet
from newsboy.shop.reading.tables.texts import release_memory
from newsboy.ui.pages.data.state import Upload
from newsboy.ui.pages.data.upload_budget import SERVER_IS_FULL, UPLOAD_BUDGET, give_back_memory
from newsboy.ui.shell import show
from newsboy.ui.shell.slow_work import slow_result

T = TypeVar("T")
_CURE = (
    "Keep only the sheets, rows and columns that you need, and delete any stray cell far from the "
    "table. Or run “newsboy plan” on your own computer, which has no such limit."
)
# Steps share one processor, so two at once would only add up their memory.
_ONE_AT_A_TIME = threading.Lock()
# Freed memory is worth giving back to the system after a step of this many bytes.
_LARGE_STEP = 10_000_000


class _ServerIsFull(AllowanceError):
    pass


class _StepAllowance:
    def __init__(self, upload: Upload, step: str) -> None:
        self._upload, self._step = upload, step
        # Only this work's own processor time counts, so that a busy server refuses nobody.
        self._deadline = time.thread_time() + MOST_READING_SECONDS
        self.largest_peak = 0.0

    def grant(self, needs: list[Need], is_kept: bool) -> None:
        if time.thread_time() > self._deadline:
            raise AllowanceError(
                f"These sales take over {MOST_READING_SECONDS} seconds, which is the limit "
                f"on this page. {_CURE}"
            )
        if not needs:
            return
        upload, peak = self._upload, sum(number * weight.peak for number, weight in needs)
        if upload.file_bytes + upload.result_bytes + peak > MOST_MEMORY_FOR_ONE:
            number, weight = max(needs, key=lambda need: need.number * need.weight.peak)
            raise AllowanceError(
                f"These sales would take over {MOST_MEMORY_FOR_ONE // 10**6} MB of memory, which "
                f"is the limit on this page. They have {number:,} {weight.name}, or more. {_CURE}"
            )
        if not UPLOAD_BUDGET.start_step(upload, peak):
            raise _ServerIsFull(SERVER_IS_FULL)
        self.largest_peak = max(self.largest_peak, peak)
        if is_kept:
            upload.keep(self._step, sum(number * weight.kept for number, weight in needs))


def result_of(
    upload: Upload, step: str, inputs: object, compute: Callable[[], T], label: str
) -> T | InputError:
    """One of `STEPS`. A refusal is a result too, so that no edit reads a bad file again.

    If the server has no room just now, the page ends with an offer to try again.
    """

    def attempt(_: Progress) -> T | InputError:
        upload.forget_from(step)
        try:
            return _within_limits(upload, step, compute)
        except _ServerIsFull:
            raise
        except AllowanceError as error:
            upload.forget_from(step)
            return InputError(str(error))
        except InputError as error:
            error.__cause__ = error.__context__ = None
            return error.with_traceback(None)  # Which would hold on to the cells.

    try:
        return slow_result(upload.results, step, inputs, label, attempt)
    except _ServerIsFull:
        upload.forget_results()
    st.warning(f"{SERVER_IS_FULL} Your files are kept.", icon=":material/hourglass_top:")
    st.button("Try again", type="primary")
    raise show.StopPage


def workbook_of(upload: Upload, sheet: OrderSheet) -> bytes:
    try:
        return _within_limits(upload, "workbook", sheet.to_xlsx)
    except AllowanceError as error:
        raise InputError(str(error)) from None


def _within_limits(upload: Upload, step: str, compute: Callable[[], T]) -> T:
    if upload.source == "example":  # It is small, and a class must not wait for it or be refused.
        return compute()
    allowance = _StepAllowance(upload, step)
    with _ONE_AT_A_TIME, within(allowance):
        try:
            return compute()
        finally:
            upload.peak_bytes = 0
            if allowance.largest_peak > _LARGE_STEP:
                release_memory()
                give_back_memory()
