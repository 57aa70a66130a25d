"""What every page stands in: the link, the row of pages, the sidebar and any refusal."""

from importlib import import_module
from typing import NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from newsboy.ui import components, internals
from newsboy.ui.shell import hosting, live, pacing, show
from newsboy.ui.shell.sidebar import sidebar
from newsboy.ui.state.visit import Visit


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
    '<div class="newsboy-tagline"><span>How much to order once, before demand is known.</span>'
    "<span>How much to order once. Tap » for all the inputs.</span></div>"
)


@pacing.turn()
def run(page: str) -> None:
    """Draw the frame, and in it the `draw(visit)` of the page's own folder."""
    visit = _begin(PAGES[page].title)
    arrived = {key: ",".join(st.query_params.get_all(key)) for key in st.query_params}
    for key in ("code", "ticket"):  # Back from a room brings the room's link to the page before.
        arrived.pop(key, None)
    visit.follow(arrived, page)
    live.take_edits(visit)
    internals.rerun_on_reconnecting()

    with st.sidebar:
        sidebar(visit)
    own_link, before = _navigation(visit)[page], visit.query(page)
    if visit.notices:
        st.warning("\n\n".join(map(show.literal, visit.notices)), icon=":material/link_off:")
    _draw(visit, page)

    if (query := visit.query(page)) != before:
        _page_link(own_link, visit, page)
    # An embedded app has no address bar to fill, and its first link would be a Back step.
    if query != arrived and (visit.edited or not st.context.is_embedded):
        st.query_params.from_dict(arrived := query)
    visit.published(arrived)


@pacing.turn()
def run_alone(page: str, title: str) -> None:
    """A page with no sidebar, no row of pages and no problem in its link."""
    visit = _begin(title)
    visit.page = page
    _draw(visit, page)


def _begin(title: str) -> Visit:
    st.set_page_config(f"{title} · Newsboy", "📰", layout="wide")
    components.send_code()
    hosting.settle_in()
    if "visit" not in st.session_state:
        st.session_state["visit"] = Visit()
    return st.session_state["visit"]


def _navigation(visit: Visit) -> dict[str, DeltaGenerator]:
    row = st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="navigation")
    row.title("Newsboy", anchor=False, width="content")
    links = {page: _page_link(row, visit, page) for page in PAGES}
    row.html(_TAGLINE)
    return links


def _page_link(place: DeltaGenerator, visit: Visit, page: str) -> DeltaGenerator:
    script, title = PAGES[page]
    return place.page_link(script, label=title, query_params=visit.query(page))


def _draw(visit: Visit, page: str) -> None:
    with show.stopping():
        # Imported only now, so that even a broken update shows no stack trace.
        import_module(f"newsboy.ui.{page}.page").draw(visit)
