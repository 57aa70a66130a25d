"""The library's speed and growth."""

import math
import timeit
import tracemalloc
from dataclasses import replace
from functools import partial

import numpy as np
from scipy.optimize import minimize

import newsboy as nb
from newsboy.ui.state.examples import STORIES
from tests.benchmarks.report import report
from tests.helpers.problems import paper


def slsqp(R=20, C=10, H=15, T=25, mean=15):
    """The paper's model 51, handed to a general optimiser as the paper does."""
    k, corner = (C + H) / (R + H), T / (R - C)
    best = (R + H) * mean * (1 - k) + (C + H) * mean * math.log(k)

    def slack(point):
        q, alpha = point
        profit = (R + H) * mean * (1 - math.exp(-q / mean)) - (C + H) * q
        return profit / best - alpha, math.exp(k * (corner - q) / mean) - alpha

    limits = {"bounds": [(corner, None), (0, 1)], "constraints": {"type": "ineq", "fun": slack}}
    return minimize(lambda point: -point[1], (corner, 0), method="SLSQP", **limits).x


def fastest(*jobs, rounds=15):
    """Seconds per call. The jobs take turns, so that a busy moment hits them alike."""
    calls = [max(1, round(0.05 / timeit.timeit(job, number=1))) for job in jobs]
    times = [
        [timeit.timeit(job, number=n) / n for job, n in zip(jobs, calls, strict=True)]
        for _ in range(rounds)
    ]
    return np.min(times, axis=0)


def peak_memory(job):
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def solver():
    targets, prices = np.linspace(0, 100, 100), np.linspace(12, 40, 100)
    assert abs(slsqp()[0] - nb.solve(paper()).order.quantity) < 1e-4
    rival, one, grid = fastest(
        slsqp,
        lambda: nb.solve(nb.Problem(20, 10, 15, 25, nb.Exponential(15))),
        lambda: nb.sweep(paper(), target=targets, price=prices),
    )
    against = f"against SLSQP's {rival * 1e6:,.0f} µs"
    report("One solve", rival / one, f"{one * 1e6:.0f} µs {against}", least=5)
    report(
        "A sweep's cell", rival / grid * 1e4, f"{grid * 100:.2f} µs {against}", least=500, aim=2000
    )


def sweeps():
    """Each option, against one solve of the same problem."""
    problems = {
        "stock on hand": paper(starting_stock=1),
        "limits": paper(min_order=3, max_order=6),
        "a fixed cost": paper(fixed_cost=5),
        "whole units": paper(whole_units=True),
        "a count": paper(demand=nb.Poisson(15)),
        "the bakery": STORIES["Bakery"].entry.problem,
        "three discounts": paper(discounts={4: 9.6, 8: 9, 12: 8.5}),
    }
    factors = np.linspace(0.7, 1.5, 41)
    for name, problem in problems.items():
        for other, value in (("price", problem.price), ("mean", problem.demand.average)):
            axes = {"target": problem.target * factors, other: value * factors}
            one, grid = fastest(
                lambda p=problem: nb.solve(replace(p)), partial(nb.sweep, problem, **axes), rounds=5
            )
            detail = f"target by {other}: {grid * 1e3:.0f} ms, and one solve {one * 1e3:.2f} ms"
            report(
                f"Cells in one solve, {name}",
                one / grid * 41**2,
                detail,
                least=20,
                aim=100,
                unit="",
            )


def growth():
    rng = np.random.default_rng(0)

    def solving(size):
        values = rng.gamma(4, 25, size)
        return lambda: nb.solve(paper(300, nb.Empirical(values), shortage_cost=4))

    def reading(size):
        rows = (f"{n},{value:.2f}" for n, value in enumerate(rng.gamma(4, 25, size)))
        data = "\n".join(["row,sales", *rows]).encode()
        return lambda: nb.read_demand(data)

    for name, job, size in (("Empirical", solving, 10_000), ("Reader", reading, 100_000)):
        small, large = job(size), job(10 * size)
        sizes = f"{size:,} and {10 * size:,} values"
        few, many = fastest(small, large, rounds=3)
        report(
            f"{name}: time",
            many / few,
            f"{few * 1e3:,.1f} and {many * 1e3:,.1f} ms for {sizes}",
            most=15,
        )
        few, many = peak_memory(small), peak_memory(large)
        report(f"{name}: memory", many / few, f"{few / 1e6:.1f} and {many / 1e6:.1f} MB", most=15)
