"""The lecturer's buttons, at the end of the row of pages."""

import streamlit as st

from newsboy.ui import components
from newsboy.ui.components import Action
from newsboy.ui.pages.explore.prediction import ASK
from newsboy.ui.state.visit import Visit

_PIN = Action("pin", "true", "Pin", "Keep this problem in grey, to compare others with it.")
_UNPIN = Action("pin", "false", "Unpin", "Stop comparing with the pinned problem.")
_HIDE = Action("answer", "hidden", "Hide answer", "Ask for an order before showing the model's.")
_PRESENT = Action("present", "true", "Present", "Fill the screen, for a projector.")
_LEAVE = Action("present", "false", "Leave", "Or press Escape.")


def draw(visit: Visit) -> None:
    view = visit.state.explore
    if st.context.is_embedded and not view.present:
        return
    question = ASK._replace(label="Ask again") if view.room else _HIDE
    actions = [] if view.is_hidden else [_UNPIN if visit.state.pinned else _PIN, question]
    actions.append(_LEAVE if view.present else _PRESENT)
    components.actions("tools", actions, leaving=_LEAVE if view.present else None)
