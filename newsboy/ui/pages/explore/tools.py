"""The lecturer's buttons, at the end of the row of pages."""

from newsboy.ui.components import Action
from newsboy.ui.pages.explore.prediction import ASK
from newsboy.ui.shell import top
from newsboy.ui.state.visit import Visit

_PIN = Action("pin", "true", "Pin", "Keep this problem in grey, to compare others with it.")
_UNPIN = Action("pin", "false", "Unpin", "Stop comparing with the pinned problem.")
_HIDE = Action("answer", "hidden", "Hide answer", "Ask for an order before showing the model's.")


def draw(visit: Visit) -> None:
    view = visit.state.explore
    question = ASK._replace(label="Ask again") if view.room else _HIDE
    top.tools(visit, [] if view.is_hidden else [_UNPIN if visit.state.pinned else _PIN, question])
