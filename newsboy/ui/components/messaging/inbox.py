"""The messages that one browser has sent. Nothing here knows Streamlit."""

from dataclasses import dataclass
from typing import TypedDict

from newsboy.ui.state.edits import Edit, Handlers, apply_edits
from newsboy.ui.state.visit import Visit


class Message(TypedDict):
    """As outbox.js sends it."""

    id: str
    edits: list[Edit]
    usesDecimalComma: bool


@dataclass
class Inbox:
    # Only one message is in flight at a time, so only the last one can come again.
    acknowledged_id: str = ""

    def receive(self, visit: Visit, message: Message | None, handlers: Handlers | None) -> bool:
        """Apply a message to the visit, and say whether it was new."""
        if not message or message["id"] == self.acknowledged_id:
            return False
        self.acknowledged_id = message["id"]
        visit.uses_decimal_comma = message["usesDecimalComma"]
        apply_edits(visit, message["edits"], handlers)
        return True
