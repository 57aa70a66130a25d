"""The paper: its figures and results redrawn, and a worked solution of the current problem."""

import streamlit as st

from newsboy.ui import paper, show, widgets, wording, worked
from newsboy.ui.examples import PAPER
from newsboy.ui.frame import open_page

visit, _, solution = open_page("paper")

parts = {"figures": "Figures and results", "worked": "Worked solution"}
part = widgets.choice(visit, "part", "Part", parts, label_visibility="collapsed")

if part == "worked":
    statement = wording.inputs(visit.values)
    st.header("Your problem, step by step", anchor=False)
    st.markdown(f"{statement} Equation numbers are the paper's.")
    show.download(
        "Answer key", "newsboy-answer-key.md", lambda: worked.answer_key(solution, statement)
    )
    for title, body in worked.worked_solution(solution):
        with st.container(border=True, width=820):
            st.subheader(title, anchor=False)
            st.markdown(body)
    st.stop()

st.header("The paper's three results, recomputed", anchor=False)
st.markdown(f"{paper.CITATION}. Each example has price 20, cost 10 and surplus cost 15.")
head = ["Example", "Printed Q", "Computed Q", "Printed α", "Computed α"]
show.table("Printed and computed results", head, paper.result_rows())
with st.container(horizontal=True):
    for name, printed in paper.PRINTED.items():
        if st.button(f"Explore: {printed.title}", icon=":material/tune:"):
            visit.load(PAPER[name].values)
            st.switch_page("app.py", query_params=visit.query("explore"))
st.markdown(paper.differences())

sections = {
    "Uniform demand from 10 to 20, with T = 150": [["1", "2", "3"]],
    "Exponential demand with mean 15": [["4", "5"], ["6a", "6b"]],
}
for heading, rows in sections.items():
    st.header(heading, anchor=False)
    for row in rows:
        for column, label in zip(st.columns(len(row)), row, strict=True):
            with column:
                show.chart(paper.figures()[label], f"figure-{label}")
