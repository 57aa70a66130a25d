"""The projector after the game: who won, how the class ordered, and each player's trade-off."""

import streamlit as st

from newsboy.game.room import Room
from newsboy.game.standings import Line, Standings
from newsboy.ui.room import figures, results, wording
from newsboy.ui.room.tradeoff import tradeoff_figure
from newsboy.ui.shell import answer, show


def draw(room: Room) -> None:
    if not (room.demands and (standings := results.standings_of(room)).placed):
        st.info("The game ended before any order was played, so there is nothing to debrief.")
        return
    money = results.money_of(room)
    names = wording.names(room)
    answer.headline(wording.winner(room, standings))
    left, right = st.columns(2, gap="large")
    with left:
        _leaderboard(room, standings)
    with right:
        show.chart(tradeoff_figure(standings, names, money), "class-trade-off")
        st.caption(
            "The curve is what each steady order can expect. A dot is the average of the orders "
            "that one player placed, so jumping about puts it inside. Point at a dot for its name."
        )
    left, right = st.columns(2, gap="large")
    with left:
        st.header("Did the class lean toward the mean?", anchor=False)
        show.chart(figures.orders_figure(standings, names, money), "class-orders")
        st.markdown(wording.lean(standings))
    with right:
        st.header("Did it chase the last demand?", anchor=False)
        if standings.can_show_chasing:
            show.chart(figures.chasing_figure(standings), "class-chasing")
        st.markdown(wording.chasing(standings))


def leaderboard_html(room: Room, lines: list[Line], full: bool) -> str:
    head, rows = wording.leaderboard(room, lines, full)
    # The model's orders are listed among the players, but have no rank.
    model_rows = [index for index, line in enumerate(lines) if line.rank is None]
    table = show.table_html("The leaderboard", head, rows, marks=False, shaded=model_rows)
    return f'<div class="newsboy-leaderboard">{table}</div>'


def _leaderboard(room: Room, standings: Standings) -> None:
    noun = results.money_of(room).noun
    labels = {
        "profit": noun.capitalize(),
        "targets": "Targets hit",
        "decisions": "Decision quality",
    }
    if standings.solution.problem.target is None:
        del labels["targets"]
    measure = st.segmented_control(
        "Leaderboard by", labels, default="profit", required=True, format_func=labels.__getitem__
    )
    st.html(leaderboard_html(room, standings.leaderboards[measure], full=True))
    st.caption(
        f"Decision quality is the {noun} that the orders could expect before any demand was "
        "known. The rest is luck. Orders that were filled in for a player count here too."
    )
