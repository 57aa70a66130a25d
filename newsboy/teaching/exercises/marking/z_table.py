"""A normal or lognormal demand as a student reads it from a z-table. It takes no arrays."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeAlias

from newsboy.model.demand import Demand, Lognormal, Normal
from newsboy.model.problem import Problem
from newsboy.teaching.exercises.working.demand import STANDARD, loss, of_logarithm

# From the exact z to the one that is looked up.
Lookup: TypeAlias = Callable[[float], float]
# The nearest entry, those on both sides, and the three decimals that books give for common levels.
LOOKUPS: tuple[Lookup, ...] = (
    lambda z: round(z, 2),
    lambda z: math.ceil(z * 100 - 1e-9) / 100,
    lambda z: math.floor(z * 100 + 1e-9) / 100,
    lambda z: round(z, 3),
)
# The distance between two entries.
Z_STEP = 0.01
_DECIMALS = 4


def needs_z_table(demand: Demand) -> bool:
    return isinstance(demand, Normal | Lognormal)


def read_by(lookup: Lookup, problem: Problem) -> Problem:
    demand = problem.demand
    assert isinstance(demand, Normal | Lognormal)
    if isinstance(demand, Lognormal):
        return replace(problem, demand=_LognormalByTable(demand.mean, demand.sd, lookup))
    table = _NormalByTable(demand.mean, demand.sd, demand.clip_negative, lookup)
    return replace(problem, demand=table)


def z_of(demand: Demand, x: float) -> float:
    assert isinstance(demand, Normal | Lognormal)
    if isinstance(demand, Normal):
        return (x - demand.mean) / demand.sd
    centre, deviation = of_logarithm(demand)
    return (math.log(max(x, 1e-300)) - centre) / deviation


def _phi(z: float) -> float:
    return round(STANDARD.cdf(z), _DECIMALS)


@dataclass(frozen=True)
class _NormalByTable(Normal):
    lookup: Lookup = float

    def cdf(self, x: Any) -> Any:
        return _phi(self.lookup(z_of(self, x))) if x >= self.support[0] else 0.0

    @cached_property
    def average(self) -> float:
        # The tail below 0 mirrors the one above twice the mean.
        return self.mean + (self._shortfall(2 * self.mean) if self.clip_negative else 0.0)

    def sf(self, x: Any) -> Any:
        return 1 - self.cdf(x)

    def quantile(self, below: Any, above: Any) -> Any:
        return self.mean + self.sd * self.lookup(z_of(self, super().quantile(below, above)))

    def mismatch(self, q: Any) -> Any:
        return self._shortfall(q) - max(self.average - q, 0.0)

    def _shortfall(self, stock: float) -> float:
        return self.sd * round(loss(self.lookup(z_of(self, stock))), _DECIMALS)


@dataclass(frozen=True)
class _LognormalByTable(Lognormal):
    lookup: Lookup = float

    def cdf(self, x: Any) -> Any:
        return _phi(self.lookup(z_of(self, x)))

    def sf(self, x: Any) -> Any:
        return 1 - self.cdf(x)

    def quantile(self, below: Any, above: Any) -> Any:
        centre, deviation = of_logarithm(self)
        z = self.lookup(z_of(self, super().quantile(below, above)))
        return math.exp(centre + z * deviation)

    def mismatch(self, q: Any) -> Any:
        z, deviation = self.lookup(z_of(self, q)), of_logarithm(self)[1]
        shortfall = self.mean * _phi(self.lookup(deviation - z)) - q * _phi(-z)
        return shortfall - max(self.mean - q, 0.0)
