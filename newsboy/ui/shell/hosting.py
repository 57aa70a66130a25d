"""What a host changes: its settings, the page around the app, and the files under it."""

from pathlib import Path

import streamlit as st

_PACKAGE = Path(__file__).parents[2]
_HOST = st.components.v2.component(
    "newsboy_host", js=(_PACKAGE / "ui/components/browser/host.js").read_text("utf-8")
)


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
    _HOST(key="host", data={"base": _reported_base()}, on_base_change=lambda: None)


def address_of(page: str) -> str:
    """The page's own address, also from inside a frame."""
    return f"{base}{page}" if (base := _reported_base()) else st.context.url or ""


def _reported_base() -> str | None:
    base: str | None = st.session_state.get("host", {}).get("base")
    return base
