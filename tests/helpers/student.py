"""A careful student, who has the printed statement, SciPy or a z-table, and nothing of Newsboy."""

import re
from fractions import Fraction
from functools import cached_property

import numpy as np
from scipy import stats

NUMBER = r"(−?\d[\d,]*(?:\.\d+)?(?:/\d+)?)"
# Enough slack for a profit that equals the target in decimals.
EQUAL = 1e-12


def value_of(text):
    return float(Fraction(text.replace(",", "").replace("−", "-")))


def lognormal(mean, sd):
    return stats.lognorm(np.log1p((sd / mean) ** 2) ** 0.5, 0, mean**2 / np.hypot(mean, sd))


class Student:
    def __init__(self, text, uses_table=False):
        self.text, self.uses_table = text, uses_table
        self.price, self.cost = self.read("sells for # and costs #") or (0, 0)
        self.disposal = self.one("a further #") - self.one("salvage value of #")
        if mismatch := self.read("too few costs #, and each unit too many #"):
            self.price, self.disposal = mismatch
        self.second = self.one("fills the gap at #")
        self.penalty = self.second - self.price if self.second else self.one("penalty of #")
        self.fixed, self.on_hand = self.one("an order costs #"), self.one("# on hand")
        self.breaks = [tuple(map(value_of, x)) for x in re.findall(pattern("# from # units"), text)]
        self.step = 1 if "whole units" in text else self.one("packs of #")
        self.least, self.most = self.one("order at least #"), self.one("at most #", np.inf)
        self.target, self.goal = self.one("earning at least #", None), self.one("rate of #%") / 100
        self.points, self.shares, self.law = self.demand()
        self.is_clipped = "counts as zero" in text
        self.mean = self.shares @ self.points if self.law is None else self.law.mean()
        if self.is_clipped:
            self.mean = self.shortfall(0.0)

    def read(self, words):
        found = re.search(pattern(words), self.text)
        return found and [value_of(x) for x in found.groups()]

    def one(self, words, default=0.0):
        return (self.read(words) or [default])[0]

    def demand(self):
        sentence = re.search(r"Demand (?:is|runs).*?\.(?= |$)", self.text)[0]
        x = [value_of(each) for each in re.findall(NUMBER, sentence)]
        if "brackets" in sentence:
            return np.array(x[::2]), np.array(x[1::2]), None
        if "equally likely" in sentence:
            points = np.arange(x[0], x[1] + x[2] / 2, x[2]) if "steps" in sentence else np.array(x)
            return points, np.full(points.size, 1 / points.size), None
        laws = {
            "uniform": lambda a, b: stats.uniform(a, b - a),
            "triangular": lambda a, b, c: stats.triang((c - a) / (b - a), a, b - a),
            "exponential": lambda m: stats.expon(0, m),
            "normal": stats.norm,
            "lognormal": lognormal,
            "gamma": lambda m, s: stats.gamma((m / s) ** 2, 0, s * s / m),
            "Poisson": stats.poisson,
            "binomial": lambda n, percent: stats.binom(int(n), percent / 100),
            "negative": lambda m, s: stats.nbinom(m * m / (s * s - m), m / s**2),
        }
        law = laws[re.search(r"is (\w+)", sentence)[1]](*x)
        if not hasattr(law, "pmf"):
            return None, None, law
        points = np.arange(law.isf(1e-11) + 1)
        return points, law.pmf(points), None

    def z(self, x):
        return np.round((x - self.law.mean()) / self.law.std(), 2)

    def at_least(self, x):
        if self.law is None:
            return np.append(np.cumsum(self.shares[::-1])[::-1], 0)[self.points.searchsorted(x)]
        chance = stats.norm.sf(self.z(x)).round(4) if self.uses_table else self.law.sf(x)
        return np.where(self.is_clipped & (x <= 0), 1.0, chance)

    def shortfall(self, stock):
        if self.law is None:
            return np.maximum(self.points - np.asarray(stock)[..., None], 0) @ self.shares
        if self.uses_table:
            z = self.z(stock)
            return self.law.std() * (stats.norm.pdf(z) - z * stats.norm.sf(z)).round(4)
        x, area = self.integral
        return np.interp(stock, x, area) + np.maximum(x[0] - stock, 0)

    @cached_property
    def integral(self):
        """Of the chance that demand is higher, from each point upward."""
        shares = stats.norm.cdf(np.linspace(-7.5, 0, 8000))
        x = np.unique([*self.law.ppf(shares), *self.law.isf(shares)])
        slices = np.diff(x) * self.law.sf((x[1:] + x[:-1]) / 2)
        return x, np.append(np.cumsum(slices[::-1])[::-1], 0)

    def quantile(self, share):
        if self.law is None:
            return self.points[np.argmax(np.cumsum(self.shares) >= share - EQUAL)]
        if self.uses_table:
            return self.law.mean() + self.law.std() * round(stats.norm.ppf(share), 2)
        return self.law.ppf(share)

    def if_sold_out(self, q):
        cost = np.full(np.shape(q), self.cost)
        for lower, start in self.breaks:
            cost = np.where(q >= start, lower, cost)
        return self.price * (q + self.on_hand) - cost * q - self.fixed * (q > 0)

    def values(self, q):
        stock = q + self.on_hand
        short = self.shortfall(stock)
        sales, peak, slope = self.mean - short, self.if_sold_out(q), self.price + self.disposal
        values = {"expected profit": peak - slope * (stock - sales) - self.penalty * short}
        if self.target is not None:
            spare = peak - self.target + EQUAL * (abs(peak) + abs(self.target))
            chance = np.where(spare >= 0, self.at_least(stock - spare / slope), 0.0)
            if self.penalty:
                beyond = self.at_least(stock + spare / self.penalty)
                if self.penalty > 0:
                    chance = np.where(spare >= 0, chance - beyond, 0.0)
                else:
                    chance = np.where(spare >= 0, chance, beyond)
            values["chance"] = np.where(chance > 1e-12, chance, 0.0)
        if self.goal:
            values["fill rate"] = sales / self.mean
        return values

    @cached_property
    def orders(self):
        """Round ones to try: every pack or, with no packs, five digits or more."""
        top = max(self.quantile(1 - 1e-9), self.least, *(start for _, start in self.breaks))
        top = max(top, 2 * (self.target or 0) / (self.price - self.cost)) * 1.1 + 2 * self.step
        if self.step:
            return (np.arange(top / self.step + 1) * self.step).round(9)
        costs = [self.cost, *(cost for cost, _ in self.breaks)]
        marks = [self.least, min(self.most, top), *(start for _, start in self.breaks)]
        for cost in costs:
            marks.append(self.quantile(self.ratio(cost)) - self.on_hand)
            needed = (self.target or 0) + self.fixed - self.price * self.on_hand
            marks.append(needed / (self.price - cost))
            if self.law is None:  # The chance may jump wherever a demand just earns the target.
                gross = needed + (self.price + self.disposal) * self.on_hand
                marks += [
                    *((self.price + self.disposal) * self.points - gross) / (cost + self.disposal)
                ]
                short = self.penalty * (self.points - self.on_hand)
                marks += [*(needed + short) / (self.price - cost + self.penalty)]
        fine = np.linspace(
            0,
            max(self.quantile(0.999), 1.5 * max(marks[2:]), 1),
            20_000 if self.points is None else 4000,
        )
        rounded = [f(np.array(marks) * 1e5) / 1e5 for f in (np.floor, np.ceil)]
        return np.unique(np.concatenate([fine.round(5), [1e-9], *rounded]).clip(0))

    def ratio(self, cost):
        under = self.price - cost + self.penalty
        return under / (under + cost + self.disposal)

    @cached_property
    def scales(self):
        """Each aim's worst and best value, as the statement defines them."""
        found = {}
        for aim, values in self.values(self.placed(self.orders)).items():
            sign = "%" if aim == "chance" else ""
            if levels := self.read(f"{aim} of #{sign} is useless to you, and #{sign} is all"):
                found[aim] = tuple(level / 100 if sign else level for level in levels)
                continue
            rule = re.search(f"The worst {aim} is (.*?)\\.(?= |$)", self.text)[1]
            given, _, orders = (re.findall(NUMBER, x) for x in rule.partition("ordering"))
            at_orders = [self.values(value_of(x))[aim] for x in orders]
            worst = min([*map(value_of, given), *at_orders])
            found[aim] = worst, self.goal if aim == "fill rate" else values.max()
        return found

    def placed(self, orders):
        return orders[orders > 0] if "order above 0" in self.text else orders

    def scores(self, q):
        powers = self.read("power # for profit, and # for any other") or (1, 1)
        scores = {}
        for aim, value in self.values(q).items():
            worst, best = self.scales[aim]
            score = np.clip((value - worst) / max(best - worst, 1e-300), 0, 1)
            if best - worst <= 1e-9 * abs(best):
                score = 1.0 * (value >= best - 1e-9 * abs(best))
                score *= value > 0 if aim == "chance" and "of 0 always" in self.text else 1
            scores[aim] = score ** powers[aim != "expected profit"]
        return scores

    def merit(self, basis, q):
        if basis == "compromise":
            return np.min(list(self.scores(q).values()), axis=0)
        return self.values(q)["expected profit" if basis == "best" else "chance"]

    def choose(self, basis):
        orders = self.orders if basis == "best" else self.placed(self.orders)
        orders = orders[(orders >= self.least) & (orders <= self.most)]
        if not self.step:  # Look again, more closely, around the best so far.
            place = np.argmax(self.merit(basis, orders))
            ends = orders.take([place - 1, place + 1], mode="clip")
            orders = np.union1d(orders, np.linspace(*ends, 200).round(6).clip(*ends))
        merit = self.merit(basis, orders)
        tied = orders[merit >= merit.max() - 1e-11 * abs(merit.max())]
        return tied[np.argmax(self.merit("best", tied))]

    def share_lost(self, basis, orders):
        chosen = self.choose(basis)
        best, size = self.merit(basis, chosen), abs(self.merit(basis, chosen))
        if basis == "best":  # A profit near 0 is no scale, so it may go by what certainty adds.
            size = max(size, (self.price - self.cost + self.penalty) * self.mean - best, self.cost)
        return (best - self.merit(basis, orders)) / (size or 1)

    def answers(self):
        """Rounded to four digits, or to four decimals for a share."""
        best = self.best_by_table() if self.uses_table else self.choose("best")
        stock = best + self.on_hand
        sales = (self.mean - self.shortfall(stock)) * (stock > 0)
        amounts = {
            "underage_cost": self.price - self.cost + self.penalty,
            "overage_cost": self.cost + self.disposal,
            "best_expected_sales": self.mean if self.second else sales,
            "best_expected_leftover": stock - sales,
            "best_expected_profit": self.merit("best", best),
        }
        orders, shares = {"best_order": best}, {"critical_ratio": self.ratio(self.cost)}
        if self.target is not None or self.goal:
            scores = self.scores(best)
            shares["best_fill_rate_membership"] = scores.get("fill rate", 0)
            shares["best_probability_membership"] = scores.get("chance", 0)
            order = self.choose("compromise")
            # Four decimals of a table cannot tell a slim chance from none.
            is_clear = not self.uses_table or self.scales.get("chance", (0, 1))[1] > 0.05
            if is_clear and (alpha := self.merit("compromise", order)) > 1e-3:
                orders["compromise_order"], shares["alpha"] = order, alpha
        if self.target is not None and not self.uses_table:
            orders["safest_order"] = safest = self.choose("safest")
            shares["safest_target_probability"] = self.merit("safest", safest)
            shares["safest_profit_membership"] = self.scores(safest)["expected profit"]
        amounts = {key: float(f"{x:.4g}") for key, x in amounts.items()}
        return amounts | orders | {key: round(float(x), 4) for key, x in shares.items()}

    def best_by_table(self):
        """From each cost's ratio, and then by comparing profits."""
        rivals = [0.0] if self.fixed else []
        for cost, start in [(self.cost, 0), *self.breaks]:
            order = max(self.quantile(self.ratio(cost)) - self.on_hand, start, self.least)
            step = self.step or 1e-4
            rivals += [
                f(round(min(order, self.most) / step, 6)) * step for f in (np.floor, np.ceil)
            ]
        rivals = np.round(rivals, 9)
        rivals = rivals[(rivals >= self.least) & (rivals <= self.most)]
        return rivals[np.argmax(self.merit("best", rivals))]


def pattern(words):
    return re.escape(words).replace(r"\#", NUMBER)
