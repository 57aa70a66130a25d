"""The result and the curves as CSV."""

from collections.abc import Mapping

import numpy as np

from newsboy.figures.style import PROFIT, ROLES
from newsboy.objectives import MEASURES
from newsboy.ui.explore.scene import Scene
from newsboy.ui.shell.exports import by_column, by_row
from newsboy.ui.state.declarations import INPUTS

# New columns go after the released ones. So these two measures follow the inputs up to this one,
# and any input that was declared later follows them.
_LATER_MEASURES = ("in_stock_probability", "expected_mismatch_cost")
_LAST_EARLY_INPUT = "max_order"


def result_csv(scene: Scene, inputs: Mapping[str, str]) -> str:
    """A row for each order. The problem's inputs repeat on each, so that files can be stacked."""
    solution = scene.solution
    others = {ROLES[role].name: o for role, o in scene.orders.items() if role != "compromise"}
    keys = list(INPUTS)
    later_columns = [*_LATER_MEASURES, *keys[keys.index(_LAST_EARLY_INPUT) + 1 :]]
    rows = []
    for name, order in ({"Recommended": solution.order} | others).items():
        alpha = solution.alpha
        if solution.status == "compromise":
            alpha = float(solution.memberships.alpha(order.quantity))
        row = {"order": name, **vars(order), "alpha": alpha, "status": solution.status, **inputs}
        if scene.money is not PROFIT:
            row["expected_profit"] = None
        later = {column: row.pop(column) for column in later_columns if column in row}
        rows.append(row | later)
    return by_row(list(rows[0]), (list(row.values()) for row in rows))


def curves_csv(scene: Scene) -> str:
    curves, objectives = scene.curves, scene.solution.problem.objectives
    blank = np.full(curves.orders.size, np.nan)
    columns = {
        "order": curves.orders,
        **{name: curves.values[aim] for aim, name in MEASURES.items()},
        **({} if objectives.has_target else {"target_probability": blank}),
        **({} if scene.money is PROFIT else {"expected_profit": blank}),
        **{f"{aim}_membership": values for aim, values in curves.memberships.items()},
        "alpha": curves.alpha,
        "in_stock_probability": scene.in_stock,
        "expected_mismatch_cost": objectives.expected_mismatch_cost(curves.orders),
    }
    return by_column({name: values[curves.on_step] for name, values in columns.items()})
