"""The order sheet on real sales: a year of following it, and what its calendar gains."""

import io
import os
import zipfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from datetime import timedelta
from pathlib import Path

import numpy as np
import pandas as pd

import newsboy as nb
from newsboy.shop.limits import MOST_BYTES, MOST_UNPACKED
from tests.benchmarks.plain_forecast import plain_forecast
from tests.benchmarks.report import report
from tests.benchmarks.sales import COST, PRICE, mismatch_cost
from tests.helpers.shops import days_from, export, lopsided_products, profits_of_following

# Each set's file under HISTORIES, its region, and the limit and aim for its mismatch cost.
CALENDARS = {
    "The French bakery": ("public/french_bakery.csv.gz", "FR", 0.82, 0.67),
    "Kiel": ("public/kiel.csv.gz", "DE-SH", 0.82, 0.75),
    "ddop's bakeries": ("public/ddop_bakery_features.csv.gz", "DE-BW", 0.95, 0.90),
    "YAZ": ("yaz_daily.csv", "DE-BW", 1.02, 0.98),
    "The Bread Basket": ("bread_basket.csv", "GB-SCT", 1.02, 0.98),
}
FOLLOWERS = {
    "the bakery stores": "bakery_stores.csv",
    "YAZ": "yaz_daily.csv",
    "the French bakery": "public/french_bakery.csv.gz",
}
# The cost, whether there is a target, and the limit and aim in percent.
ORDERS = {
    "ratio 0.625": (1.5, False, 1, 0.3),
    "ratio 0.5": (2, False, 1.5, 0.5),
    "ratio 0.3": (2.8, False, 10, 3),
    "the compromise": (1.5, True, 4, 1),
}


def shops_in(file, every=1):
    """For each store: its open days, each product's sales on them, and its promoted days."""
    path = Path(os.environ.get("HISTORIES", "no such folder"), file)
    if not path.exists():
        print(f"     Not measured: set HISTORIES to a folder that has {file}.")
        return []
    frame, shops = pd.read_csv(path), []
    stores = [own for _, own in frame.groupby("store")] if "store" in frame else [frame]
    for store in stores[::every]:
        takings = "Umsatz" if "Umsatz" in store else None  # Kiel has no units.
        sales = nb.read_sales(store.to_csv(index=False).encode(), quantity=takings)
        is_open, sold = sales.totals > 0, {}
        for product in sales.products:
            values = sales.history(product).values
            sold[product] = np.pad(values, (is_open.size - values.size, 0), constant_values=np.nan)[
                is_open
            ]
        promoted = {
            p: np.array(sorted(x), "datetime64[D]").tolist() for p, x in sales.promoted.items()
        }
        shops.append((sales.dates[is_open].tolist(), sold, promoted))
    return shops


def regulars(sold):
    return [name for name, values in sold.items() if np.mean(values > 0) >= 0.75]


def follow(shop, cost, has_target):
    days, sold, _ = shop
    demand = {name: np.nan_to_num(sold[name]).round() for name in regulars(sold)}
    start = next(n for n, d in enumerate(days) if d.weekday() == 0 and (days[-1] - d).days < 364)
    prices = {name: {"price": PRICE, "cost": cost} for name in demand}
    for name, values in demand.items() if has_target else ():
        average_day = nb.Problem(PRICE, cost, 0, None, nb.Empirical(values[:start]))
        prices[name]["target"] = 0.8 * nb.solve(average_day).order.expected_profit
    return profits_of_following(demand, days, start, prices)


def following():
    """Every third of the 18 stores, since each takes a hundred sheets for each kind of order."""
    for name, file in FOLLOWERS.items():
        shops = shops_in(file, every=3)
        jobs = [
            (shop, cost, has_target) for cost, has_target, *_ in ORDERS.values() for shop in shops
        ]
        if not jobs:
            continue
        with ProcessPoolExecutor() as pool:
            profits = np.array(list(pool.map(follow, *zip(*jobs, strict=True))))
        totals = profits.reshape(len(ORDERS), -1, 2).sum(axis=1)
        for (order, (*_, most, aim)), (kept, possible) in zip(ORDERS.items(), totals, strict=True):
            limit = None if "French" in name else most
            lost = 100 * (1 - kept / possible)
            report(f"Profit lost, {order}", lost, name, most=limit, aim=aim, unit="%")


def score(shop, region):
    """Our cost, the baseline's, the days on target as promised and as realised, and all days."""
    days, sold, promoted = shop
    names, first, totals = regulars(sold), len(days) * 3 // 4, np.zeros(5)
    prices = {name: {"price": PRICE, "cost": COST} for name in names}
    cells = {name: [None if np.isnan(x) else x for x in own.tolist()] for name, own in sold.items()}
    for monday in sorted({day - timedelta(day.weekday()) for day in days[first:]}):
        known = sum(day < monday for day in days)
        week = [day for day in days[known:] if day < monday + timedelta(7)]
        closed = [d for d in days_from(days[known - 1], 60)[1:] if d < week[-1] and d not in week]
        sales = nb.read_sales(
            export({name: own[:known] for name, own in cells.items()}, days[:known])
        )
        sheet = nb.order_sheet(
            sales, prices, region, closed=closed, opened=week, promotions=promoted
        )
        for line in (line for line in sheet.lines if line.product in names):
            history = sales.history(line.product)
            for place in range(max(first - known, 0), len(week)):
                demand = sold[line.product][known + place]
                baseline = plain_forecast(history, week[place])
                plain = nb.Problem(PRICE, COST, 0, None, baseline, whole_units=True)
                orders = line.orders[place], nb.solve(plain).order.quantity
                totals[:2] += [mismatch_cost(np.array(order), demand) for order in orders]
                if line.solutions:
                    totals[2:] += on_target(line.solutions[place], demand)
    return totals


def on_target(solution, demand):
    target = 0.8 * solution.order.expected_profit
    order = nb.solve(replace(solution.problem, target=target)).order
    profit = PRICE * min(order.quantity, demand) - COST * order.quantity
    return order.target_probability, profit >= target - 1e-9, 1


def calendar():
    for name, (file, region, most, aim) in CALENDARS.items():
        if shops := shops_in(file):
            with ProcessPoolExecutor() as pool:
                scores = list(pool.map(score, shops, [region] * len(shops)))
            ours, baseline, promised, realised, days = np.sum(scores, axis=0)
            series = sum(len(regulars(sold)) for _, sold, _ in shops)
            report(
                "Mismatch cost of the sheet",
                ours / baseline,
                f"{name}, {series} series",
                most=most,
                aim=aim,
            )
            shares = f"{promised / days:.1%} promised and {realised / days:.1%} realised"
            report(
                "Days on target",
                100 * abs(promised - realised) / days,
                shares,
                most=3,
                aim=1,
                unit=" pt",
            )


def workbook():
    rng = np.random.default_rng(0)
    sold = {f"Product {n}": rng.poisson(30, 1096).tolist() for n in range(200)}
    sales = nb.read_sales(export(sold, made=lambda *_: int(rng.integers(30, 50))))
    data = nb.order_sheet(sales, {name: {"price": PRICE, "cost": COST} for name in sold}).to_xlsx()
    assert nb.read_sales(data).totals.tolist() == sales.totals.tolist()
    unpacked = sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist())
    for what, size, most in (("", len(data), MOST_BYTES), (", unpacked", unpacked, MOST_UNPACKED)):
        report(
            f"The workbook{what}", size / 1e6, "200 products, 3 years", most=most / 1e6, unit=" MB"
        )


def lopsided():
    """The cost of a week's orders is worked out from the true demands, so it holds no luck."""
    costs = np.zeros(3)
    for sold, means in lopsided_products(60):
        sales = nb.read_sales(export({"bun": sold, "tea": [30] * len(sold)}))
        sheet = nb.order_sheet(sales, {"bun": {"price": PRICE, "cost": COST}})
        for day, order in zip(sheet.days, sheet.orders["bun"], strict=True):
            truth = nb.Problem(PRICE, COST, 0, None, nb.Poisson(means[day.weekday()]))
            plain = replace(truth, demand=plain_forecast(sales.history("bun"), day))
            orders = [order, *(nb.solve(each).order.quantity for each in (plain, truth))]
            costs += (PRICE - COST) * truth.demand.average - truth.expected_profit(np.array(orders))
    ours, plain = costs[:2] / costs[2]
    detail = f"against knowing the true means; the baseline has {plain:.2f}x"
    report("Mismatch cost of lopsided weeks", ours, detail, most=1.3, aim=1.1)
