"""Fitting distributions to a history, and ranking them."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from newsboy.common.checking import InputError
from newsboy.common.formatting import amount, number, percent, plural
from newsboy.common.numeric import Array
from newsboy.model.demand import (
    Demand,
    Empirical,
    Exponential,
    Gamma,
    Lognormal,
    NegativeBinomial,
    Normal,
    Poisson,
    Triangular,
    Uniform,
)

FEWEST_TO_FIT = 3
_MOST_INTERVALS = 60
_MOST_NEGATIVE = 0.05
_MOST_MEAN_ERROR = 0.05


class Fit(NamedTuple):
    """A candidate with its AIC above the best one's, or the reason why it is left out."""

    kind: type[Demand]
    demand: Demand | None = None
    excess_aic: float | None = None
    reason: str | None = None


class Sample:
    """A history's values, summed up for fitting."""

    def __init__(self, values: Array) -> None:
        self.values, self.size = values, values.size
        self.whole = not (values % 1).any()
        self.spread = float(values.std(ddof=1)) if values.size > 1 and np.ptp(values) else 0.0

    @cached_property
    def mean(self) -> float:
        return self.rounded(self.values.mean())

    @property
    def sd(self) -> float:
        return self.rounded(self.spread)

    @cached_property
    def limits(self) -> tuple[float, float]:
        """The observed range, widened by one typical gap, as the extremes are seldom seen."""
        gap = np.ptp(self.values) / (self.size - 1)
        return self.rounded(max(self.values.min() - gap, 0)), self.rounded(self.values.max() + gap)

    def rounded(self, value: float) -> float:
        """To about four digits of the spread, which keeps links short."""
        scale = min(self.spread, float(self.values.mean()))
        return round(float(value), 3 - math.floor(math.log10(scale)))


def fit_all(values: Array) -> list[Fit]:
    """The history itself, then the named distributions from the best fit down, then the rest.

    Each is scored by the probability that it gives to the same intervals of demand. Unlike a
    density, that means the same for a discrete and a continuous distribution.
    """
    if not values.any():
        raise InputError("Every value is 0, so there is no demand to order for.")
    history, sample = Empirical(values), Sample(values)
    fitted: dict[type[Demand], Demand] = {}
    left_out = []
    for kind in _FITTERS:
        try:
            fitted[kind] = _fit(kind, sample)
        except InputError as error:
            left_out.append(Fit(kind, reason=str(error)))
    edges = _interval_edges(history, sample.whole)
    counts = np.diff([0, *history.cdf(edges), 1]) * values.size
    scores = {kind: _aic(demand, edges, counts) for kind, demand in fitted.items()}
    ranked = sorted(scores, key=scores.__getitem__)
    fits = [Fit(kind, fitted[kind], scores[kind] - scores[ranked[0]]) for kind in ranked]
    return [Fit(Empirical, history), *fits, *left_out]


def mostly_whole(values: Array) -> bool:
    """Whether the product is counted, even if half a loaf was sold now and then."""
    return bool(np.sum(values % 1 == 0) >= 0.95 * values.size)


def fit(kind: type[Demand], values: Array) -> Demand:
    return Empirical(values) if kind is Empirical else _fit(kind, Sample(values))


def _fit(kind: type[Demand], sample: Sample) -> Demand:
    if sample.size < FEWEST_TO_FIT:
        raise InputError(f"It takes at least {FEWEST_TO_FIT} values to fit a shape.")
    if not sample.spread:
        raise InputError("Every value is the same, so there is no spread to fit.")
    demand = _FITTERS[kind](sample)
    if demand.discrete and not sample.whole:
        fractions = sample.values[sample.values % 1 > 0]
        raise InputError(
            f"It counts whole units, and the history has {plural(fractions.size, 'fraction')}, "
            f"such as {number(fractions[0], 12)}."
        )
    if abs(demand.average - sample.mean) > _MOST_MEAN_ERROR * sample.mean:
        raise InputError(
            f"Stretched over these values its mean would be {amount(demand.average)}, "
            f"not {amount(sample.values.mean())}."
        )
    return demand


def _normal(sample: Sample) -> Demand:
    normal = Normal(sample.mean, sample.sd)
    if normal.negative_share > _MOST_NEGATIVE:
        raise InputError(f"It would make {percent(normal.negative_share)} of demands negative.")
    return normal


def _negative_binomial(sample: Sample) -> Demand:
    if sample.sd**2 <= sample.mean * 1.0001:
        raise InputError("It needs a variance above the mean, and these values vary less.")
    return NegativeBinomial(sample.mean, sample.sd)


def _triangular(sample: Sample) -> Demand:
    low, high = sample.limits
    return Triangular(low, min(max(sample.rounded(3 * sample.mean - low - high), low), high), high)


# Matching moments keeps the mean, which an order depends on most, and works with zeros.
_FITTERS: dict[type[Demand], Callable[[Sample], Demand]] = {
    Normal: _normal,
    Gamma: lambda sample: Gamma(sample.mean, sample.sd),
    Lognormal: lambda sample: Lognormal(sample.mean, sample.sd),
    Exponential: lambda sample: Exponential(sample.mean),
    Poisson: lambda sample: Poisson(sample.mean),
    NegativeBinomial: _negative_binomial,
    Uniform: lambda sample: Uniform(*sample.limits),
    Triangular: _triangular,
}


def _interval_edges(history: Empirical, whole: bool) -> Array:
    """Edges between the observed values. The first and the last interval are open."""
    points = history.points
    if points.size > _MOST_INTERVALS:
        tails = [0.001, 0.005, 0.995, 0.999]
        shares = np.union1d(np.linspace(0, 1, _MOST_INTERVALS), tails)
        points = np.unique(history.quantile(shares, 1 - shares))
    if whole:
        edges = np.union1d(points - 0.5, points + 0.5)
        return edges[edges > 0]
    after = history.value_at(history.rank(points[:-1]) + 1)
    return np.asarray((points[:-1] + after) / 2)


def _aic(demand: Demand, edges: Array, counts: Array) -> float:
    from_below = np.diff([0, *demand.cdf(edges), 1])
    from_above = -np.diff([1, *demand.sf(edges), 0])
    shares = np.maximum(np.maximum(from_below, from_above), 1e-300)  # Each keeps one tail's digits.
    return float(2 * len(demand.numbers) - 2 * counts @ np.log(shares))
