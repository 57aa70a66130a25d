"""A player's phone. It is sent that player's own orders, and the demands that were revealed."""

from dataclasses import replace
from functools import lru_cache
from html import escape

import numpy as np
import streamlit as st

from newsboy.figures.axes import Axes
from newsboy.formatting import number, plural
from newsboy.game import Game
from newsboy.game.debrief import Debrief
from newsboy.game.room import Placed, Player, Room, check_order
from newsboy.limits import FEWEST_ROUNDS
from newsboy.ui.components import NumberBox
from newsboy.ui.play import wording as solo
from newsboy.ui.room import results, wording
from newsboy.ui.room.attendee import Attendee
from newsboy.ui.shell import show, widgets
from newsboy.ui.shell.classroom import ROOMS
from newsboy.ui.shell.demand_picture import demand_picture
from newsboy.ui.state.edits import Edit, number_in
from newsboy.ui.state.terms import read_terms

ORDER = "class_order"


def place_order(me: Attendee, edit: Edit) -> None:
    """The edit names the round that was on the screen, so that a late order joins no later one."""
    code, _, played = edit.get("context", "").partition(" ")
    if code == me.code and played.isdecimal() and (room := ROOMS.find(code)):
        problem = read_terms(room.terms).problem
        order = number_in(me.visit, edit, problem.allowed_orders.are_whole)
        check_order(problem, order)
        ROOMS.place(code, me.device, int(played), order)


def draw(me: Attendee, room: Room) -> None:
    """A reveal draws this for the whole class, so it has as few elements as it can."""
    me.visit.attendance.seats.add(room.code)
    seat = room.players[me.device]
    placed = ROOMS.orders_of(seat)
    game = results.game_of(room, placed)
    if room.phase == "over":
        _ending(room, seat, game, placed)
        return
    title = f"Round {room.open_round} of {room.rounds}" if room.open_round else "You are in"
    st.html(f"<div>{_heading(room, seat, title)}{_rules(room.terms)}</div>")
    if not room.open_round:
        st.html('<p class="newsboy-status">Waiting for the host to start.</p>')
        return
    order = placed.get(room.open_round)
    box = NumberBox(
        ORDER,
        "Your order",
        None,
        disabled=order is not None,
        placeholder="Quantity" if order is None else number(order, 12),
        button="Place order",
        context=f"{room.code} {room.open_round}",
    )
    widgets.number_boxes(me.visit, "round", [box])
    st.html(f"<div>{_confirmation(order)}{_so_far(game, placed)}</div>")


def _heading(room: Room, seat: Player, title: str) -> str:
    who = f"<bdi>{escape(seat.name)}</bdi> · room {room.code}"
    return f'<header class="newsboy-seat"><h1>{title}</h1><span>{who}</span></header>'


@lru_cache(maxsize=32)
def _rules(terms: str) -> str:
    """The rules in words, and a picture of the demand that the game draws from."""
    demand = Game(read_terms(terms).problem, 0, FEWEST_ROUNDS).problem.demand
    picture = demand_picture(demand, Axes(), "Demand in a round")
    return f'<p class="newsboy-rules">{wording.rules(terms)}</p>{picture}'


def _confirmation(order: float | None) -> str:
    if order is None:
        return ""
    said = f"<b>Your order of {number(order, 12)} is in.</b> Waiting for the others."
    return f'<p class="newsboy-status" role="status">{said}</p>'


def _so_far(game: Game, placed: Placed) -> str:
    if not game.orders:
        return ""
    totals = " · ".join(f"{name} <b>{text}</b>" for name, text in solo.totals(game).items())
    last = wording.last_result(game, placed)
    rounds = show.table_html("Your rounds", *solo.round_table(game))
    return f'<p class="newsboy-result">{last}</p><p>{totals}</p>{rounds}'


def _ending(room: Room, seat: Player, game: Game, placed: Placed) -> None:
    if not game.orders:
        st.html(f"{_heading(room, seat, 'Game over')}<p>No round was played.</p>")
        return
    standings = results.standings_of(room)
    place = (
        f"<b>You are number {standings.ranks('profit')[seat.id]} of "
        f"{plural(len(room.players), 'player')}</b> by {results.money_of(room).noun}, and number "
        f"{standings.ranks('decisions')[seat.id]} by decision quality. When names are hidden, you "
        f"are {wording.alias(seat)}."
    )
    heading = _heading(room, seat, "Game over")
    st.html(f'{heading}<p class="newsboy-status">{place}</p>{_so_far(game, placed)}')
    if len(game.orders) >= FEWEST_ROUNDS:
        finished = replace(game, rounds=len(game.orders))
        debrief = Debrief.of(finished)
        lessons = solo.decision_and_luck(finished, debrief)
        if (own := standings.placed.get(seat.id)) is not None:
            averages = solo.beside_the_best(finished, debrief, float(np.nanmean(own)))
            lessons += f"\n- **Habit.** The orders that you placed averaged {averages}"
        st.markdown(lessons)
