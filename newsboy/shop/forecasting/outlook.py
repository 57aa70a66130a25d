"""The demand that a shop's products will meet on a day, and the effects that moved it."""

import math
from collections.abc import Mapping
from itertools import chain
from typing import Literal, NamedTuple

import numpy as np

from newsboy.common.formatting import plural
from newsboy.common.numeric import Array
from newsboy.shop.days import Day, weekday_of
from newsboy.shop.fit import mostly_whole
from newsboy.shop.forecasting.baseline import baselines_of
from newsboy.shop.forecasting.demand_matrix import DemandMatrix
from newsboy.shop.forecasting.demands import Forecast, demands_around
from newsboy.shop.forecasting.factors import Factors, Past, holiday_factors, season_factors
from newsboy.shop.forecasting.occasions import Occasion
from newsboy.shop.forecasting.peaks import Occasions
from newsboy.shop.forecasting.special_days import special_days
from newsboy.shop.sales.periods import weekday_name

# Demand lies between these percentiles 8 times in 10.
LIKELY = (0.1, 0.9)
# A factor nearer to 1 than this is left out, so that each one that counts is worth a sentence.
_SMALLEST_CHANGE = 0.025
# A holiday's factor is steadier, as the whole shop shows it. So a product's own peak takes its
# place only if it is this many times as large.
_PEAK_OVER_HOLIDAY = 1.2
# A peak is a factor too, so a day on which nothing usually sells counts as selling this much.
_NEXT_TO_NOTHING = 0.01
# A larger factor says little, so the demand itself is given in its place.
_LARGEST_FACTOR_SAID = 20


class Effect(NamedTuple):
    kind: Literal["holiday", "peak", "season", "promotion"]
    name: str
    factor: float
    # How many earlier years show it, or whatever else is `counted`.
    evidence: int
    # What it multiplies.
    usual: str = "the recent sales"
    counted: str = "year"
    # The demand that it leads to, if it is a peak.
    demand: float = 0.0

    @property
    def sentence(self) -> str:
        """
        >>> Effect("holiday", "Easter Saturday", 1.6, 2, "a usual Saturday").sentence
        'Easter Saturday: 1.6 times a usual Saturday, going by 2 earlier years.'
        """
        return self.worded()

    def worded(self, before_factor: str = "") -> str:
        basis = plural(self.evidence, f"earlier {self.counted}")
        going_by = f"going by {basis}" if self.evidence else "which is a guess"
        if self.demand and self.factor > _LARGEST_FACTOR_SAID:
            return f"{self.name}: {before_factor}about {self.demand:,.0f}, {going_by}."
        factor = round(self.factor, 2 if self.factor < 1.15 else 1)
        return f"{self.name}: {before_factor}{factor:g} times {self.usual}, {going_by}."


class Outlook(NamedTuple):
    """One product on one day."""

    demand: Forecast
    effects: tuple[Effect, ...] = ()

    @property
    def factor(self) -> float:
        return math.prod(effect.factor for effect in self.effects)

    @property
    def explanation(self) -> str:
        return " ".join(effect.sentence for effect in self.effects)

    @property
    def likely(self) -> tuple[float, float]:
        low, high = (self.demand.percentile(share) for share in LIKELY)
        return low, high


class ShopForecast:
    """It is given only the past, so nothing later can reach it. The first order is `due` then."""

    def __init__(self, matrix: DemandMatrix, region: str | None, due: Day) -> None:
        self.matrix = matrix
        self._region = region if matrix.is_daily else None
        self._due = due
        special = special_days(self._region, matrix.days)
        self.occasions = Occasions(matrix.days, matrix.cycle.unit, special)
        self.baselines = baselines_of(matrix, special, self.occasions)
        self.past = Past(self.baselines, matrix.days, special)
        self._are_whole = [mostly_whole(sold[~np.isnan(sold)]) for sold in matrix.sold]
        self._factors: dict[Day, list[tuple[Effect, Factors]]] = {}

    def of_product(self, row: int, day: Day, is_promoted: bool) -> Outlook:
        """For the product in that row of the matrix."""
        baseline = self.baselines[row]
        if baseline.is_new and not baseline.has_borrowed:
            return Outlook(Forecast(self._plain_history(row, day), []))
        usual = self.usual(row, day)
        if self.peak_on(row, day):
            usual = max(usual, _NEXT_TO_NOTHING)
        effects = self._effects(row, day, is_promoted) if usual else []
        factor = math.prod(effect.factor for effect in effects)
        demands = demands_around(usual, factor, baseline.errors, self._are_whole[row])
        return Outlook(Forecast(demands, []), tuple(effects))

    def of_shop(self, day: Day) -> list[Effect]:
        """The effects that hold for all products, each with its factor for their total."""
        usual = self.past.levels * self.past.indices[:, self.matrix.cycle.slot(day)]
        is_on_sale = self.past.is_ordinary[:, -28:].any(axis=1)
        weights = np.where(is_on_sale, usual, 0) + 1e-12
        # A product with a peak of its own has its own sentence.
        weights *= [self.peak_on(row, day) is None for row in range(weights.size)]
        effects = [
            effect._replace(
                factor=float(np.average(factors.values, weights=weights)),
                evidence=int(factors.years.max()),
            )
            for effect, factors in (self._factors_on(day) if weights.any() else [])
        ]
        return [effect for effect in effects if abs(effect.factor - 1) >= _SMALLEST_CHANGE]

    def usual(self, row: int, day: Day) -> float:
        """The product's demand on an ordinary day of that weekday."""
        baseline = self.baselines[row]
        return float(baseline.level * baseline.indices[self.matrix.cycle.slot(day)])

    def lone_rushes(self, day: Day) -> Mapping[int, int]:
        """By the row of each product that a single past rush lifts on this day, its place."""
        rushes = (factors.lone_rushes.items() for _, factors in self._factors_on(day))
        return {row: place for row, place in chain(*rushes) if not self.peak_on(row, day)}

    def occasions_on(self, day: Day) -> tuple[Occasion, ...]:
        return self.occasions.on(day, special_days(self._region, np.array([day]))[0])

    def _plain_history(self, row: int, day: Day) -> Array:
        """Without the weekdays that are plainly unlike this day's."""
        matrix, baseline = self.matrix, self.baselines[row]
        unlike = baseline.unlike_weekdays.get(matrix.cycle.slot(day), [])
        demands = matrix.demands[row, baseline.is_ordinary & ~np.isin(matrix.slots, unlike)]
        return demands if demands.size else np.zeros(1)

    def _effects(self, row: int, day: Day, is_promoted: bool) -> list[Effect]:
        effects = [
            effect._replace(factor=float(factors.values[row]), evidence=int(factors.years[row]))
            for effect, factors in self._factors_on(day)
        ]
        if peak := self.peak_on(row, day):
            effects = [peak, *(effect for effect in effects if effect.kind != "holiday")]
        if is_promoted:
            promotion, days = self.baselines[row].promotion, self.baselines[row].promoted_days
            effects.append(Effect("promotion", "Promotion", promotion, days, counted="day"))
        return [effect for effect in effects if abs(effect.factor - 1) >= _SMALLEST_CHANGE]

    def peak_on(self, row: int, day: Day) -> Effect | None:
        baseline, cycle = self.baselines[row], self.matrix.cycle
        peak = next((x for x in baseline.peaks if x.occasion in self.occasions_on(day)), None)
        slot = cycle.slot(day)
        is_given_up = slot in baseline.changes and not baseline.indices[slot]
        if peak is None or (is_given_up and baseline.changes[slot] > peak.places[-1]):
            return None
        demand = peak.demand(baseline.level, baseline.indices[slot])
        factor = demand / max(self.usual(row, day), _NEXT_TO_NOTHING)
        holiday = [x.values[row] for why, x in self._factors_on(day) if why.kind == "holiday"]
        if factor < _PEAK_OVER_HOLIDAY * max(holiday, default=1):
            return None
        name, every, usual = peak.occasion.name, peak.occasion.every, f"a usual {cycle.name(day)}"
        return Effect("peak", name, factor, peak.places.size, usual, every, demand)

    def _factors_on(self, day: Day) -> list[tuple[Effect, Factors]]:
        if day not in self._factors:
            found = self._factors[day] = []
            if special := special_days(self._region, np.array([day]))[0]:
                factors = holiday_factors(self.past, special, weekday_of(day))
                usual = f"a usual {weekday_name(day)}"
                found.append((Effect("holiday", special.name, 1.0, 0, usual), factors))
            if self.matrix.cycle.unit in ("day", "week"):  # Months have the year as their cycle.
                factors = season_factors(self.past, self._due, day)
                found.append((Effect("season", "The time of year", 1.0, 0), factors))
        return self._factors[day]
