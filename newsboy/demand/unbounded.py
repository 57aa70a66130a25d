"""Continuous demand with no upper limit."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy

from newsboy.demand.base import Demand
from newsboy.demand.incomplete_gamma import gamma_above, gamma_below, gamma_quantile
from newsboy.inputs import Requirement, as_flag, positive, set_frozen
from newsboy.numeric import TINY, Array, Numbers, where


class FromMoments(Demand):
    """A demand given by its mean, and most often its standard deviation."""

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
    """Small demands are the most likely; the paper's rate λ is 1 / mean [31, 32]."""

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
        # The closed form cancels to nothing near zero, where its series is exact.
        series = z * z * (1 / 2 - z * (1 / 6 - z * (1 / 24 - z / 120)))
        return self.mean * where(z < 1e-3, series, z + np.expm1(-z))

    def shortage(self, q: Numbers) -> Numbers:
        return self.mean * np.exp(-q / self.mean)


@dataclass(frozen=True)
class Normal(FromMoments):
    """The textbooks' bell curve, which can go below zero.

    With `clip_negative`, negative draws count as zero; `mean` and `sd` describe the curve before
    that, and `average` the demand after it.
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
        return self.sd * math.sqrt(scipy.special.ndtr(z) - _loss(z) * (z + _loss(z)))

    @property
    def support(self) -> tuple[float, float]:
        return 0.0 if self.clip_negative else -math.inf, math.inf

    def cdf(self, x: Numbers) -> Numbers:
        return where(x < self.support[0], 0.0, scipy.special.ndtr((x - self.mean) / self.sd))

    def sf(self, x: Numbers) -> Numbers:
        return where(x < self.support[0], 1.0, scipy.special.ndtr((self.mean - x) / self.sd))

    def density(self, x: Numbers) -> Numbers:
        return (x >= self.support[0]) * _bell((x - self.mean) / self.sd) / self.sd

    def quantile(self, below: Numbers, above: Numbers) -> Numbers:
        return np.maximum(self.mean + self.sd * _score(below, above), self.support[0])

    def leftover(self, q: Numbers) -> Numbers:
        return self.sd * _loss((self.mean - q) / self.sd) - self._clipped

    def shortage(self, q: Numbers) -> Numbers:
        return self.sd * _loss((q - self.mean) / self.sd)

    @cached_property
    def _clipped(self) -> float:
        """What counting negative draws as zero adds to the mean."""
        return self.sd * _loss(self.mean / self.sd) if self.clip_negative else 0.0


@dataclass(frozen=True)
class Lognormal(FromMoments):
    """Positive demand with a long right tail. `mean` and `sd` are of demand, not of its log."""

    mean: float
    sd: float
    numbers = ("mean", "sd")

    def cdf(self, x: Numbers) -> Numbers:
        return scipy.special.ndtr(self._z(x))

    def sf(self, x: Numbers) -> Numbers:
        return scipy.special.ndtr(-self._z(x))

    def density(self, x: Numbers) -> Numbers:
        return _bell(self._z(x)) / self._sigma / np.maximum(x, TINY)

    def quantile(self, below: Numbers, above: Numbers) -> Numbers:
        return self.mean * np.exp(self._sigma * (_score(below, above) - self._sigma / 2))

    def leftover(self, q: Numbers) -> Numbers:
        return q * self.cdf(q) - self.mean * scipy.special.ndtr(self._z(q) - self._sigma)

    def shortage(self, q: Numbers) -> Numbers:
        return self.mean * scipy.special.ndtr(self._sigma - self._z(q)) - q * self.sf(q)

    @cached_property
    def _sigma(self) -> float:
        return np.sqrt(np.log1p((self.sd / self.mean) ** 2))

    def _z(self, x: Numbers) -> Numbers:
        return np.log(np.maximum(x / self.mean, TINY)) / self._sigma + self._sigma / 2


@dataclass(frozen=True)
class Gamma(FromMoments):
    """Positive demand, from very skewed (sd above the mean) to nearly normal."""

    mean: float
    sd: float
    numbers = ("mean", "sd")

    def rules(self) -> Iterator[Requirement]:
        yield from super().rules()
        # Further out, floats cannot tell the shape from the shape plus 1, or the median from 0.
        usable = (self.sd >= self.mean / 1e6) & (self.sd <= self.mean * 1e3)
        yield usable, "sd", "from a millionth of mean ({mean}) to a thousand times it"

    def cdf(self, x: Numbers) -> Numbers:
        return gamma_below(self._shape, self._scaled(x))

    def sf(self, x: Numbers) -> Numbers:
        return gamma_above(self._shape, self._scaled(x))

    def density(self, x: Numbers) -> Numbers:
        shape, ratio = self._shape, np.clip(x / self.mean, 1e-200, 1e200)
        # Measured from the density at the mean, so that huge terms do not cancel across x.
        at_mean = shape * np.log(shape) - shape - scipy.special.gammaln(shape)
        return (x > 0) * np.exp(at_mean + shape * (np.log(ratio) - (ratio - 1))) / ratio / self.mean

    def quantile(self, below: Numbers, above: Numbers) -> Numbers:
        return gamma_quantile(self._shape, below, above) * self.mean / self._shape

    def leftover(self, q: Numbers) -> Numbers:
        return q * self.cdf(q) - self.mean * gamma_below(self._shape + 1, self._scaled(q))

    def shortage(self, q: Numbers) -> Numbers:
        return self.mean * gamma_above(self._shape + 1, self._scaled(q)) - q * self.sf(q)

    def sample(self, generator: "np.random.Generator", size: int) -> Array:
        return generator.gamma(self._shape, self.mean / self._shape, size)

    @property
    def _shape(self) -> float:
        return (self.mean / self.sd) ** 2

    def _scaled(self, x: Numbers) -> Numbers:
        return np.maximum(x, 0.0) / self.mean * self._shape


def _bell(z: Numbers) -> Numbers:
    return np.exp(-(np.minimum(abs(z), 40.0) ** 2) / 2) / math.sqrt(2 * math.pi)


def _loss(z: Numbers) -> Numbers:
    """The standard normal loss function, E[max(Z − z, 0)]."""
    return _bell(z) - z * scipy.special.ndtr(-z)


def _score(below: Numbers, above: Numbers) -> Numbers:
    return where(below < 0.5, scipy.special.ndtri(below), -scipy.special.ndtri(above))
