"""The Play page. Its parts are listed in the order in which they appear on the screen."""

from urllib.parse import urlencode

import streamlit as st

from newsboy.common.checking import InputError
from newsboy.links.query import as_text, write_problem
from newsboy.teaching.game import Game
from newsboy.teaching.game.debrief import Debrief
from newsboy.ui.classroom import hosting
from newsboy.ui.components import NumberBox
from newsboy.ui.pages.play import class_game, state, wording
from newsboy.ui.pages.play.figures import rounds_figure, totals_figure
from newsboy.ui.shell import addresses, answer, download, show, widgets
from newsboy.ui.state.visit import Visit


def draw(visit: Visit) -> None:
    hosting.go_to_unreached_room(visit)
    # Any notes go in one container, so that the order box keeps its place when they come and go.
    with st.container():
        answer.require_valid_entry(visit)
        game = _current_game(visit)
    debrief = Debrief.of(game) if game.finished else None

    answer.headline(wording.status(game))
    entry, demand = visit.state.game_entry, game.problem.demand
    st.markdown(show.literal(wording.rules(entry, visit.state.story, demand)))
    caption = wording.rules(entry, "", demand)
    _order_box_and_totals(visit, game)
    if debrief:
        _debrief(game, debrief, caption)
    if game.orders:
        _rounds_played(game, debrief, caption)
    class_game.draw(visit, game.rounds)
    _set_up(visit, game)


def _current_game(visit: Visit) -> Game:
    """The visitor's game. If a link holds a game that is not valid, the page stops here."""
    game_entry = visit.state.game_entry
    try:
        game = state.solo_game(visit)
    except InputError as error:
        st.error(f"The link's game cannot go on: {show.literal(str(error))}")
        _restart_button(visit)
        raise show.StopPage from None
    if game_entry != visit.entry:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.info("The sidebar has changed. This game keeps the problem that it began with.")
            st.button("Reset the sidebar", on_click=visit.load, args=(game_entry,))
    return game


def _order_box_and_totals(visit: Visit, game: Game) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        if not game.finished:
            box = NumberBox(
                state.ORDER,
                "Your order",
                None,
                step=game.problem.allowed_orders.step or 1,
                placeholder="Quantity",
                button="Place order",
            )
            widgets.number_boxes(visit, "round", [box], width=290)
        if game.orders:
            for label, value in wording.totals(game).items():
                st.metric(label, value, width="content")


def _debrief(game: Game, debrief: Debrief, caption: str) -> None:
    st.header("Debrief: decision or luck?", anchor=False)
    st.markdown(wording.lessons(game, debrief))
    left, right = st.columns(2, gap="medium")
    with left:
        show.chart(totals_figure(game, debrief), "totals", caption)
    with right:
        show.table(
            "You and the model's orders",
            ["", *wording.money_of(game).rename_best_role(debrief.earnings)],
            wording.earnings_rows(game, debrief),
        )


def _rounds_played(game: Game, debrief: Debrief | None, caption: str) -> None:
    left, right = st.columns(2, gap="medium")
    with left:
        show.chart(rounds_figure(game, debrief), "rounds-played", caption)
    with right, st.container(height=350):
        show.table("The rounds", *wording.round_table(game))


def _set_up(visit: Visit, game: Game) -> None:
    has_started = bool(game.orders)
    st.header("Set up the game", anchor=False)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        help_text = "Another seed gives other demands. A class game draws its own."
        boxes = [
            NumberBox("rounds", "Rounds", game.rounds, disabled=has_started),
            NumberBox("seed", "Seed", game.seed, help_text, disabled=has_started),
        ]
        widgets.number_boxes(visit, "set_up", boxes, width=316)
        if has_started:
            _restart_button(visit)
            download.button(
                visit, "rounds", "Rounds", "newsboy-rounds.csv", lambda: wording.rounds_csv(game)
            )
    st.caption("To play alone on these same demands, share this link. It leaves your orders out.")
    query = write_problem(visit.state.game_entry) | {"seed": game.seed, "rounds": game.rounds}
    if game.rounded:
        query["rounded"] = as_text(game.rounded)
    st.code(f"{addresses.address_of(visit)}?{urlencode(query, safe=',')}", None, wrap_lines=True)


def _restart_button(visit: Visit) -> None:
    """Restarting discards the rounds played, so it takes a second click to confirm."""
    with st.popover(
        "New game", icon=":material/restart_alt:", disabled=not visit.state.game.orders
    ):
        st.button(
            "Discard these rounds, and deal new demands",
            on_click=state.start_new_game,
            args=(visit,),
        )
