"""Demand given as a table of values: a history, or scenarios with weights."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from newsboy.common.checking import (
    LARGEST,
    SMALLEST,
    InputError,
    as_list,
    check_each,
    describe,
    masked,
    set_frozen,
)
from newsboy.common.numeric import Array, Numbers, Operand, where
from newsboy.model.demand.base import Demand

# Two probabilities count as equal if their relative difference is below this. For example, seven
# shares of 0.01 must reach 0.07 in spite of rounding.
_SHARE_TOLERANCE = 1e-13


class Tabulated(Demand):
    """A demand that takes one of a list of values.

    Cumulative sums are made once, so that each method needs only a binary search.

    Attributes:
        points: The possible demands, distinct and in rising order.
        shares: The probability of each point.
    """

    discrete = True
    smooth = False

    def __init__(self, points: Array, weights: NDArray[np.number]) -> None:
        points, weights = points[weights > 0], weights[weights > 0]
        total = weights.sum()
        gaps = np.diff(points)
        # below[i] is the probability of the first i points, and above[i] that of all the others.
        below = np.concatenate([[0.0], np.cumsum(weights)])
        above = np.concatenate([np.cumsum(weights[::-1])[::-1], [0.0]])
        below, above = below / below[-1], above / above[0]
        set_frozen(
            self,
            points=points,
            shares=weights / total,
            _below=below,
            _above=above,
            _leftover=np.concatenate([[0.0], np.cumsum(gaps * below[1:-1])]),
            _shortage=np.concatenate([np.cumsum((gaps * above[1:-1])[::-1])[::-1], [0.0]]),
        )

    points: Array
    shares: Array
    _below: Array
    _above: Array
    # The expected leftover and shortage of an order that equals each point.
    _leftover: Array
    _shortage: Array

    @cached_property
    def average(self) -> float:
        return float(self.points[0] + self._shortage[0])

    @property
    def deviation(self) -> float:
        return float(self.shares @ (self.points - self.average) ** 2) ** 0.5

    @cached_property
    def support(self) -> tuple[float, float]:
        return float(self.points[0]), float(self.points[-1])

    def cdf(self, x: Numbers) -> Numbers:
        return self._below[self.points.searchsorted(x, "right")]

    def sf(self, x: Numbers) -> Numbers:
        return self._above[self.points.searchsorted(x, "right")]

    def density(self, x: Numbers) -> Numbers:
        return self.cdf(x) - self._below[self.points.searchsorted(x)]

    def quantile(self, below: Numbers, above: Numbers) -> Numbers:
        # Search from the nearer end, where the cumulative sums are more accurate.
        from_below = self._below[1:].searchsorted(below * (1 - _SHARE_TOLERANCE))
        from_above = (-self._above[1:]).searchsorted(-above * (1 + _SHARE_TOLERANCE))
        return self.value_at(where(below < 0.5, from_below, from_above))

    def leftover(self, q: Numbers) -> Numbers:
        count = self.points.searchsorted(q, "right")
        last = np.maximum(count - 1, 0)
        return self._leftover[last] + (q - self.points[last]) * self._below[count]

    def shortage(self, q: Numbers) -> Numbers:
        count = self.points.searchsorted(q)
        first = np.minimum(count, self.points.size - 1)
        return self._shortage[first] + (self.points[first] - q) * self._above[count]

    def leftover_squared(self, q: float) -> float:
        count = self.points.searchsorted(q)
        return float(self.shares[:count] @ (q - self.points[:count]) ** 2)

    def next_possible(self, x: float) -> float:
        return self.value_at(self.rank(x))

    def rank(self, x: Operand) -> Any:
        return self.points.searchsorted(x)

    def value_at(self, rank: Operand) -> Any:
        return self.points.take(np.asarray(rank, dtype=int), mode="clip")


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Empirical(Tabulated):
    """Demand is one of the given values: past demands, or scenarios with weights.

    If either argument is a masked array, its masked entries are left out of both.

    Args:
        values: The possible demands, each 0 or more. A value may be repeated.
        weights: How likely each value is, relative to the others. They need not add up to 1. By
            default, all are equal.

    Raises:
        InputError: There is no value, a value or weight is not a number from 0 to 1e12, there is
            not one weight for each value, all weights are 0, or the mean is below 1e-12.

    Example:
        >>> demand = Empirical([10, 20, 30], weights=[1, 2, 1])
        >>> demand.average, demand.percentile(0.9)
        (20.0, 30.0)
    """

    values: Array
    weights: Array | None

    def __init__(self, values: ArrayLike, weights: ArrayLike | None = None) -> None:
        amounts, relative_weights = _unmasked(values, weights)
        if relative_weights is None:
            points, totals = np.unique(amounts, return_counts=True)
        else:
            points, point_index = np.unique(amounts, return_inverse=True)
            totals = np.bincount(point_index, relative_weights)
        if not totals.any():
            raise InputError("weights are all 0, but at least one must be above 0.")
        super().__init__(points, totals)
        if self.average < SMALLEST:
            raise InputError(
                f"values average {describe(self.average)}, but demand must be above 0 at least "
                "sometimes. Add a value above 0, with a weight above 0."
            )
        set_frozen(self, values=amounts, weights=relative_weights)

    def __repr__(self) -> str:
        weights = "" if self.weights is None else f", weights={_abridge(self.weights)}"
        return f"Empirical(values={_abridge(self.values)}{weights})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Empirical):
            return NotImplemented
        same_points = np.array_equal(self.points, other.points)
        return same_points and np.array_equal(self.shares, other.shares)

    def __hash__(self) -> int:
        return hash((self.points.size, self.support))


def _unmasked(values: ArrayLike, weights: ArrayLike | None) -> tuple[Array, Array | None]:
    """The checked values and weights, without the rows in which either is masked."""
    amounts = as_list("values", values)
    relative_weights = None if weights is None else as_list("weights", weights)
    if relative_weights is not None and relative_weights.size != amounts.size:
        raise InputError(
            f"weights has {relative_weights.size:,} entries and values has {amounts.size:,}, "
            "but there must be one weight for each value."
        )
    is_masked = np.broadcast_to(masked(values) | masked(weights), amounts.shape)
    if is_masked.all():
        raise InputError("values are all masked, but at least one must be left to count.")

    def checked(name: str, array: Array) -> Array:
        valid = is_masked | ((array >= 0) & (array <= LARGEST))
        check_each(name, array, valid, "a number from 0 to 1e12")
        kept = array[~is_masked] + 0.0  # Adding zero turns -0.0 into 0.0.
        kept.flags.writeable = False
        return kept

    if relative_weights is None:
        return checked("values", amounts), None
    return checked("values", amounts), checked("weights", relative_weights)


def _abridge(array: Array) -> str:
    """The first ten numbers as text, and how many there are in all if there are more."""
    more = f", ... {array.size:,} in all" if array.size > 10 else ""
    return f"[{', '.join(map(describe, array[:10].tolist()))}{more}]"
