"""Each product's usual demand: its level and weekday pattern, learnt from ordinary days alone."""

from dataclasses import dataclass, field
from itertools import permutations

import numpy as np
from numpy.typing import NDArray

from newsboy.common.numeric import Array, Numbers
from newsboy.shop.allowance import check_time
from newsboy.shop.forecasting.cycle import Slots
from newsboy.shop.forecasting.demand_matrix import DemandMatrix
from newsboy.shop.forecasting.demands import ERRORS_KEPT, FEWEST_PERIODS, WARM_UP, Errors
from newsboy.shop.forecasting.peaks import Jumps, Occasions, Peak
from newsboy.shop.forecasting.smoothing import Smoothing
from newsboy.shop.forecasting.special_days import SpecialDay
from newsboy.shop.forecasting.wild_days import (
    BEYOND_BELIEF,
    BEYOND_BELIEF_AFTER,
    far_above,
    wild_days,
)
from newsboy.shop.sales.pauses import paused

Mask = NDArray[np.bool_]

# A factor starts as if this many units had sold just as expected.
PRIOR_UNITS = 30
_PRIOR_PROMOTED_DAYS = 3
# A new product borrows the errors of this many others, which are nearest to it in size.
_LENDERS = 3
# A weekday with fewer ordinary days than this learns from the days around holidays too.
_FEWEST_ORDINARY = 2
_MOST_TIMES_USUAL = {"holiday": BEYOND_BELIEF, "eve": BEYOND_BELIEF, "after": BEYOND_BELIEF_AFTER}


@dataclass
class Baseline:
    """For one product. The first six arrays have a place for each date of the matrix."""

    # With promotions divided out, and lone jumps cut down. NaN while the product was
    # not on sale, on wild days, and on peaks that are no holiday.
    demands: Array
    # Whether the baseline was learnt from the day.
    is_ordinary: Mask
    # The days that were far too high to learn from, and those that were at least very high. Neither
    # kind has a day that one of the `peaks` explains.
    is_wild: Mask
    is_lone_jump: Mask
    # As they were on the evening before. NaN until the product had been on sale for a week.
    past_levels: Array
    past_indices: Array
    # As they are now. There is an index for each weekday.
    level: float
    indices: Array
    errors: Errors
    peaks: list[Peak] = field(default_factory=list)
    # For each weekday that has changed, the place of its first day since then.
    changes: dict[int, int] = field(default_factory=dict)
    is_new: bool = True
    # For each weekday of a new product, the others that plainly sell far more or far less.
    unlike_weekdays: dict[int, list[int]] = field(default_factory=dict)
    # What a promotion multiplies demand by, and how many days show that.
    promotion: float = 1.0
    promoted_days: int = 0
    has_borrowed: bool = False


def baselines_of(
    matrix: DemandMatrix, special: list[SpecialDay | None], occasions: Occasions
) -> list[Baseline]:
    """For each product of the matrix."""
    most_times_usual = np.array([_MOST_TIMES_USUAL[day.kind] if day else 0.0 for day in special])
    products = [
        _Learner(matrix, row, most_times_usual).baseline(occasions)
        for row in range(len(matrix.products))
    ]
    # A product that is no longer on sale has a pattern from long ago.
    lenders = [p for p in products if not p.is_new and p.level > 0 and p.is_ordinary[-28:].any()]
    if lenders:
        for product in products:
            if product.is_new and product.is_ordinary.any() and not product.unlike_weekdays:
                _borrow(product, lenders, matrix.slots)
    return products


def shrunk_ratio(
    sold: Numbers, expected: Numbers, weight: Numbers | float, prior: Numbers | float = 1.0
) -> Numbers:
    """Sold over expected, pulled towards the `prior` as if `weight` more units had shown that."""
    return (sold + weight * prior) / (expected + weight)


class _Learner:
    """Its arrays have a place only for the days on which the product was on sale."""

    def __init__(self, matrix: DemandMatrix, row: int, most_times_usual: Array) -> None:
        check_time()
        demands = matrix.demands[row]
        self.on_sale = on_sale = ~np.isnan(demands)
        on_sale[on_sale] = ~paused(demands[on_sale], matrix.days[on_sale])
        self.demands, self.slots = demands[on_sale], matrix.slots[on_sale]
        self.is_special, self.is_promoted = (
            most_times_usual[on_sale] > 0,
            matrix.promoted[row, on_sale],
        )
        self.most_times_usual = np.where(self.is_promoted, BEYOND_BELIEF, most_times_usual[on_sale])
        self.cycle = matrix.cycle.length

    def baseline(self, occasions: Occasions) -> Baseline:
        if not self.on_sale.any():
            unknown, never = np.full(self.on_sale.size, np.nan), self.on_sale
            errors, indices = Errors(np.empty(0), np.empty(0)), np.ones(self.cycle)
            return Baseline(unknown, never, never, never, unknown, unknown, 0.0, indices, errors)
        is_wild = wild_days(self.demands, self.slots, self.cycle, self.most_times_usual)
        used = self._ordinary(~is_wild)
        promotion, promoted_days = self._promotion(used)
        demands = np.where(self.is_promoted, self.demands / promotion, self.demands)

        smoothing = Smoothing(demands, self.slots, self.cycle, used)
        jumps = Jumps(self._on_all_days(demands), smoothing)
        peaks = jumps.peaks(occasions)
        is_peak = self._days_of(peaks)
        if (used & is_peak[self.on_sale]).any():
            used = used & ~is_peak[self.on_sale]
            smoothing = Smoothing(demands, self.slots, self.cycle, used)
        if peaks:  # Only now is the usual demand, which a peak multiplies, free of its days.
            peaks = list(map(Jumps(self._on_all_days(demands), smoothing).measured, peaks))

        is_warm = np.cumsum(used) - used >= WARM_UP
        kept = np.flatnonzero(used & is_warm & smoothing.has_typical_error)[-ERRORS_KEPT:]
        is_explained = (self.is_special | self.is_promoted) & ~is_wild
        is_lone_jump = (jumps.are_very_high & ~is_peak)[self.on_sale] & ~is_explained
        demands = np.where(is_lone_jump, smoothing.tamed, demands)
        # A peak that falls beside a holiday must not be put down to it.
        is_own_peak = self._days_of([peak for peak in peaks if not peak.occasion.is_holiday])
        demands[is_wild | is_own_peak[self.on_sale]] = np.nan
        places = np.flatnonzero(self.on_sale)
        is_new = places.size < FEWEST_PERIODS
        return Baseline(
            demands=self._on_all_days(demands),
            is_ordinary=self._on_all_days(used) == 1,
            is_wild=(self._on_all_days(is_wild) == 1) & ~is_peak,
            is_lone_jump=self._on_all_days(is_lone_jump) == 1,
            past_levels=self._on_all_days(np.where(is_warm, smoothing.levels_before, np.nan)),
            past_indices=self._on_all_days(smoothing.own_indices),
            level=smoothing.level,
            indices=smoothing.indices,
            errors=Errors(smoothing.errors[kept], smoothing.level * smoothing.own_indices[kept]),
            peaks=peaks,
            changes={slot: int(places[first]) for slot, first in smoothing.changes.items()},
            is_new=is_new,
            unlike_weekdays=_unlike_weekdays(demands[used], self.slots[used]) if is_new else {},
            promotion=promotion,
            promoted_days=promoted_days,
        )

    def _ordinary(self, is_sound: Mask) -> Mask:
        is_ordinary = is_sound & ~self.is_special
        counts = np.bincount(self.slots, is_ordinary)
        return is_ordinary | (is_sound & (counts < _FEWEST_ORDINARY)[self.slots])

    def _promotion(self, used: Mask) -> tuple[float, int]:
        """What one multiplies demand by, and how many days show that."""
        is_plain = used & ~self.is_promoted
        shown = used & self.is_promoted & (np.cumsum(is_plain) >= WARM_UP)
        if not shown.any():
            return 1.0, 0
        plain = Smoothing(self.demands, self.slots, self.cycle, is_plain)
        expected = plain.levels_before * plain.own_indices
        shown &= expected > 0
        weight = _PRIOR_PROMOTED_DAYS * plain.level + PRIOR_UNITS
        factor = shrunk_ratio(self.demands[shown].sum(), expected[shown].sum(), weight)
        return factor, int(shown.sum())

    def _days_of(self, peaks: list[Peak]) -> Mask:
        return np.isin(np.arange(self.on_sale.size), [p for peak in peaks for p in peak.places])

    def _on_all_days(self, values: Array | Mask) -> Array:
        spread_out = np.full(self.on_sale.size, np.nan)
        spread_out[self.on_sale] = values
        return spread_out


def _unlike_weekdays(demands: Array, slots: Slots) -> dict[int, list[int]]:
    """One high day may be a party order, so the busier weekday of a pair must be seen twice."""
    by_slot = {slot: demands[slots == slot] for slot in np.unique(slots).tolist()}
    unlike: dict[int, list[int]] = {}
    for busy, quiet in permutations(by_slot, 2):
        if by_slot[busy].size > 1 and by_slot[busy].min() > far_above(by_slot[quiet].max()):
            unlike.setdefault(busy, []).append(quiet)
            unlike.setdefault(quiet, []).append(busy)
    return unlike


def _borrow(product: Baseline, lenders: list[Baseline], slots: Slots) -> None:
    """The weekday pattern of the whole shop, and the errors of products of its own size."""
    levels = np.array([lender.level for lender in lenders])
    product.indices = np.average([lender.indices for lender in lenders], axis=0, weights=levels)
    used = product.is_ordinary
    total_index = product.indices[slots[used]].sum()
    product.level = float(product.demands[used].sum() / max(total_index, 0.2))
    nearest = np.argsort(abs(np.log(levels / (product.level + 1e-9))), kind="stable")[:_LENDERS]
    lent = [np.array(lenders[n].errors)[:, -ERRORS_KEPT // _LENDERS :] for n in nearest]
    product.errors = Errors(*np.concatenate(lent, axis=1))
    product.has_borrowed = True
