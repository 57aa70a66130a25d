"""The page, in the order of the screen."""

import streamlit as st

from newsboy.inputs import InputError
from newsboy.solver import solve
from newsboy.ui.data import fitting, uploading
from newsboy.ui.data.figures import fit_figure, timeline_figure
from newsboy.ui.shell import answer, show, wording
from newsboy.ui.state.visit import Visit


def draw(visit: Visit) -> None:
    entry = answer.valid(visit)
    history = uploading.choose_history(visit)
    fits = fitting.fits_for(visit, history)

    headline = st.container()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        problem = fitting.choose_problem(visit, entry.problem, history, fits)
        fitting.use_button(visit, problem)
    with headline:
        solution = solve(problem)
        answer.headline(wording.answer(solution))
        if not solution.alpha:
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
    head = ["Distribution", "Fit (AIC)", "Order", entry.money.label]
    head.append("In-stock probability" if problem.target is None else "Target probability")
    show.table("The candidate distributions", head, fitting.fit_rows(problem, fits, entry.money))
    st.caption(
        "Best fit first. Each is scored by the probability that it gives to the same intervals of "
        "demand, less a charge for each parameter (AIC). A gap under 2 means little, and one over "
        "10 is clear. If the orders agree, the choice does not matter."
    )
    show.download("The values as read", "newsboy-history.csv", lambda: fitting.history_csv(history))

    st.header("Would it have worked?", anchor=False)
    try:
        result = fitting.run_backtest(visit, problem, history)
    except InputError as error:
        st.info(f"There is no back-test for this choice. {show.sentence(error)}")
        return
    st.markdown(
        f"Each order is decided on the first {result.earlier:,} periods alone, and scored on the "
        f"{result.later:,} that follow. Amounts are per period."
    )
    show.table(
        "The back-test",
        ["", *entry.money.by_role(result.trials)],
        fitting.backtest_rows(result, entry.money),
    )
