"""The page, in the order of the screen."""

from functools import partial

import streamlit as st

from newsboy.ui.pages.explore import details, prediction, top
from newsboy.ui.pages.explore.state import Asking
from newsboy.ui.pages.explore.view import View
from newsboy.ui.shell import answer, following, frames
from newsboy.ui.state.visit import Visit

# In pixels, by whether the page is presented.
_INVITATION_WIDTH = {False: 290, True: 380}


def draw(visit: Visit) -> None:
    """style.css gives the elements of the top their places on the screen."""
    view, room = visit.state.explore, None
    with st.container(key="asking"):
        if not (view.room or visit.page_state(Asking).wish):
            visit.page_state(Asking).results = ()
            visit.page_state(Asking).is_just_revealed = False
        else:
            # Imported only now, as the class rooms would slow every cold start.
            from newsboy.ui.pages.explore import asking

            room = asking.follow_room(visit)
    is_open = bool(view.is_hidden and room and room.question and not room.question.is_revealed)
    with st.container(key=f"top_{_mode(visit)}", horizontal=is_open):
        with st.container(key="top"):
            following.fragment(visit, partial(top.figures, visit))
            top.boxes(visit)
            if view.is_hidden:
                prediction.buttons(
                    visit, is_asked=bool(room) and asking.is_on_the_phones(visit, room)
                )
            else:
                answer.target_hint(visit)
        if room and is_open:
            with st.container(key="invitation", width=_INVITATION_WIDTH[visit.is_presented]):
                asking.invite(visit, room)
    if room and not visit.is_presented:
        asking.more_with(visit, room)
    if view.is_hidden and not room:
        prediction.link_to_hand_out(visit)
    elif not (view.is_hidden or visit.is_presented):
        details.draw(visit)
    frames.serve(partial(View.of, visit))


def _mode(visit: Visit) -> str:
    """See modes.css."""
    view = visit.state.explore
    if visit.is_presented or view.is_hidden:
        return "presenting" if visit.is_presented else "predicting"
    return "embedded" if st.context.is_embedded else "plain"
