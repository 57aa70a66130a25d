"""The address bar, and the app's address as links and QR codes give it to others."""

import socket
from urllib.parse import urlsplit

import streamlit as st

from newsboy.ui.state.visit import Visit


def app_address(visit: Visit) -> str:
    """The app's address, ending in a slash. The browser corrects it if an iframe or proxy hides it.

    The path of `st.context.url` is not used: under the base path `classroom`, Streamlit takes
    "room" for the name of a page, and cuts it off.
    """
    if not visit.app_address:
        own, base_path = urlsplit(st.context.url or ""), st.get_option("server.baseUrlPath")
        path = f"/{base_path.strip('/')}".rstrip("/")
        visit.app_address = f"{own._replace(path=path).geturl()}/"
    return visit.app_address


def address_of(visit: Visit) -> str:
    """The address of the page that the visitor is on."""
    return f"{app_address(visit)}{visit.page}"


def is_local(address: str) -> bool:
    return urlsplit(address).hostname in ("localhost", "127.0.0.1", "::1", "0.0.0.0")


def for_other_devices(address: str) -> str:
    """A phone cannot open a laptop's localhost, but it can open the laptop's network address."""
    if is_local(address) and st.get_option("server.address") in (None, "0.0.0.0", "::"):
        parts, host = urlsplit(address), network_address() or "localhost"
        return parts._replace(netloc=f"{host}:{parts.port}" if parts.port else host).geturl()
    return address


def network_address() -> str | None:
    """This computer's address on the network that it is on now. Streamlit keeps its first one."""
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        try:
            # This sends nothing. It asks the system for a route to an address that nobody has.
            probe.connect(("192.0.2.1", 9))
        except OSError:
            return None
        return probe.getsockname()[0]


def follow_address_bar(visit: Visit, page: str) -> dict[str, str]:
    """Take on what the address bar holds, if that is a new link, and return it."""
    # Back from a room brings the room's keys to the page before it.
    keys = (key for key in st.query_params if key not in ("code", "ticket"))
    shown = {key: ",".join(st.query_params.get_all(key)) for key in keys}
    visit.follow_link(shown, page)
    return shown


def write_address_bar(visit: Visit, shown: dict[str, str]) -> None:
    wanted = visit.query(visit.page or "")
    # An embedded app has no address bar to fill, and its first link would be a Back step.
    if wanted != shown and (visit.is_edited or not st.context.is_embedded):
        st.query_params.from_dict(wanted)
        shown = wanted
    visit.note_address_bar(shown)
