"""The projector: the lobby, and then each round."""

import time
from html import escape

import streamlit as st

from newsboy.common.formatting import demand_text, plural
from newsboy.teaching.game.room import Room
from newsboy.ui import components
from newsboy.ui.classroom import invitation
from newsboy.ui.pages.room import controls, debrief, figures, results, wording
from newsboy.ui.pages.room.attendee import Attendee
from newsboy.ui.shell import show

_LEADERS_SHOWN = 5
_MOST_NAMES_AT_FULL_SIZE = 20


def draw(me: Attendee, room: Room) -> None:
    link = invitation.link_to(me.visit, me.code)
    title = "Debrief" if room.phase == "over" else wording.progress(room) or "Class game"
    controls.draw(me, room, f"Question {room.question.number}" if room.question else title)
    with st.container():
        if refusal := me.attendance.refusal:
            st.error(show.literal(refusal))
        invitation.warn(room, link)
        if room.deadline:
            components.countdown(room.deadline - time.time())
    if room.question:
        st.html(f'<div class="newsboy-projector lobby">{invitation.with_answers(room, link)}</div>')
    elif room.phase == "lobby":
        _lobby(room, link)
    elif room.phase == "playing":
        _round(room, link)
    else:
        debrief.draw(me, room)


def _lobby(room: Room, link: str) -> None:
    joined = f"{plural(len(room.players), 'player')} joined" if room.players else "Nobody here yet"
    st.html(
        f'<div class="newsboy-projector lobby">{invitation.html(room.code, link)}<div>'
        f'<p class="rules">{room.rounds} rounds. {wording.rules(room.problem_json)}</p>'
        f"<h2>{joined}</h2>{_roster_html(room)}</div></div>"
    )


def _round(room: Room, link: str) -> None:
    players = len(room.players)
    ordered = len([player for player in room.players.values() if player.has_ordered])
    headlines = f"<h2><b>{ordered} of {players}</b> have ordered</h2>"
    if room.demands:
        last_demand = demand_text(room.demands[-1])
        headlines += f"<h2>Demand in round {len(room.demands)} was <b>{last_demand}</b></h2>"
    has_results = results.has_results(room)
    classes = "newsboy-projector has-results" if has_results else "newsboy-projector"
    st.html(
        f'<div class="{classes}">{invitation.html(room.code, link)}<div>'
        f'<div class="headlines">{headlines}</div>'
        f'<progress aria-label="Orders placed" value="{ordered}" max="{players or 1}"></progress>'
        f'<p class="rules">{wording.rules(room.problem_json)}</p>{_roster_html(room)}</div></div>'
    )
    if has_results:
        _demands_and_leaders(room)


def _demands_and_leaders(room: Room) -> None:
    standings = results.standings_of(room)
    lines = standings.leaderboards["profit"]
    leaders = [line for line in lines if line.who in standings.placed][:_LEADERS_SHOWN]
    left, right = st.columns(2, gap="large")
    with left:
        show.chart(figures.demands_figure(room, standings.solution.problem.demand), "demands")
    with right:
        st.subheader("In the lead", anchor=False)
        st.html(debrief.leaderboard_html(room, leaders, full=False))


def _roster_html(room: Room) -> str:
    """The players' names. A large class may not fit, so the names that matter most come first.

    In the lobby those are the newest players. In a round, they are those who have not ordered.
    """
    have_ordered = {player.id for player in room.players.values() if player.has_ordered}
    names = wording.names(room)
    if room.phase == "lobby":
        player_ids = list(reversed(names))
    else:
        player_ids = sorted(names, key=lambda player_id: player_id in have_ordered)
    items = []
    for player_id in player_ids:
        name = f"<bdi>{escape(names[player_id])}</bdi>"
        if player_id in have_ordered:
            items.append(f'<li class="done">✓ {name}</li>')
        else:
            items.append(f'<li class="">{name}</li>')
    size = "is-crowded" if len(items) > _MOST_NAMES_AT_FULL_SIZE else ""
    return f'<ul class="{size}" tabindex="0" aria-label="Players">{"".join(items)}</ul>'
