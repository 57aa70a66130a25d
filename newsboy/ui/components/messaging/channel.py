"""Connecting the inbox to Streamlit's components."""

from collections.abc import Callable

import streamlit as st

from newsboy.ui.components.messaging.inbox import Inbox
from newsboy.ui.components.mounting import mount
from newsboy.ui.state.edits import Handlers
from newsboy.ui.state.visit import Visit


def open_channel(visit: Visit, app_address: str, handlers: Handlers | None = None) -> None:
    """Take the browser's edits. Call it once on each page, before anything that they affect.

    The browser corrects `app_address` if it knows better. `handlers` are for the page's own keys.
    """
    data = {"acknowledged": acknowledged_id(), "appAddress": app_address, "page": visit.page}
    receive = message_callback(visit, "channel", handlers)
    message = mount("channel", "channel", data, on_message_change=receive).message
    # The first run after a restart has a message, but no callback to take it yet.
    if _inbox().receive(visit, message, handlers):
        st.rerun()


def message_callback(
    visit: Visit, component_key: str, handlers: Handlers | None = None
) -> Callable[[], None]:
    """The callback for a component that carries messages."""

    def receive() -> None:
        # After a page switch it is gone. The browser then sends it again, to the new page.
        message = st.session_state.get(component_key, {}).get("message")
        _inbox().receive(visit, message, handlers)

    return receive


def acknowledged_id() -> str:
    """Every component that can show an edit's result sends this along with that result."""
    return _inbox().acknowledged_id


def _inbox() -> Inbox:
    return st.session_state.setdefault("inbox", Inbox())
