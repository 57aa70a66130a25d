"""What a host changes: its settings, the page around the app, and the files under it."""

import socket
from pathlib import Path
from urllib.parse import urlsplit

import streamlit as st

from newsboy.log import LOG
from newsboy.ui.state.visit import Visit

_SOURCES = list(Path(__file__).parents[2].rglob("*.py"))


def _last_change() -> float | None:
    try:
        return max(path.stat().st_mtime for path in _SOURCES)
    except FileNotFoundError:  # An update has removed it.
        return None


_LOADED = _last_change()


def settle_in() -> None:
    # Community Cloud overrides config.toml with a setting that shows stack traces.
    st.set_option("client.showErrorDetails", "none")
    if "outdated" not in st.session_state:
        st.session_state["outdated"] = _last_change() != _LOADED
    if st.session_state["outdated"]:
        LOG.warning("Newsboy's files have changed since it started. Restart it.")
        st.warning("Newsboy was updated while it was running. Whoever hosts it should reboot it.")


def app_address(visit: Visit) -> str:
    """The app's address, ending in a slash. The browser corrects it if a frame or proxy hides it.

    The path of `st.context.url` is not used: under the base path `classroom`, Streamlit takes
    "room" for the name of a page, and cuts it off.
    """
    if not visit.base:
        own, base_path = urlsplit(st.context.url or ""), st.get_option("server.baseUrlPath")
        path = f"/{base_path.strip('/')}".rstrip("/")
        visit.base = f"{own._replace(path=path).geturl()}/"
    return visit.base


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
