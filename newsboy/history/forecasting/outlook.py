"""The demand that a shop's products will meet on a day, and the reasons that moved it."""

from typing import Literal, NamedTuple

import numpy as np

from newsboy.days import Day, weekday_of
from newsboy.formatting import plural
from newsboy.history.fit import mostly_whole
from newsboy.history.forecasting.baseline import baselines_of
from newsboy.history.forecasting.demand_matrix import DemandMatrix
from newsboy.history.forecasting.demands import ERRORS_KEPT, Forecast, demands_around
from newsboy.history.forecasting.factors import Factors, Past, holiday_factors, season_factors
from newsboy.history.forecasting.special_days import special_days
from newsboy.history.periods import weekday_name

# Demand lies between these percentiles 8 times in 10.
LIKELY = (0.1, 0.9)
# A factor nearer to 1 than this is left out, so that each one that counts is worth a sentence.
_SMALLEST_CHANGE = 0.025


class Reason(NamedTuple):
    kind: Literal["holiday", "season", "promotion"]
    name: str
    factor: float
    # How many earlier years show it, or for a promotion how many days.
    evidence: int
    # What it multiplies.
    usual: str = "the recent sales"

    @property
    def sentence(self) -> str:
        """
        >>> Reason("holiday", "Easter Saturday", 1.6, 2, "a usual Saturday").sentence
        'Easter Saturday: 1.6 times a usual Saturday, going by 2 earlier years.'
        """
        basis = plural(self.evidence, "earlier day" if self.kind == "promotion" else "earlier year")
        going_by = f"going by {basis}" if self.evidence else "which is a guess"
        factor = round(self.factor, 2 if self.factor < 1.15 else 1)
        return f"{self.name}: {factor:g} times {self.usual}, {going_by}."


class Outlook(NamedTuple):
    """One product on one day."""

    demand: Forecast
    reasons: tuple[Reason, ...] = ()

    @property
    def explanation(self) -> str:
        return " ".join(reason.sentence for reason in self.reasons)

    @property
    def likely(self) -> tuple[float, float]:
        low, high = (self.demand.percentile(share) for share in LIKELY)
        return low, high


class ShopForecast:
    """It is given only the past, so nothing later can reach it. The first order is `due` then."""

    def __init__(self, matrix: DemandMatrix, region: str | None, due: Day) -> None:
        self._matrix = matrix
        self._region = region if matrix.is_daily else None
        self._due = due
        special = special_days(self._region, matrix.days)
        self.baselines = baselines_of(
            matrix, np.array([day is None for day in special], dtype=bool)
        )
        self.past = Past(self.baselines, matrix.days, special)
        self._are_whole = [mostly_whole(sold[~np.isnan(sold)]) for sold in matrix.sold]
        self._factors: dict[Day, list[tuple[Reason, Factors]]] = {}

    def of_product(self, row: int, day: Day, is_promoted: bool) -> Outlook:
        """For the product in that row of the matrix."""
        baseline = self.baselines[row]
        if baseline.is_new and not baseline.has_borrowed:
            demands = baseline.demands[baseline.is_ordinary][-ERRORS_KEPT:]
            return Outlook(Forecast(demands if demands.size else np.zeros(1), []))
        reasons = [
            reason._replace(factor=float(factors.values[row]), evidence=int(factors.years[row]))
            for reason, factors in self._factors_on(day)
        ]
        if is_promoted:
            reasons.append(
                Reason("promotion", "Promotion", baseline.promotion, baseline.promoted_days)
            )
        centre = baseline.level * baseline.indices[weekday_of(day)]
        reasons = [r for r in reasons if centre and abs(r.factor - 1) >= _SMALLEST_CHANGE]
        centre *= np.prod([reason.factor for reason in reasons])
        demand = Forecast(demands_around(centre, baseline.errors, self._are_whole[row]), [])
        return Outlook(demand, tuple(reasons))

    def of_shop(self, day: Day) -> list[Reason]:
        """The reasons that hold for all products, each with its factor for their total."""
        usual = self.past.levels * self.past.indices[:, weekday_of(day)]
        is_on_sale = self.past.is_ordinary[:, -28:].any(axis=1)
        weights = np.where(is_on_sale, usual, 0) + 1e-12
        reasons = [
            reason._replace(
                factor=float(np.average(factors.values, weights=weights)),
                evidence=int(factors.years.max()),
            )
            for reason, factors in self._factors_on(day)
        ]
        return [reason for reason in reasons if abs(reason.factor - 1) >= _SMALLEST_CHANGE]

    def _factors_on(self, day: Day) -> list[tuple[Reason, Factors]]:
        if day not in self._factors:
            found = self._factors[day] = []
            if special := special_days(self._region, np.array([day]))[0]:
                factors = holiday_factors(self.past, special, weekday_of(day))
                usual = f"a usual {weekday_name(day)}"
                found.append((Reason("holiday", special.name, 1.0, 0, usual), factors))
            if self._matrix.is_daily:
                factors = season_factors(self.past, self._due, day)
                found.append((Reason("season", "The time of year", 1.0, 0), factors))
        return self._factors[day]
