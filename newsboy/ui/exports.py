"""Results as CSV, in full precision."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import astuple, fields
from typing import Any

import numpy as np

from newsboy.curves import Curves
from newsboy.figures.style import ROLES
from newsboy.solution import Order, Solution


def result_csv(solution: Solution, orders: Mapping[str, Order], inputs: Mapping[str, str]) -> str:
    """A row for each order. The problem's inputs repeat on each, so that files can be stacked."""
    named = {"Recommended": solution.order} | {
        ROLES[role].name: order for role, order in orders.items() if role != "compromise"
    }
    head = ["order", *(field.name for field in fields(Order)), "alpha", "status", *inputs]
    alpha = solution.memberships.alpha if solution.status == "compromise" else lambda q: 0.0
    rows = (
        [name, *astuple(order), float(alpha(order.quantity)), solution.status, *inputs.values()]
        for name, order in named.items()
    )
    return by_row(head, rows)


def curves_csv(curves: Curves) -> str:
    columns = {
        "order": curves.orders,
        "expected_profit": curves.profit,
        "target_probability": curves.probability,
        "fill_rate": curves.fill_rate,
        **{f"{role}_membership": values for role, values in curves.memberships.items()},
        "alpha": curves.alpha,
    }
    return by_column({name: values[curves.allowed] for name, values in columns.items()})


def as_text(cell: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell


def by_column(columns: Mapping[str, Any]) -> str:
    return by_row(
        list(columns), zip(*(np.ravel(c).tolist() for c in columns.values()), strict=True)
    )


def by_row(head: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    text = io.StringIO()
    # Quoted names stay in one cell where a spreadsheet splits at semicolons too.
    csv.writer(
        text, quoting=csv.QUOTE_ALL if any(";" in name for name in head) else csv.QUOTE_MINIMAL
    ).writerow(head)
    csv.writer(text).writerows(["" if cell != cell else cell for cell in row] for row in rows)
    return text.getvalue()
