"""Problems for the tests: the reference cases, the paper's, and seeded random ones."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np

import newsboy as nb

ROOT = Path(__file__).parents[2]
KINDS = {
    "uniform": nb.Uniform,
    "exponential": nb.Exponential,
    "normal": nb.Normal,
    "lognormal": nb.Lognormal,
    "gamma": nb.Gamma,
    "triangular": nb.Triangular,
    "poisson": nb.Poisson,
    "negative_binomial": nb.NegativeBinomial,
    "empirical": nb.Empirical,
    "binomial": nb.Binomial,
}
CASES = [
    case
    for name in ("cases", "published", "options", "packs", "supply", "levels")
    for case in json.loads((ROOT / "tests" / "reference" / f"{name}.json").read_text("utf-8"))
]


def from_case(case):
    demand = dict(case["problem"]["demand"])
    return nb.Problem(**case["problem"] | {"demand": KINDS[demand.pop("kind")](**demand)})


def paper(target=25, demand=None, **changes):
    """The paper's product: R = 20, C = 10, H = 15."""
    inputs = {"price": 20, "cost": 10, "surplus_cost": 15, "target": target}
    return nb.Problem(**inputs | changes, demand=demand or nb.Exponential(15))


def random_demand(kind, rng):
    mean = round(float(np.exp(rng.uniform(0, 4.5))), 1)
    sd = round(mean * rng.uniform(0.1, 1.2), 2)
    low = round(mean * rng.choice([0, rng.uniform(0.1, 0.9)]), 1)
    high = round(2 * mean - low + 0.1, 1)
    size = rng.integers(1, 25)
    values = np.round(rng.choice([1, 3], size) * rng.uniform(0.5, mean + 1, size), rng.integers(2))
    arguments = {
        "uniform": (low, high),
        "exponential": (mean,),
        "normal": (mean, sd, bool(rng.integers(2))),
        "triangular": (low, rng.choice([low, mean, mean, high]), high),
        "poisson": (mean,),
        "binomial": (round(mean + 3 * sd) + 1, round(mean / (mean + 3 * sd + 1), 2)),
        "negative_binomial": (mean, round(mean**0.5 + sd, 2)),
        "empirical": (values, rng.integers(1, 5, size) if rng.integers(2) else None),
    }
    return KINDS[kind](*arguments.get(kind, (mean, sd)))


def random_problem(kind, seed, options=True):
    """Round inputs half of the time, so that ties and cliffs are common."""
    rng = np.random.default_rng([seed, list(KINDS).index(kind)])
    demand, decimals = random_demand(kind, rng), rng.choice([0, 2])
    cost = round(rng.uniform(2, 12), decimals)
    margin = round(rng.uniform(1, 15), decimals)
    chosen = {
        "shortage_cost": round(rng.uniform(1, 25), decimals),
        "whole_units": True,
        "fill_rate_goal": rng.choice([0.5, 0.8, 0.95, 1.0]),
    }
    return nb.Problem(
        price=round(cost + margin, 2),
        cost=cost,
        surplus_cost=round(rng.uniform(1 - cost, 12), decimals),
        target=round(margin * demand.average * rng.uniform(-0.4, 1.3), decimals),
        demand=demand,
        **{name: value for name, value in chosen.items() if options and rng.random() < 0.45},
    )


def classroom_problem(kind, seed):
    """Round numbers, and a target that takes a whole order to sell out, up to far in the tail."""
    rng = np.random.default_rng([seed, list(KINDS).index(kind), 1])
    mean, cost, margin = (int(rng.choice(n)) for n in ([5, 10, 20, 100], [1, 5, 10], [1, 5, 10]))
    sd = mean / int(rng.choice([5, 10, 2]))
    arguments = {
        "uniform": (mean - 2 * sd, mean + 2 * sd),
        "triangular": (mean - 2 * sd, mean, mean + 2 * sd),
        "exponential": (mean,),
        "poisson": (mean,),
        "binomial": (2 * mean, 0.5),
        "negative_binomial": (mean, mean),
        "empirical": ([mean - sd, mean, mean + 2 * sd],),
    }
    return nb.Problem(
        price=cost + margin,
        cost=cost,
        surplus_cost=int(rng.choice([0, 1, 5])),
        target=margin * round(mean + sd * rng.choice([0, 1, 2, 2, 3, 5, 7])),
        demand=KINDS[kind](*arguments.get(kind, (mean, sd))),
        shortage_cost=int(rng.choice([0, 1, 5])),
        whole_units=bool(rng.integers(2)),
        fill_rate_goal=rng.choice([None, None, 0.9]),
    )


OPTIONS = ("no_target", "scale", "profit_weight", "min_order", "max_order")
PACKS_AND_FIXED_COST = ("pack_size", "fixed_cost")
SUPPLY = ("starting_stock", "discounts", "second_order_cost")


def with_options(problem, names, seed):
    """Limits fall anywhere from below the lowest demand to above the highest."""
    rng = np.random.default_rng([seed, 2])
    least, most = np.sort(problem.demand.average * rng.uniform(0, 2.2, 2)).round(rng.integers(2))
    usual_profit = (problem.price - problem.cost) * problem.demand.average
    choices = {
        "no_target": {"target": None},
        "scale": {"scale": "zero"},
        "profit_weight": {"profit_weight": rng.choice([0.05, 0.2, 0.35, 0.7, 0.95])},
        "min_order": {"min_order": least},
        "max_order": {"max_order": most + 1},
        "fixed_cost": {"fixed_cost": round(usual_profit * rng.choice([0.02, 0.2, 0.6, 1]), 2)},
    }
    pack_size = rng.choice([2, 6, 25] if problem.whole_units else [0.1, 0.5, 2.5, 12])
    choices["pack_size"] = {"pack_size": pack_size}
    if set(names) & set(SUPPLY):
        choices |= _supply_choices(problem, rng)
    if "pack_size" in names:
        choices["max_order"] = {"max_order": round(most + pack_size, 1)}
    return replace(problem, **{key: x for name in names for key, x in choices[name].items()})


def _supply_choices(problem, rng):
    """Stocks and breaks reach beyond all demand, and a second order beyond the price."""
    mean, count = problem.demand.average, rng.integers(1, 5)
    breaks = np.unique((mean * rng.uniform(0.1, 2.5, count)).round(rng.integers(2)) + 1)
    room = problem.cost + min(problem.surplus_cost, 0)
    costs = problem.cost - room * np.cumsum(rng.choice([0.02, 0.05, 0.2], breaks.size))
    second = problem.cost + (problem.price - problem.cost) * rng.choice([0.1, 0.5, 0.9, 1, 1.6])
    stock = round(mean * rng.choice([0.1, 0.4, 0.8, 1.3, 2.5]), rng.integers(2)) + 1
    return {
        "starting_stock": {"starting_stock": stock},
        "discounts": {"discounts": dict(zip(breaks, costs.round(4), strict=True))},
        "second_order_cost": {
            "second_order_cost": round(second, 3),
            "shortage_cost": 0,
            "fill_rate_goal": None,
        },
    }


def supply_problem(kind, seed):
    """Some of stock on hand, discounts and a second order, with some other options."""
    rng = np.random.default_rng([seed, list(KINDS).index(kind), 4])
    names = [name for place, name in enumerate(SUPPLY) if (seed % 7 + 1) >> place & 1]
    names += [name for name in (*OPTIONS, *PACKS_AND_FIXED_COST) if rng.random() < 0.25]
    return with_options(random_problem(kind, seed), names, seed)


def thin_margin_problem(kind, seed):
    """Profit soon falls to its worst, and a strong weight pulls the order right up to there."""
    rng = np.random.default_rng([seed, list(KINDS).index(kind), 3])
    problem = random_problem(kind, seed, options=False)
    margin = round(problem.cost * rng.choice([0.01, 0.1, 0.4]), 2)
    target = round(margin * problem.demand.average * rng.uniform(0.1, 1.4), 2)
    return replace(
        problem,
        price=round(problem.cost + margin, 2),
        profit_weight=rng.choice([0.05, 0.05, 0.1, 0.95]),
        scale=rng.choice(["range", "zero"]),
        **[
            {"target": None, "fill_rate_goal": 0.9},
            {"target": target},
            {"target": target, "shortage_cost": round(margin / 3, 3)},
            {"target": target, "fill_rate_goal": 0.8},
        ][seed % 4],
    )


def with_levels(problem, seed):
    """Around the aims' best values, so that they may be easy, tight or out of reach."""
    rng, solution = np.random.default_rng([seed, 5]), nb.solve(problem)
    best = solution.best_profit.expected_profit
    chance = solution.best_probability.target_probability if solution.best_probability else 0.5
    size, levels = abs(best) + 1, {}
    if len(problem.aims) > 1 and (seed % 4 != 1 or problem.target is None):
        top = round(best + size * rng.choice([-0.5, -0.2, -0.05, 0, 0.1]), 2)
        levels["profit_levels"] = round(top - size * rng.choice([0.02, 0.2, 1]), 2), top
    if problem.target is not None and seed % 4 != 2:
        top = min(max(round(chance * rng.choice([0.6, 0.8, 0.95, 1, 1.2]), 2), 0.02), 1)
        levels["probability_levels"] = round(max(top - rng.choice([0.01, 0.2, 1]), 0), 2), top
    return replace(problem, **levels)
