"""The download buttons that a visitor has pressed, until their browser has the answers."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

# An edit whose key starts like this is about a download button. Its value is the id of a press,
# or is empty once the browser has the answer.
DOWNLOAD_PREFIX = "download:"
# The browser makes a figure's file itself. It only waits to hear that the figure is up to date.
_FIGURE_PREFIX = "figure:"


class Offer(NamedTuple):
    """A file that a page can make."""

    file_name: str
    content: Callable[[], str | bytes]


@dataclass
class Press:
    """One press of a button. Its answer is either the `data` of a file or a `refusal`."""

    id: str
    offer: Offer | None = None
    data: bytes | None = None
    refusal: str = ""

    @property
    def is_answered(self) -> bool:
        return self.data is not None or bool(self.refusal)


@dataclass
class Downloads:
    # By the key of the button. A press stays here, so that a lost answer is sent again.
    presses: dict[str, Press] = field(default_factory=dict)

    def receive(self, key: str, press_id: str) -> None:
        if not press_id:
            self.presses.pop(key, None)
        elif key not in self.presses or self.presses[key].id != press_id:
            self.presses[key] = Press(press_id)
            if key.startswith(_FIGURE_PREFIX):
                self.offer(key, Offer("", lambda: ""))

    def offer(self, key: str, offer: Offer) -> None:
        """Say which file a button stands for on the page that is being drawn."""
        if (press := self.presses.get(key)) and not press.is_answered:
            press.offer = offer

    def refuse(self, reason: str) -> None:
        """Make no file, because it would not hold something that the visitor has entered."""
        for press in list(self.presses.values()):
            if not press.is_answered:
                press.refusal = reason
