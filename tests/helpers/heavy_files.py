"""Made-up files within the limit on bytes that ask for as much work as they can."""

import io
from datetime import date, timedelta

import numpy as np
import xlsxwriter

import newsboy as nb

FIRST_DAY = date(2022, 1, 1)


def days(count):
    return [str(FIRST_DAY + timedelta(day)) for day in range(count)]


def as_csv(*lines):
    return "\n".join(lines).encode()


def digits(rows, columns):
    """Lines of one-digit numbers, which give the most cells for their bytes."""
    cells = np.full((rows, 2 * columns), ord(","), np.uint8)
    cells[:, ::2] = np.random.default_rng(0).integers(ord("1"), ord("9"), (rows, columns))
    return [row[:-1].tobytes().decode() for row in cells]


def days_across(products, count=1095):
    rows = (f"Item {n},{row}" for n, row in enumerate(digits(products, count)))
    return as_csv(",".join(["product", *days(count)]), *rows)


def products_across(products, count):
    rows = map(",".join, zip(days(count), digits(count, products), strict=True))
    return as_csv(",".join(["date", *(f"Item {n}" for n in range(products))]), *rows)


def with_a_stray_date(products=200, count=120, stray="2205-03-01"):
    """The shop is closed one day a week, so that days with no row need a meaning."""
    open_days = [day for number, day in enumerate(days(count)) if number % 7]
    rows = [f"{day},Item {n},{5 + n % 7}" for day in open_days for n in range(products)]
    return as_csv("date,product,quantity", *rows, f"{stray},Item 1,4")


def spread_over_centuries(products=1000, count=200_000):
    """Each row has a day of its own, so products times days are far more than the rows."""
    rows = (f"{day},Item {n % products},3" for n, day in enumerate(days(count)))
    return as_csv("date,product,quantity", *rows)


def many_columns(rows, columns):
    dates = days(365)
    lines = (
        f"{dates[n * 365 // rows]},P{n % 200},{row}" for n, row in enumerate(digits(rows, columns))
    )
    return as_csv(
        ",".join(["date,product,quantity", *(f"x{n}" for n in range(1, columns))]), *lines
    )


def distinct_texts(rows=330_000, columns=8):
    dates = days(365)
    lines = (
        f"{dates[n * 365 // rows]},P{n % 200},1,"
        + ",".join(np.base_repr(columns * n + k, 36) for k in range(columns))
        for n in range(rows)
    )
    return as_csv(",".join(["date,product,quantity", *(f"x{n}" for n in range(columns))]), *lines)


def baskets(rows, items):
    dates, rng = days(365), np.random.default_rng(0)
    names = np.array([f"{a}{b}" for a in "BCDFGHKLMN" for b in "aeiou"])
    chosen = names[rng.integers(names.size, size=(rows, items))].tolist()
    lines = (f'{dates[n * 365 // rows]},"2 x {", 2 x ".join(own)}"' for n, own in enumerate(chosen))
    return as_csv("date,items", *lines)


def workbook(sheets, rows, stray_cell=None):
    """A sheet for each month, which may have one more cell far from its table."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        for month in range(sheets):
            sheet, dates = book.add_worksheet(f"Month {month + 1}"), days(28 * (month + 1))[-28:]
            sheet.write_row(0, 0, ["date", "product", "quantity"])
            for row in range(rows):
                sheet.write_row(row + 1, 0, [dates[row * 28 // rows], f"P{row % 200}", 1 + row % 7])
            if stray_cell:
                sheet.write(*stray_cell, "x")
    return file.getvalue()


def one_long_text_in_many_cells(rows=100_000):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet, note = book.add_worksheet(), "a note " * 4000
        sheet.write_row(0, 0, ["date", "quantity", "note"])
        for row, day in enumerate(days(rows), start=1):
            sheet.write_row(row, 0, [day, 5, note])
    return file.getvalue()


def largest_shop_workbook():
    """With what was made on each day, as after years of following the sheet."""
    sales = nb.read_sales(days_across(1000, 300))
    made = {product: dict.fromkeys(sales.periods.tolist(), 8) for product in sales.products}
    prices = {product: {"price": 4, "cost": 1.5} for product in sales.products}
    return nb.order_sheet(sales.with_made(made), prices).to_xlsx()
