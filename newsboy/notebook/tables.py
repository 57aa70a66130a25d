"""The objectives and their scores along the orders, as a DataFrame."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from newsboy.analysis.curves import curves_at
from newsboy.analysis.efficiency import are_efficient
from newsboy.analysis.sweeps import MOST_CELLS
from newsboy.common.checking import as_list, refusal
from newsboy.figures.scene import Scene
from newsboy.model.problem import Problem, as_orders, as_problem
from newsboy.model.solver import solve

if TYPE_CHECKING:
    import pandas as pd


def curves(problem: Problem, orders: ArrayLike | None = None) -> "pd.DataFrame":
    """What each order achieves on each objective, and how that scores.

    Args:
        problem: Any problem.
        orders: The quantities, in any order. By default, those that the figures draw.

    Returns:
        A row for each order, with its `quantity`, `expected_profit`, `target_probability`,
        `fill_rate`, `profit_score`, `probability_score`, `alpha` and `is_efficient`. A value that
        the problem does not have is NaN. A fill-rate goal adds `fill_rate_score`, and a problem
        without prices `expected_mismatch_cost`. An order is efficient if it is allowed, and no
        other allowed order is better on one objective and as good on the rest.

    Raises:
        InputError: An order is negative or no finite number, or there are over a million.

    Example:
        >>> from newsboy import Exponential
        >>> problem = Problem(20, 10, 15, target=25, demand=Exponential(mean=15))
        >>> curves(problem, [2, 4, 6]).is_efficient.tolist()
        [False, True, False]
    """
    import pandas as pd

    solution = solve(as_problem(problem))
    if orders is None:
        drawn = Scene.of(solution).curves
        quantities = drawn.orders[drawn.on_step]
    else:
        quantities = as_list("orders", np.atleast_1d(as_orders(orders)))
        if quantities.size > MOST_CELLS:
            raise refusal("the number of orders", quantities.size, f"at most {MOST_CELLS:,}")
    found = curves_at(solution, quantities)
    columns = {
        "quantity": quantities,
        "expected_profit": found.values["profit"] if problem.has_prices else np.nan,
        "target_probability": np.nan if problem.target is None else found.values["probability"],
        "fill_rate": found.values["fill_rate"],
        "profit_score": found.memberships["profit"],
        "probability_score": found.memberships.get("probability", np.nan),
        "alpha": found.alpha,
        "is_efficient": are_efficient(solution, quantities),
    }
    if problem.fill_rate_goal:
        columns["fill_rate_score"] = found.memberships["fill_rate"]
    if not problem.has_prices:
        columns["expected_mismatch_cost"] = problem.objectives.expected_mismatch_cost(quantities)
    return pd.DataFrame(columns)
