"""One browser in one room."""

from collections.abc import Callable
from typing import NamedTuple

from newsboy.common.checking import InputError
from newsboy.ui.pages.room.state import Attendance
from newsboy.ui.state.visit import Visit


class Attendee(NamedTuple):
    visit: Visit
    code: str
    device: str

    @property
    def attendance(self) -> Attendance:
        return self.visit.page_state(Attendance)

    def attempt(self, action: Callable[..., object], *arguments: object) -> None:
        """Call a method of `Rooms` with this room's code and this browser's device.

        This is for a button's callback. A refusal is stored, so that the page can show it.
        """
        self.attendance.refusal = None
        try:
            action(self.code, self.device, *arguments)
        except InputError as error:
            self.attendance.refusal = str(error)
