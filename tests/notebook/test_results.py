"""Figures, tables and links from the library."""

import csv
import io
import pickle
from dataclasses import replace
from urllib.parse import parse_qsl

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import newsboy as nb
from newsboy.figures.style import RESULTS
from newsboy.ui.state import link
from newsboy.ui.state.examples import EXAMPLES
from tests.helpers.app import downloads
from tests.helpers.problems import classroom_problem, paper, random_problem

PAPER = nb.Problem(20, 10, 15, 25, nb.Exponential(15))
MISMATCH = nb.Problem.from_mismatch_costs(3, 1, nb.Uniform(0, 100))
TABLE = nb.Empirical([2, 5, 9, 14, 20], [3, 1, 4, 1, 2])
WHOLE = [
    nb.Problem(10, 6, 1, 15, TABLE, whole_units=True),
    nb.Problem(10, 6, 1, 15, TABLE, shortage_cost=3, whole_units=True),
    nb.Problem(10, 6, 1, 15, nb.Poisson(9), 3, True, fill_rate_goal=0.95),
    nb.Problem(10, 6, 1, None, nb.Poisson(9), whole_units=True, fill_rate_goal=0.95),
    nb.Problem(10, 6, 1, 10, nb.Gamma(12, 5), pack_size=2, discounts={14: 5}, fixed_cost=4),
    nb.Problem(10, 6, 1, 20, nb.Gamma(12, 5), whole_units=True, min_order=7, max_order=9),
    nb.Problem(10, 6, 1, None, TABLE, whole_units=True, starting_stock=1, second_order_cost=8),
]
PROBLEMS = [
    *(example.entry.problem for example in EXAMPLES.values()),
    *WHOLE,
    MISMATCH,
    replace(PAPER, target=1e6),
    replace(PAPER, fixed_cost=500, scale="zero", profit_weight=0.3),
    nb.Problem.from_mismatch_costs(11, 5, nb.Normal(144, 25, True), fixed_cost=15),
    nb.Problem.from_mismatch_costs(11, 5, nb.Poisson(9), shortage_cost=2, fill_rate_goal=0.99),
]


@pytest.mark.parametrize("problem", PROBLEMS)
def test_every_figure_is_drawn_and_can_be_saved(problem):
    solution = nb.solve(problem)
    kinds = [None, "profit", "memberships", "tradeoff", "outcomes"]
    for kind in kinds + ["probability"] * (problem.target is not None):
        figure = nb.plot(solution, kind)
        assert figure.data and figure.layout.template.layout.paper_bgcolor == "#ffffff"
        assert "plotly" in figure.to_html(include_plotlyjs=False)


def test_each_of_three_panels_has_its_own_curve_and_labels():
    solution = nb.solve(PAPER)
    whole = nb.plot(solution)
    for axis, kind in zip(("x", "x2", "x3"), ("profit", "probability", "memberships"), strict=True):
        alone = nb.plot(solution, kind)
        traces = [trace for trace in whole.data if trace.xaxis == axis]
        assert len(traces) == len(alone.data) and list(traces[-1].y) == list(alone.data[-1].y)
        labels = [x.text for x in whole.layout.annotations if x.xref == f"{axis} domain"]
        assert labels == [alone.layout.title.text, *(x.text for x in alone.layout.annotations)]


@pytest.mark.parametrize("kind", RESULTS)
def test_a_sweep_is_a_line_or_a_heat_map_whatever_the_order_of_its_values(kind):
    line = nb.plot(nb.sweep(PAPER, target=[50, 10, 25]), kind)
    assert list(line.data[-1].x) == [10, 25, 50]
    grid = nb.sweep(PAPER, target=[25, 10], price=[5, 20, 30])
    (cells,) = nb.plot(grid, kind).data
    assert cells.type == "heatmap" and cells.z[1][1] == getattr(grid, kind)[0, 1]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: nb.plot(PAPER), "a Solution or a Sweep"),
        (lambda: nb.plot(nb.solve(PAPER), "alpha"), "one of profit, probability"),
        (lambda: nb.plot(nb.solve(MISMATCH), "probability"), "no target"),
        (lambda: nb.plot(nb.sweep(PAPER, price=[1, 2])), "No cell"),
        (lambda: nb.plot(nb.sweep(PAPER, price=[20])), "two or more"),
        (lambda: nb.plot(nb.sweep(MISMATCH, high=[5, 9]), "expected_profit"), "no such one"),
        (lambda: nb.curves(PAPER, [1, -1]), r"order\[1\] is -1"),
        (lambda: nb.curves(PAPER, []), "at least one number"),
        (lambda: nb.link(replace(PAPER, demand=nb.FromScipy(stats.chi2(4)))), "named distribution"),
        (lambda: nb.link(replace(PAPER, demand=nb.Empirical(range(2000)))), "2,000 different"),
        (lambda: replace(PAPER, cost_form="net"), "cost_form is 'net'"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(nb.InputError, match=message):
        call()


def test_the_curves_hold_the_papers_closed_forms():
    orders = np.array([6, 2.5, 4, 4, 1])
    curves = nb.curves(PAPER, orders)
    profit = 35 * 15 * (1 - np.exp(-orders / 15)) - 25 * orders
    chance = np.where(orders >= 2.5, np.exp(-(25 + 25 * orders) / 35 / 15), 0)
    assert curves.quantity.tolist() == orders.tolist()
    assert curves.expected_profit.tolist() == approx(profit)
    assert curves.probability_score.tolist() == approx(chance / chance[1])
    assert curves.alpha.tolist() == approx(np.minimum(curves.profit_score, chance / chance[1]))
    assert curves.is_efficient.tolist() == [False, True, True, True, False]
    drawn = nb.curves(PAPER)
    efficient = drawn.quantity[drawn.is_efficient]
    assert (efficient.min(), efficient.max()) == approx((2.5, 15 * np.log(1.4)))
    assert not nb.curves(PAPER, 9).is_efficient.item()


@pytest.mark.parametrize("problem", WHOLE)
def test_efficient_orders_are_those_that_brute_force_finds(problem):
    low, high = problem.limits
    orders = np.arange(low, min(high, 60) + 1, problem.pack_size or 1)
    aims = [problem.expected_profit(orders)]
    aims += [] if problem.target is None else [problem.target_probability(orders)]
    aims += [
        problem.fill_rate(orders).clip(None, goal) for goal in [problem.fill_rate_goal] if goal
    ]
    points = np.column_stack(aims).round(10)
    unbeaten = [
        q
        for q, x in zip(orders, points, strict=True)
        if not ((points >= x).all(axis=1) & (points > x).any(axis=1)).any()
    ]
    curves = nb.curves(problem, np.arange(0, 60, 0.5))
    assert curves.quantity[curves.is_efficient].tolist() == unbeaten


def test_the_download_marks_the_efficient_orders_in_its_last_column():
    head, *rows = csv.reader(io.StringIO(downloads()["newsboy-curves.csv"]))
    marked = [float(row[0]) for row in rows if row[-1] == "True"]
    assert head[-1] == "is_efficient" and (marked[0], marked[-1]) == approx((2.5, 5.04708), 1e-5)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_link_opens_the_same_problem_with_no_notice(problem):
    opened = link.read(dict(parse_qsl(nb.link(problem).removeprefix("?"))))
    again, solution = nb.solve(opened.state.entry.problem), nb.solve(problem)
    assert not opened.notices and again.status == solution.status
    assert (again.order.quantity, again.alpha) == approx((solution.order.quantity, solution.alpha))
    assert again.order.expected_mismatch_cost == approx(solution.order.expected_mismatch_cost)


def test_a_link_keeps_the_form_of_the_costs():
    assert nb.link(MISMATCH).startswith("?underage_cost=3&overage_cost=1&demand=uniform")
    book = nb.Problem.with_salvage(25, 24, 9, None, nb.Poisson(9), discounts={10: 23, 20: 22.25})
    assert "salvage_value=9&target=none" in nb.link(book) and "=10:23,20:22.25" in nb.link(book)


def test_a_solution_and_a_sweep_as_frames():
    frame = nb.solve(PAPER).to_frame().set_index("order")
    assert frame.quantity.round(4).to_dict() == {
        "recommended": 3.7702,
        "best profit": 5.0471,
        "best probability": 2.5,
    }
    assert frame.alpha.idxmax() == "recommended" and round(frame.alpha.max(), 4) == 0.9413
    cells = nb.sweep(PAPER, target=[25, 50], price=[5, 20]).to_frame()
    assert cells[["target", "price"]].to_numpy().tolist() == [[25, 5], [25, 20], [50, 5], [50, 20]]
    assert cells.status.tolist() == ["invalid", "compromise"] * 2
    assert cells.quantity[3] == approx(5.001526)


def test_jupyter_shows_a_solution_as_a_table():
    shown = nb.solve(PAPER)._repr_html_()
    assert "<tr><th>recommended</th><td>3.7702</td>" in shown and "alpha = 0.9413" in shown


def test_a_problem_without_prices_shows_its_mismatch_cost_and_no_profit():
    for problem in (MISMATCH, replace(MISMATCH, pack_size=5), pickle.loads(pickle.dumps(MISMATCH))):
        solution = nb.solve(problem)
        for text in (str(solution), solution._repr_html_(), nb.worked_solution(problem)):
            assert "37.5" in text and "mismatch cost" in text and "profit" not in text.lower()
        assert solution.to_frame().expected_profit.isna().all()
        assert nb.curves(problem, 75).expected_mismatch_cost.item() == approx(37.5)
    assert nb.Problem(3, 0, 1, None, nb.Uniform(0, 100)) == MISMATCH
    assert "exp. profit" in str(nb.solve(replace(MISMATCH, target=50)))


def test_rounding_never_makes_the_recommended_order_inefficient():
    for seed in range(50, 70):
        for problem in (random_problem("empirical", seed), classroom_problem("empirical", seed)):
            curves, order = nb.curves(problem), nb.solve(problem).order.quantity
            assert curves.is_efficient[curves.quantity == order].tolist() == [True]


def test_a_link_keeps_whole_weights_short():
    table = nb.Empirical(range(100, 400), [1 + value % 7 for value in range(300)])
    assert "&weights=1,2,3,4,5,6,7,1," in nb.link(paper(demand=table))
