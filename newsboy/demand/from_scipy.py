"""Any SciPy distribution as a demand."""

import math
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Any

import numpy as np
import scipy

from newsboy.demand.base import Demand
from newsboy.demand.empirical import Tabulated
from newsboy.demand.scipy_forms import as_frozen, describe, is_discrete, without_shift
from newsboy.inputs import LARGEST, SMALLEST, InputError, refusal, set_frozen
from newsboy.numeric import Array, Numbers, Operand

MOST_VALUES = 2**22


@dataclass(frozen=True, repr=False)
class FromScipy(Demand):
    """A SciPy distribution, continuous or discrete, with a finite mean above 0.

    It may be a frozen one, or one of SciPy's newer random variables.

    >>> from scipy import stats
    >>> FromScipy(stats.binom(20, 0.5)).percentile(0.5)
    10.0
    >>> FromScipy(stats.Normal(mu=100, sigma=20)).percentile(0.5)
    100.0
    """

    frozen: Any
    # The table or the quadrature that answers for SciPy.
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

    @property
    def deviation(self) -> float:
        return float(as_frozen(self.frozen).std())

    @cached_property
    def support(self) -> tuple[float, float]:
        low, high = map(float, self.frozen.support())
        listed = hasattr(getattr(self.frozen, "dist", self.frozen), "xk")
        return self._law.support if listed else (low, high)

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

    def next_possible(self, x: float) -> float:
        return self._law.next_possible(x)

    def rank(self, x: Array) -> Array:
        return self._law.rank(x)

    def value_at(self, rank: Array) -> Array:
        return self._law.value_at(rank)


def _tabulate(frozen: Any) -> Tabulated:
    # SciPy takes the shift off again in floats, and then misses the whole number.
    unshifted, shift = without_shift(frozen)
    points, shares = _masses(unshifted)
    return Tabulated(points + shift, shares)


def _masses(frozen: Any) -> tuple[Array, Array]:
    if hasattr(family := getattr(frozen, "dist", frozen), "xk"):
        return family.xk, family.pk
    low, high = frozen.support()
    low = max(low, frozen.ppf(1e-17))
    for size in (2**8, 2**12, 2**16, 2**19, MOST_VALUES):
        steps = np.arange(min(size, high - low + 1))
        points, shares = low + steps, frozen.pmf(low + steps)
        if points[-1] == high or (shares[-1] < 1e-20 and shares.sum() > 1 - 1e-6):
            return points, shares
    rest = 1 - shares.sum()
    if rest > 1e-6:
        raise InputError(
            f"frozen spreads over more than {MOST_VALUES:,} whole values, which is the limit. "
            "Use a continuous distribution, Poisson or NegativeBinomial."
        )
    # One last value stands for a heavy tail, placed so that the mean stays right.
    rest = max(rest, 1e-16)
    last = max((frozen.mean() - points @ shares) / rest, points[-1] + 1)
    return np.append(points, last), np.append(shares, rest)


class _Integrated(Demand):
    """A continuous distribution whose loss functions are integrated between its quantiles."""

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
        """Quantiles, doubling steps into both tails, and the edges of any gap in the support."""
        tails = 0.5 ** np.arange(8, 54)
        shares = np.linspace(0, 1, self.resolution + 1)
        with np.errstate(all="ignore"):
            marks = np.concatenate([self.frozen.ppf([*tails, *shares]), self.frozen.isf(tails)])
        marks = np.unique(marks[np.isfinite(marks)])
        probes = np.linspace(marks[:-1], marks[1:], 9)[1:-1].ravel()
        levels = self.cdf(probes[self.density(probes) == 0])
        edges = self.frozen.ppf(np.concatenate([levels - 1e-15, levels + 1e-15]))
        return np.union1d(marks, edges[np.isfinite(edges)])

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
        return self._leftovers[last] + _integral(self.cdf, start, q)

    def shortage(self, q: Numbers) -> Numbers:
        first = np.minimum(self.landmarks.searchsorted(q), self.landmarks.size - 1)
        end = np.maximum(self.landmarks[first], q)
        return self._shortages[first] + _integral(self.sf, q, end)

    def next_possible(self, x: float) -> float:
        share = self.cdf(x)
        if share > 0 and self.density(x) == 0:
            return max(x, self.frozen.ppf(min(share + 1e-15, 1.0)))
        return super().next_possible(x)

    @cached_property
    def _leftovers(self) -> Array:
        first, marks = self.landmarks[0], self.landmarks
        share, tail = self.cdf(first), 0.0
        if self.support[0] == -math.inf and share > 0:
            depth = lambda u: first - self.frozen.ppf(share * u)  # noqa: E731
            tail = share * scipy.integrate.quad(depth, 0, 1, full_output=True)[0]
        return np.cumsum(np.concatenate([[tail], _integral(self.cdf, marks[:-1], marks[1:])]))

    @cached_property
    def _shortages(self) -> Array:
        marks = self.landmarks
        pieces = np.append(_integral(self.sf, marks[:-1], marks[1:]), 0.0)
        inside: Array = np.cumsum(pieces[::-1])[::-1]
        if self.support[1] < math.inf:
            return inside
        # Leftover and shortage are equal at the mean, which tells what the far tail holds.
        first = marks.searchsorted(self.average)
        counted = inside[first] + _integral(self.sf, self.average, marks[first])
        return inside + max(self.leftover(self.average) - counted, 0.0)


@cache
def _gauss_legendre() -> tuple[Array, Array]:
    return np.polynomial.legendre.leggauss(12)


def _integral(f: Any, start: Operand, end: Operand) -> Any:
    nodes, weights = _gauss_legendre()
    half = np.subtract(end, start) / 2
    return half * (f(np.multiply.outer(half, nodes + 1) + np.expand_dims(start, -1)) @ weights)
