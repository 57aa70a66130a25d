"""One browser in one room."""

from collections.abc import Callable
from typing import NamedTuple

from newsboy.inputs import InputError
from newsboy.ui.state.visit import Visit


class Attendee(NamedTuple):
    visit: Visit
    code: str
    device: str

    def attempt(self, step: Callable[..., object], *arguments: object) -> None:
        """For a button: take a step of `Rooms` as this browser, and keep any refusal to show."""
        self.visit.attendance.refusal = None
        try:
            step(self.code, self.device, *arguments)
        except InputError as error:
            self.visit.attendance.refusal = str(error)
