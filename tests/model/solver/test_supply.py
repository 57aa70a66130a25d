"""Stock on hand, quantity discounts and a second order."""

import pickle
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import newsboy as nb
from tests.helpers.brute_force import check_against_brute_force
from tests.helpers.problems import KINDS, paper, random_problem, supply_problem

TEXTBOOK = nb.Problem.with_salvage(190, 110, 90, None, nb.Normal(3192, 1181))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("first_seed", [0, pytest.param(14, marks=pytest.mark.slow)])
def test_every_combination_matches_brute_force(kind, first_seed):
    for seed in range(first_seed, 70 if first_seed else 14):
        check_against_brute_force(supply_problem(kind, seed))


def test_the_textbooks_second_order():
    order = nb.solve(replace(TEXTBOOK, whole_units=True, second_order_cost=132)).order
    assert (order.quantity, order.expected_profit) == approx((3263, 235_606.92), abs=0.005)
    assert (order.fill_rate, order.expected_lost_sales, order.expected_sales) == (1, 0, 3192)
    assert order.expected_second_order == approx(order.expected_leftover - (3263 - 3192))


@pytest.mark.parametrize(
    ("problem", "quantity", "alpha"),
    [
        (paper(120, second_order_cost=16), 8.483, 0.7035),
        (paper(discounts={8: 9}), 4.143, 0.9247),
        (paper(starting_stock=1), 2.271, 0.9191),
    ],
)
def test_the_papers_example_with_each(problem, quantity, alpha):
    solution = check_against_brute_force(problem)
    assert (round(solution.order.quantity, 3), round(solution.alpha, 4)) == (quantity, alpha)
    assert pickle.loads(pickle.dumps(solution)) == solution


@pytest.mark.parametrize("kind", KINDS)
def test_a_second_order_at_the_price_changes_no_profit(kind):
    problem = random_problem(kind, 1, options=False)
    plain, second = map(nb.solve, (problem, replace(problem, second_order_cost=problem.price)))
    assert (second.order.quantity, second.alpha) == approx((plain.order.quantity, plain.alpha))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"starting_stock": -1}, "starting_stock"),
        ({"second_order_cost": 10}, "above"),
        ({"second_order_cost": 16, "shortage_cost": 1}, "shortage_cost"),
        ({"second_order_cost": 16, "fill_rate_goal": 0.9}, "fill_rate_goal"),
        ({"discounts": {8: 10}}, "below"),
        ({"discounts": {8: 8, 12: 9}}, "below that of a smaller order"),
        ({"discounts": {0: 9}}, "above 0"),
        ({"discounts": {8: float("nan")}}, "a cost in discounts"),
        ({"discounts": "8: 9"}, "such as"),
        ({"discounts": {q: 10 - q / 10 for q in range(1, 22)}}, "up to 20"),
        ({"discounts": {8: 4}, "surplus_cost": -5}, "leftover brings back"),
    ],
)
def test_a_bad_value_is_refused_by_name(changes, words):
    with pytest.raises(nb.InputError, match=words):
        paper(**changes)


def test_no_order_and_no_demand_reach_a_target_of_zero():
    assert paper(0, nb.Poisson(1), second_order_cost=16).target_probability(0) == 1


def test_a_later_change_to_the_dict_does_not_reach_the_problem():
    discounts = {8: 9}
    problem = paper(discounts=discounts)
    discounts[8] = 1
    assert problem == paper(discounts={8: 9}) and hash(problem) == hash(paper(discounts={8: 9}))


def test_the_reorder_point_is_where_ordering_stops_paying():
    problem = nb.Problem.from_mismatch_costs(11, 5, nb.Normal(144, 25), fixed_cost=15)
    assert nb.reorder_point(problem) == approx(145.03, abs=0.005)
    below, above = (nb.solve(replace(problem, starting_stock=x)).order for x in (145, 145.1))
    assert (below.quantity + 145, above.quantity) == approx((156.22, 0), abs=0.005)
    assert nb.reorder_point(replace(problem, fixed_cost=1e6)) == 0


def test_the_fill_rate_rule_reaches_what_a_goal_does_not():
    assert nb.fill_rate_order(TEXTBOOK, 0.99).quantity == approx(5005.19, abs=0.005)
    goal = nb.solve(replace(TEXTBOOK, fill_rate_goal=0.99))
    assert goal.order.quantity == approx(4639.79, abs=0.005)
    with pytest.raises(nb.InputError, match="no highest value"):
        nb.fill_rate_order(TEXTBOOK, 1)


@pytest.mark.parametrize("kind", KINDS)
def test_the_fill_rate_rule_gives_the_smallest_order_that_reaches_it(kind):
    for seed in range(6):
        problem = replace(random_problem(kind, seed), starting_stock=seed % 3)
        order, step = nb.fill_rate_order(problem, 0.9), problem.whole_units or 1e-4
        assert order.fill_rate >= 0.9 - 1e-9
        assert not order.quantity or nb.Order.of(problem, order.quantity - step).fill_rate < 0.9


@pytest.mark.parametrize("second_order_cost", [14, 26])
def test_the_cvar_rule_has_the_best_tail(second_order_cost):
    demands = np.arange(1.0, 201)
    problem = paper(None, nb.Empirical(demands), second_order_cost=second_order_cost)
    problem = replace(problem, starting_stock=2)

    def tail(quantity):
        return np.sort(problem.objectives.profit(quantity, demands))[:40].mean()

    best = max(map(tail, np.arange(0, 200, 0.25)))
    assert tail(nb.cvar_order(problem, 0.2).quantity) >= best - 1e-9


@pytest.mark.parametrize(
    ("problem", "name", "values"),
    [
        (paper(), "starting_stock", [0, 1, 9]),
        (paper(120), "second_order_cost", [12, 20, 24]),
        (paper(discounts={8: 9}), "price", [12, 20, 30]),
        (paper(starting_stock=1), "target", [10, 25, 60]),
    ],
)
def test_a_sweep_gives_what_single_solves_give(problem, name, values):
    single = [nb.solve(replace(problem, **{name: value})).order.quantity for value in values]
    assert nb.sweep(problem, **{name: values}).quantity == approx(single)
