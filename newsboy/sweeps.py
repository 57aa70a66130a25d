"""Solving a problem over a range of one or two of its inputs."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from newsboy.inputs import LARGEST, InputError, as_list, refusal, settle
from newsboy.numeric import Array, Operand, where
from newsboy.objectives import MEASURES, decimal_sum
from newsboy.problem import Problem, as_problem
from newsboy.solution import Regime, Solution
from newsboy.solver import find_optima, needs_no_search, solve
from newsboy.solver.optima import status_of

# Told the share of the work that is done.
Progress: TypeAlias = Callable[[float], None]

MOST_CELLS = 1_000_000
RESULTS = (
    "quantity",
    "alpha",
    *MEASURES.values(),
    "best_profit_quantity",
    "best_probability_quantity",
    "in_stock_probability",
    "expected_mismatch_cost",
)
# Other ways to state a cost, and the input that each one sets.
RESTATED = {
    "salvage_value": "surplus_cost",
    "underage_cost": "price",
    "overage_cost": "surplus_cost",
}


@dataclass(frozen=True, eq=False)
class Sweep:
    """One array per result, with an axis per swept input.

    Where the inputs are invalid, numbers are NaN and `status` and `regime` are "invalid".
    """

    axes: dict[str, Array]
    quantity: Array = field(repr=False)
    alpha: Array = field(repr=False)
    expected_profit: Array = field(repr=False)
    target_probability: Array = field(repr=False)
    fill_rate: Array = field(repr=False)
    best_profit_quantity: Array = field(repr=False)
    best_probability_quantity: Array = field(repr=False)
    regime: NDArray[np.str_] = field(repr=False)
    in_stock_probability: Array = field(repr=False, default_factory=lambda: np.empty(0))
    expected_mismatch_cost: Array = field(repr=False, default_factory=lambda: np.empty(0))

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "_outcome" in state:  # Older pickles number the regimes.
            state["regime"] = np.array([*get_args(Regime)[:5], "invalid"])[state.pop("_outcome")]
        settle(self, **state)

    def stretches(self) -> list[tuple[str, float, float]]:
        """Along a single input: each run of one regime, reaching halfway to its neighbours."""
        (values,), regimes = self.axes.values(), self.regime
        edges = np.concatenate([values[:1], (values[1:] + values[:-1]) / 2, values[-1:]])
        starts = [0, *np.flatnonzero(regimes[1:] != regimes[:-1]) + 1, values.size]
        return [(str(regimes[a]), edges[a], edges[b]) for a, b in pairwise(starts)]

    @property
    def status(self) -> NDArray[np.str_]:
        return np.asarray(status_of(self.regime))


def sweep(problem: Problem, /, **inputs: ArrayLike) -> Sweep:
    """Solve `problem` for every combination of one or two inputs, with axes in keyword order.

    >>> from newsboy import Exponential
    >>> problem = Problem(20, 10, 15, target=25, demand=Exponential(mean=15))
    >>> sweep(problem, target=[25, 50], price=[5, 20]).quantity.round(4)
    array([[   nan, 3.7702],
           [   nan, 5.0015]])
    """
    return run_sweep(problem, inputs)


def run_sweep(
    problem: Problem, inputs: Mapping[str, ArrayLike], progress: Progress = lambda share: None
) -> Sweep:
    axes = _checked_axes(problem, inputs)
    grids = dict(zip(axes, np.meshgrid(*axes.values(), indexing="ij"), strict=True))
    valid = valid_cells(problem, grids)
    cells = {name: grid[valid] for name, grid in grids.items()}

    results = {name: np.full(valid.shape, np.nan) for name in RESULTS}
    regime = np.full(valid.shape, "invalid", dtype="U13")
    if valid.any():
        if solves_together(problem, *axes):
            regime[valid], columns = _solve_together(_vary_unchecked(problem, cells))
        else:
            solutions = _solutions(problem, cells, progress)
            regimes, rows = zip(*((s.regime, _results(s)) for s in solutions), strict=True)
            regime[valid], columns = (
                regimes,
                {name: np.array([row[name] for row in rows], float) for name in RESULTS},
            )
        for name, result in results.items():
            result[valid] = columns[name]
    return Sweep(axes, **results, regime=regime)


def solutions_along(
    problem: Problem, name: str, values: Array, progress: Progress
) -> dict[float, Solution]:
    """The whole solution at each valid value of one input."""
    valid = values[valid_cells(problem, {name: values})]
    return dict(zip(valid.tolist(), _solutions(problem, {name: valid}, progress), strict=True))


def sweepable(problem: Problem) -> tuple[str, ...]:
    return (*problem.numbers, "fill_rate_goal", "max_order", *RESTATED, *problem.demand.numbers)


def solves_together(problem: Problem, *names: str) -> bool:
    """Whether a sweep of these inputs is one array calculation, and so a thousand times faster."""
    return needs_no_search(problem) and not {"shortage_cost", "fill_rate_goal"} & set(names)


def value_of(problem: Problem, name: str) -> float | None:
    objectives = problem.objectives
    if name in RESTATED:
        costs = -problem.surplus_cost, objectives.underage, objectives.overage
        return dict(zip(RESTATED, costs, strict=True))[name]
    return getattr(problem.demand if name in problem.demand.numbers else problem, name)


def vary(problem: Problem, changes: Mapping[str, float]) -> Problem:
    """The same problem with some inputs changed, the demand's parameters included."""
    own, of_demand = _split(problem, changes)
    demand: Any = problem.demand
    return replace(problem, demand=replace(demand, **of_demand) if of_demand else demand, **own)


def valid_cells(problem: Problem, grids: Mapping[str, Array]) -> NDArray[np.bool_]:
    varied = _vary_unchecked(problem, grids)
    valid: NDArray[np.bool_] = np.all([abs(grid) <= LARGEST for grid in grids.values()], axis=0)
    with np.errstate(all="ignore"):
        for holds, _, _ in (*varied.rules(), *varied.demand.rules()):
            valid &= holds
    return valid


def _checked_axes(problem: Problem, inputs: Mapping[str, ArrayLike]) -> dict[str, Array]:
    choices = ", ".join(sweepable(as_problem(problem)))
    if not 1 <= len(inputs) <= 2:
        raise InputError(f"sweep got {len(inputs)} inputs, but it takes one or two of: {choices}.")
    for name in inputs:
        if name not in sweepable(problem):
            raise refusal("the input to sweep", name, f"one of: {choices}")
    if len({RESTATED.get(name, name) for name in inputs}) < len(inputs):
        raise InputError(f"{' and '.join(inputs)} set the same cost, so sweep only one of them.")
    axes = {name: as_list(name, values) for name, values in inputs.items()}
    if (cells := int(np.prod([axis.size for axis in axes.values()]))) > MOST_CELLS:
        raise refusal("the number of cells", cells, f"at most {MOST_CELLS:,}")
    return axes


def _split(problem: Problem, changes: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    of_demand = {name: value for name, value in changes.items() if name in problem.demand.numbers}
    own = {name: value for name, value in changes.items() if name not in {*of_demand, *RESTATED}}
    cost, shortage = own.get("cost", problem.cost), own.get("shortage_cost", problem.shortage_cost)
    if "salvage_value" in changes:
        own["surplus_cost"] = -changes["salvage_value"]
    if "overage_cost" in changes:
        own["surplus_cost"] = decimal_sum(changes["overage_cost"], -cost)
    if "underage_cost" in changes:
        own["price"] = decimal_sum(changes["underage_cost"], decimal_sum(cost, -shortage))
    return own, of_demand


def _vary_unchecked(problem: Problem, changes: Mapping[str, Array]) -> Problem:
    own, of_demand = _split(problem, changes)
    demand = problem.demand.unchecked(**of_demand) if of_demand else problem.demand
    return problem.unchecked(demand=demand, **own)


def _solve_together(problem: Problem) -> tuple[NDArray[np.str_], Mapping[str, Operand]]:
    # Cells that have converged ride along through steps whose results they ignore.
    with np.errstate(all="ignore"):
        regime, alpha, quantity, richest, safest, _ = find_optima(problem)
    objectives, no_target = problem.objectives, problem.target is None
    return regime, {
        "quantity": quantity,
        "alpha": alpha,
        **{MEASURES[aim]: values for aim, values in objectives.values(quantity).items()},
        **({"target_probability": np.nan} if no_target else {}),
        "best_profit_quantity": richest,
        "best_probability_quantity": where(no_target | (regime == "unreachable"), np.nan, safest),
        "in_stock_probability": problem.demand.cdf(quantity),
        "expected_mismatch_cost": objectives.expected_mismatch_cost(quantity),
    }


def _solutions(
    problem: Problem, cells: Mapping[str, Array], progress: Progress
) -> Iterator[Solution]:
    combinations = np.column_stack(list(cells.values()))
    for done, values in enumerate(combinations):
        progress(done / len(combinations))
        yield solve(vary(problem, dict(zip(cells, values.tolist(), strict=True))))


def _results(solution: Solution) -> dict[str, float | None]:
    safest = solution.best_probability
    return vars(solution.order) | {
        "alpha": solution.alpha,
        "best_profit_quantity": solution.best_profit.quantity,
        "best_probability_quantity": safest.quantity if safest else None,
    }
