"""Small tables in exact fractions, where profit is often level and ties are true ties."""

from fractions import Fraction
from itertools import pairwise
from math import ceil, floor

import numpy as np
import pytest
from pytest import approx

import newsboy as nb


def level_problem(seed):
    """The critical ratio is often exactly a table's cumulative share, which makes profit level."""
    rng = np.random.default_rng([seed, 4])

    def sometimes(value, share=0.35):
        return {name: x for name, x in value.items() if rng.random() < share}

    count, size = int(rng.integers(2, 7)), int(rng.choice([1, 1, 20]))
    values = (size * rng.integers(0, 20, count) + size * (np.arange(count) == 0)).tolist()
    underage = int(rng.integers(1, count))
    shortage = int(rng.integers(0, underage)) * int(rng.integers(2))
    overage, cost = count - underage + int(rng.random() < 0.2), int(rng.integers(0, 4))
    least, most = sorted((size * rng.integers(0, 22, 2)).tolist())
    options = {
        "fill_rate_goal": rng.choice([0.5, 0.8, 0.9, 1.0]),
        "scale": "zero",
        "min_order": least,
        "max_order": most + 4,
        "fixed_cost": size * int(rng.integers(1, 12)),
        "pack_size": rng.choice([1, 1, 0.5, 4]),
    }
    return nb.Problem(
        cost + underage - shortage,
        cost,
        overage - cost,
        None if rng.random() < 0.25 else size * int(rng.integers(-25, 30)),
        nb.Empirical(values),
        shortage,
        **sometimes(options),
    )


class Exact:
    """The model of docs/model.md, at every order at which anything can change."""

    def __init__(self, problem):
        self.p = {k: Fraction(str(x)) for k, x in vars(problem).items() if isinstance(x, float)}
        self.values, self.from_zero = list(map(int, problem.demand.values)), problem.scale == "zero"
        self.low, self.high = self.down(min(self.values)), self.up(max(self.values))
        self.least, self.most = (
            self.up(self.p["min_order"]),
            self.down(self.p.get("max_order", 10**6)),
        )
        placed = [q for q in self.corners(self.low, self.high) if q or not self.p["fixed_cost"]]
        self.best_profit, self.best_chance = (
            max(map(self.profit, placed)),
            max(map(self.chance, placed)),
        )

    def down(self, q):
        step = self.p.get("pack_size")
        return step * floor(q / step) if step else Fraction(q)

    def up(self, q):
        step = self.p.get("pack_size")
        return step * ceil(q / step) if step else Fraction(q)

    def profits(self, q):
        R, C, H, S = (self.p[k] for k in ("price", "cost", "surplus_cost", "shortage_cost"))
        K = self.p["fixed_cost"] if q else 0
        return [(R + H) * min(q, x) - (C + H) * q - S * max(x - q, 0) - K for x in self.values]

    def profit(self, q):
        return sum(self.profits(q)) / len(self.values)

    def chance(self, q):
        target = self.p.get("target", -(10**9))
        return Fraction(sum(y >= target for y in self.profits(q)), len(self.values))

    def fill_rate(self, q):
        return Fraction(sum(min(q, x) for x in self.values)) / sum(self.values)

    def scores(self, q, clipped=True):
        bottom = 0 if self.from_zero else self.low
        top_profit, top_chance = (
            (0, 0) if self.from_zero else (self.profit(self.high), self.chance(self.high))
        )
        scales = [(self.profit, min(self.profit(bottom), top_profit), self.best_profit)]
        if "target" in self.p:
            scales.append((self.chance, top_chance, self.best_chance))
        if self.p.get("fill_rate_goal", 0) > self.fill_rate(bottom):
            scales.append((self.fill_rate, self.fill_rate(bottom), self.p["fill_rate_goal"]))
        scores = [
            (measure(q) - worst) / (best - worst) if best > worst else Fraction(measure(q) >= best)
            for measure, worst, best in scales
        ]
        return [min(max(score, 0), 1) for score in scores] if clipped else scores

    def alpha(self, q):
        return min(self.scores(q)) if self.chance(q) else 0

    def corners(self, first, last):
        """Every allowed order or, for fractional ones, each at which a profit bends or θ jumps."""
        if step := self.p.get("pack_size"):
            return [first + n * step for n in range(int((last - first) / step) + 1)]
        R, C, H, S = (self.p[k] for k in ("price", "cost", "surplus_cost", "shortage_cost"))
        T = self.p.get("target", 0) + self.p["fixed_cost"]
        orders = {first, last, Fraction(sum(self.values), len(self.values) * 10**12)}
        if not self.p["fixed_cost"]:
            orders = {first, last}
        for x in self.values:
            orders |= {Fraction(x), ((R + H) * x - T) / (C + H), (S * x + T) / (R - C + S)}
        return sorted(q for q in orders | {T / (R - C)} if first <= q <= last)

    def candidates(self):
        first, last = (min(max(end, self.least), self.most) for end in (self.low, self.high))
        orders = [q for q in self.corners(first, last) if q or not self.p["fixed_cost"]]
        if "pack_size" in self.p or "fill_rate_goal" not in self.p:
            return orders
        # Between two corners the smooth scores are straight. Add where the goal's meets profit's,
        # and where it meets 1 or any level of θ's.
        levels = {1, *(self.scores(q)[-2] for q in orders if len(self.scores(q)) > 1)}
        for a, b in pairwise(list(orders)):
            at_a, at_b = self.scores(a, clipped=False), self.scores(b, clipped=False)
            for rival_a, rival_b in [(at_a[0], at_b[0]), *((level, level) for level in levels)]:
                lead_a, lead_b = at_a[-1] - rival_a, at_b[-1] - rival_b
                if lead_a < 0 < lead_b:
                    orders.append(a + (b - a) * lead_a / (lead_a - lead_b))
        return orders

    def answer(self):
        """The recommended order, Q₁* and Q₂*."""
        orders = self.candidates()
        may_order_nothing = self.p["fixed_cost"] and not self.least
        if may_order_nothing and all(self.profit(q) <= self.profit(0) for q in orders):
            return 0, 0, self.best([0, *orders], self.chance)
        best_profit = self.best(orders, self.profit)
        compromise = self.best(orders, self.alpha)
        has_compromise = self.alpha(compromise) > 1e-12
        return (
            compromise if has_compromise else best_profit,
            best_profit,
            self.best(orders, self.chance),
        )

    def best(self, orders, score):
        return max(orders, key=lambda q: (score(q), self.profit(q), -q))


def check_ties(problem):
    solution, exact = nb.solve(problem), Exact(problem)
    order, best_profit, best_probability = exact.answer()
    found = [solution.order.quantity, solution.best_profit.quantity]
    assert found == approx([float(order), float(best_profit)], abs=1e-9), problem
    if problem.target is not None and exact.chance(best_probability):
        assert solution.best_probability.quantity == approx(float(best_probability), abs=1e-9)
    else:
        assert solution.best_probability is None


@pytest.mark.parametrize("batch", range(10))
@pytest.mark.slow
def test_ties_with_every_option(batch):
    for seed in range(40 * batch, 40 * batch + 40):
        check_ties(level_problem(seed))


@pytest.mark.parametrize("whole_units", [False, True])
def test_on_level_profit_the_smallest_order_that_meets_the_goal_wins(whole_units):
    problem = nb.Problem(10, 5, 0, None, nb.Empirical([100, 200]), 0, whole_units, 0.8)
    assert nb.solve(problem).order.quantity == 140


def test_on_level_profit_the_smallest_order_with_the_best_chance_wins():
    demand = nb.Empirical([180, 200, 280, 200, 360, 80, 140, 120, 100, 380])
    solution = nb.solve(nb.Problem(70, 30, 60, -1600, demand, 50, True))
    assert solution.order.quantity == solution.best_probability.quantity == 183


@pytest.mark.parametrize("whole_units", [False, True])
def test_a_tiny_chance_ties_far_out_in_a_counts_tail(whole_units):
    demand = nb.NegativeBinomial(550.1, 26.88)
    problem = nb.Problem(3661000, 186400, -182000, 2449000000, demand, 19550, whole_units)
    best = nb.solve(problem).best_probability
    assert 705 < best.quantity <= 706
    assert best.target_probability == approx(problem.target_probability(789), rel=1e-12, abs=0)
