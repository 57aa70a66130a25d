import csv
import io
from datetime import date

import numpy as np
import pytest
from pytest import approx

import newsboy as nb
from newsboy.shop.orders.backtest import backtest
from tests.helpers.files import as_csv
from tests.helpers.shops import (
    MONDAY,
    PRICES,
    WEEK,
    cells_of,
    days_from,
    export,
    profits_of_following,
    said,
    sheet_for,
)


def noisy(mean, weeks=10, seed=0):
    return np.random.default_rng(seed).poisson(mean * np.tile(WEEK, weeks)).tolist()


@pytest.mark.parametrize(
    "terms",
    [
        {},
        {"surplus_cost": -0.5},
        {"target": 60},
        {"pack_size": 12},
        {"min_order": 40, "max_order": 50},
    ],
)
def test_in_a_plain_week_the_orders_are_those_of_forecast_and_solve(terms):
    sheet = sheet_for({"bun": noisy(40), "tart": noisy(3)}, PRICES | terms)
    assert sheet.days == days_from(date(2024, 3, 11), 7)
    for name, orders in sheet.orders.items():
        history, arguments = (
            sheet.week.sales.history(name),
            {"surplus_cost": 0, "target": None} | terms,
        )
        problems = (
            nb.Problem(
                **PRICES,
                **arguments,
                demand=nb.forecast(history, day),
                whole_units=True,
                scale="zero",
            )
            for day in sheet.days
        )
        assert orders == [nb.solve(problem).order.quantity for problem in problems]


def test_a_product_with_no_price_has_its_likely_demand_and_no_order():
    sheet = nb.order_sheet(nb.read_sales(export({"bun": [20] * 28})), {"bnu": PRICES})
    assert sheet.orders == {} and sheet.likely["bun"] == [(20, 20)] * 7
    assert "Give a price and a cost for “bun”" in said(sheet) and "no sales for “bnu”" in said(
        sheet
    )
    assert said(sheet).count("understate") == 1


def test_prices_add_to_those_of_the_file():
    sales = nb.read_sales(export({"bun": noisy(40)}, price=lambda *_: 4))
    assert (
        nb.order_sheet(sales, {"bun": {"cost": 1.5}}).orders == sheet_for({"bun": noisy(40)}).orders
    )


def test_a_product_can_be_left_out():
    assert sheet_for({"voucher": [3] * 28}, PRICES | {"on_sheet": False}).orders == {}


def test_a_target_that_forces_too_large_an_order_is_pointed_out():
    sheet = sheet_for({"cake": noisy(8, 30)}, PRICES | {"target": 25})
    assert sheet.orders["cake"][0] > sheet_for({"cake": noisy(8, 30)}).orders["cake"][0]
    assert "The target of 25 for “cake” forces an order of 10 on Wed" in said(sheet)
    assert "forces" not in said(sheet_for({"cake": noisy(8, 30)}, PRICES | {"target": 5}))


def test_a_limit_below_the_likely_demand_is_pointed_out():
    assert "is below the likely demand on Sat" in said(
        sheet_for({"bun": noisy(40)}, PRICES | {"max_order": 45})
    )


def test_a_product_that_has_stopped_gets_no_order_until_the_owner_says_so():
    sold = {"bun": [50] * 42, "tart": [30] * 28 + [None] * 14}
    sheet = sheet_for(sold)
    assert sheet.orders["tart"] == [0] * 7 and "not sold lately: “tart” for 14 days" in said(sheet)
    assert sheet_for(sold, PRICES | {"on_sheet": True}).orders["tart"] == [30] * 7


def test_one_that_returns_does_not_start_from_its_zeros():
    sheet = sheet_for({"bun": [50] * 150, "stollen": [30] * 28 + [None] * 120 + [30] * 2})
    assert sheet.orders["stollen"] == [30] * 7


def test_a_slow_seller_has_not_stopped():
    slow = [1, 0, 0, 0, 0] * 12 + [0] * 10
    assert "not sold" not in said(sheet_for({"bun": [50] * 70, "cake": slow}))


def test_rows_of_zeros_are_closed_days():
    sheet = sheet_for(
        {
            "bun": [50, 50, 50, 50, 50, 50, 0] * 5 + [0] * 3,
            "tart": [9, 9, 9, 9, 9, 9, 0] * 5 + [0] * 3,
        }
    )
    assert sheet.orders["bun"] == [50] * 7 and 6 not in [day.weekday() for day in sheet.days]
    assert sheet.days[0] == date(2024, 2, 8)


def till_roll(days, last_hour):
    rows = [[f"{day} {hour}:30", "bun", 5] for day in days for hour in range(8, last_hour(day))]
    return as_csv([["time", "item", "qty"], *rows])


def test_a_last_day_that_is_only_part_of_one_is_left_out():
    days = days_from(MONDAY, 29)
    by_times = till_roll(days, lambda day: 13 if day == days[-1] else 18)
    for data in (by_times, export({"bun": [50] * 28 + [12]})):
        sheet = nb.order_sheet(nb.read_sales(data), {"bun": PRICES})
        assert sheet.orders["bun"] == [50] * 7 and sheet.days[0] == date(2024, 1, 30)
        assert "Mon 29 Jan, looks like only part of a day" in said(sheet)
    # It stays out until an export has the whole of it.
    later = nb.read_sales([sheet.to_xlsx(), export({"bun": [50] * 7}, first=date(2024, 1, 30))])
    whole = nb.read_sales([sheet.to_xlsx(), export({"bun": [50] * 8}, first=days[-1])])
    assert nb.order_sheet(later).week.matrix.days.size == 35
    assert nb.order_sheet(whole).week.matrix.days.size == 36


def test_a_shop_that_closes_early_on_sundays_keeps_them():
    def last_hour(day):
        return 12 if day.weekday() == 6 else 18

    first = nb.order_sheet(nb.read_sales(till_roll(days_from(MONDAY, 28), last_hour)))
    week = till_roll(days_from(date(2024, 1, 29), 7), last_hour)
    second = nb.order_sheet(nb.read_sales([first.to_xlsx(), week]))
    assert "part of a day" not in said(first) + said(second)


def test_sales_without_dates_or_by_the_month():
    undated = nb.order_sheet(nb.read_sales(b"sold\n4\n6\n5"), {"sold": PRICES})
    assert (undated.days, undated.orders) == ([None], {"sold": [5]})
    again = nb.read_sales([undated.to_xlsx(), b"sold\n5"]).history("sold")
    assert (again.values.tolist(), again.sold_out) == ([4, 6, 5, 5], 1)
    monthly = nb.order_sheet(nb.read_sales(b"month,sold\n2024-01,4\n2024-02,6"), region="FR")
    assert monthly.days[:2] == [date(2024, 3, 1), date(2024, 4, 1)]


def test_the_csv_keeps_its_columns_and_its_names_as_text():
    sheet = sheet_for({"=bun": [20] * 28}, PRICES | {"pack_size": 10})
    (row,) = csv.DictReader(io.StringIO(sheet.to_csv()))
    stated = {"product": "'=bun", "price": "4.0", "cost": "1.5", "surplus_cost": "0.0"}
    empty = dict.fromkeys(["target", "min_order", "max_order", "on_sheet"], "")
    orders = dict.fromkeys(map(str, sheet.days), "20")
    assert row.items() >= (stated | empty | orders).items() and "remark" in row
    again = nb.read_sales([sheet.to_csv().encode(), export({"=bun": [20]}, first=sheet.days[0])])
    assert again.prices["=bun"]["pack_size"] == 10 and again.history("=bun").sold_out == 1


@pytest.mark.parametrize(
    ("message", "arguments"),
    [
        (
            "For “bun”, price is 1, but it must be above cost",
            {"prices": {"bun": {"price": 1, "cost": 2}}},
        ),
        ("a key of prices", {"prices": {"bun": {"prize": 4}}}),
        (r"prices\['bun'\]\['price'\] is '4'", {"prices": {"bun": {"price": "4"}}}),
        ("prices is", {"prices": [4, 1.5]}),
        ("a day in closed is 'soon'", {"closed": ["soon"]}),
        ("a promoted product is 'bnu'", {"promotions": {"bnu": [MONDAY]}}),
        ("nearest are “DE-BW”", {"region": "DE-BWW"}),
        ("nearest are “DE” .Germany.", {"region": "Germny"}),
        ("nearest are “DE-BY”", {"region": "Bayern"}),
        ("region is 7", {"region": 7}),
    ],
)
def test_refusals(message, arguments):
    with pytest.raises(nb.InputError, match=message):
        nb.order_sheet(nb.read_sales(export({"bun": [4]})), **arguments)


def test_the_backtest_is_the_sheets_of_earlier_weeks():
    sold, terms = noisy(40, 12), PRICES | {"target": 70}
    result = backtest(sheet_for({"bun": sold}).week, "bun", terms)

    def profit(orders):
        return (4 * np.minimum(orders, sold[63:]) - 1.5 * np.array(orders)).sum()

    sheets = [sheet_for({"bun": sold[:known]}, terms) for known in (63, 70, 77)]
    assert result.sheet.profit == approx(profit([x for s in sheets for x in s.orders["bun"]]))
    assert result.repeat.profit == approx(profit(sold[56:77]))
    assert result.sheet.mismatch_cost == approx(2.5 * sum(sold[63:]) - result.sheet.profit)
    with pytest.raises(nb.InputError, match="at least 28 dated periods"):
        backtest(sheet_for({"bun": sold[:21]}).week, "bun", terms)


@pytest.mark.parametrize("place", [30, 58, 66, 83])
def test_the_backtest_gains_nothing_from_a_slip(place):
    sold = [40] * 84
    sold[place] = 4000
    result = backtest(sheet_for({"bun": sold}).week, "bun", PRICES)
    for trial in (result.sheet, result.history, result.repeat):
        assert (trial.profit, trial.mismatch_cost) == (2.5 * 40 * result.periods, 0)


@pytest.mark.parametrize(
    ("term", "named"),
    [({"pack_size": 500}, "a pack of 500"), ({"fixed_cost": 90}, "a fixed cost of 90")],
)
def test_a_term_that_leaves_a_product_without_orders_is_named(term, named):
    sheet = sheet_for({"bun": [20] * 28, "rare": [1, *[0] * 6, 0, 1, *[0] * 5] * 2}, PRICES | term)
    note = f"“bun” has no orders: with {named}, none pays, as the likely demand is 20 at most."
    printed = [row[0] for row in cells_of(sheet.to_xlsx(), "Orders")]
    assert note in sheet.notes and note in printed and named in sheet.to_csv()
    assert "Too little sells to order any of rare." in printed


@pytest.mark.parametrize(
    "prices",
    [
        b"price,cost\n4,1.5\n3,1",
        b",Price,Cost\nbun,4,1.5\ntart,3,1",
        b"No,Price,Cost\n1,4,1.5\n2,3,1",
        b"Spring list\n\nBread,Price,Pack size,Notes\nbun,4,6,new\ntart,3,12,",
    ],
)
def test_a_price_list_without_products_is_told_so(prices):
    with pytest.raises(nb.InputError, match=r"file 2.*needs a column named product"):
        nb.read_sales([export({"bun": [20] * 28}), prices])


def test_one_products_sales_with_a_price_are_no_price_list():
    files = [f"date,sold,price\n2024-03-{day},5,4".encode() for day in (14, 15)]
    assert nb.read_sales(files).totals.tolist() == [5, 5]


def test_the_promised_chance_is_kept():
    trial = backtest(sheet_for({"bun": noisy(50, 200)}).week, "bun", PRICES | {"target": 100}).sheet
    assert 0.5 < trial.promised < 0.9 and trial.realised == approx(trial.promised, abs=0.03)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("cost", "has_target", "most"),
    [(1.5, False, 0.01), (2, False, 0.015), (2.8, False, 0.1), (1.5, True, 0.04)],
)
def test_a_year_of_following_the_sheet_loses_little(cost, has_target, most):
    rng, weeks = np.random.default_rng(1), 60
    drift = 1 + 0.2 * np.sin(np.arange(7 * weeks) / 40)
    means = {"bun": 120, "loaf": 40, "tart": 10}
    demand = {
        name: rng.poisson(mean * drift * np.tile(WEEK, weeks) * rng.gamma(40, 1 / 40, 7 * weeks))
        for name, mean in means.items()
    }
    prices = {
        name: {"price": 4, "cost": cost, "target": 1.7 * mean if has_target else None}
        for name, mean in means.items()
    }
    following, seeing = profits_of_following(demand, days_from(MONDAY, 7 * weeks), 56, prices)
    assert 1 - following / seeing < most
