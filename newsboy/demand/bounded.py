"""Continuous demand between two limits."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from newsboy.demand.base import Demand
from newsboy.inputs import SMALLEST, Requirement
from newsboy.numeric import TINY, Numbers, where


class Bounded(Demand):
    low: float
    high: float

    def rules(self) -> Iterator[Requirement]:
        yield self.low >= 0, "low", "0 or more"
        yield self.high - self.low >= SMALLEST, "high", "above low ({low})"

    @property
    def support(self) -> tuple[float, float]:
        return self.low, self.high

    @property
    def width(self) -> float:
        return self.high - self.low


@dataclass(frozen=True)
class Uniform(Bounded):
    """Every demand from `low` to `high` is equally likely [19, 20].

    >>> print(Uniform(low=10, high=20).cdf(12.5))
    0.25
    """

    low: float
    high: float
    numbers = ("low", "high")

    @property
    def average(self) -> float:
        return (self.low + self.high) / 2

    @property
    def deviation(self) -> float:
        return self.width / 12**0.5

    def cdf(self, x: Numbers) -> Numbers:
        return np.clip((x - self.low) / self.width, 0.0, 1.0)

    def sf(self, x: Numbers) -> Numbers:
        return np.clip((self.high - x) / self.width, 0.0, 1.0)

    def density(self, x: Numbers) -> Numbers:
        return ((self.low <= x) & (x <= self.high)) / self.width

    def quantile(self, below: Numbers, above: Numbers) -> Numbers:
        return np.minimum(self.low + below * self.width, self.high)

    def leftover(self, q: Numbers) -> Numbers:
        return self.cdf(q) ** 2 * self.width / 2

    def shortage(self, q: Numbers) -> Numbers:
        return self.sf(q) ** 2 * self.width / 2


@dataclass(frozen=True)
class Triangular(Bounded):
    """Demand from `low` to `high`, most likely at `mode`."""

    low: float
    mode: float
    high: float
    numbers = ("low", "mode", "high")

    def rules(self) -> Iterator[Requirement]:
        yield from super().rules()
        inside = (self.low <= self.mode) & (self.mode <= self.high)
        yield inside, "mode", "from low ({low}) to high ({high})"

    @property
    def average(self) -> float:
        return (self.low + self.mode + self.high) / 3

    @property
    def deviation(self) -> float:
        rise, fall = self._sides
        return ((rise**2 + rise * fall + fall**2) / 18) ** 0.5

    def cdf(self, x: Numbers) -> Numbers:
        return self._area(x - self.low, *self._sides)

    def sf(self, x: Numbers) -> Numbers:
        return self._area(self.high - x, *self._sides[::-1])

    def density(self, x: Numbers) -> Numbers:
        rise, fall = self._sides
        up = np.clip(x - self.low, 0.0, rise) / (rise + TINY)
        down = np.clip(self.high - x, 0.0, fall) / (fall + TINY)
        return 2 * where(x < self.mode, up, down) / self.width

    def quantile(self, below: Numbers, above: Numbers) -> Numbers:
        rise, fall = self._sides
        from_low = self.low + (below * rise * self.width) ** 0.5
        from_high = self.high - (above * fall * self.width) ** 0.5
        return np.clip(where(below * self.width <= rise, from_low, from_high), self.low, self.high)

    def leftover(self, q: Numbers) -> Numbers:
        return self._loss(q - self.low, *self._sides)

    def shortage(self, q: Numbers) -> Numbers:
        return self._loss(self.high - q, *self._sides[::-1])

    @property
    def _sides(self) -> tuple[float, float]:
        return self.mode - self.low, self.high - self.mode

    def _area(self, depth: Numbers, near: float, far: float) -> Numbers:
        """The probability within `depth` of one end, whose side is `near` long."""
        first, second = np.clip(depth, 0.0, near), np.clip(depth - near, 0.0, far)
        area = first**2 / (near + TINY) + second * (2 - second / (far + TINY))
        return where(depth >= self.width, 1.0, np.minimum(area / self.width, 1.0))

    def _loss(self, depth: Numbers, near: float, far: float) -> Numbers:
        """The integral of `_area` from the end to `depth`."""
        first, second = np.clip(depth, 0.0, near), np.clip(depth - near, 0.0, far)
        cubes = first**3 / (near + TINY) - second**3 / (far + TINY)
        return np.maximum(cubes / 3 + second * (near + second), 0.0) / self.width
