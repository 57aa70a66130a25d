"""What the solver needs to know about a demand distribution."""

import math
from abc import ABC, abstractmethod
from functools import cached_property
from typing import ClassVar

import numpy as np

from newsboy.inputs import Checked
from newsboy.numeric import Array, Numbers

_TAIL_SHARES = np.array([1e-16, 1e-13, 1e-10, 1e-8, 1e-6, 1e-5, 1e-4, 1e-3, 4e-3])


class Demand(Checked, ABC):
    """A distribution of demand X. Methods take a float or an array, and answer in kind."""

    # Whether all the probability sits on separate values.
    discrete: bool = False
    # Whether the density is positive throughout the support, with no value of its own weight.
    smooth: bool = True
    # How many quantiles it takes to see every hump of the density.
    resolution: ClassVar[int] = 48

    @property
    @abstractmethod
    def average(self) -> float:
        """E[X]."""

    @property
    @abstractmethod
    def deviation(self) -> float:
        """The standard deviation, which may be infinite."""

    @property
    def support(self) -> tuple[float, float]:
        """The lowest and the highest possible demand."""
        return 0.0, math.inf

    @abstractmethod
    def cdf(self, x: Numbers) -> Numbers:
        """P(X ≤ x)."""

    @abstractmethod
    def sf(self, x: Numbers) -> Numbers:
        """P(X > x), accurate where that is tiny."""

    @abstractmethod
    def density(self, x: Numbers) -> Numbers:
        """The density at x, or P(X = x) for a discrete demand."""

    @abstractmethod
    def quantile(self, below: Numbers, above: Numbers) -> Numbers:
        """The smallest x with P(X ≤ x) ≥ below.

        `above` is 1 − below, given apart because a share near 1 cannot hold its digits.
        """

    @abstractmethod
    def leftover(self, q: Numbers) -> Numbers:
        """E[max(q − X, 0)], for an order q ≥ 0 that is below the average."""

    @abstractmethod
    def shortage(self, q: Numbers) -> Numbers:
        """E[max(X − q, 0)], for an order q that is at or above the average."""

    def mismatch(self, q: Numbers) -> Numbers:
        """The sales that uncertainty costs: min(q, E[X]) − E[min(q, X)].

        It is the smaller of the expected leftover and the expected shortage. Deriving the larger
        from it keeps both accurate at extreme critical ratios.
        """
        short = q < self.average
        if not isinstance(short, np.ndarray):
            return self.leftover(q) if short else self.shortage(q)
        below, above = np.minimum(q, self.average), np.maximum(q, self.average)
        return np.where(short, self.leftover(below), self.shortage(above))

    def next_possible(self, x: float) -> float:
        """The lowest possible demand that is at least x."""
        return max(x, self.support[0])

    def rank(self, x: Array) -> Array:
        """How many of a discrete demand's values lie below x."""
        raise NotImplementedError

    def value_at(self, rank: Array) -> Array:
        """A discrete demand's values, counted from 0 in rising order."""
        raise NotImplementedError

    def sample(self, generator: "np.random.Generator", size: int) -> Array:
        shares = np.maximum(generator.random(size), 1e-17)
        return np.asarray(self.quantile(shares, 1 - shares))

    def percentile(self, share: float) -> float:
        return float(self.quantile(share, 1 - share))

    @cached_property
    def ceiling(self) -> float:
        """The highest demand, or where the chance of more is lost in rounding."""
        high = self.support[1]
        return float(high if high < math.inf else self.quantile(1.0, 1e-16))

    @cached_property
    def landmarks(self) -> Array:
        """Rising demands with little probability between neighbours, tails and ends included."""
        middle = np.linspace(0, 1, self.resolution + 1)[1:-1]
        below = np.concatenate([_TAIL_SHARES, middle, 1 - _TAIL_SHARES])
        above = np.concatenate([1 - _TAIL_SHARES, 1 - middle, _TAIL_SHARES])
        marks = np.concatenate([self.quantile(below, above), self.support])
        return np.unique(marks[np.isfinite(marks)])
