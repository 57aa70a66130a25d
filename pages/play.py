"""Play: order round by round, then compare with the model's orders on the same demands."""

import streamlit as st

from newsboy.figures.game import rounds_figure, totals_figure
from newsboy.formatting import amount
from newsboy.limits import FEWEST_ROUNDS, LARGEST_SEED, MOST_ROUNDS
from newsboy.ui import answer, playing, show, widgets
from newsboy.ui.frame import open_page

visit, problem, _ = open_page("play")
with st.container():
    game = playing.current_game(visit, problem)
with show.refusals():
    debrief = game.debrief() if game.finished else None

answer.headline(playing.status(game))
st.markdown(playing.rules(game))
with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
    if not game.finished:
        playing.order_form(visit, game)
    if game.orders:
        st.metric("Total profit", amount(game.score.total), width="content")
        st.metric("Targets hit", f"{game.score.hits.sum()} of {len(game.orders)}", width="content")

if debrief:
    st.header("Debrief: decision or luck?", anchor=False)
    st.markdown(playing.lessons(debrief))
    left, right = st.columns(2, gap="medium")
    with left:
        show.chart(totals_figure(game, debrief), "totals")
    with right:
        show.table(
            "You and the model's orders", ["", *debrief.scores], playing.score_rows(game, debrief)
        )

if game.orders:
    left, right = st.columns(2, gap="medium")
    with left:
        show.chart(rounds_figure(game, debrief), "rounds-played")
    with right, st.container(height=350):
        show.table(
            "The rounds",
            ["Round", "Order", "Demand", "Profit", "On target"],
            playing.round_rows(game),
        )

st.header("Set up the game", anchor=False)
with st.container(horizontal=True, vertical_alignment="bottom"):
    under_way = bool(game.orders)
    widgets.count_box(visit, "rounds", "Rounds", FEWEST_ROUNDS, MOST_ROUNDS, disabled=under_way)
    widgets.count_box(
        visit,
        "seed",
        "Seed",
        0,
        LARGEST_SEED,
        disabled=under_way,
        help="Another seed gives other demands.",
    )
    if under_way:
        playing.restart_button(visit)
        show.download("Rounds", "newsboy-rounds.csv", lambda: playing.rounds_csv(game))
st.caption(
    "Share this link, and the whole class faces the same demands. It leaves your own orders out."
)
st.code(playing.class_link(visit, game), language=None, wrap_lines=True)
