"""Opening the dashboard when the server starts. Streamlit does that only for a plain script."""

import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import streamlit as st


@asynccontextmanager
async def open_in_browser(_app: st.App) -> AsyncIterator[None]:
    """A lifespan for `st.App`. The flag `--server.headless true` keeps the browser shut."""
    if not st.get_option("server.headless"):
        # In a thread, as a browser that runs in the terminal would hold up the server.
        threading.Thread(target=webbrowser.open, args=(_address(),), daemon=True).start()
    yield


def _address() -> str:
    host, listens_on = st.get_option("browser.serverAddress"), st.get_option("server.address")
    if host == "localhost" and listens_on not in (None, "0.0.0.0", "::"):
        host = f"[{listens_on}]" if ":" in listens_on else listens_on
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    base_path = st.get_option("server.baseUrlPath").strip("/")
    return f"{scheme}://{host}:{st.get_option('browser.serverPort')}/{base_path}"
