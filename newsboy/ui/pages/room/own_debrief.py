"""What a player's phone says of each game that they have finished."""

from dataclasses import replace

import numpy as np
import streamlit as st

from newsboy.common.limits import FEWEST_ROUNDS
from newsboy.common.numeric import Array
from newsboy.teaching.game.debrief import Debrief
from newsboy.teaching.game.room import Player, Room
from newsboy.ui.classroom.hosting import ROOMS
from newsboy.ui.pages.play import wording as solo
from newsboy.ui.pages.room import links, results
from newsboy.ui.pages.room.attendee import Attendee


def draw(me: Attendee, room: Room) -> None:
    """The debrief of a game that has just ended, and under it those of the earlier games."""
    player = room.players[me.device]
    for game in reversed(room.each_game):
        if game.phase != "over" or not results.has_played(game, player):
            continue
        if results.gives_away_the_pair(game, room):
            st.caption(f"Your debrief of game {game.game_number} comes after the other product.")
            continue
        title = f"Your debrief of game {game.game_number}"
        place = st.container() if game is room else st.expander(title, room.phase == "over")
        own_orders = results.standings_of(game).placed[player.id]
        if len(game.demands) >= FEWEST_ROUNDS:
            place.markdown(_lessons(game, player, own_orders))
        address = links.with_order(me.visit, game, "", float(np.nanmean(own_orders)))
        place.link_button("Explore this problem with your order", address)


def _lessons(room: Room, player: Player, own_orders: Array) -> str:
    """`own_orders` has NaN for each round in which the player placed no order."""
    game = results.game_of(room, ROOMS.orders_of(player, room.game_number))
    # The host may have ended the game early, and only a finished game has a debrief.
    finished = replace(game, rounds=len(game.orders))
    debrief = Debrief.of(finished)
    comparison = solo.beside_the_best(finished, debrief, float(np.nanmean(own_orders)))
    habit = f"- **Habit.** The orders that you placed averaged {comparison}"
    if np.isnan(own_orders).any():  # The totals would judge orders that the player never placed.
        return habit
    return f"{solo.decision_and_luck(finished, debrief)}\n{habit}"
