import asyncio

import pytest

from tests.server import PAGES, serve, visit


@pytest.mark.parametrize("page", PAGES)
@pytest.mark.slow
def test_a_direct_link_opens_on_a_cold_server_and_visitors_stay_apart(page):
    async def arrive(server, price):
        async with visit(server, page, f"price={price}") as visitor:
            assert visitor.of_kind("plotly_chart")
            return visitor.query.partition("&")[0]

    async def crowd(server):
        return await asyncio.gather(*(arrive(server, price) for price in range(21, 27)))

    with serve() as server:
        assert asyncio.run(crowd(server)) == [f"price={price}" for price in range(21, 27)]


@pytest.mark.slow
def test_a_slow_browser_cannot_undo_a_change_with_an_old_value():
    async def move_twice(server):
        async with visit(server) as visitor:
            (box,) = (b for b in visitor.of_kind("number_input") if b.label.startswith("Price"))
            old_link = visitor.query
            await visitor.slide("Price, R", 30)
            # As if that reply had not yet arrived.
            visitor.values[box.id], visitor.query = 20, old_link
            await visitor.slide("Price, R", 35)
            return visitor.query

    with serve() as server:
        assert asyncio.run(move_twice(server)).startswith("price=35&")
