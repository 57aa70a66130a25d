"""Asking the class: a room's question is put, shown and revealed from here, by its host."""

import streamlit as st

from newsboy.common.checking import InputError
from newsboy.teaching.game.room import Room
from newsboy.ui.classroom import hosting, invitation, waking
from newsboy.ui.classroom.guesses import guesses_button
from newsboy.ui.classroom.hosting import POLLS, ROOMS
from newsboy.ui.classroom.problem_json import entry_from_json
from newsboy.ui.pages.explore.state import Asking, hide_answer
from newsboy.ui.shell import show
from newsboy.ui.shell.following import watched
from newsboy.ui.state.visit import Visit


def follow_room(visit: Visit) -> Room | None:
    """Do what the host has asked for, and return their room as it then is."""
    asking, settings = visit.page_state(Asking), visit.state.explore
    if not (device := hosting.device_in_use(visit)):
        return None
    wish, asking.wish, asking.results = asking.wish, None, ()
    if settings.room and not ((room := ROOMS.find(settings.room)) and device in room.hosts):
        settings.room = None
        st.info("This browser does not host the link's room, so it is left out.")
    with show.catching_refusals():
        if wish == "ask":
            _ask(visit, device)
        elif wish == "reveal" and settings.room:
            _reveal(visit, settings.room, device)
    if not settings.room:
        return None
    closed = [poll for poll in POLLS.latest(settings.room, 3) if poll.is_revealed and poll.guesses]
    asking.results = tuple(
        (entry_from_json(poll.problem_json), tuple(poll.guesses.values())) for poll in closed[-2:]
    )
    room = ROOMS.find(settings.room)
    if _would_give_an_answer_away(visit, room) and not settings.is_hidden:
        hide_answer(visit)
        visit.mark_edited()
        st.rerun()
    return room


def _would_give_an_answer_away(visit: Visit, room: Room | None) -> bool:
    """To the open question, or to the next one: the first change after a reveal may be that."""
    asking = visit.page_state(Asking)
    if not (room and room.question):
        return False
    asked, was_revealed = entry_from_json(room.question.problem_json), asking.is_just_revealed
    is_as_asked = watched(lambda: visit.entry == asked)
    asking.is_just_revealed = is_as_asked and not visit.state.explore.is_hidden
    return (is_as_asked and not room.question.is_revealed) or (was_revealed and not is_as_asked)


def is_on_the_phones(visit: Visit, room: Room | None) -> bool:
    """Whether the class is answering the very problem that the page shows."""
    if not (room and room.question) or room.question.is_revealed:
        return False
    asked = entry_from_json(room.question.problem_json)
    return watched(lambda: visit.entry == asked)


def invite(visit: Visit, room: Room) -> None:
    """The QR code and the count of answers, which follows the room by itself."""

    @st.fragment
    def run() -> None:
        with show.catching_refusals():
            if not (now := ROOMS.find(room.code)):
                return
            with waking.watching(visit, now, lambda x: x.question, waking.projectors_pause(now)):
                link = invitation.link_to(visit, room.code)
                html = invitation.with_answers(now, link)
                st.html(f'<div class="newsboy-projector beside">{html}</div>')
                invitation.warn(now, link)

    run()
    if not is_on_the_phones(visit, room):
        st.info("The phones show another problem. Ask this one instead, or reveal theirs.")


def more_with(visit: Visit, room: Room) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        guesses_button(visit, room.code)
        label = f"Room {room.code}: play a game, or delete it"
        st.page_link(hosting.PAGE, label=label, query_params={"code": room.code})


def _ask(visit: Visit, device: str) -> None:
    if not visit.is_valid:
        raise InputError("Fix the problem first, and then ask the class.")
    settings, problem = visit.state.explore, hosting.problem_of(visit)
    if not settings.room:
        code, key = ROOMS.open(problem, hosting.new_demands(problem, visit.state.game.rounds))
        ROOMS.claim(code, device, key)
        settings.room = code
        visit.mark_edited()
    POLLS.ask(settings.room, device, problem)


def _reveal(visit: Visit, code: str, device: str) -> None:
    """The guesses belong to the problem that was asked, so the page goes back to that."""
    room = ROOMS.find(code)
    if not (room and room.question) or room.question.is_revealed:
        return
    POLLS.reveal(code, device)
    if (asked := entry_from_json(room.question.problem_json)) != visit.entry:
        visit.enter(asked)
        st.rerun()
