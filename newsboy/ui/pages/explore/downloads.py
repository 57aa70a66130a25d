"""The result and the curves as CSV."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from newsboy.analysis.efficiency import are_efficient
from newsboy.common.csv_text import by_column, by_row
from newsboy.figures.scene import Scene
from newsboy.figures.style import PROFIT, ROLES
from newsboy.model.objectives import MEASURES
from newsboy.model.solution import Order


def result_csv(scene: Scene, inputs: Mapping[str, str]) -> str:
    """One row for each order. Every row repeats the inputs, so that files can be combined."""
    rows = [_result_row(scene, "Recommended", scene.solution.order, inputs)]
    for role, order in scene.orders.items():
        if role != "compromise":  # The compromise is the recommended order.
            rows.append(_result_row(scene, ROLES[role].name, order, inputs))
    return by_row(list(rows[0]), (list(row.values()) for row in rows))


def curves_csv(scene: Scene) -> str:
    """One row for each order along the curves. A measure that does not apply is left blank."""
    curves = scene.curves
    objectives = scene.solution.problem.objectives
    columns = {
        "order": curves.orders,
        **{name: curves.values[aim] for aim, name in MEASURES.items()},
        **{f"{aim}_membership": values for aim, values in curves.memberships.items()},
        "alpha": curves.alpha,
        "in_stock_probability": scene.in_stock,
        "expected_mismatch_cost": objectives.expected_mismatch_cost(curves.orders),
        "is_efficient": are_efficient(scene.solution, curves.orders),
    }
    blank = np.full(curves.orders.size, np.nan)
    if not objectives.has_target:
        columns["target_probability"] = blank
    if scene.money is not PROFIT:
        columns["expected_profit"] = blank
    return by_column({name: values[curves.on_step] for name, values in columns.items()})


def _result_row(scene: Scene, name: str, order: Order, inputs: Mapping[str, str]) -> dict[str, Any]:
    alpha, status = scene.alpha_of(order), scene.solution.status
    row = {"order": name, **vars(order), "alpha": alpha, "status": status, **inputs}
    if scene.money is not PROFIT:
        row["expected_profit"] = row["profit_deviation"] = None
    return row
