"""What every page starts with: the link, the row of pages, the sidebar and the problem."""

from pathlib import Path
from typing import NamedTuple

import streamlit as st
from starlette.formparsers import MultiPartParser

from newsboy.inputs import InputError
from newsboy.limits import MOST_BYTES
from newsboy.problem import Problem
from newsboy.solution import Solution
from newsboy.ui import hosting, show
from newsboy.ui.sidebar import sidebar
from newsboy.ui.visit import Visit


class Page(NamedTuple):
    script: str
    title: str


PAGES = {
    "explore": Page("app.py", "Explore"),
    "paper": Page("pages/paper.py", "The paper"),
    "sensitivity": Page("pages/sensitivity.py", "Sensitivity"),
    "simulate": Page("pages/simulate.py", "Simulate"),
    "play": Page("pages/play.py", "Play"),
    "data": Page("pages/data.py", "Your data"),
}
_TAGLINE = (
    '<div class="newsboy-tagline">How much to order once, before demand is known.'
    "<span> Tap » at the top left to change the problem.</span></div>"
)
_STYLE = f"<style>{Path(__file__).with_name('style.css').read_text('utf-8')}</style>"

# Streamlit's web server would pass any upload over 1 MB through a temporary file.
MultiPartParser.spool_max_size = 2 * MOST_BYTES


def open_page(page: str) -> tuple[Visit, Problem, Solution]:
    """Draw the frame and solve. If the problem is invalid, say what to change and end the page."""
    st.set_page_config(f"{PAGES[page].title} · Newsboy", ":material/newspaper:", layout="wide")
    st.html(_STYLE)
    hosting.settle_in()
    if "visit" not in st.session_state:
        st.session_state["visit"] = Visit()
    visit: Visit = st.session_state["visit"]
    query = {key: ",".join(st.query_params.get_all(key)) for key in st.query_params}
    visit.follow(query, page)
    # An embedded app has no address bar to fill, and its first link would be a Back step.
    waiting = st.context.is_embedded and not visit.ever_edited
    if (own_query := visit.publish(page)) != query and not waiting:
        st.query_params.from_dict(own_query)

    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="navigation"):
        st.title("Newsboy", anchor=False, width="content")
        for name, (script, title) in PAGES.items():
            st.page_link(script, label=title, query_params=visit.query(name))
        st.html(_TAGLINE)
    with st.sidebar:
        sidebar(visit)
    if visit.notices:
        st.warning("\n\n".join(map(show.literal, visit.notices)), icon=":material/link_off:")
    try:
        solution = visit.solution()
    except InputError as error:
        game = ", and so is your game" if visit.values["orders"] else ""
        kept = f"Every value is kept{game}."
        st.error(f"{show.in_plain_words(error)} {kept}", icon=":material/error:")
        st.stop()
    return visit, solution.problem, solution
