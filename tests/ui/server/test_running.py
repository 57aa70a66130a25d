import asyncio
import subprocess
import sys

import pytest
from streamlit.proto.WidgetStates_pb2 import WidgetState

from newsboy.ui.state.examples import EXAMPLES
from tests.helpers.server import PAGES, ROOT, finish, serve, visit


@pytest.mark.parametrize("page", PAGES)
@pytest.mark.slow
def test_a_direct_link_opens_on_a_cold_server_and_visitors_stay_apart(page):
    async def arrive(server, price):
        async with visit(server, page, f"price={price}") as visitor:
            assert (visitor.fields or page == "paper") and not visitor.of_kind("exception")
            return visitor.query.partition("&")[0]

    async def crowd(server):
        return await asyncio.gather(*(arrive(server, price) for price in range(21, 27)))

    with serve() as server:
        assert finish(crowd(server)) == [f"price={price}" for price in range(21, 27)]


def test_the_first_page_loads_nothing_that_would_slow_a_cold_start():
    slow = [
        "streamlit.emojis",
        "pandas",
        "scipy.special",
        "holidays",
        "newsboy.shop.orders",
        "newsboy.analysis.sweeps",
    ]
    code = (
        "import sys; from streamlit.testing.v1 import AppTest;"
        f"app = AppTest.from_file({str(ROOT / 'app.py')!r}).run(timeout=60);"
        f"print(len(app.exception), sys.modules.keys() & {slow})"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True) == "0 set()\n"


@pytest.mark.slow
def test_a_slow_browser_cannot_undo_a_change_with_an_old_value():
    async def load_then_slide(server):
        async with visit(server) as visitor:
            (menu,), old_link = visitor.of_kind("selectbox"), visitor.query
            shops = WidgetState(id=visitor.of_kind("menu_button")[0].id)
            shops.string_trigger_value.data = EXAMPLES["Bakery"].name
            await visitor.rerun(shops)
            # As if that reply had not yet arrived.
            visitor.choices[menu.id], visitor.query = "Exponential", old_link
            await visitor.slide("price", 5)
            after_echo = visitor.query
            await visitor.rerun()  # Now the reply has come, so the same value is a choice.
            return after_echo, visitor.query

    with serve() as server:
        after_echo, after_choice = finish(load_then_slide(server))
    assert after_echo.startswith("price=5&cost=1.4&") and "negative_binomial" in after_echo
    assert "exponential" in after_choice


@pytest.mark.slow
def test_a_slider_redraws_the_top_alone():
    async def drag(server):
        async with visit(server) as visitor:
            await visitor.slide("target", 50)
            assert "Order 5.0015 units" in visitor.text and not visitor.of_kind("page_link")
            assert "target=50&" in visitor.query

    with serve() as server:
        finish(drag(server))


@pytest.mark.slow
def test_the_code_is_no_longer_sent_once_the_browser_has_used_it():
    async def views_before_and_after_an_edit(server):
        async with visit(server) as visitor:
            before = len(visitor.components("code"))
            await visitor.slide("target", 30)
            await visitor.slide("target", 31)
            return before, len(visitor.components("code"))

    with serve() as server:
        assert finish(views_before_and_after_an_edit(server)) == (1, 0)
