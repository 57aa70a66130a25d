"""The page, in the order of the screen."""

from functools import partial

import streamlit as st

from newsboy.ui.pages.explore import details, prediction, top
from newsboy.ui.pages.explore.view import View
from newsboy.ui.shell import answer, following, frames
from newsboy.ui.state.visit import Visit


def draw(visit: Visit) -> None:
    """style.css gives the elements of the top their places on the screen."""
    view = visit.state.explore
    with st.container(key=f"top_{_mode(visit)}"), st.container(key="top"):
        following.fragment(visit, partial(top.figures, visit))
        top.boxes(visit)
        if not view.is_hidden:
            answer.target_hint(visit)
    if view.is_hidden:
        prediction.link_to_hand_out(visit)
    elif not view.present:
        details.draw(visit)
    frames.serve(partial(View.of, visit))


def _mode(visit: Visit) -> str:
    """See modes.css."""
    view = visit.state.explore
    if view.present or view.is_hidden:
        return "presenting" if view.present else "predicting"
    return "embedded" if st.context.is_embedded else "plain"
