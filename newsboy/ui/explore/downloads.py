"""The result and the curves as CSV."""

from collections.abc import Mapping
from dataclasses import astuple, fields

from newsboy.analysis.curves import Curves
from newsboy.figures.style import ROLES
from newsboy.objectives import MEASURES
from newsboy.solution import Order, Solution
from newsboy.ui.shell.exports import by_column, by_row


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
        **{name: curves.values[aim] for aim, name in MEASURES.items()},
        **{f"{role}_membership": values for role, values in curves.memberships.items()},
        "alpha": curves.alpha,
    }
    return by_column({name: values[curves.allowed] for name, values in columns.items()})
