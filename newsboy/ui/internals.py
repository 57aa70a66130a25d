"""All that leans on an undocumented part of Streamlit or Starlette.

The markup that the styles lean on is in internals.css. Each of these has a test that names it, in
tests/browser/test_internals.py.
"""

from pathlib import Path

import streamlit as st
from starlette.formparsers import MultiPartParser
from streamlit.components.v1 import declare_component

from newsboy.limits import MOST_BYTES

STYLE = Path(__file__).with_suffix(".css").read_text("utf-8")

# Streamlit's web server would pass any upload over 1 MB through a temporary file.
MultiPartParser.spool_max_size = 2 * MOST_BYTES


def serve_folder(name: str, folder: Path) -> str:
    """The folder's address on the app's own server, relative to any page.

    A v2 component can serve files only from an installed package, which a clone is not.
    """
    return f"component/{declare_component(name, path=folder).name}/"


@st.fragment(run_every=7 * 24 * 3600)
def rerun_on_reconnecting() -> None:
    """A page with a timer asks for a run when its connection returns.

    Without one it would go on showing a visit that the server has forgotten.
    """
