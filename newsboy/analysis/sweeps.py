"""Solving a problem over a range of one or two of its inputs."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import TYPE_CHECKING, Any, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from newsboy.common.checking import LARGEST, InputError, as_list, refusal
from newsboy.common.numeric import TIE, Array, where
from newsboy.model.costs import RESTATED, Costs, in_papers_form
from newsboy.model.inputs import END_OF, INPUTS, join_ends, split_ends
from newsboy.model.objectives import MEASURES
from newsboy.model.problem import Problem, as_problem
from newsboy.model.solution import Regime, Solution
from newsboy.model.solver import find_optima, needs_no_search, solve
from newsboy.model.solver.optima import status_of
from newsboy.model.solver.stretches import structure_of

if TYPE_CHECKING:
    import pandas as pd

# Called now and then with the share of the work that is done.
Progress: TypeAlias = Callable[[float], None]

MOST_CELLS = 1_000_000
# More would take much memory, and be no faster.
_CELLS_AT_ONCE = 10_000
RESULT_NAMES = (
    "quantity",
    "alpha",
    *MEASURES.values(),
    "best_profit_quantity",
    "best_probability_quantity",
    "in_stock_probability",
    "expected_mismatch_cost",
)


@dataclass(frozen=True, eq=False)
class Sweep:
    """What `sweep` returns: an array for each result, with an axis for each swept input.

    Where the inputs are not valid, the numbers are NaN, and `status` and `regime` are "invalid".

    Attributes:
        axes: The values of each swept input, by its name.
        quantity: The recommended order. `expected_profit`, `target_probability`, `fill_rate`,
            `in_stock_probability` and `expected_mismatch_cost` are those of this order.
        alpha: Its smallest membership.
        best_profit_quantity: Q₁*.
        best_probability_quantity: Q₂*, or NaN where there is none.
        regime: As in a `Solution`, and so is `status`.
        has_prices: As in a `Problem`.

    Example:
        >>> from newsboy import Uniform
        >>> grid = sweep(Problem(20, 10, 15, 150, Uniform(10, 20)), target=[150, 500])
        >>> grid.status.tolist()
        ['compromise', 'unreachable']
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
    in_stock_probability: Array = field(repr=False)
    expected_mismatch_cost: Array = field(repr=False)
    has_prices: bool = field(repr=False)

    def to_frame(self) -> "pd.DataFrame":
        """A row for each cell, with its inputs, its results, its `status` and its `regime`."""
        import pandas as pd

        grids = np.meshgrid(*self.axes.values(), indexing="ij")
        results = {name: getattr(self, name) for name in (*RESULT_NAMES, "status", "regime")}
        columns = dict(zip(self.axes, grids, strict=True)) | results
        frame = pd.DataFrame({name: np.ravel(x) for name, x in columns.items()})
        return frame if self.has_prices else frame.assign(expected_profit=np.nan)

    def stretches(self) -> list[tuple[str, float, float]]:
        """For a sweep of one input: each run of one regime, with its start and its end.

        A run ends halfway to the first value of the next one.
        """
        (values,) = self.axes.values()
        edges = np.concatenate([values[:1], (values[1:] + values[:-1]) / 2, values[-1:]])
        starts = [0, *(np.flatnonzero(self.regime[1:] != self.regime[:-1]) + 1), values.size]
        return [
            (str(self.regime[start]), edges[start], edges[end]) for start, end in pairwise(starts)
        ]

    @property
    def status(self) -> NDArray[np.str_]:
        return np.asarray(status_of(self.regime))


def sweep(problem: Problem, /, **inputs: ArrayLike) -> Sweep:
    """Solve a problem for every combination of the values of one or two inputs.

    Args:
        problem: It gives every input that is not swept.
        **inputs: A list of values for each swept input. That is any numeric input of the problem or
            of its demand, or `salvage_value`, `underage_cost` or `overage_cost`.
            A stated level is named as in `worst_profit_level` or `best_probability_level`.

    Returns:
        The results, with their axes in the order of the keywords. A combination that is not valid
        gives NaN, and no error.

    Raises:
        InputError: There are not one or two inputs, a name is unknown, both set the same cost, or
            there are over a million combinations.

    Example:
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
    """`sweep`, with a way to follow its progress."""
    axes = _checked_axes(problem, inputs)
    grids = dict(zip(axes, np.meshgrid(*axes.values(), indexing="ij"), strict=True))
    valid = valid_cells(problem, grids)
    results: dict[str, Any] = {name: np.full(valid.shape, np.nan) for name in RESULT_NAMES}
    results["regime"] = np.full(valid.shape, "invalid", dtype=np.array(get_args(Regime)).dtype)
    solve_cells = _solve_together if solves_together(problem, *axes) else _solve_one_by_one
    if valid.any():
        cells = {name: grid[valid] for name, grid in grids.items()}
        valid_places = np.flatnonzero(valid)
        for places, columns in solve_cells(problem, cells, progress):
            for name, result in results.items():
                result.reshape(-1)[valid_places[places]] = columns[name]
    gains_prices = not axes.keys().isdisjoint(("cost", "target"))
    return Sweep(axes, **results, has_prices=problem.has_prices or gains_prices)


def solutions_along(
    problem: Problem, name: str, values: Array, progress: Progress
) -> dict[float, Solution]:
    """The whole solution at each valid value of one input."""
    valid = values[valid_cells(problem, {name: values})]
    solutions = map(solve, _problems(problem, {name: valid}, progress))
    return dict(zip(valid.tolist(), solutions, strict=True))


def sweepable(problem: Problem) -> tuple[str, ...]:
    """The names of the inputs that can be swept."""
    return (*problem.numbers, *RESTATED, *problem.demand.numbers, *_levels(problem))


def solves_together(problem: Problem, *names: str) -> bool:
    """Whether a sweep of these inputs is one array calculation, which is far faster."""
    involved = problem.options.union(names).difference(problem.demand.numbers)
    takes_arrays = "pack_size" not in names and all(INPUTS[key].takes_arrays for key in involved)
    return takes_arrays and needs_no_search(problem)


def value_of(problem: Problem, name: str) -> float | None:
    """The problem's own value of an input that can be swept."""
    if name in RESTATED:
        costs = Costs(problem.price, problem.cost, problem.surplus_cost)
        return costs.in_every_form(problem.profit.shortage_slope)[name]
    if name in END_OF:
        return _levels(problem).get(name)
    return getattr(problem.demand if name in problem.demand.numbers else problem, name)


def vary(problem: Problem, changes: Mapping[str, float]) -> Problem:
    """The same problem with some inputs changed, which may be parameters of its demand."""
    of_problem, of_demand = _split_changes(problem, changes)
    if of_demand:
        demand: Any = problem.demand
        of_problem["demand"] = replace(demand, **of_demand)
    return replace(problem, **of_problem)


def valid_cells(problem: Problem, grids: Mapping[str, Array]) -> NDArray[np.bool_]:
    """Which combinations of these values make a valid problem."""
    if "pack_size" in grids:  # Rounding to a pack works for one size at a time.
        is_valid = np.vectorize(lambda **cell: _is_valid(problem, cell), otypes=[bool])
        with np.errstate(invalid="ignore"):  # Checking a NaN would warn.
            return is_valid(**grids)
    of_problem, of_demand = _split_changes(problem, grids)
    in_range = np.all([abs(grid) <= LARGEST for grid in grids.values()], axis=0)
    return in_range & problem.accepts(**of_problem) & problem.demand.accepts(**of_demand)


def _is_valid(problem: Problem, changes: Mapping[str, float]) -> bool:
    try:
        vary(problem, changes)
    except InputError:
        return False
    return True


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


def _split_changes(
    problem: Problem, changes: Mapping[str, Any]
) -> tuple[dict[str, Any], dict[str, Any]]:
    """The changes as arguments of `Problem`, and as arguments of its demand."""
    of_demand = {name: value for name, value in changes.items() if name in problem.demand.numbers}
    of_problem = {name: value for name, value in changes.items() if name in problem.numbers}
    cost = changes.get("cost", problem.cost)
    shortage_cost = changes.get("shortage_cost", problem.shortage_cost)
    restated = in_papers_form(changes, cost, shortage_cost)
    if problem.second_order_cost is not None and "underage_cost" in changes:
        restated["second_order_cost"] = restated.pop("price")  # A unit too few then costs C₂ − C.
    if levels := {name: value for name, value in changes.items() if name in END_OF}:
        of_problem |= join_ends(_levels(problem) | levels)
    return of_problem | restated, of_demand


def _levels(problem: Problem) -> dict[str, float]:
    """Each one that is stated, by its own name."""
    return split_ends({f"{aim}_levels": pair for aim, pair in problem.levels.items()})


def _solve_together(
    problem: Problem, cells: Mapping[str, Array], progress: Progress
) -> Iterator[tuple[Any, dict[str, Any]]]:
    """In blocks of like cells: the places of each block, and its results."""
    count, done = next(iter(cells.values())).size, 0
    structures = structure_of(_with_arrays(problem, cells))
    for structure in np.unique(structures):
        alike = np.flatnonzero(np.broadcast_to(structures == structure, count))
        for places in np.array_split(alike, math.ceil(alike.size / _CELLS_AT_ONCE)):
            progress(done / count)
            done += places.size
            block = {name: values[places] for name, values in cells.items()}
            yield places, _results(_with_arrays(problem, block))


def _with_arrays(problem: Problem, cells: Mapping[str, Array]) -> Problem:
    of_problem, of_demand = _split_changes(problem, cells)
    if of_demand:
        of_problem["demand"] = problem.demand.with_arrays(**of_demand)
    return problem.with_arrays(**of_problem)


def _results(problem: Problem) -> dict[str, Any]:
    # Cells that are solved still pass through later array operations, which may warn harmlessly.
    with np.errstate(all="ignore"):
        optima = find_optima(problem)
    objectives, order = problem.objectives, optima.order
    has_chance = objectives.target_probability(optima.best_probability_order) > TIE
    columns = {
        "regime": optima.regime,
        "quantity": order,
        "alpha": optima.alpha,
        **{MEASURES[aim]: values for aim, values in objectives.values(order).items()},
        "best_profit_quantity": optima.best_profit_order,
        "best_probability_quantity": where(has_chance, optima.best_probability_order, np.nan),
        "in_stock_probability": problem.objectives.in_stock_probability(order),
        "expected_mismatch_cost": objectives.expected_mismatch_cost(order),
    }
    if problem.target is None:
        columns["target_probability"] = columns["best_probability_quantity"] = np.nan
    return columns


def _solve_one_by_one(
    problem: Problem, cells: Mapping[str, Array], progress: Progress
) -> Iterator[tuple[Any, dict[str, Any]]]:
    for place, varied in enumerate(_problems(problem, cells, progress)):
        yield place, _results(varied)


def _problems(
    problem: Problem, cells: Mapping[str, Array], progress: Progress
) -> Iterator[Problem]:
    combinations = np.column_stack(list(cells.values()))
    for done, values in enumerate(combinations):
        progress(done / len(combinations))
        yield vary(problem, dict(zip(cells, values.tolist(), strict=True)))
