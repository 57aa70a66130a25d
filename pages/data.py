"""Your data: from a sales spreadsheet to an order."""

import streamlit as st

import newsboy as nb
from newsboy.figures.history import fit_figure, timeline_figure
from newsboy.ui import answer, fitting, show, uploading, wording
from newsboy.ui.frame import open_page

visit, problem, _ = open_page("data")

history = uploading.choose_history(visit)
with show.refusals():
    fits = fitting.fits_for(visit, history)

headline = st.container()
with show.refusals(), st.container(horizontal=True, vertical_alignment="bottom"):
    problem = fitting.choose_problem(visit, problem, history, fits)
    fitting.use_button(visit, problem)
with show.refusals(), headline:
    solution = nb.solve(problem)
    answer.headline(wording.answer(solution))
    if solution.status != "compromise":
        answer.explanation(visit, solution)
    st.markdown(fitting.basis(visit, problem, history))

left, right = st.columns(2, gap="medium")
with left:
    show.chart(visit.remember("timeline", history, lambda: timeline_figure(history)), "history")
with right:
    named = fitting.named_fits(fits)
    show.chart(
        visit.remember("histogram", history, lambda: fit_figure(history.values, named)), "fits"
    )
st.caption(
    f"{fitting.reading(history)} On a day that sold out, sales understate demand, so the best "
    "order may be higher than this."
)

st.header("Does the choice of distribution matter?", anchor=False)
head = ["Distribution", "Fit (AIC)", "Order", "Expected profit", "Target probability"]
with show.refusals():
    show.table("The candidate distributions", head, fitting.fit_rows(problem, fits))
st.caption(
    "Best fit first. Each is scored by the probability that it gives to the same intervals of "
    "demand, less a charge for each parameter (AIC). A gap under 2 means little, and one over 10 "
    "is clear. If the orders agree, the choice does not matter."
)
show.download("The values as read", "newsboy-history.csv", lambda: fitting.history_csv(history))

st.header("Would it have worked?", anchor=False)
with show.refusals(st.info, "There is no back-test for this choice. "):
    result = fitting.run_backtest(visit, problem, history)
st.markdown(
    f"Each order is decided on the first {result.earlier:,} periods alone, and scored on the "
    f"{result.later:,} that follow. Profits are per period."
)
show.table("The back-test", ["", *result.trials], fitting.backtest_rows(result))
