import csv
import io
from unittest.mock import patch

import numpy as np
import openpyxl
import pytest

import newsboy as nb
from newsboy.ui.data import fitting, reading
from newsboy.ui.data.price_list import read_prices
from newsboy.ui.shell.show import literal
from tests.ui.app import (
    choose,
    enter,
    fields,
    link_of,
    open_app,
    press,
    settle,
    upload,
    widget,
    words,
)

BAKERY = "price=4&cost=1.5&surplus_cost=0&target=none&demand=exponential&mean=15"
DAYS = [f"2024-03-{day:02}" for day in range(1, 29)]
TILL = "Date,Store,Receipt,Item,Price\n" + "".join(
    f"{day},{store},{n},{item},{price}\n"
    for n, day in enumerate(DAYS)
    for store in (1, 2)
    for item, price, sold in (("=Bun", 2, 3 * store), ("*Tart*", 8, 1))
    for _ in range(sold)
)


def grid(app):
    return app.dataframe[0].value.set_index("Product")


def files(app):
    with patch("streamlit.download_button") as button:
        settle(app)
    return {name: make() for _, make, name in (call.args for call in button.call_args_list)}


def opened(app, section):
    app.session_state[section] = True
    setattr(
        app.session_state["visit"].upload,
        f"{'fits' if section == 'fitting' else section}_open",
        True,
    )
    return settle(app)


def test_from_a_till_roll_to_a_week_of_orders_for_each_product():
    app = upload(TILL.encode(), BAKERY)
    assert "**=Bun: order 9 for Fri 29 Mar.** Then 9, 9, 9, 9, 9 and 9." in words(app)
    assert "buy at 0.75 and sell at 2" in words(app) and "across 2 values of “Store”" in words(app)
    assert grid(app).loc["*Tart*"].tolist() == ["2"] * 7
    assert "mean" not in fields(app) and "from the paper" not in words(app)
    assert "order 3 for" in words(settle(widget(opened(app, "reading"), "where_0").set_value("1")))


def test_the_papers_prices_are_flagged_until_each_is_changed():
    app = open_app("", "data")
    assert "Example price, cost and surplus cost in use" in words(app)
    enter(enter(app, "cost", "1.5"), "price", "4")
    assert grid(app).loc["Loaves", "Check"] == "Example surplus cost and target"
    assert link_of(press(app, "Leftovers cost me nothing extra"))["surplus_cost"] == "0"
    assert set(grid(app)["Check"]) == {"Example target", ""}
    assert "Check" not in grid(enter(app, "target", "30"))


@pytest.mark.parametrize("name", ["newsboy-orders.csv", "newsboy-orders.xlsx"])
def test_the_sheet_keeps_names_as_text_and_brings_its_prices_back(name):
    app = upload(TILL.encode(), BAKERY)
    app.session_state["visit"].upload.prices["=Bun"] = {
        "cost": "0,125",
        "surplus_cost": "-0.1",
        "target": "9",
    }
    sheet = files(app)[name]
    if name.endswith("csv"):
        assert sheet.decode("utf-8-sig").splitlines()[1].startswith("'=Bun,2.0,0.125,-0.1,9.0,9,")
    else:
        cell = openpyxl.load_workbook(io.BytesIO(sheet)).active["A2"]
        assert (cell.value, cell.data_type) == ("=Bun", "s")
    again = upload(TILL.encode())
    settle(again.file_uploader[1].upload(name, sheet))
    assert (
        "Loaded prices for 2 products" in words(again)
        and files(again)["newsboy-orders.csv"] == files(app)["newsboy-orders.csv"]
    )


def test_a_price_that_cannot_be_used_stops_its_own_row_alone():
    app = upload(TILL.encode(), BAKERY)
    app.session_state["visit"].upload.prices["*Tart*"] = {"price": "cheap"}
    assert grid(settle(app))["Check"].tolist() == ["", "“cheap” is not a number."]
    with pytest.raises(nb.InputError, match="column named product"):
        read_prices(b"a,b\n1,2", ["price"])


def test_a_slider_move_does_not_read_the_file_again(monkeypatch):
    app = upload(b"sales\n40\n52\n47")
    monkeypatch.setattr(reading, "SalesFile", None)
    assert "sell at 30" in words(enter(app, "price", 30.0, isFromSlider=True))


def test_there_is_no_order_until_each_question_is_answered():
    app = upload(
        b"date;item;Betrag\n01/02/2024;a;316.307\n01/02/2024;a;1.500\n01/03/2024;a;298.114"
    )
    for question, key, answer in (
        ("Choose the quantity sold from “Betrag”", "quantity", "Betrag"),
        ("day or the month first", "day_first", True),
        ("is ambiguous", "decimal", ","),
    ):
        assert question in words(app) and not app.dataframe
        settle(widget(app, key).set_value(answer))
    assert "order 298,114 for Apr 2024" in words(app)


@pytest.mark.parametrize("menu", ["date", "product", "quantity", "where_0", "orders_for"])
def test_every_way_to_read_a_file_gives_orders_or_a_question(menu):
    app = opened(upload(TILL.encode(), BAKERY), "reading")
    for label in widget(app, menu).options:
        choose(app, menu, label)
        assert app.dataframe or app.warning or app.error, label


def test_missing_days_can_count_as_no_sales():
    app = opened(upload(b"date,sold\n2024-03-01,4\n2024-03-04,5"), "reading")
    assert "4, 0, 0, 5" in words(settle(widget(app, "missing").set_value(True)))


def test_a_table_of_probabilities_is_offered_as_the_demand():
    link = link_of(
        press(upload(b"demand,probability\n10,0.25\n20,0.75"), "Use it as the demand table")
    )
    assert (link["values"], link["weights"]) == ("10,20", "0.25,0.75")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"0\n0\n0", "order 0 for the next period"),
        (b"hello", "No cell holds"),
        (b"7\n7\n7", "has no dates"),
        (b"date,sold\n2024-03-01,50+", "too short"),
    ],
)
def test_a_history_that_cannot_serve_gets_a_message(content, message):
    assert message in words(upload(content))


def test_every_fit_can_be_used_on_every_page_with_a_target_of_its_size():
    app = opened(upload(b"sales\n400\n520\n400"), "fitting")
    for label in widget(app, "fit").options[::-1]:
        assert not choose(app, "fit", label).error
    link = link_of(press(app, "Use on every page"))
    assert (link["values"], link["weights"], link["target"]) == ("400,520", "2,1", "3200")
    assert link["scale"] == "zero" and app.button("use").label == "In use on every page"


def test_a_column_name_stays_text():
    assert literal("$a$ [x](y) *b*") == r"\$a\$ \[x\]\(y\) \*b\*"
    history = nb.read_demand(b'"=SUM(A1);+2"\n4\n5')
    assert next(csv.reader(io.StringIO(fitting.history_csv(history)))) == ["'=SUM(A1);+2"]


@pytest.mark.parametrize(("early", "late", "tested"), [(1, 40, False), (40, 1, True)])
def test_the_back_tests_target_is_settled_before_its_first_day(early, late, tested):
    days = np.datetime64("2024-01-01") + np.arange(240)
    rows = (f"{day},{(early if n < 180 else late) * (3 + n % 4)}" for n, day in enumerate(days))
    app = upload("\n".join(["Date,Sold", *rows]).encode(), BAKERY.replace("none", "300"))
    assert ("The target is 300" in words(app)) is not tested
    assert ("with a target of 300" in words(app)) is tested


def test_a_row_with_wrong_prices_says_why_and_keeps_them_in_the_download():
    app = upload(TILL.encode(), BAKERY)
    app.session_state["visit"].upload.prices["*Tart*"] = {"price": "3", "cost": "9"}
    assert "*Tart* has no orders: price is 3, but it must be above cost (9)" in words(settle(app))
    prices = read_prices(files(app)["newsboy-orders.xlsx"], ["price", "cost"])["*Tart*"]
    assert (prices["price"], prices["cost"]) == ("3", "9")
