"""The page, in the order of the screen."""

from urllib.parse import urlencode

import streamlit as st

from newsboy.formatting import amount
from newsboy.game import Game
from newsboy.game.debrief import Debrief
from newsboy.inputs import InputError
from newsboy.limits import FEWEST_ROUNDS, LARGEST_SEED, MOST_ROUNDS
from newsboy.solution import Solution
from newsboy.ui.play import wording
from newsboy.ui.play.figures import rounds_figure, totals_figure
from newsboy.ui.shell import answer, hosting, show, widgets
from newsboy.ui.state import link
from newsboy.ui.state.visit import Visit


def draw(visit: Visit, solution: Solution) -> None:
    with st.container():
        game = _current_game(visit)
    debrief = Debrief.of(game) if game.finished else None

    answer.headline(wording.status(game))
    st.markdown(wording.rules(game))
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        if not game.finished:
            _order_form(visit, game)
        if game.orders:
            st.metric("Total profit", amount(game.score.total), width="content")
            st.metric(
                "Targets hit", f"{game.score.hits.sum()} of {len(game.orders)}", width="content"
            )

    if debrief:
        st.header("Debrief: decision or luck?", anchor=False)
        st.markdown(wording.lessons(debrief))
        left, right = st.columns(2, gap="medium")
        with left:
            show.chart(totals_figure(game, debrief), "totals")
        with right:
            show.table(
                "You and the model's orders",
                ["", *debrief.scores],
                wording.score_rows(game, debrief),
            )

    if game.orders:
        left, right = st.columns(2, gap="medium")
        with left:
            show.chart(rounds_figure(game, debrief), "rounds-played")
        with right, st.container(height=350):
            show.table(
                "The rounds",
                ["Round", "Order", "Demand", "Profit", "On target"],
                wording.round_rows(game),
            )

    _set_up(visit, game)


def _current_game(visit: Visit) -> Game:
    settings, began = visit.state.game, visit.state.game_entry
    try:
        game = Game(began.problem, settings.seed, settings.rounds, settings.orders)
    except InputError as error:
        st.error(f"The link's game cannot go on: {show.literal(str(error))}")
        _restart_button(visit)
        raise show.Halt from None
    if began != visit.entry:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.info("The sidebar has changed. This game keeps the problem that it began with.")
            st.button("Reset the sidebar", on_click=visit.load, args=(began,))
    return game


def _order_form(visit: Visit, game: Game) -> None:
    played = len(game.orders)

    def play() -> None:
        # A double click's second half finds the round gone, or the box empty.
        order, st.session_state["game_order"] = st.session_state["game_order"], None
        if len(visit.state.game.orders) != played:
            return
        if order is None:
            st.session_state["game_refusal"] = f"Type a quantity for round {played + 1}."
            return
        try:
            game.play(order)
        except InputError as error:
            st.session_state["game_refusal"] = f"The {error}"
            st.session_state["game_order"] = order
            return
        visit.place_order(order)

    form = st.form("round", border=False, width="content")
    with form.container(horizontal=True, vertical_alignment="bottom", width="content"):
        widgets.order_box("Your order", key="game_order", width=170)
        st.form_submit_button("Place order", key=f"place_{played}", type="primary", on_click=play)
    if refusal := st.session_state.pop("game_refusal", None):
        st.info(show.literal(refusal))


def _set_up(visit: Visit, game: Game) -> None:
    settings, under_way = visit.state.game, bool(game.orders)
    st.header("Set up the game", anchor=False)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        settings.rounds = widgets.count_box(
            visit,
            "rounds",
            "Rounds",
            settings.rounds,
            FEWEST_ROUNDS,
            MOST_ROUNDS,
            disabled=under_way,
        )
        settings.seed = widgets.count_box(
            visit,
            "seed",
            "Seed",
            settings.seed,
            0,
            LARGEST_SEED,
            disabled=under_way,
            help="Another seed gives other demands.",
        )
        if (settings.rounds, settings.seed) != (game.rounds, game.seed):
            st.rerun()
        if under_way:
            _restart_button(visit)
            show.download("Rounds", "newsboy-rounds.csv", lambda: wording.rounds_csv(game))
    st.caption("Share this link, and the class faces the same demands. It leaves your orders out.")
    query = link.write_problem(visit.state.game_entry) | {"seed": game.seed, "rounds": game.rounds}
    st.code(f"{hosting.address_of('play')}?{urlencode(query, safe=',')}", None, wrap_lines=True)


def _restart_button(visit: Visit) -> None:
    """Behind a second click, as it throws the rounds away."""

    def restart() -> None:
        visit.state.game.orders = ()
        visit.touch()

    with st.popover(
        "New game", icon=":material/restart_alt:", disabled=not visit.state.game.orders
    ):
        st.button("Discard these rounds and start again", on_click=restart)
