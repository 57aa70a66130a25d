"""Continuous demand between two limits."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from newsboy.common.checking import SMALLEST, Requirement
from newsboy.common.numeric import TINY, Numbers, where
from newsboy.model.demand.base import Demand
from newsboy.model.demand.quadrature import integrate


class Bounded(Demand):
    """A continuous demand that lies from `low` to `high`."""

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
    """Every demand from `low` to `high` is equally likely (the paper's equations 19 and 20).

    Args:
        low: The lowest demand, 0 or more.
        high: The highest demand. It must be above `low`.

    Raises:
        InputError: An input is not a number from 0 to 1e12, or `high` is not above `low`.

    Example:
        >>> demand = Uniform(low=10, high=20)
        >>> demand.average, demand.percentile(0.25)
        (15.0, 12.5)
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

    def leftover_squared(self, q: float) -> float:
        return self.cdf(q) ** 3 * self.width**2 / 3


@dataclass(frozen=True)
class Triangular(Bounded):
    """Demand from `low` to `high`, most likely at `mode`.

    Use it when there is no history, but you can estimate those three values.

    Args:
        low: The lowest demand, 0 or more.
        mode: The most likely demand, from `low` to `high`.
        high: The highest demand. It must be above `low`.

    Raises:
        InputError: An input is not a number from 0 to 1e12, or the three are not in that order.

    Example:
        >>> demand = Triangular(low=10, mode=20, high=60)
        >>> demand.average, demand.support
        (30.0, (10.0, 60.0))
    """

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

    def leftover_squared(self, q: float) -> float:
        """Twice the integral of `leftover`, which is a cubic on each side of the mode."""
        ends = np.minimum([self.low, self.mode, self.high], q)
        return 2 * integrate(self.leftover, ends[:-1], ends[1:], points=2).sum()

    @property
    def _sides(self) -> tuple[float, float]:
        """The widths of the rising side and of the falling side."""
        return self.mode - self.low, self.high - self.mode

    def _area(self, depth: Numbers, near: float, far: float) -> Numbers:
        """The probability that demand is within `depth` of one end of the triangle.

        `near` is the width of the side at that end, and `far` is the width of the other side.
        """
        in_near, in_far = np.clip(depth, 0.0, near), np.clip(depth - near, 0.0, far)
        area = in_near**2 / (near + TINY) + in_far * (2 - in_far / (far + TINY))
        return where(depth >= self.width, 1.0, np.minimum(area / self.width, 1.0))

    def _loss(self, depth: Numbers, near: float, far: float) -> Numbers:
        """The integral of `_area` from 0 to `depth`: the expected leftover or shortage."""
        in_near, in_far = np.clip(depth, 0.0, near), np.clip(depth - near, 0.0, far)
        cubes = in_near**3 / (near + TINY) - in_far**3 / (far + TINY)
        return np.maximum(cubes / 3 + in_far * (near + in_far), 0.0) / self.width
