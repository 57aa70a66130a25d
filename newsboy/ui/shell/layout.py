"""What surrounds every page: the link, the row of pages, the sidebar and any refusal."""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import Literal, NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from newsboy.ui import internals
from newsboy.ui.components.messaging.channel import acknowledged_id, open_channel
from newsboy.ui.components.mounting import send_code
from newsboy.ui.shell import addresses, download, following, show
from newsboy.ui.shell.sidebar import sidebar
from newsboy.ui.shell.turns import taking_turns
from newsboy.ui.shell.updates import warn_if_outdated
from newsboy.ui.state.edits import Edit
from newsboy.ui.state.visit import Visit


class Page(NamedTuple):
    script: str
    title: str
    has_sidebar: bool = True
    tagline: str = "How much to order once."
    # Whether its folder has `tools`, to draw at the end of the row of pages. Such a page has a top
    # that follows edits.
    has_tools: bool = False
    # How the keys begin of the edits that `apply_edit` in its folder's `state` takes.
    edits: tuple[str, ...] = ()


# By the name of each page's folder.
PAGES = {
    "explore": Page("app.py", "Explore", has_tools=True, edits=("pin", "answer", "ask")),
    "paper": Page("pages/paper.py", "The paper", has_sidebar=False),
    "sensitivity": Page("pages/sensitivity.py", "Sensitivity"),
    "simulate": Page("pages/simulate.py", "Simulate"),
    "chain": Page("pages/chain.py", "Supply chain", has_tools=True, edits=("chain",)),
    "practice": Page("pages/practice.py", "Practice", edits=("attempt:",)),
    "play": Page("pages/play.py", "Play", edits=("game_order",)),
    "data": Page(
        "pages/data.py",
        "Your data",
        has_sidebar=False,
        tagline="From your sales to next week’s orders.",
        edits=("shop:", "kept_cells"),
    ),
}
# A newspaper. A plain emoji would make Streamlit load its list of emoji, which slows a cold start
# by a third, and a Material icon would be fetched from Google.
_FAVICON = '<svg viewBox="0 0 100 100"><text y=".9em" font-size="90">&#x1F4F0;</text></svg>'


@taking_turns()
def run(page: str) -> None:
    """Draw the layout, and in it the `draw(visit)` of the page's own folder."""
    visit = _begin(PAGES[page].title)
    address_bar = addresses.follow_address_bar(visit, page)
    followers = following.start_run(takes_updates=PAGES[page].has_tools)
    open_channel(visit, addresses.app_address(visit), page_handlers(visit))
    internals.rerun_on_reconnecting()

    modes = _modes(visit)
    if PAGES[page].has_sidebar and "presenting" not in modes:
        with st.sidebar:
            sidebar(visit)
    page_links = _navigation(visit, PAGES[page], modes)
    query_before = visit.query(page)
    if visit.link_notices:
        notices = "\n\n".join(map(show.literal, visit.link_notices))
        st.container(key="link_notices").warning(notices, icon=":material/link_off:")
    _draw_page(visit, page)

    if page_links and visit.query(page) != query_before:  # One of its own controls has changed it.
        _page_link(page_links[page], visit, page)
    addresses.write_address_bar(visit, address_bar)
    download.answer_presses(visit)
    followers.is_complete = True


@taking_turns()
def run_alone(page: str, title: str) -> None:
    """Draw a page with no sidebar, no row of pages and no problem in its link."""
    visit = _begin(title)
    visit.page = page
    following.start_run(takes_updates=False)
    _draw_page(visit, page)


def page_handlers(visit: Visit) -> dict[str, Callable[[Edit], None]]:
    """Those of every page, as what was typed just before a page switch arrives on the next one."""

    def apply(page: str, edit: Edit) -> None:
        import_module(f"newsboy.ui.pages.{page}.state").apply_edit(visit, edit)

    return {start: partial(apply, name) for name, page in PAGES.items() for start in page.edits}


def _begin(title: str) -> Visit:
    sidebar_state: Literal["collapsed", "auto"] = "collapsed" if st.context.is_embedded else "auto"
    st.set_page_config(f"{title} · Newsboy", _FAVICON, "wide", sidebar_state)
    # Community Cloud overrides config.toml with a setting that shows stack traces.
    st.set_option("client.showErrorDetails", "none")
    if "visit" not in st.session_state:
        st.session_state["visit"] = Visit()
    visit: Visit = st.session_state["visit"]
    # Only the installed code can have sent a message or the device's secret.
    send_code(is_installed=bool(acknowledged_id() or visit.device))
    warn_if_outdated()
    return visit


def _modes(visit: Visit) -> list[str]:
    """The reasons why the page has no links to the others. The styles know each by its name."""
    modes = {
        "embedded": st.context.is_embedded,
        "presenting": visit.is_presented,
        "predicting": visit.page == "explore" and visit.state.explore.is_hidden,
    }
    return [mode for mode, holds in modes.items() if holds]


def _navigation(visit: Visit, shown: Page, modes: list[str]) -> dict[str, DeltaGenerator]:
    row = st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="navigation")
    row.title("Newsboy", anchor=False, width="content")
    # Without links their places stay, or the tools would jump while the old links are removed.
    links = {page: row.empty() if modes else _page_link(row, visit, page) for page in PAGES}
    if modes:
        row.html(f'<div class="{" ".join(f"newsboy-{mode}" for mode in modes)}"></div>')
    else:
        on_a_phone = "<span> Tap » for all the inputs.</span>" if shown.has_sidebar else ""
        row.html(f'<div class="newsboy-tagline"><b>Newsboy. </b>{shown.tagline}{on_a_phone}</div>')
    if shown.has_tools:
        with row, show.catching_refusals():
            import_module(f"newsboy.ui.pages.{visit.page}.tools").draw(visit)
    return {} if modes else links


def _page_link(place: DeltaGenerator, visit: Visit, page: str) -> DeltaGenerator:
    return place.page_link(
        PAGES[page].script, label=PAGES[page].title, query_params=visit.query(page)
    )


def _draw_page(visit: Visit, page: str) -> None:
    with show.catching_refusals():
        # Imported only now, so that even a broken update shows no stack trace.
        import_module(f"newsboy.ui.pages.{page}.page").draw(visit)
