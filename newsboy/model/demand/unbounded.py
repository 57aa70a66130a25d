"""Continuous demand with no upper limit."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy

from newsboy.common.checking import Requirement, as_flag, positive, set_frozen
from newsboy.common.numeric import TINY, Array, Numbers, where
from newsboy.model.demand.base import Demand
from newsboy.model.demand.incomplete_gamma import gamma_above, gamma_below, gamma_quantile
from newsboy.model.demand.quadrature import integrate


class FromMoments(Demand):
    """A demand given by its mean and, in most subclasses, by its standard deviation."""

    mean: float
    sd: float

    def rules(self) -> Iterator[Requirement]:
        for name in self.numbers:
            yield positive(name, getattr(self, name))

    @property
    def average(self) -> float:
        return self.mean

    @property
    def deviation(self) -> float:
        return self.sd


@dataclass(frozen=True)
class Exponential(FromMoments):
    """Demand for which small values are the most likely (the paper's equations 31 and 32).

    Args:
        mean: The mean demand, above 0. It is also the standard deviation. The paper's rate λ is
            1 / mean.

    Raises:
        InputError: The mean is not a number from 1e-12 to 1e12.

    Example:
        >>> round(Exponential(mean=15).percentile(0.5), 2)
        10.4
    """

    mean: float
    numbers = ("mean",)

    @property
    def deviation(self) -> float:
        return self.mean

    def cdf(self, x: Numbers) -> Numbers:
        return -np.expm1(-np.maximum(x, 0.0) / self.mean)

    def sf(self, x: Numbers) -> Numbers:
        return np.exp(-np.maximum(x, 0.0) / self.mean)

    def density(self, x: Numbers) -> Numbers:
        return (x >= 0) * self.sf(x) / self.mean

    def quantile(self, below: Numbers, above: Numbers) -> Numbers:
        return self.mean * np.log1p(below / above)

    def leftover(self, q: Numbers) -> Numbers:
        z = q / self.mean
        # Near zero, the closed form subtracts two almost equal numbers and loses its digits. The
        # Taylor series is accurate there.
        series = z * z * (1 / 2 - z * (1 / 6 - z * (1 / 24 - z / 120)))
        return self.mean * where(z < 1e-3, series, z + np.expm1(-z))

    def shortage(self, q: Numbers) -> Numbers:
        return self.mean * np.exp(-q / self.mean)

    def leftover_squared(self, q: float) -> float:
        return q * q - 2 * self.mean * self.leftover(q)


@dataclass(frozen=True)
class Normal(FromMoments):
    """The bell curve of the textbooks. It can go below zero, unless it is clipped.

    Args:
        mean: The mean before any clipping, above 0. `average` is the mean after it.
        sd: The standard deviation before any clipping, above 0. `deviation` is the one after it.
        clip_negative: Whether a negative demand counts as zero.

    Raises:
        InputError: `mean` or `sd` is not a number from 1e-12 to 1e12, or `clip_negative` is not
            True or False.

    Example:
        >>> round(Normal(mean=100, sd=20).percentile(0.95), 1)
        132.9
        >>> Normal(mean=10, sd=20, clip_negative=True).percentile(0.25)
        0.0
    """

    mean: float
    sd: float
    clip_negative: bool = False
    numbers = ("mean", "sd")

    def __post_init__(self) -> None:
        super().__post_init__()
        set_frozen(self, clip_negative=as_flag("clip_negative", self.clip_negative))

    @property
    def smooth(self) -> bool:  # type: ignore[override]
        return not self.clip_negative

    @property
    def negative_share(self) -> float:
        """The share of the bell curve that lies below zero."""
        return float(scipy.special.ndtr(-self.mean / self.sd))

    @cached_property
    def average(self) -> float:
        return self.mean + self._clipped

    @property
    def deviation(self) -> float:
        if not self.clip_negative:
            return self.sd
        z = self.mean / self.sd
        return self.sd * math.sqrt(scipy.special.ndtr(z) - _normal_loss(z) * (z + _normal_loss(z)))

    @property
    def support(self) -> tuple[float, float]:
        return 0.0 if self.clip_negative else -math.inf, math.inf

    def cdf(self, x: Numbers) -> Numbers:
        return where(x < self.support[0], 0.0, scipy.special.ndtr((x - self.mean) / self.sd))

    def sf(self, x: Numbers) -> Numbers:
        return where(x < self.support[0], 1.0, scipy.special.ndtr((self.mean - x) / self.sd))

    def density(self, x: Numbers) -> Numbers:
        return (x >= self.support[0]) * _normal_density((x - self.mean) / self.sd) / self.sd

    def quantile(self, below: Numbers, above: Numbers) -> Numbers:
        return np.maximum(self.mean + self.sd * _normal_quantile(below, above), self.support[0])

    def leftover(self, q: Numbers) -> Numbers:
        return self.sd * _normal_loss((self.mean - q) / self.sd) - self._clipped

    def shortage(self, q: Numbers) -> Numbers:
        return self.sd * _normal_loss((q - self.mean) / self.sd)

    def leftover_squared(self, q: float) -> float:
        def before_clipping(order: float) -> float:
            z = (self.mean - order) / self.sd
            return self.sd**2 * (scipy.special.ndtr(-z) - z * _normal_loss(z))

        if not self.clip_negative:
            return before_clipping(q)
        return before_clipping(q) - before_clipping(0.0) - 2 * q * self._clipped

    @cached_property
    def _clipped(self) -> float:
        """How much the mean rises when negative demands count as zero."""
        return self.sd * _normal_loss(self.mean / self.sd) if self.clip_negative else 0.0


@dataclass(frozen=True)
class Lognormal(FromMoments):
    """Positive demand with a long right tail. Its logarithm is normal.

    Args:
        mean: The mean of demand itself, not of its logarithm. It must be above 0.
        sd: The standard deviation of demand itself, above 0.

    Raises:
        InputError: An input is not a number from 1e-12 to 1e12.

    Example:
        >>> demand = Lognormal(mean=100, sd=75)
        >>> demand.average, round(demand.percentile(0.5), 1)
        (100.0, 80.0)
    """

    mean: float
    sd: float
    numbers = ("mean", "sd")

    def cdf(self, x: Numbers) -> Numbers:
        return scipy.special.ndtr(self._z(x))

    def sf(self, x: Numbers) -> Numbers:
        return scipy.special.ndtr(-self._z(x))

    def density(self, x: Numbers) -> Numbers:
        return _normal_density(self._z(x)) / self._sigma / np.maximum(x, TINY)

    def quantile(self, below: Numbers, above: Numbers) -> Numbers:
        return self.mean * np.exp(self._sigma * (_normal_quantile(below, above) - self._sigma / 2))

    def leftover(self, q: Numbers) -> Numbers:
        return q * self.cdf(q) - self.mean * scipy.special.ndtr(self._z(q) - self._sigma)

    def shortage(self, q: Numbers) -> Numbers:
        return self.mean * scipy.special.ndtr(self._sigma - self._z(q)) - q * self.sf(q)

    def leftover_squared(self, q: float) -> float:
        # The closed form loses all its digits for a narrow demand, so this integrates over log X.
        top = self._z(q)

        def weighted_square(z: Array) -> Array:
            return (q * np.expm1(self._sigma * (z - top))) ** 2 * _normal_density(z)

        return integrate(weighted_square, min(top, 0.0) - 9, top, points=64)

    @cached_property
    def _sigma(self) -> float:
        """The standard deviation of log X."""
        return np.sqrt(np.log1p((self.sd / self.mean) ** 2))

    def _z(self, x: Numbers) -> Numbers:
        """How many standard deviations log x lies above the mean of log X."""
        return np.log(np.maximum(x / self.mean, TINY)) / self._sigma + self._sigma / 2


@dataclass(frozen=True)
class Gamma(FromMoments):
    """Positive demand, from very skewed (sd above the mean) to nearly normal (sd far below it).

    Args:
        mean: The mean demand, above 0.
        sd: The standard deviation, from a millionth of the mean to a thousand times the mean.

    Raises:
        InputError: An input is not a number from 1e-12 to 1e12, or `sd` is outside its range.

    Example:
        >>> round(Gamma(mean=100, sd=50).percentile(0.5), 1)
        91.8
    """

    mean: float
    sd: float
    numbers = ("mean", "sd")

    def rules(self) -> Iterator[Requirement]:
        yield from super().rules()
        # With a smaller sd, the shape is so large that adding 1 to it is lost in rounding. With a
        # larger sd, floats cannot tell the median from 0.
        usable = (self.sd >= self.mean / 1e6) & (self.sd <= self.mean * 1e3)
        yield usable, "sd", "from a millionth of mean ({mean}) to a thousand times it"

    def cdf(self, x: Numbers) -> Numbers:
        return gamma_below(self._shape, self._scaled(x))

    def sf(self, x: Numbers) -> Numbers:
        return gamma_above(self._shape, self._scaled(x))

    def density(self, x: Numbers) -> Numbers:
        shape = self._shape
        ratio = np.clip(x / self.mean, 1e-200, 1e200)
        # For a large shape, the usual formula subtracts huge terms. Here they are in one constant,
        # so that their rounding error is the same for every x.
        at_mean = shape * np.log(shape) - shape - scipy.special.gammaln(shape)
        return (x > 0) * np.exp(at_mean + shape * (np.log(ratio) - (ratio - 1))) / ratio / self.mean

    def quantile(self, below: Numbers, above: Numbers) -> Numbers:
        return gamma_quantile(self._shape, below, above) * self.mean / self._shape

    def leftover(self, q: Numbers) -> Numbers:
        return q * self.cdf(q) - self.mean * gamma_below(self._shape + 1, self._scaled(q))

    def shortage(self, q: Numbers) -> Numbers:
        return self.mean * gamma_above(self._shape + 1, self._scaled(q)) - q * self.sf(q)

    def leftover_squared(self, q: float) -> float:
        scale = self.mean / self._shape
        return (q - self.mean - scale) * self.leftover(q) + scale * q * self.cdf(q)

    def sample(self, generator: "np.random.Generator", size: int) -> Array:
        return generator.gamma(self._shape, self.mean / self._shape, size)

    @property
    def _shape(self) -> float:
        return (self.mean / self.sd) ** 2

    def _scaled(self, x: Numbers) -> Numbers:
        """x divided by the distribution's scale, which is mean / shape."""
        return np.maximum(x, 0.0) / self.mean * self._shape


def _normal_density(z: Numbers) -> Numbers:
    # The density is 0 in floats beyond 40, and the square of a huge z would overflow.
    return np.exp(-(np.minimum(abs(z), 40.0) ** 2) / 2) / math.sqrt(2 * math.pi)


def _normal_loss(z: Numbers) -> Numbers:
    """The standard normal loss function, E[max(Z − z, 0)]."""
    return _normal_density(z) - z * scipy.special.ndtr(-z)


def _normal_quantile(below: Numbers, above: Numbers) -> Numbers:
    """The standard normal quantile, found from the smaller tail because that is more accurate."""
    return where(below < 0.5, scipy.special.ndtri(below), -scipy.special.ndtri(above))
