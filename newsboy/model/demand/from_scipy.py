"""Any SciPy distribution as a demand."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import scipy

from newsboy.common.checking import LARGEST, SMALLEST, InputError, refusal, set_frozen
from newsboy.common.numeric import Array, Numbers
from newsboy.model.demand.base import Demand
from newsboy.model.demand.empirical import Tabulated
from newsboy.model.demand.quadrature import integrate
from newsboy.model.demand.scipy_forms import as_frozen, describe, is_discrete, without_shift

# The most values that are listed for a discrete distribution.
MOST_VALUES = 2**22


@dataclass(frozen=True, repr=False)
class FromScipy(Demand):
    """Any SciPy distribution as a demand, continuous or discrete.

    A continuous one is integrated numerically, and a discrete one is turned into a table.

    Args:
        frozen: A frozen distribution such as `stats.gamma(2, 0, 5)`, or a random variable such as
            `stats.Normal(mu=100, sigma=20)`.

    Raises:
        InputError: It is neither of those, or its mean is not one number from 1e-12 to 1e12, or
            it is discrete and more than 1e-6 of its probability lies beyond 4,194,304 values.

    Example:
        >>> from scipy import stats
        >>> FromScipy(stats.binom(20, 0.5)).percentile(0.5)
        10.0
        >>> FromScipy(stats.Normal(mu=100, sigma=20)).percentile(0.5)
        100.0
    """

    frozen: Any
    # The demand that does the work: `Tabulated` if discrete, and `_Integrated` if continuous.
    _law: Demand = field(init=False, compare=False)
    smooth = False

    def __post_init__(self) -> None:
        frozen = as_frozen(self.frozen)
        mean = frozen.mean()
        if np.ndim(mean) or not SMALLEST <= mean <= LARGEST:
            raise refusal(f"the mean of {self}", mean, "one finite number above 0, up to 1e12")
        law = _tabulate(frozen) if is_discrete(frozen) else _Integrated(frozen)
        set_frozen(self, discrete=law.discrete, _law=law)

    def __repr__(self) -> str:
        return f"FromScipy({describe(self.frozen)})"

    @property
    def average(self) -> float:
        return self._law.average

    @cached_property
    def deviation(self) -> float:
        with np.errstate(all="ignore"):
            deviation = float(as_frozen(self.frozen).std())
        # SciPy gives NaN for some distributions whose variance is infinite.
        return math.inf if math.isnan(deviation) else deviation

    @cached_property
    def support(self) -> tuple[float, float]:
        low, high = map(float, self.frozen.support())
        # SciPy keeps listed values in `xk`. Its support includes those with no probability.
        lists_its_values = hasattr(getattr(self.frozen, "dist", self.frozen), "xk")
        return self._law.support if lists_its_values else (low, high)

    @cached_property
    def ceiling(self) -> float:
        return self._law.ceiling

    @cached_property
    def landmarks(self) -> Array:
        return self._law.landmarks

    def cdf(self, x: Numbers) -> Numbers:
        return self._law.cdf(x)

    def sf(self, x: Numbers) -> Numbers:
        return self._law.sf(x)

    def density(self, x: Numbers) -> Numbers:
        return self._law.density(x)

    def quantile(self, below: Numbers, above: Numbers) -> Numbers:
        return self._law.quantile(below, above)

    def leftover(self, q: Numbers) -> Numbers:
        return self._law.leftover(q)

    def shortage(self, q: Numbers) -> Numbers:
        return self._law.shortage(q)

    def leftover_squared(self, q: float) -> float:
        has_no_bound = self.support[0] == -math.inf and self.deviation == math.inf
        return math.inf if has_no_bound else self._law.leftover_squared(q)

    def next_possible(self, x: float) -> float:
        return self._law.next_possible(x)

    def rank(self, x: Array) -> Array:
        return self._law.rank(x)

    def value_at(self, rank: Array) -> Array:
        return self._law.value_at(rank)


def _tabulate(frozen: Any) -> Tabulated:
    # SciPy subtracts the shift (`loc`) from each value. With rounding, the result may not be a
    # whole number, and then its probability is 0. So add the shift after finding the probabilities.
    unshifted, shift = without_shift(frozen)
    points, shares = _values_and_probabilities(unshifted)
    return Tabulated(points + shift, shares)


def _values_and_probabilities(frozen: Any) -> tuple[Array, Array]:
    """List a discrete distribution. Try longer and longer lists until one covers it."""
    if hasattr(family := getattr(frozen, "dist", frozen), "xk"):
        return family.xk, family.pk
    low, high = frozen.support()
    low = max(low, frozen.ppf(1e-17))
    for size in (2**8, 2**12, 2**16, 2**19, MOST_VALUES):
        steps = np.arange(min(size, high - low + 1))
        points, shares = low + steps, frozen.pmf(low + steps)
        if points[-1] == high or (shares[-1] < 1e-20 and shares.sum() > 1 - 1e-6):
            return points, shares
    tail_share = 1 - shares.sum()
    if tail_share > 1e-6:
        raise InputError(
            f"frozen spreads over more than {MOST_VALUES:,} whole values, which is the limit. "
            "Use a continuous distribution, Poisson or NegativeBinomial."
        )
    # Replace the rest of a heavy tail by one value, chosen so that the mean does not change.
    tail_share = max(tail_share, 1e-16)
    tail_value = max((frozen.mean() - points @ shares) / tail_share, points[-1] + 1)
    return np.append(points, tail_value), np.append(shares, tail_share)


class _Integrated(Demand):
    """A continuous distribution whose expected leftover and shortage are integrated numerically.

    The integrals up to each landmark are made once. An order then needs only one short integral.
    """

    resolution = 512

    def __init__(self, frozen: Any) -> None:
        self.frozen = frozen

    @cached_property
    def average(self) -> float:
        return float(self.frozen.mean())

    @property
    def deviation(self) -> float:
        return float(self.frozen.std())

    @cached_property
    def support(self) -> tuple[float, float]:
        low, high = self.frozen.support()
        return float(low), float(high)

    @cached_property
    def ceiling(self) -> float:
        return float(self.landmarks[-1])

    @cached_property
    def landmarks(self) -> Array:
        """Evenly spaced quantiles, more in both tails, and the edges of any gap in the support."""
        tails = 0.5 ** np.arange(8, 54)
        shares = np.linspace(0, 1, self.resolution + 1)
        with np.errstate(all="ignore"):
            points = np.concatenate([self.frozen.ppf([*tails, *shares]), self.frozen.isf(tails)])
        points = np.unique(points[np.isfinite(points)])
        # A gap is a range with no density. The cdf is flat there, so the quantiles just below and
        # just above its level are the edges of the gap.
        probes = np.linspace(points[:-1], points[1:], 9)[1:-1].ravel()
        gap_levels = self.cdf(probes[self.density(probes) == 0])
        edges = self.frozen.ppf(np.concatenate([gap_levels - 1e-15, gap_levels + 1e-15]))
        return np.union1d(points, edges[np.isfinite(edges)])

    def cdf(self, x: Numbers) -> Numbers:
        return self.frozen.cdf(x)

    def sf(self, x: Numbers) -> Numbers:
        return self.frozen.sf(x)

    def density(self, x: Numbers) -> Numbers:
        return np.nan_to_num(self.frozen.pdf(x), posinf=1e200)

    def quantile(self, below: Numbers, above: Numbers) -> Numbers:
        return np.where(below < 0.5, self.frozen.ppf(below), self.frozen.isf(above))[()]

    def leftover(self, q: Numbers) -> Numbers:
        last = np.maximum(self.landmarks.searchsorted(q) - 1, 0)
        start = np.minimum(self.landmarks[last], q)
        return self._leftovers[last] + integrate(self.cdf, start, q)

    def shortage(self, q: Numbers) -> Numbers:
        first = np.minimum(self.landmarks.searchsorted(q), self.landmarks.size - 1)
        end = np.maximum(self.landmarks[first], q)
        return self._shortages[first] + integrate(self.sf, q, end)

    def leftover_squared(self, q: float) -> float:
        last = self.landmarks.searchsorted(q) - 1
        return 0.0 if last < 0 else self._leftovers_squared[last] + self._gain_in_square(last, q)

    def next_possible(self, x: float) -> float:
        share = self.cdf(x)
        if share > 0 and self.density(x) == 0:
            # x is in a gap of the support, so go to the upper edge of that gap.
            return max(x, self.frozen.ppf(min(share + 1e-15, 1.0)))
        return super().next_possible(x)

    @cached_property
    def _leftovers(self) -> Array:
        """The expected leftover of an order at each landmark."""
        marks = self.landmarks
        tail = self._below_landmarks(power=1)
        return np.cumsum(np.concatenate([[tail], integrate(self.cdf, marks[:-1], marks[1:])]))

    @cached_property
    def _shortages(self) -> Array:
        """The expected shortage of an order at each landmark."""
        marks = self.landmarks
        pieces = np.append(integrate(self.sf, marks[:-1], marks[1:]), 0.0)
        inside: Array = np.cumsum(pieces[::-1])[::-1]
        if self.support[1] < math.inf:
            return inside
        # The sums miss the tail beyond the last landmark. At the mean, the shortage must equal the
        # leftover, so the difference between the two is the missing part.
        first = marks.searchsorted(self.average)
        counted = inside[first] + integrate(self.sf, self.average, marks[first])
        return inside + max(self.leftover(self.average) - counted, 0.0)

    @cached_property
    def _leftovers_squared(self) -> Array:
        """`leftover_squared` at each landmark."""
        marks = self.landmarks
        gains = self._gain_in_square(np.arange(marks.size - 1), marks[1:])
        return np.cumsum(np.concatenate([[self._below_landmarks(power=2)], gains]))

    def _gain_in_square(self, landmark: Any, q: Any) -> Any:
        """How much `leftover_squared` grows from the landmark with this index up to q."""
        start = self.landmarks[landmark]
        inside = integrate(lambda x: (np.expand_dims(q, -1) - x) * self.cdf(x), start, q)
        return 2 * ((q - start) * self._leftovers[landmark] + inside)

    def _below_landmarks(self, power: int) -> float:
        """The mean of this power of the leftover, for an order at the first landmark."""
        first = self.landmarks[0]
        share = self.cdf(first)
        if self.support[0] > -math.inf or share == 0:
            return 0.0

        def depth(part: float) -> float:
            return (first - self.frozen.ppf(share * part)) ** power

        return share * scipy.integrate.quad(depth, 0, 1, full_output=True)[0]
