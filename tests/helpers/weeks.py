"""A shop that reads one week's export at a time, each with the workbook of the week before."""

import io

import pandas as pd

import newsboy as nb
from newsboy.shop.reading.choices import UnansweredError


def exports_by_week(data, most=None):
    """The first column that is headed as a date decides each row's week."""
    rows = pd.read_csv(io.BytesIO(data), dtype=str, keep_default_na=False)
    rows = rows[(rows != "").sum(axis=1) > 1]  # A date alone is no sale.
    heading = rows.filter(regex="(?i)dat[eu]|fecha").columns[0]
    weeks = pd.to_datetime(rows[heading], errors="coerce").dt.to_period("W")
    return [week.to_csv(index=False).encode() for _, week in rows.groupby(weeks)][:most]


def read_answering(files, asked):
    """Each question gets a plain answer, and its topic is added to `asked`."""
    answers = {}
    while True:
        try:
            return nb.read_sales(files, **answers)
        except UnansweredError as question:
            first = next(iter(question.options), None)
            asked.append(question.topic)
            more = {
                "stores": {"ignore": question.column},
                "day_first": {"day_first": False},
                "day_ends": {"day_ends": 0},
                "repeats": {"repeats": "add"},
            }.get(question.topic, {question.topic: first})
            if more.items() <= answers.items():
                raise
            answers |= more


def week_by_week(exports):
    """The sales after the last week, and the topics of all the questions."""
    asked, saved = [], []
    for export in exports:
        sales = read_answering([*saved, export], asked)
        saved = [nb.order_sheet(sales).to_xlsx()]
    return sales, asked


def at_once(exports):
    head = exports[0].partition(b"\n")[0]
    return read_answering(b"".join([head, b"\n", *(x.partition(b"\n")[2] for x in exports)]), [])


def totals_of(sales):
    sums = {name: round(sales.history(name).values.sum(), 4) for name in sales.products}
    return {name: total for name, total in sums.items() if total}
