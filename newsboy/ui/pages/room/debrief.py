"""The projector after the game: who won, how the class ordered, and each player's trade-off."""

import streamlit as st

from newsboy.teaching.game.room import Room
from newsboy.teaching.game.standings import LeaderboardRow, Standings
from newsboy.ui.pages.room import comparison, figures, links, results, wording
from newsboy.ui.pages.room.attendee import Attendee
from newsboy.ui.pages.room.tradeoff import tradeoff_figure
from newsboy.ui.shell import answer, show

# This many rows of the leaderboard show without scrolling; see style.css.
_ROWS_IN_VIEW = 16


def draw(me: Attendee, room: Room) -> None:
    if (to_come := results.classic_still_to_play(room)) and not _half_time(room, to_come):
        return
    games = room.each_game
    with st.container():
        if len(games) > 1:
            comparison.draw([game for game in games if results.has_results(game)])
            room = _choose_game(games)
    if results.has_results(room):
        _one_game(me, room)
    else:
        st.info("The game ended before any order was played, so there is nothing to debrief.")


def _half_time(room: Room, to_come: str) -> bool:
    """Show only who leads, and return whether the host asks for the debrief all the same."""
    note = "The debrief names the best order, so it waits for the other product. Show it now"
    if st.toggle(note, key=f"debrief_anyway_{room.game_number}"):
        return True
    product = to_come.replace(" ", "-")
    answer.headline(f"**This game is over.** “Play again” offers the {product} product.")
    if results.has_results(room):
        lines = [line for line in results.standings_of(room).leaderboards["profit"] if line.rank]
        st.html(leaderboard_html(room, lines, full=False))
        st.caption(_how_to_read(room, lines))
    return False


def _choose_game(games: list[Room]) -> Room:
    numbers = [game.game_number for game in games]
    number = st.segmented_control(
        "Debrief of",
        numbers,
        default=numbers[-1],
        required=True,
        format_func="Game {}".format,
        key=f"shown_game_{len(games)}",
    )
    return games[number - 1]


def _one_game(me: Attendee, room: Room) -> None:
    standings = results.standings_of(room)
    money = results.money_of(room)
    names = wording.names(room)
    answer.headline(wording.winner(room, standings))
    left, right = st.columns([4, 3], gap="large")
    with left:
        _leaderboard(room, standings)
    with right:
        show.chart(tradeoff_figure(standings, names, money), "class-trade-off")
        st.caption(
            "The curve is what each steady order can expect. A dot is the average of the orders "
            "that one player placed, so jumping about puts it inside. An arrow is a player off the "
            "scale. Point at a mark for its name and numbers."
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
    with st.container(horizontal=True):
        for page, verb in (("", "Explore"), ("simulate", "Simulate")):
            address = links.with_order(me.visit, room, page, standings.class_order)
            st.link_button(f"{verb} the class's median order", address)


def leaderboard_html(room: Room, lines: list[LeaderboardRow], full: bool) -> str:
    head, rows = wording.leaderboard(room, lines, full)
    # The model's orders are listed among the players, but have no rank.
    model_rows = [index for index, line in enumerate(lines) if line.rank is None]
    table = show.table_html("The leaderboard", head, rows, marks=False, shaded=model_rows)
    classes = "newsboy-leaderboard is-full" if full else "newsboy-leaderboard"
    return f'<div class="{classes}">{table}</div>'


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
    lines = standings.leaderboards[measure]
    st.html(leaderboard_html(room, lines, full=True))
    st.caption(
        f"{_how_to_read(room, lines)} Decision quality is the {noun} that the orders could expect "
        "before any demand was known. The rest is luck."
    )


def _how_to_read(room: Room, lines: list[LeaderboardRow]) -> str:
    notes = []
    if len(lines) > _ROWS_IN_VIEW:
        notes.append(f"**Scroll the table to see all {len(room.players)} players.**")
    if any(results.standings_of(room).missed.values()):
        notes.append("A player ranks below all who missed fewer rounds.")
    return " ".join(notes)
