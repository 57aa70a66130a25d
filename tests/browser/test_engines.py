"""One journey through every page, in Safari's engine and in Firefox."""

import os
from contextlib import ExitStack

import pytest

from tests.browser.engines import ENTER, NotInstalled, firefox, webkit
from tests.helpers.distance import far_and_shared
from tests.helpers.server import PAGES, serve
from tests.helpers.shops import cells_of

FIGURES = {
    "": 6,
    "paper": 7,
    "sensitivity": 2,
    "simulate": 2,
    "chain": 2,
    "practice": 0,
    "play": 0,
    "data": 1,
}
COUNT_FIGURES = "return document.querySelectorAll('.stMain .js-plotly-plot').length"


@pytest.fixture(scope="module")
def server():
    """Unlike the usual one, it needs no Chromium."""
    with serve() as running:
        yield running


@pytest.fixture(params=[webkit, firefox])
def start_browser(request):
    """Each call starts a browser with a storage of its own."""
    with ExitStack() as browsers:

        def start():
            try:
                return browsers.enter_context(request.param())
            except NotInstalled as error:
                stop = pytest.fail if os.environ.get("CI") else pytest.skip
                stop(str(error))

        yield start


def test_a_journey_through_every_page(start_browser, server, tmp_path):
    tab = start_browser()
    open_and_reload_each_page(tab, server)
    with far_and_shared(server) as far:
        explore(tab, far)
        upload_sales(tab, far, tmp_path)
        play_as_a_class(tab, start_browser(), far)


def test_figures_keep_their_height_in_a_window_too_short_for_them(start_browser, server):
    tab = start_browser()
    tab.client.set_window_rect(width=500, height=600)
    for query in ("", "answer=hidden", "present=true&order=8"):
        tab.open(f"{server.url}/?{query}")
        plot = tab.find(".st-key-top .newsboy-plot.picked")
        assert tab.run("return arguments[0].clientHeight", plot) > 250


def open_and_reload_each_page(tab, server):
    for page in PAGES:
        tab.open(f"{server.url}/{page}")
        sees_inputs_and_figures(tab, page)
        tab.reload()
        sees_inputs_and_figures(tab, page)


def sees_inputs_and_figures(tab, page):
    tab.find(".newsboy-field, .newsboy-inputs, .newsboy-table")
    tab.wait_for(f"{COUNT_FIGURES} >= {FIGURES[page]}")


def explore(tab, server):
    tab.open(server.url)
    tab.sees("Order 3.7702 units")
    tab.type(".stSidebar [data-key=target]", f"50{ENTER}")
    tab.sees("Order 5.0015 units")

    curve = "return document.querySelector('.stMain .js-line').getAttribute('d')"
    before, slider = tab.run(curve), tab.find(".stSidebar [type=range][aria-label^=Price]")
    tab.drag(*(tab.point_in(slider, across) for across in (0.4, 0.5, 0.6)))
    tab.wait_for("return /price=(29|30|31)/.test(location.search)")
    tab.wait_for(f"{curve} !== arguments[0]", before)

    tab.click(".st-key-top .newsboy-plot", across=0.7)
    tab.find(".newsboy-yours")
    tab.type(".stSidebar [data-key=target]", "40")
    assert b",40,exponential," in tab.download("Result", "newsboy-result.csv")


def upload_sales(tab, server, folder):
    file = folder / "sales.csv"
    file.write_text("date,Buns\n" + "".join(f"2024-03-{day:02},40\n" for day in range(1, 29)))
    tab.open(f"{server.url}/data")
    tab.click("button, label", "Upload files")
    tab.upload(file)
    tab.click("button", "Confirm the columns")
    tab.type("[aria-label='Price of Buns']", f"4{ENTER}")
    tab.type("[aria-label='Cost of Buns']", f"1,5{ENTER}")
    tab.sees("Buns: order 40")
    tab.sees("Each unit sells for 4 and costs 1.5")
    tab.type("[aria-label='Price of Buns']", "5")
    products = cells_of(tab.download("Workbook", "newsboy-orders-*.xlsx"), "Products")
    assert next(row for row in products if row[0] == "Buns")[1] == 5


def play_as_a_class(host, phone, server):
    host.open(f"{server.url}/play?rounds=3&demand=empirical&values=7")
    host.click("button", "Host a class game")
    host.sees("Nobody here yet")
    phone.open(host.find(".link").text)
    phone.type(".st-key-name input", f"Ann{ENTER}")
    host.sees("1 player joined")
    host.click("button", "Start")
    for number, order in enumerate(("4,5", "6", "7"), start=1):
        phone.sees(f"Round {number} of 3")
        phone.type("[data-key=class_order]", order)
        phone.click("button", "Place order")
    # Each unit sells, at a margin of 10.
    host.sees("Ann won, with a total profit of 175")
    host.wait_for(f"{COUNT_FIGURES} >= 2")
    assert b",Ann,1,4.5," in host.download("Every order as CSV", "newsboy-class-*.csv")
    phone.reload()
    phone.sees("You are number 1 of 1")
