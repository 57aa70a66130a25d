"""Made-up shops, and a shop that follows its order sheet from week to week."""

import io
from datetime import date, timedelta
from functools import lru_cache

import numpy as np
import openpyxl

import newsboy as nb
from tests.helpers.files import as_csv

MONDAY = date(2024, 1, 1)
WEEK = np.array([0.8, 0.8, 0.8, 0.9, 1.1, 1.6, 1.0])
PRICES = {"price": 4, "cost": 1.5}


def days_from(first, count):
    return [first + timedelta(n) for n in range(count)]


def export(sold, days=None, first=MONDAY, **columns):
    """A row for each date and product. `sold` has each product's values, and None gives no row.

    Each of `columns` is a function of the date and the product.
    """
    days = days or days_from(first, len(next(iter(sold.values()))))
    rows = [
        [day, name, values[place], *(cell(day, name) for cell in columns.values())]
        for place, day in enumerate(days)
        for name, values in sold.items()
        if values[place] is not None
    ]
    return as_csv([["date", "item", "sold", *columns], *rows])


def sheet_for(sold, prices=PRICES, first=MONDAY, **options):
    sales = nb.read_sales(export(sold, first=first))
    return nb.order_sheet(sales, dict.fromkeys(sold, prices), **options)


def said(sheet):
    return " ".join(sheet.notes)


def lopsided_products(count):
    """Poisson sales for 4 to 26 weeks, and each weekday's mean. Every third has one wild day."""
    rng = np.random.default_rng(0)
    for number in range(count):
        busy_days = rng.permutation(7) < rng.integers(1, 7)
        means = rng.uniform(20, 300) * np.where(busy_days, 1, rng.uniform(0.005, 0.1))
        sold = rng.poisson(np.tile(means, rng.integers(4, 27)))
        if number % 3 == 0:
            sold[rng.integers(sold.size)] = means.max() * rng.uniform(5, 50)
        yield sold.tolist(), means


def edited(workbook, change):
    """The workbook after `change` has been given it as openpyxl opens it."""
    book, file = openpyxl.load_workbook(io.BytesIO(workbook)), io.BytesIO()
    change(book)
    book.save(file)
    return file.getvalue()


def cells_of(workbook, sheet):
    return list(openpyxl.load_workbook(io.BytesIO(workbook))[sheet].iter_rows(values_only=True))


# Trials at different prices meet the same true demand, so each week's file is read once.
_read_once = lru_cache(maxsize=52)(nb.read_sales)


def profits_of_following(demand, days, start, prices, weeks=52):
    """Two shops' profits from day number `start` on, by weekly sheets through the workbook.

    The first can sell only what it made. The second is told the true demand.
    """
    place = {day: n for n, day in enumerate(days)}
    files = [export({name: values[:start] for name, values in demand.items()}, days[:start])]
    mondays = sorted({day - timedelta(day.weekday()) for day in days[start:]})[:weeks]
    profits = np.zeros(2)
    for monday in mondays:
        week = [day for day in days_from(monday, 7) if place.get(day, -1) >= start]
        known = place[week[0]]
        truth = export({name: values[:known] for name, values in demand.items()}, days[:known])
        ahead = days_from(days[known - 1], 40)[1:]
        closed = [day for day in ahead if day < week[-1] and day not in week]
        sheets = [
            nb.order_sheet(sales, prices, closed=closed, opened=week)
            for sales in (nb.read_sales(files), _read_once(truth))
        ]
        sold = {}
        for name, values in demand.items():
            wanted = np.array([values[place[day]] for day in week])
            orders = np.array([sheet.orders[name][: len(week)] for sheet in sheets])
            sales = np.minimum(orders, wanted)
            profits += (prices[name]["price"] * sales - prices[name]["cost"] * orders).sum(axis=1)
            sold[name] = sales[0].tolist()
        files = [sheets[0].to_xlsx(), export(sold, week)]
    return profits
