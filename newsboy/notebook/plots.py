"""The pages' figures as Plotly's own objects."""

from collections.abc import Callable
from dataclasses import fields, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from newsboy.analysis.supply_chain import SupplyChain
from newsboy.analysis.sweeps import Sweep
from newsboy.common.checking import InputError, refusal
from newsboy.figures import by_input, by_order
from newsboy.figures.axes import Axes
from newsboy.figures.marginal import marginal_figure
from newsboy.figures.outcomes import outcomes_figure
from newsboy.figures.parts import Spec
from newsboy.figures.scene import Scene
from newsboy.figures.standalone import on_white, side_by_side
from newsboy.figures.style import COST, PROFIT, RESULTS
from newsboy.figures.supply_chain import TERMS, along, profits_figure, split_figure
from newsboy.figures.tradeoff import tradeoff_figure
from newsboy.model.inputs import INPUTS
from newsboy.model.solution import Solution

if TYPE_CHECKING:
    import plotly.graph_objects as go

_FIGURES: dict[str, Callable[[Scene], Spec]] = {
    "profit": by_order.profit_figure,
    "probability": by_order.probability_figure,
    "memberships": by_order.membership_figure,
    "tradeoff": tradeoff_figure,
    "outcomes": outcomes_figure,
    "marginal": marginal_figure,
}
# A page stacks several figures of a sweep, so each is lower there than it need be alone.
_SWEEP_HEIGHT = 360


def plot(result: Solution | Sweep | SupplyChain, kind: str | None = None) -> "go.Figure":
    """Draw a solution, a sweep or a supply chain, as the dashboard does.

    Args:
        result: From `solve`, `sweep` or `supply_chain`.
        kind: For a solution: "profit", "probability", "memberships", "tradeoff", "outcomes" or
            "marginal". By default, Explore's three figures stand side by side. For a sweep:
            "quantity", which is the default, "alpha", or another of its results. One input gives a
            line, and two a heat map. For a chain: "profits" by the order, or a term such as
            "buyback_price" for the split along it. By default, those two stand side by side.

    Returns:
        An ordinary Plotly figure, to show, change or save.

    Raises:
        InputError: There is no such figure of this result.

    Example:
        >>> from newsboy import Exponential, Problem, solve
        >>> solution = solve(Problem(20, 10, 15, target=25, demand=Exponential(mean=15)))
        >>> plot(solution, "tradeoff").layout.xaxis.title.text
        'Target probability'
    """
    import plotly.graph_objects as go

    if isinstance(result, Solution):
        return go.Figure(on_white(_of_solution(result, kind)))
    if isinstance(result, Sweep):
        return go.Figure(on_white(_of_sweep(result, "quantity" if kind is None else kind)))
    if isinstance(result, SupplyChain):
        return go.Figure(on_white(_of_chain(result, kind)))
    raise refusal("result", result, "a Solution or a Sweep, from solve or sweep, or a SupplyChain")


def _of_chain(chain: SupplyChain, kind: str | None) -> Spec:
    if kind is None:
        return side_by_side([_of_chain(chain, each) for each in ("profits", "buyback_price")])
    if kind == "profits":
        return profits_figure(chain, Axes())
    for term in TERMS:
        if kind == term:
            return split_figure(chain, term, along(chain, term), Axes())
    raise refusal("kind", kind, f"one of profits, {', '.join(TERMS)}")


def _of_solution(solution: Solution, kind: str | None) -> Spec:
    scene = Scene.of(solution, money=PROFIT if solution.problem.has_prices else COST)
    if kind is None:
        return side_by_side([draw(scene) for draw in by_order.top_figures(scene).values()])
    if not isinstance(kind, str) or kind not in _FIGURES:
        raise refusal("kind", kind, f"one of {', '.join(_FIGURES)}")
    if kind == "probability" and solution.problem.target is None:
        raise refusal("kind", kind, "another figure, as the problem has no target")
    return _FIGURES[kind](scene)


def _of_sweep(sweep: Sweep, kind: str) -> Spec:
    if not isinstance(kind, str) or kind not in RESULTS:
        raise refusal("kind", kind, f"one of {', '.join(RESULTS)}")
    if np.isnan(sweep.quantity).all():
        raise InputError("No cell of the sweep is a valid problem. Sweep other values.")
    is_meaningless = kind == "expected_profit" and not sweep.has_prices
    if is_meaningless or np.isnan(getattr(sweep, kind)).all():
        raise refusal("kind", kind, "another result, as the problem has no such one")
    sweep = _in_rising_order(sweep)
    labels = [INPUTS[name].label for name in sweep.axes]
    if len(labels) == 2:
        return by_input.heat_map(sweep, kind, labels, [None, None])
    if kind == "quantity":
        spec = by_input.orders_figure(sweep, labels[0], None, PROFIT if sweep.has_prices else COST)
    else:
        spec = by_input.result_figure(sweep, kind, labels[0], None)
    return spec | {"layout": spec["layout"] | {"height": _SWEEP_HEIGHT}}


def _in_rising_order(sweep: Sweep) -> Sweep:
    axes, places = {}, []
    for name, values in sweep.axes.items():
        axes[name], place = np.unique(values, return_index=True)
        places.append(place)
        if place.size < 2:
            raise refusal(name, values.tolist(), "two or more different values, to be drawn")
    arrays: dict[str, Any] = {field.name: getattr(sweep, field.name) for field in fields(sweep)}
    shape = sweep.quantity.shape
    results = {k: x[np.ix_(*places)] for k, x in arrays.items() if np.shape(x) == shape}
    return replace(sweep, axes=axes, **results)
