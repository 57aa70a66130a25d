"""Demand that is a count: 0, 1, 2 and so on."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import scipy

from newsboy.common.checking import SMALLEST, Requirement
from newsboy.common.numeric import (
    EPSILON,
    ROUNDING,
    Array,
    Numbers,
    anywhere,
    everywhere,
    first_whole,
    where,
)
from newsboy.model.demand.base import Demand
from newsboy.model.demand.incomplete_gamma import gamma_above, gamma_below
from newsboy.model.demand.unbounded import FromMoments

# Above this, a float cannot hold every whole number.
_HIGHEST_COUNT = 2.0**53


class Count(Demand):
    """A demand that is a whole number.

    The expected leftover and shortage have closed forms that use a second distribution X', called
    the twin here. It is the size-biased form of X, less 1: P(X' = k) = (k + 1)·P(X = k + 1) / E[X].
    The twin is of the same family as X. With `twin=True`, a method describes X' and not X.
    """

    discrete = True
    smooth = False

    @abstractmethod
    def _at_most(self, k: Numbers, twin: bool) -> Numbers:
        """P(X ≤ k), for a whole number k ≥ 0."""

    @abstractmethod
    def _more_than(self, k: Numbers, twin: bool) -> Numbers:
        """P(X > k), for a whole number k ≥ 0."""

    def cdf(self, x: Numbers, twin: bool = False) -> Numbers:
        return where(x < 0, 0.0, self._at_most(np.clip(x, 0.0, _HIGHEST_COUNT) // 1, twin))

    def sf(self, x: Numbers, twin: bool = False) -> Numbers:
        return where(x < 0, 1.0, self._more_than(np.clip(x, 0.0, _HIGHEST_COUNT) // 1, twin))

    def density(self, x: Numbers) -> Numbers:
        return (x % 1 == 0) * (self.cdf(x) - self.cdf(x - 1))

    def quantile(self, below: Numbers, above: Numbers) -> Numbers:
        """Double an upper bound until it is high enough, and then bisect."""
        is_low = below < 0.5

        def is_reached(k: Numbers) -> Any:
            # A probability that misses the share only by a rounding error counts as reaching it.
            from_below = anywhere(is_low) and self._at_most(k, False) >= below * (1 - ROUNDING)
            if everywhere(is_low):
                return from_below
            return where(is_low, from_below, self._more_than(k, False) <= above * (1 + ROUNDING))

        high = self.average // 1 + 1 + 0 * below
        low = 0 * high
        while anywhere(is_short := np.logical_not(is_reached(high)) & (high < _HIGHEST_COUNT)):
            low, high = where(is_short, high, low), where(is_short, 2 * high, high)
        return first_whole(is_reached, low, high)

    def leftover(self, q: Numbers) -> Numbers:
        return q * self.cdf(q) - self.average * self.cdf(q // 1 - 1, twin=True)

    def shortage(self, q: Numbers) -> Numbers:
        return self.average * self.sf(q // 1 - 1, twin=True) - q * self.sf(q)

    def leftover_squared(self, q: float) -> float:
        # E[X; X ≤ k] / E[X], for the counts k on both sides of q, and in between in a line.
        count, fraction = divmod(q, 1)
        below, above = self.cdf(count - 1, twin=True), self.cdf(count, twin=True)
        share_of_mean = below + fraction * (above - below)
        return (q - self.average) * self.leftover(q) + self.deviation**2 * share_of_mean

    def next_possible(self, x: float) -> float:
        return np.maximum(np.ceil(x), 0.0)

    def rank(self, x: Array) -> Array:
        return np.clip(np.ceil(x), 0, self._last_count)

    def value_at(self, rank: Array) -> Array:
        return rank

    @cached_property
    def _last_count(self) -> float:
        """No higher count matters: a chance as low as 1e-12 is still compared to twelve digits."""
        return self.quantile(1.0, 1e-25)


@dataclass(frozen=True)
class Poisson(FromMoments, Count):
    """The number of customers who arrive independently. Its variance equals its mean.

    Orders can still be fractional, unless the problem has `whole_units=True`.

    Args:
        mean: The mean demand, above 0.

    Raises:
        InputError: The mean is not a number from 1e-12 to 1e12.

    Example:
        >>> demand = Poisson(mean=9)
        >>> demand.deviation, demand.percentile(0.95)
        (3.0, 14.0)
    """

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
class Binomial(Count):
    """How many of a known number of people buy, if each decides independently.

    Orders can still be fractional, unless the problem has `whole_units=True`.

    Args:
        trials: How many might buy. It is a whole number from 1 to 1e9.
        probability: The chance that each of them does, between 0 and 1.

    Raises:
        InputError: An input is outside its range.

    Example:
        >>> demand = Binomial(trials=10, probability=0.3)
        >>> demand.average, demand.percentile(0.95)
        (3.0, 5.0)
    """

    trials: float
    probability: float
    numbers = ("trials", "probability")

    def rules(self) -> Iterator[Requirement]:
        trials = self.trials
        is_count = (trials >= 1) & (trials <= 1e9) & (trials % 1 == 0)
        yield is_count, "trials", "a whole number from 1 to 1,000,000,000"
        is_uncertain = (self.probability >= SMALLEST) & (self.probability < 1)
        yield is_uncertain, "probability", "above 0 and below 1"

    @property
    def average(self) -> float:
        return self.trials * self.probability

    @property
    def deviation(self) -> float:
        return (self.average * (1 - self.probability)) ** 0.5

    @property
    def support(self) -> tuple[float, float]:
        return 0.0, self.trials

    def value_at(self, rank: Array) -> Array:
        return np.minimum(rank, self.trials)

    def sample(self, generator: "np.random.Generator", size: int) -> Array:
        return generator.binomial(int(self.trials), self.probability, size).astype(float)

    def _at_most(self, k: Numbers, twin: bool) -> Numbers:
        failures = self.trials - twin - k  # The twin is a binomial with one trial fewer.
        chance = scipy.special.betaincc(k + 1, np.maximum(failures, 1), self.probability)
        return where(failures > 0, chance, 1.0)

    def _more_than(self, k: Numbers, twin: bool) -> Numbers:
        failures = self.trials - twin - k
        chance = scipy.special.betainc(k + 1, np.maximum(failures, 1), self.probability)
        return where(failures > 0, chance, 0.0)


@dataclass(frozen=True)
class NegativeBinomial(FromMoments, Count):
    """A count that varies more than a Poisson count with the same mean.

    Orders can still be fractional, unless the problem has `whole_units=True`.

    Args:
        mean: The mean demand, above 0.
        sd: The standard deviation. It must be above √mean, at most 100,000 × √mean, and at most
            1e7.

    Raises:
        InputError: An input is not a number from 1e-12 to 1e12, or `sd` is outside its range.

    Example:
        >>> NegativeBinomial(mean=60, sd=24).percentile(0.5)
        57.0
    """

    mean: float
    sd: float
    numbers = ("mean", "sd")

    def rules(self) -> Iterator[Requirement]:
        yield from super().rules()
        variance = self.sd**2
        poisson_sd = np.max(self.mean) ** 0.5
        yield (
            variance > self.mean * (1 + 4 * EPSILON),
            "sd",
            f"above {poisson_sd:.4g}, so that the variance is above the mean ({{mean}}); for a "
            "steadier count use Poisson",
        )
        yield (
            variance <= self.mean * 1e10,
            "sd",
            "at most 100,000 times the square root of mean ({mean})",
        )
        # The solver searches among the jumps in the target probability. That work grows with the
        # square root of sd, so a wider demand would take too long.
        yield self.sd <= 1e7, "sd", "at most 1e7; for a wider demand use Gamma"

    def sample(self, generator: "np.random.Generator", size: int) -> Array:
        successes, p, p_failure = self._parameters
        return generator.poisson(generator.gamma(successes, p_failure / p, size)).astype(float)

    @cached_property
    def _parameters(self) -> tuple[float, float, float]:
        """The usual parameters: the number of successes r, the chance of success p, and 1 − p."""
        p_failure = 1 - self.mean / self.sd**2
        # Found by subtraction so that the two add up to exactly 1. Then cdf and sf agree.
        p = 1 - p_failure
        return self.mean * p / p_failure, p, p_failure

    def _at_most(self, k: Numbers, twin: bool) -> Numbers:
        successes, p, _ = self._parameters
        # The twin is a negative binomial with one more success.
        return scipy.special.betainc(successes + twin, k + 1, p)

    def _more_than(self, k: Numbers, twin: bool) -> Numbers:
        successes, _, p_failure = self._parameters
        return scipy.special.betainc(k + 1, successes + twin, p_failure)
