"""The global search, for everything beyond the paper's model.

It maximises the smaller of two scores: one of θ, which may jump and have many peaks, and a smooth
one with a single peak. Orders are evaluated in batches. Between two neighbours the score has an
upper bound, and only the gaps that could still hold the answer are looked into: at their cliffs
for discrete demand, and at their peaks and crossings for continuous demand.
"""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from newsboy.crossing import Optima
from newsboy.memberships import (
    Memberships,
    fill_rate_membership,
    probability_membership,
    profit_membership,
    profit_tolerance,
)
from newsboy.numeric import TIE, TINY, Array, Numbers
from newsboy.objectives import ROUNDING, Formula, Objectives
from newsboy.roots import find_root

# Orders per batch: NumPy's overhead makes fewer no cheaper.
BATCH = 96


class Scores(NamedTuple):
    """Rising orders, what each scores, and the most that the gap after each could."""

    orders: Array
    profit: Array
    score: Array
    bound: Array
    probability_lead: Array


def search(objectives: Objectives, whole_units: bool, fill_rate_goal: float | None) -> Optima:
    lowest, highest = objectives.order_bounds
    smallest = max(lowest, objectives.threshold)
    best_profit = objectives.critical_order()
    if whole_units:
        lowest, highest = lowest // 1, float(np.ceil(highest))
        smallest = max(lowest, float(math.ceil(objectives.threshold * (1 - ROUNDING / 2))))
        best_profit = _better_neighbour(objectives, best_profit)
    # Past the highest demand, every objective falls or stands still.
    largest = (
        float(np.ceil(objectives.demand.ceiling)) if whole_units else objectives.demand.ceiling
    )
    largest = max(largest, smallest, best_profit)

    profit = profit_membership(objectives, lowest, highest, best_profit)
    orders = Search(objectives, whole_units, smallest, largest, best_profit, profit.tolerance)
    best_probability = orders.best_probability()
    best_chance = float(objectives.target_probability(best_probability))
    memberships = Memberships(
        objectives,
        lowest,
        highest,
        profit,
        probability_membership(objectives, highest, best_chance),
        fill_rate_membership(objectives, lowest, fill_rate_goal) if fill_rate_goal else None,
    )
    compromise = orders.compromise(memberships) if best_chance > TIE else best_profit
    tidy = partial(_tidy, objectives)
    return Optima(tidy(compromise), best_profit, tidy(best_probability), smallest, memberships)


class Search:
    """The orders worth a look, from `smallest` to `largest`. The set grows with each question."""

    def __init__(
        self,
        objectives: Objectives,
        whole_units: bool,
        smallest: float,
        largest: float,
        best_profit: float,
        profit_tolerance: float,
    ) -> None:
        self.objectives, self.demand = objectives, objectives.demand
        self.whole_units, self.smallest, self.largest = whole_units, smallest, largest
        self.best_profit, self.profit_tolerance = best_profit, profit_tolerance
        self.orders = np.empty(0)
        self._add([smallest, best_profit, largest])
        if self.demand.discrete:
            self._add(self._cliffs(self.orders[:-1], self.orders[1:]))
        else:
            self._add(self._turning_points())

    def best_probability(self) -> float:
        if self.objectives.shortage_cost:
            # Scaled by the best so far, so that ties are judged relative to θ*.
            scale = max(self.objectives.target_probability(self.orders).max(), TIE)
            return self._maximise(lambda chance: chance / scale, None)
        # θ only falls, so its best stretch lasts while the first demand that suffices still does.
        demand = self.demand.next_possible(self.objectives.least_demand(self.smallest))
        last = min(float(self.objectives.last_order_for(demand)), self.best_profit)
        if self.whole_units and last > self.smallest:
            nearest = float(round(last))
            last = nearest if self.objectives.reaches_target(nearest, demand) else last // 1
        return max(last, self.smallest)

    def compromise(self, memberships: Memberships) -> float:
        if memberships.fill_rate is None:
            return self._maximise(memberships.probability, memberships)

        def fill_rate_lead(q: float) -> Numbers:
            return memberships.of_fill_rate(q) - memberships.of_profit(q)

        # The smooth score peaks where the rising fill rate meets the falling profit.
        self._add([find_root(fill_rate_lead, self.best_profit, self.largest)])
        order = self._maximise(memberships.probability, memberships)
        # On a level stretch of θ, profit gains until the fill rate drops to α.
        goal, alpha = memberships.fill_rate, memberships.alpha(order)
        needed = goal.worst + alpha * (goal.best - goal.worst)
        if order > self.best_profit and self._add(
            [find_root(lambda q: self.objectives.fill_rate(q) - needed, self.best_profit, order)]
        ):
            return self._maximise(memberships.probability, memberships)
        return order

    def _maximise(self, of_chance: Formula, memberships: Memberships | None) -> float:
        """The order with the best score; among ties the most profitable, then the smallest."""
        while True:
            scores = self._score(of_chance, memberships)
            best = scores.score.max()
            tied_profit = np.where(scores.score >= best - TIE, scores.profit, -np.inf)
            richest = tied_profit.max()
            could_tie = (scores.bound >= best - TIE) & (scores.bound > TIE)
            could_earn_more = np.maximum(scores.profit[:-1], scores.profit[1:]) > richest
            open_gaps = (scores.bound > best + TIE) | (could_tie & could_earn_more)
            if not self._add(self._look_into(open_gaps, scores, memberships)):
                return float(
                    scores.orders[np.argmax(tied_profit >= richest - self.profit_tolerance)]
                )

    def _score(self, of_chance: Formula, memberships: Memberships | None) -> Scores:
        objectives, orders = self.objectives, self.orders
        profit = objectives.expected_profit(orders)
        enough = self.demand.sf(objectives.least_demand(orders))
        too_much = np.zeros_like(orders)
        if objectives.shortage_cost:
            too_much = self.demand.sf(objectives.most_demand(orders))
        chance, bound = of_chance(enough - too_much), of_chance(enough[:-1] - too_much[1:])
        if memberships is None:
            return Scores(orders, profit, chance, bound, chance)
        smooth = np.minimum(memberships.profit(profit), memberships.of_fill_rate(orders))
        # The smooth score's peak is among the orders, so in each gap it is highest at an end.
        bound = np.minimum(bound, np.maximum(smooth[:-1], smooth[1:]))
        return Scores(orders, profit, np.minimum(chance, smooth), bound, chance - smooth)

    def _look_into(self, gaps: Numbers, scores: Scores, memberships: Memberships | None) -> Numbers:
        left, right = scores.orders[:-1], scores.orders[1:]
        if self.whole_units:
            gaps = gaps & (right - left > 1)
        if self.demand.discrete:
            return self._cliffs(left[gaps], right[gaps])
        if memberships is None:
            return []

        def lead(q: float) -> Numbers:
            smooth = min(memberships.of_profit(q), memberships.of_fill_rate(q))
            return memberships.of_probability(q) - smooth

        leads = scores.probability_lead
        behind, ahead = leads < -TIE, leads > TIE
        rising, falling = gaps & behind[:-1] & ahead[1:], gaps & ahead[:-1] & behind[1:]
        brackets = zip(
            [*left[rising], *right[falling]], [*right[rising], *left[falling]], strict=True
        )
        return [find_root(lead, float(below), float(above)) for below, above in brackets]

    def _cliffs(self, left: Array, right: Array) -> Numbers:
        """Orders in these gaps at which θ jumps: all of them, or an even spread."""
        if not left.size:
            return []
        spread = np.linspace(0, 1, max(4, BATCH // left.size))[:, np.newaxis]
        if self.whole_units:
            return np.round(left + spread * (right - left))
        cliffs = []
        for demand_at, order_for in self.objectives.edges:
            first, last = self.demand.rank(demand_at(left)), self.demand.rank(demand_at(right))
            cliffs.append(
                order_for(self.demand.value_at(np.round(first + spread * (last - first))))
            )
        return cliffs

    def _turning_points(self) -> Array:
        """Orders between which a continuous θ has no peak."""
        objectives, landmarks = self.objectives, self.demand.landmarks
        orders = objectives.last_order_for(landmarks)
        if not objectives.shortage_cost:
            return np.asarray(orders)
        orders = np.concatenate([orders, objectives.first_order_for(landmarks)])
        orders = np.unique(orders.clip(self.smallest, self.largest))
        rising = self._slope(orders) > 0
        before_peak = np.flatnonzero(rising[:-1] & ~rising[1:])
        peaks = [
            find_root(self._slope, float(orders[i + 1]), float(orders[i])) for i in before_peak
        ]
        return np.append(orders, peaks)

    def _slope(self, q: Numbers) -> Numbers:
        """The slope of θ, scaled to lie between −1 and 1."""
        objectives = self.objectives
        gained = self.demand.density(objectives.most_demand(q)) * objectives.underage
        lost = self.demand.density(objectives.least_demand(q)) * objectives.shortage_cost
        lost = lost * (objectives.overage / (objectives.margin + objectives.overage))
        return (gained - lost) / (gained + lost + TINY)

    def _add(self, orders: Numbers) -> bool:
        """Take in more orders, and say whether any was new."""
        fresh = np.ravel(orders).clip(self.smallest, self.largest)
        if self.whole_units:
            fresh = np.concatenate([np.floor(fresh), np.ceil(fresh)])
        known = self.orders.size
        self.orders = np.union1d(self.orders, fresh)
        return self.orders.size > known


def _better_neighbour(objectives: Objectives, order: float) -> float:
    """The whole order with the highest expected profit, given the fractional one."""
    down, up = float(math.floor(order)), float(math.ceil(order))
    profit = objectives.expected_profit(down)
    gain = objectives.expected_profit(up) - profit
    return up if gain > profit_tolerance(objectives, down, profit) else down


def _tidy(objectives: Objectives, order: float) -> float:
    """Turn 2.9999999999999996 into the 3 that it stands for, if θ agrees."""
    tidy = float(f"{order:.12g}")
    if tidy == order or abs(tidy - order) > 4 * ROUNDING * order:
        return order
    same = objectives.target_probability(tidy) >= objectives.target_probability(order) - TIE
    return tidy if same else order
