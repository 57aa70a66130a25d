"""The model again, from the profit formula and scipy.stats, sharing no code with the solver."""

from dataclasses import replace

import numpy as np
from scipy import integrate, stats

import newsboy as nb


def scipy_twin(demand):
    match demand:
        case nb.Uniform(low, high):
            return stats.uniform(low, high - low)
        case nb.Triangular(low, mode, high):
            return stats.triang((mode - low) / (high - low), low, high - low)
        case nb.Exponential(mean):
            return stats.expon(scale=mean)
        case nb.Normal(mean, sd):
            return stats.norm(mean, sd)
        case nb.Lognormal(mean, sd):
            spread = 1 + (sd / mean) ** 2
            return stats.lognorm(np.log(spread) ** 0.5, scale=mean / spread**0.5)
        case nb.Gamma(mean, sd):
            return stats.gamma((mean / sd) ** 2, scale=sd**2 / mean)
        case nb.Poisson(mean):
            return stats.poisson(mean)
        case nb.Binomial(trials, probability):
            return stats.binom(int(trials), probability)
        case nb.NegativeBinomial(mean, sd):
            return stats.nbinom(mean**2 / (sd**2 - mean), mean / sd**2)
        case nb.FromScipy(frozen):
            return frozen
    return None


class BruteForce:
    """Every objective on a dense set of orders, which includes those in `also`."""

    def __init__(self, problem, also=()):
        self.problem, self.law = problem, scipy_twin(problem.demand)
        self.clipped = getattr(problem.demand, "clip_negative", False)
        if self.law is None:
            self.values = problem.demand.values
            weights = problem.demand.weights
            self.shares = np.ones(len(self.values)) if weights is None else weights
            self.shares = self.shares / self.shares.sum()
            low, high, top = self.values.min(), self.values.max(), self.values.max()
        else:
            (low, high), top = self.law.support(), self.law.isf(1e-7)
            if problem.demand.discrete:
                self.values = np.arange(self.law.ppf(1e-15), self.law.isf(1e-15) + 1)
                self.shares = self.law.pmf(self.values)
        step = step_of(problem)
        stock, breaks = problem.starting_stock, np.array(list(problem.discounts or ()))
        low, high, top = (max(round(end - stock, 11), 0) for end in (low, high, top))
        if step:
            low, high = on_step(low, step, np.floor), on_step(high, step, np.ceil)
        top = high if np.isfinite(high) else top
        bulk = (low, top) if self.law is None else self.law.ppf([1e-4, 1 - 1e-4]) - stock
        target, fixed_cost = problem.target, problem.fixed_cost
        margins = problem.price - self.unit_cost(np.r_[0, breaks])
        thresholds = ((target or 0) + fixed_cost - problem.price * stock) / margins
        least, most = problem.min_order, np.inf if problem.max_order is None else problem.max_order
        orders = np.r_[np.linspace(low, top, 400), np.linspace(*bulk, 1200), thresholds, also]
        if step:
            least, most = on_step(least, step, np.ceil), on_step(most, step, np.floor)
            orders = np.r_[on_step(orders, step, np.floor), on_step(orders, step, np.ceil), step]
            breaks = on_step(breaks, step, np.ceil)
        first, last = np.clip([low, high], least, most)
        inner = np.r_[orders, breaks - (step or 1e-7)]
        self.orders = np.unique(np.r_[0, breaks, inner.clip(low, high), inner.clip(first, last)])
        self.may_order_nothing = fixed_cost > 0 and least == 0 and not stock
        is_candidate = self.orders > 0 if fixed_cost and not stock else True
        # These compete even outside the ends of demand.
        always = np.isin(self.orders, breaks[breaks > high])
        always |= (self.orders == 0) & bool(fixed_cost and stock)
        self.allowed = (self.orders >= first) & (self.orders <= last) & is_candidate
        self.allowed |= always & (self.orders >= least) & (self.orders <= most)

        self.problem = problem if target is not None else replace(problem, target=0)
        evaluate = self.by_sums if problem.demand.discrete else self.by_integrals
        self.profit, self.chance, self.fill_rate = evaluate(self.orders)
        inside = (self.orders >= low) & (self.orders <= high) & is_candidate | always
        from_zero = problem.scale == "zero"
        bottom = 0 if from_zero else self.at(low)
        top = self.at(high) if np.isfinite(high) and not from_zero else None
        counted = self.chance * (self.chance > 1e-12)
        worst = min(self.profit[bottom], 0 if top is None else self.profit[top])
        profit = scale(self.profit, *problem.profit_levels or (worst, self.profit[inside].max()))
        others = np.ones_like(profit)
        if target is not None:
            own = 0 if top is None else counted[top], counted[inside].max()
            others = scale(counted, *problem.probability_levels or own)
            others *= counted > 0
        goal = problem.fill_rate_goal
        if goal and self.fill_rate[bottom] < goal - 1e-9:
            others = np.minimum(others, scale(self.fill_rate, self.fill_rate[bottom], goal))
        self.even_alpha = np.minimum(profit, others) * self.allowed

        def weighted(error):
            scores = np.clip([profit + error, others + error], 0, 1)
            powers = np.array([[2 * problem.profit_weight], [2 - 2 * problem.profit_weight]])
            return (scores**powers).min(axis=0) * self.allowed

        self.alpha = weighted(0) * (self.even_alpha > 1e-12)
        # A small power magnifies the quadrature's error in a score near 0. α lies between these.
        self.least_alpha, self.most_alpha = weighted(-1e-9), weighted(1e-9)

    def at(self, order):
        return np.argmin(abs(self.orders - order))

    def unit_cost(self, q):
        cost = np.full(np.shape(q), self.problem.cost)
        for start, lower in sorted((self.problem.discounts or {}).items()):
            cost[q >= start] = lower
        return cost

    def payoff(self, q, sales, demand):
        """`sales` are those from the stock."""
        p = self.problem
        second_margin = 0 if p.second_order_cost is None else p.price - p.second_order_cost
        return (
            p.price * sales
            - self.unit_cost(q) * q
            - p.surplus_cost * (p.starting_stock + q - sales)
            + (second_margin - p.shortage_cost) * (demand - sales)
            - p.fixed_cost * (q > 0)
        )

    def served(self, share_from_stock):
        return (
            np.ones_like(share_from_stock) if self.problem.second_order_cost else share_from_stock
        )

    def by_sums(self, orders):
        stocks = orders[:, None] + self.problem.starting_stock
        sales = np.minimum(stocks, self.values)
        profit = self.payoff(orders[:, None], sales, self.values)
        reached = profit >= self.problem.target - 1e-13 * (1 + self.problem.price * stocks)
        mean = self.values @ self.shares
        return profit @ self.shares, reached @ self.shares, self.served(sales @ self.shares / mean)

    def by_integrals(self, orders):
        p, law = self.problem, self.law
        below_zero, stocks = 0, orders + p.starting_stock
        if law.cdf(0) > 0:
            below_zero = integrate.quad(law.cdf, -np.inf, 0, epsabs=1e-12)[0]
        mean = law.mean() + below_zero * self.clipped
        nodes, weights = np.polynomial.legendre.leggauss(8)
        shares = np.r_[np.geomspace(1e-16, 0.5, 200), np.linspace(0.5, 1, 200)]
        kinks = np.r_[law.ppf(shares), law.isf(shares[:200:4]), getattr(p.demand, "mode", 0)]
        edges = np.union1d(np.r_[0, stocks], kinks.clip(0, stocks[-1]))
        half = np.diff(edges) / 2
        pieces = half * (law.sf(edges[:-1, None] + half[:, None] * (nodes + 1)) @ weights)
        sales = np.r_[0, np.cumsum(pieces)][np.searchsorted(edges, stocks)]
        sales -= below_zero * (not self.clipped)
        spare = self.payoff(orders, stocks, stocks) - p.target
        is_enough = spare >= -1e-12 * (1 + abs(p.target))
        slope = p.shortage_cost if p.second_order_cost is None else p.second_order_cost - p.price
        least = stocks - spare / (p.price + p.surplus_cost)
        most = stocks + spare / slope if slope > 0 else np.inf
        if slope < 0:
            least, is_enough = np.where(is_enough, least, stocks + spare / slope), True
        enough = np.where(self.clipped & (least <= 1e-12), 1, law.sf(least))
        chance = (enough - law.sf(most)).clip(0) * is_enough
        return self.payoff(orders, sales, mean), chance, self.served(sales / mean)


def step_of(problem):
    return problem.pack_size or float(problem.whole_units)


def on_step(orders, step, rounding):
    return (rounding(np.round(orders / step, 9)) * step).round(9)


def scale(values, worst, best):
    if best - worst <= 1e-11 * abs(best):
        return 1.0 * (values >= best - 1e-11 * abs(best))
    return ((values - worst) / (best - worst)).clip(0, 1)


def check_against_brute_force(problem, tolerance=1e-6):
    solution = nb.solve(problem)
    orders = [solution.order, *solution.orders.values()]
    is_no_order = solution.status == "no_order"
    # The best orders without the limits, and also where one has to be placed.
    free = [
        order
        for least in {0, 1e-12 * problem.demand.average if problem.fixed_cost else 0}
        for order in nb.solve(replace(problem, min_order=least, max_order=None)).orders.values()
    ]
    truth = BruteForce(problem, [order.quantity for order in (*orders, *free)])
    money = tolerance * (1 + abs(solution.best_profit.expected_profit))
    for order in orders:
        place = truth.at(order.quantity)
        assert truth.allowed[place] or (is_no_order and order.quantity == 0)
        assert abs(truth.orders[place] - order.quantity) <= 1e-9
        assert abs(truth.profit[place] - order.expected_profit) <= money
        assert abs(truth.fill_rate[place] - order.fill_rate) <= tolerance
        assert order.target_probability == problem.target_probability(order.quantity)
        assert not problem.whole_units or order.quantity.is_integer()
        if problem.target is not None:
            assert abs(truth.chance[place] - order.target_probability) <= tolerance
    best_placed = truth.profit[truth.allowed].max(initial=-np.inf)
    assert best_placed <= solution.best_profit.expected_profit + money
    if is_no_order:
        assert truth.may_order_nothing and solution.order.quantity == 0
    elif truth.may_order_nothing:
        assert best_placed >= truth.profit[0] - money
    safest = solution.best_probability
    if problem.target is None:
        assert safest is None
        assert is_no_order or (solution.status == "profit_only") != bool(problem.fill_rate_goal)
    else:
        best_chance = safest.target_probability if safest else 0
        assert truth.chance[truth.allowed].max(initial=0) <= best_chance + tolerance
    if solution.status == "compromise":
        assert problem.target is None or solution.order.target_probability > 1e-12
        place = truth.at(solution.order.quantity)
        assert truth.least_alpha.max() <= solution.alpha + tolerance
        assert 0 < solution.alpha <= truth.most_alpha[place] + tolerance
        as_good = truth.alpha >= (truth.alpha[place] or solution.alpha) * (1 - 1e-14)
        assert truth.profit[as_good].max(initial=-np.inf) <= solution.order.expected_profit + money
    else:
        assert solution.order == solution.best_profit
        assert solution.alpha == (solution.status == "profit_only")
        assert solution.alpha or is_no_order or truth.even_alpha.max() <= tolerance
    return solution
