"""Demand that is a count: 0, 1, 2 and so on."""

from abc import abstractmethod
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy

from newsboy.demand.incomplete_gamma import gamma_above, gamma_below
from newsboy.demand.unbounded import FromMoments
from newsboy.inputs import Requirement
from newsboy.numeric import EPSILON, Array, Numbers, where

# Floats stop counting in ones here.
_HIGHEST_COUNT = 2.0**53


class Count(FromMoments):
    """The loss functions follow from the tails of X and of its size-biased twin.

    The twin X' has P(X' = k) = (k + 1)·P(X = k + 1) / E[X], and is of the same family.
    """

    discrete = True
    smooth = False

    @abstractmethod
    def _at_most(self, k: Numbers, twin: bool) -> Numbers: ...

    @abstractmethod
    def _more_than(self, k: Numbers, twin: bool) -> Numbers: ...

    def cdf(self, x: Numbers, twin: bool = False) -> Numbers:
        return where(x < 0, 0.0, self._at_most(np.clip(x, 0.0, _HIGHEST_COUNT) // 1, twin))

    def sf(self, x: Numbers, twin: bool = False) -> Numbers:
        return where(x < 0, 1.0, self._more_than(np.clip(x, 0.0, _HIGHEST_COUNT) // 1, twin))

    def density(self, x: Numbers) -> Numbers:
        return (x % 1 == 0) * (self.cdf(x) - self.cdf(x - 1))

    def quantile(self, below: Numbers, above: Numbers) -> Numbers:
        if isinstance(below, float):
            return self._first_count(below, above)
        return np.vectorize(self._first_count, otypes=[float])(below, above)

    def leftover(self, q: Numbers) -> Numbers:
        return q * self.cdf(q) - self.mean * self.cdf(q // 1 - 1, twin=True)

    def shortage(self, q: Numbers) -> Numbers:
        return self.mean * self.sf(q // 1 - 1, twin=True) - q * self.sf(q)

    def next_possible(self, x: float) -> float:
        return np.maximum(np.ceil(x), 0.0)

    def rank(self, x: Array) -> Array:
        return np.clip(np.ceil(x), 0, self.ceiling)

    def value_at(self, rank: Array) -> Array:
        return rank

    def _first_count(self, below: float, above: float) -> float:
        def reached(k: int) -> bool:
            # The slack lets a share that ties in decimals count as reached.
            if below < 0.5:
                return bool(self._at_most(float(k), False) >= below * (1 - 16 * EPSILON))
            return bool(self._more_than(float(k), False) <= above * (1 + 16 * EPSILON))

        low, high = 0, int(self.mean) + 1
        while not reached(high) and high < _HIGHEST_COUNT:
            low, high = high, 2 * high
        return float(bisect_left(range(high), True, lo=low, key=reached))


@dataclass(frozen=True)
class Poisson(Count):
    """A count of independent customers; its variance equals its mean."""

    mean: float
    numbers = ("mean",)

    @property
    def deviation(self) -> float:
        return self.mean**0.5

    def sample(self, generator: "np.random.Generator", size: int) -> Array:
        return generator.poisson(self.mean, size).astype(float)

    def _at_most(self, k: Numbers, twin: bool) -> Numbers:
        return gamma_above(k + 1, self.mean)

    def _more_than(self, k: Numbers, twin: bool) -> Numbers:
        return gamma_below(k + 1, self.mean)


@dataclass(frozen=True)
class NegativeBinomial(Count):
    """A count that varies more than a Poisson one: sd² must be above the mean."""

    mean: float
    sd: float
    numbers = ("mean", "sd")

    def rules(self) -> Iterator[Requirement]:
        yield from super().rules()
        variance, root = self.sd**2, np.max(self.mean) ** 0.5
        yield (
            variance > self.mean * (1 + 4 * EPSILON),
            "sd",
            f"above {root:.4g}, so that the variance is above the mean ({{mean}}); for a steadier "
            "count use Poisson",
        )
        yield (
            variance <= self.mean * 1e10,
            "sd",
            "at most 100,000 times the square root of mean ({mean})",
        )
        # The search among its cliffs grows with the square root of the spread.
        yield self.sd <= 1e7, "sd", "at most 1e7; for a wider demand use Gamma"

    def sample(self, generator: "np.random.Generator", size: int) -> Array:
        successes, p, rest = self._parameters
        return generator.poisson(generator.gamma(successes, rest / p, size)).astype(float)

    @cached_property
    def _parameters(self) -> tuple[float, float, float]:
        """The textbook's r, p and 1 − p."""
        rest = 1 - self.mean / self.sd**2
        p = 1 - rest  # Rounded so that the two sum to exactly 1, and both tails agree.
        return self.mean * p / rest, p, rest

    def _at_most(self, k: Numbers, twin: bool) -> Numbers:
        successes, p, _ = self._parameters
        return scipy.special.betainc(successes + twin, k + 1, p)

    def _more_than(self, k: Numbers, twin: bool) -> Numbers:
        successes, _, rest = self._parameters
        return scipy.special.betainc(k + 1, successes + twin, rest)
