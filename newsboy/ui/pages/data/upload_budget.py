"""The memory that all visitors' files share, so that no upload can take the server down."""

import ctypes
import gc
import sys
import threading
import time
from collections.abc import Callable
from typing import NamedTuple
from weakref import WeakSet

from newsboy.shop.limits import MOST_BYTES_TOGETHER, MOST_FILE_BYTES_HELD, MOST_MEMORY_FOR_UPLOADS
from newsboy.ui.pages.data.state import Upload

# When room is short, a visitor who has been idle this long gives up what was read from their files.
# Their next edit then reads the files again.
_IDLE_SECONDS = 60
# After this long they give up the files too, and are asked for them again.
_GONE_SECONDS = 15 * 60
SERVER_IS_FULL = "The server is busy with other people's files. Try again in a minute or two."
TOO_MANY_BYTES = (
    f"The files have more than {MOST_BYTES_TOGETHER // 10**6} MB together, which is the limit. "
    "Make a workbook from the older ones first, and use that in their place."
)


class Arrival(NamedTuple):
    """An uploaded file that no page has taken yet. One with a `refusal` has no data."""

    session: str
    time: float
    data: bytes = b""
    refusal: str = ""


class UploadBudget:
    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._lock = threading.RLock()
        self._uploads: WeakSet[Upload] = WeakSet()
        # By Streamlit's id of the file.
        self._arrivals: dict[str, Arrival] = {}

    def admit(self, session: str, file_id: str, data: bytes) -> None:
        """Hold a file that has just been uploaded until its page takes it, if there is room."""
        with self._lock:
            own = sum(len(each.data) for each in self._arrivals.values() if each.session == session)
            arrival = Arrival(session, self._clock())
            if own + len(data) > MOST_BYTES_TOGETHER:
                arrival = arrival._replace(refusal=TOO_MANY_BYTES)
            elif not self.has_room_for_file(len(data)):
                arrival = arrival._replace(refusal=SERVER_IS_FULL)
            else:
                arrival = arrival._replace(data=data)
            self._arrivals[file_id] = arrival

    def arrival(self, file_id: str) -> Arrival | None:
        return self._arrivals.get(file_id)

    def note_use(self, upload: Upload) -> None:
        """Count this visitor's files from now on, and no longer as arrivals."""
        with self._lock:
            upload.last_used = self._clock()
            self._uploads.add(upload)
            for file_id in upload.in_box:
                self._arrivals.pop(file_id, None)

    def has_room_for_file(self, size: int) -> bool:
        def fits() -> bool:
            is_file_too_many = self._file_bytes() + size > MOST_FILE_BYTES_HELD
            return not is_file_too_many and self._all_bytes() + size <= MOST_MEMORY_FOR_UPLOADS

        with self._lock:
            return self._make_room(fits)

    def start_step(self, upload: Upload, peak: float) -> bool:
        """Reserve the memory for one step of the work on a visitor's files, if there is room."""
        with self._lock:
            upload.last_used, upload.peak_bytes = self._clock(), 0
            if fits := self._make_room(lambda: self._all_bytes() + peak <= MOST_MEMORY_FOR_UPLOADS):
                upload.peak_bytes = peak
            return fits

    def _make_room(self, fits: Callable[[], bool]) -> bool:
        """Take memory back, from whoever will miss it least, until `fits` holds."""
        if fits():
            return True
        now = self._clock()
        self._arrivals = {k: x for k, x in self._arrivals.items() if now - x.time < _GONE_SECONDS}
        gc.collect()  # A visit that has ended counts until it is collected.
        longest_idle_first = sorted(self._uploads, key=lambda upload: upload.last_used)
        for seconds, take_back in (
            (_IDLE_SECONDS, Upload.forget_results),
            (_GONE_SECONDS, Upload.lose_files),
        ):
            for upload in longest_idle_first:
                if now - upload.last_used >= seconds and not fits():
                    take_back(upload)
        give_back_memory()
        return fits()

    def _file_bytes(self) -> int:
        waiting = sum(len(arrival.data) for arrival in self._arrivals.values())
        return waiting + sum(upload.file_bytes for upload in self._uploads)

    def _all_bytes(self) -> float:
        work = sum(upload.result_bytes + upload.peak_bytes for upload in self._uploads)
        return self._file_bytes() + work


def give_back_memory() -> None:
    """The C library on most Linux systems keeps freed memory from the system until it is asked."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)


UPLOAD_BUDGET = UploadBudget()
