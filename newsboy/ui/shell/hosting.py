"""What a host changes: its settings, the page around the app, and the files under it."""

from pathlib import Path
from urllib.parse import urlsplit

import streamlit as st

from newsboy.ui import internals
from newsboy.ui.state.visit import Visit

_PACKAGE = Path(__file__).parents[2]


def _last_change() -> float:
    return max(path.stat().st_mtime for path in _PACKAGE.rglob("*.py"))


_LOADED = _last_change()


def settle_in() -> None:
    # Community Cloud overrides config.toml with a setting that shows stack traces.
    st.set_option("client.showErrorDetails", "none")
    if "outdated" not in st.session_state:
        st.session_state["outdated"] = _last_change() != _LOADED
    if st.session_state["outdated"]:
        st.warning("Newsboy was updated while it was running. Whoever hosts it should reboot it.")


def address_of(visit: Visit) -> str:
    """The page's own address, also from inside a frame."""
    return f"{visit.base}{visit.page}" if visit.base else st.context.url or ""


def is_local(address: str) -> bool:
    return urlsplit(address).hostname in ("localhost", "127.0.0.1", "::1", "0.0.0.0")


def for_other_devices(address: str) -> str:
    """A phone cannot open a laptop's localhost, but it can open the laptop's network address."""
    if is_local(address) and st.get_option("server.address") in (None, "0.0.0.0", "::"):
        parts, host = urlsplit(address), internals.network_address() or "localhost"
        return parts._replace(netloc=f"{host}:{parts.port}" if parts.port else host).geturl()
    return address
