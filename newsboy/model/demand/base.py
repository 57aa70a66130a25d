"""What the solver needs to know about a demand distribution."""

import math
from abc import ABC, abstractmethod
from functools import cached_property
from typing import ClassVar

import numpy as np

from newsboy.common.checking import Checked
from newsboy.common.numeric import Array, Numbers

# The probabilities, counted from either end, at which each tail gets a landmark.
_TAIL_SHARES = np.array([1e-16, 1e-13, 1e-10, 1e-8, 1e-6, 1e-5, 1e-4, 1e-3, 4e-3])


class Demand(Checked, ABC):
    """A distribution of demand X.

    A method returns a float when it is given a float, and an array when it is given an array.
    """

    # Whether demand takes only separate values, as a count does.
    discrete: bool = False
    # Whether the cdf rises with no level stretch and no jump. Corners are fine, as in `Uniform`.
    smooth: bool = True
    # Into how many equally likely parts `landmarks` cuts demand. It must be enough to show every
    # peak of the density.
    resolution: ClassVar[int] = 48

    @property
    @abstractmethod
    def average(self) -> float:
        """E[X], the mean demand."""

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
        """P(X > x), the survival function. Unlike 1 − cdf(x), it is accurate when it is tiny."""

    @abstractmethod
    def density(self, x: Numbers) -> Numbers:
        """The density at x, or P(X = x) for a discrete demand."""

    @abstractmethod
    def quantile(self, below: Numbers, above: Numbers) -> Numbers:
        """The smallest x with P(X ≤ x) ≥ below.

        `above` is 1 − below. It is a separate argument because a float cannot hold a probability
        such as 1 − 1e-20, though it can hold 1e-20.
        """

    @abstractmethod
    def leftover(self, q: Numbers) -> Numbers:
        """E[max(q − X, 0)], for an order q ≥ 0 that is at or below the average."""

    @abstractmethod
    def shortage(self, q: Numbers) -> Numbers:
        """E[max(X − q, 0)], for an order q that is at or above the average."""

    @abstractmethod
    def leftover_squared(self, q: float) -> float:
        """E[max(q − X, 0)²], for an order q from 0 to the `ceiling`."""

    def mismatch(self, q: Numbers) -> Numbers:
        """The sales that are lost because demand is uncertain: min(q, E[X]) − E[min(q, X)].

        This equals the smaller of the expected leftover and the expected shortage. Callers derive
        the larger one from it, which keeps both accurate at extreme critical ratios.
        """
        is_below_average = q < self.average
        if not isinstance(is_below_average, np.ndarray):
            return self.leftover(q) if is_below_average else self.shortage(q)
        below, above = np.minimum(q, self.average), np.maximum(q, self.average)
        return np.where(is_below_average, self.leftover(below), self.shortage(above))

    def next_possible(self, x: float) -> float:
        """The lowest possible demand that is at least x."""
        return np.maximum(x, self.support[0])

    def rank(self, x: Array) -> Array:
        """How many of a discrete demand's values lie below x."""
        raise NotImplementedError

    def value_at(self, rank: Array) -> Array:
        """A discrete demand's value at each rank. The lowest value has rank 0."""
        raise NotImplementedError

    def sample(self, generator: "np.random.Generator", size: int) -> Array:
        """Draw `size` random demands."""
        # The quantile at exactly 0 can be infinite.
        shares = np.maximum(generator.random(size), 1e-17)
        return np.asarray(self.quantile(shares, 1 - shares))

    def percentile(self, share: float) -> float:
        """The smallest x with P(X ≤ x) ≥ share. The share is from 0 to 1, so 0.5 is the median."""
        return float(self.quantile(share, 1 - share))

    @cached_property
    def interquartile_range(self) -> float:
        """The width of the middle half of demand. Unlike the deviation, it ignores a long tail."""
        return self.percentile(0.75) - self.percentile(0.25)

    @cached_property
    def ceiling(self) -> float:
        """The highest demand. If there is none, the demand exceeded with probability 1e-16."""
        high = self.support[1]
        return float(high if high < math.inf else self.quantile(1.0, 1e-16))

    @cached_property
    def landmarks(self) -> Array:
        """A rising grid of demands, with little probability between one and the next.

        It reaches far into both tails, and includes each end of the support that is finite.
        """
        middle = np.linspace(0, 1, self.resolution + 1)[1:-1]
        below = np.concatenate([_TAIL_SHARES, middle, 1 - _TAIL_SHARES])
        above = np.concatenate([1 - _TAIL_SHARES, 1 - middle, _TAIL_SHARES])
        points = np.concatenate([self.quantile(below, above), self.support])
        return np.unique(points[np.isfinite(points)])
