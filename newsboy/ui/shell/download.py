"""Download buttons, whose files hold all that was entered before the press.

A press travels as an edit, behind the earlier ones, and the file comes back over the page's own
connection. Streamlit's button does neither: its press can overtake an edit, and another visitor's
run can delete its file before the browser has fetched it.
"""

from collections.abc import Callable

from newsboy.common.checking import InputError
from newsboy.common.log import log_unexpected
from newsboy.ui import components
from newsboy.ui.shell.turns import end_turn
from newsboy.ui.state.downloads import Offer, Press
from newsboy.ui.state.visit import Visit

_NOT_OFFERED = "The page changed, and no longer offers that file."
_FAILED = "The file could not be made. The server's log has the cause."


def button(
    visit: Visit,
    key: str,
    label: str,
    file_name: str,
    content: Callable[[], str | bytes],
    is_primary: bool = False,
) -> None:
    """`content` is called only after a press, by `answer_presses`."""
    components.download_button(key, label, is_primary)
    visit.downloads.offer(key, Offer(file_name, content))


def answer_presses(visit: Visit) -> None:
    """Send each file that was asked for, or say why not. Call it once the whole page is drawn."""
    if not (presses := dict(visit.downloads.presses)):
        return
    end_turn()
    for press in presses.values():
        if not press.is_answered:
            _answer(press)
    components.deliver(presses)


def _answer(press: Press) -> None:
    try:
        if press.offer is None:
            raise InputError(_NOT_OFFERED)
        press.data = _as_bytes(press.offer)
    except InputError as error:
        press.refusal = str(error)
    except Exception as error:  # Left unanswered, the press would break every later run too.
        log_unexpected("A download could not be made.", error)
        press.refusal = _FAILED


def _as_bytes(offer: Offer) -> bytes:
    content = offer.content()
    if isinstance(content, bytes):
        return content
    # "utf-8-sig" adds a byte order mark, which tells Excel that the file is UTF-8.
    return content.encode("utf-8-sig" if offer.file_name.endswith(".csv") else "utf-8")
