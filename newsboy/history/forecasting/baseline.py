"""Each product's usual demand: its level and weekday pattern, learnt from ordinary days alone."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from newsboy.allowance import check_time
from newsboy.days import Days, weekday_of
from newsboy.history.forecasting.demand_matrix import DemandMatrix
from newsboy.history.forecasting.demands import ERRORS_KEPT, FEWEST_PERIODS, WARM_UP
from newsboy.history.forecasting.smoothing import Smoothing, spread
from newsboy.history.pauses import paused
from newsboy.numeric import Array, Numbers

# A factor starts as if this many units had sold just as expected.
PRIOR_UNITS = 30
_PRIOR_PROMOTED_DAYS = 3
# A new product borrows the errors of this many others, which are nearest to it in size.
_LENDERS = 3


@dataclass
class Baseline:
    """For one product. The first four arrays have a place for each date of the matrix."""

    # With the effect of promotions divided out. NaN while the product was not on sale.
    demands: Array
    # Whether the day was an ordinary one, on which the product was on sale.
    is_ordinary: NDArray[np.bool_]
    # As they were on the evening before. NaN until the product had been on sale for a week.
    past_levels: Array
    past_indices: Array
    # As they are now. There is an index for each weekday.
    level: float
    indices: Array
    errors: Array
    # What a promotion multiplies demand by, and how many days show that.
    promotion: float = 1.0
    promoted_days: int = 0
    has_borrowed: bool = False

    @property
    def day_count(self) -> int:
        return int(self.is_ordinary.sum())

    @property
    def is_new(self) -> bool:
        return self.day_count < FEWEST_PERIODS


def baselines_of(matrix: DemandMatrix, is_ordinary: NDArray[np.bool_]) -> list[Baseline]:
    """For each product of the matrix. `is_ordinary` is False for the days around holidays."""
    products = [
        _baseline_of(demands, promoted, matrix.days, is_ordinary)
        for demands, promoted in zip(matrix.demands, matrix.promoted, strict=True)
    ]
    # A product that is no longer on sale has a pattern from long ago.
    lenders = [p for p in products if not p.is_new and p.level > 0 and p.is_ordinary[-28:].any()]
    if lenders:
        for product in products:
            if product.is_new and product.day_count:
                _borrow(product, lenders, matrix.days)
    return products


def shrunk_ratio(sold: Numbers, expected: Numbers, weight: Numbers, prior: float = 1.0) -> Numbers:
    """Sold over expected, pulled towards the `prior` as if `weight` more units had shown that."""
    return (sold + weight * prior) / (expected + weight)


def _baseline_of(
    demands: Array, promoted: NDArray[np.bool_], days: Days, is_ordinary: NDArray[np.bool_]
) -> Baseline:
    check_time()
    known = ~np.isnan(demands)
    demands = demands.copy()
    demands[known] = np.where(paused(demands[known]), np.nan, demands[known])
    is_ordinary = is_ordinary & ~np.isnan(demands)
    if not is_ordinary.any():  # A product that began on a holiday has nothing else to go by.
        is_ordinary = ~np.isnan(demands)
    if not (promoted & is_ordinary).any():
        return _smoothed(demands, days, is_ordinary)
    plain = _smoothed(demands, days, is_ordinary & ~promoted)
    expected = plain.past_levels * plain.past_indices
    shown = promoted & is_ordinary & (expected > 0)
    weight = _PRIOR_PROMOTED_DAYS * plain.level + PRIOR_UNITS
    factor = shrunk_ratio(demands[shown].sum(), expected[shown].sum(), weight)
    baseline = _smoothed(np.where(promoted, demands / factor, demands), days, is_ordinary)
    baseline.promotion, baseline.promoted_days = factor, int(shown.sum())
    return baseline


def _smoothed(demands: Array, days: Days, used: NDArray[np.bool_]) -> Baseline:
    if not used.any():
        unknown = np.full(days.size, np.nan)
        return Baseline(demands, used, unknown, unknown, 0.0, np.ones(7), np.empty(0))
    smoothing = Smoothing(demands[used], days[used])
    days_before: NDArray[np.intp] = np.cumsum(used) - used
    levels = np.where(days_before >= WARM_UP, smoothing.levels[days_before], np.nan)
    indices = smoothing.indices[weekday_of(days), days_before]
    errors = (demands[used] - smoothing.usual) / spread(smoothing.usual)
    errors = np.where(smoothing.is_offered, errors, np.nan)[WARM_UP:][-ERRORS_KEPT:]
    # Copies, as a slice would keep the whole of each product's smoothing in memory.
    last_indices = smoothing.indices[:, -1].copy()
    return Baseline(
        demands, used, levels, indices, smoothing.levels[-1], last_indices, errors.copy()
    )


def _borrow(product: Baseline, lenders: list[Baseline], days: Days) -> None:
    """The weekday pattern of the whole shop, and the errors of products of its own size."""
    levels = np.array([lender.level for lender in lenders])
    product.indices = np.average([lender.indices for lender in lenders], axis=0, weights=levels)
    used = product.is_ordinary
    total_index = product.indices[weekday_of(days[used])].sum()
    product.level = float(product.demands[used].sum() / max(total_index, 0.2))
    nearest = np.argsort(abs(np.log(levels / (product.level + 1e-9))), kind="stable")[:_LENDERS]
    product.errors = np.concatenate(
        [lenders[n].errors[-ERRORS_KEPT // _LENDERS :] for n in nearest]
    )
    product.has_borrowed = True
