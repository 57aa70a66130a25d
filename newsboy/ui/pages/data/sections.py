"""Parts of the page that are folded away, and cost nothing until they are opened."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from newsboy.ui.pages.data.state import upload_of
from newsboy.ui.state.visit import Visit


def folded(visit: Visit, key: str, label: str) -> DeltaGenerator | None:
    """The place to draw in, or None while it is closed. It stays open across pages."""
    is_open = st.session_state.setdefault(key, key in upload_of(visit).open_sections)
    section = st.expander(label, key=key, on_change=visit.mark_edited)
    if is_open:
        upload_of(visit).open_sections.add(key)
        return section
    upload_of(visit).open_sections.discard(key)
    return None
