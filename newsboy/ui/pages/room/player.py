"""A player's phone. It receives only that player's orders, and the demands revealed so far."""

import re
import time
from functools import lru_cache
from html import escape
from typing import NamedTuple, Self

import streamlit as st

from newsboy.common.formatting import number, plural
from newsboy.figures.axes import Axes
from newsboy.teaching.game import Game
from newsboy.teaching.game.room import Placed, Player, Room, check_order
from newsboy.ui import components
from newsboy.ui.classroom.hosting import ROOMS
from newsboy.ui.classroom.problem_json import entry_from_json, played_problem
from newsboy.ui.components import NumberBox
from newsboy.ui.pages.play import wording as solo
from newsboy.ui.pages.room import own_debrief, results, wording
from newsboy.ui.pages.room.attendee import Attendee
from newsboy.ui.shell import show, widgets
from newsboy.ui.shell.demand_picture import demand_picture
from newsboy.ui.state.edits import Edit, number_in

# The key of the order box, under which its edits arrive.
ORDER = "class_order"


class _Turn(NamedTuple):
    """The room, round and game that an order is for. As text, it is the order box's context."""

    code: str
    round: int
    game: int

    def __str__(self) -> str:
        return f"{self.code} {self.round} {self.game}"

    @classmethod
    def named_in(cls, context: str) -> Self | None:
        # A page that has stayed open since before rooms had several games names no game.
        named = re.fullmatch(r"(\w+) (\d{1,3})(?: (\d))?", context)
        return cls(named[1], int(named[2]), int(named[3] or 1)) if named else None


def place_order(me: Attendee, edit: Edit) -> None:
    """Place the order that a phone has sent.

    The edit names the room, round and game that were on the screen. So an order that arrives late
    cannot be counted in a later round.
    """
    turn = _Turn.named_in(edit.get("context", ""))
    if turn and turn.code == me.code and (room := ROOMS.find(me.code)):
        problem = entry_from_json(room.problem_json).problem
        order = number_in(me.visit, edit, problem.allowed_orders.are_whole)
        check_order(problem, order)
        ROOMS.place(me.code, me.device, turn.round, order, game=turn.game)


def draw(me: Attendee, room: Room) -> None:
    """Every phone is redrawn at each reveal, so this uses as few Streamlit elements as it can."""
    me.attendance.seats.add(room.code)
    player = room.players[me.device]
    placed = ROOMS.orders_of(player, room.game_number)
    game = results.game_of(room, placed)
    if room.phase == "over":
        st.html(_game_over_html(room, player, game, placed))
        own_debrief.draw(me, room)
        st.caption("If the host starts another game, it appears here.")
        return
    title = wording.progress(room) or "You are in"
    st.html(f"<div>{_heading_html(room, player, title)}{_rules_html(room.problem_json)}</div>")
    if not room.open_round:
        st.html('<p class="newsboy-status">Waiting for the host to start.</p>')
        own_debrief.draw(me, room)
        return
    _forget_refusal_from_another_game(me, room)
    order = placed.get(room.open_round)
    # The placeholder keeps the order box in its place, and its text, if the host sets a time.
    if room.deadline:
        components.countdown(room.deadline - time.time())
    else:
        st.empty()
    box = NumberBox(
        ORDER,
        "Your order",
        None,
        step=entry_from_json(room.problem_json).problem.allowed_orders.step or 1,
        disabled=order is not None,
        placeholder="Quantity" if order is None else number(order, 12),
        button="Place order",
        context=str(_Turn(room.code, room.open_round, room.game_number)),
    )
    widgets.number_boxes(me.visit, "round", [box])
    st.html(f"<div>{_confirmation_html(order)}{_results_html(game, placed)}</div>")


def _forget_refusal_from_another_game(me: Attendee, room: Room) -> None:
    refused = me.visit.refused_texts.get(ORDER)
    turn = _Turn.named_in(refused.context) if refused else None
    if turn and (turn.code, turn.game) != (room.code, room.game_number):
        me.visit.refused_texts.pop(ORDER, None)


def _heading_html(room: Room, player: Player, title: str) -> str:
    name_and_room = f"<bdi>{escape(player.name)}</bdi> · room {room.code}"
    return f'<header class="newsboy-seat"><h1>{title}</h1><span>{name_and_room}</span></header>'


@lru_cache(maxsize=32)
def _rules_html(problem_json: str) -> str:
    """The rules in words, and a picture of the demand that the game draws from."""
    demand = played_problem(problem_json).demand
    picture = demand_picture(demand, Axes(), "Demand in a round")
    return f'<p class="newsboy-rules">{wording.rules(problem_json)}</p>{picture}'


def _confirmation_html(order: float | None) -> str:
    if order is None:
        return ""
    text = f"<b>Your order of {number(order, 12)} is in.</b> Waiting for the others."
    return f'<p class="newsboy-status" role="status">{text}</p>'


def _results_html(game: Game, placed: Placed) -> str:
    if not game.orders:
        return ""
    totals = " · ".join(f"{name} <b>{text}</b>" for name, text in solo.totals(game).items())
    last = wording.last_result(game, placed)
    rounds = show.table_html("Your rounds", *solo.round_table(game))
    return f'<p class="newsboy-result">{last}</p><p>{totals}</p>{rounds}'


def _game_over_html(room: Room, player: Player, game: Game, placed: Placed) -> str:
    heading = _heading_html(room, player, "Game over")
    if not results.has_played(room, player):
        return (
            f"{heading}<p>{'You placed no order.' if game.orders else 'No round was played.'}</p>"
        )
    standings = results.standings_of(room)
    ranking = (
        f"<b>You are number {standings.ranks('profit')[player.id]} of "
        f"{plural(len(room.players), 'player')}</b> by {results.money_of(room).noun}, and number "
        f"{standings.ranks('decisions')[player.id]} by decision quality. When names are hidden, "
        f"you are {wording.alias(player)}."
    )
    if missed := standings.missed[player.id]:
        ranking += f" You missed {plural(missed, 'round')}, so you rank below all who missed fewer."
    return f'{heading}<p class="newsboy-status">{ranking}</p>{_results_html(game, placed)}'
