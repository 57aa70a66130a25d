import numpy as np
import pytest
from pytest import approx

import newsboy as nb
from newsboy.analysis.next_unit import gain_and_loss
from newsboy.figures.marginal import marginal_figure
from newsboy.figures.scene import Scene
from tests.helpers.problems import KINDS, paper, random_problem, supply_problem


def title_at(problem, order):
    spec = marginal_figure(Scene.of(nb.solve(problem), {"own": nb.Order.of(problem, order)}))
    return spec["layout"]["title"]["text"][3:-4].replace("<br>", " ")


@pytest.mark.parametrize("kind", KINDS)
def test_the_gain_less_the_loss_is_what_the_next_unit_adds_to_profit(kind):
    for problem in [
        make(kind, seed) for seed in range(8) for make in (random_problem, supply_problem)
    ]:
        step = problem.allowed_orders.step or 1e-6
        orders = problem.allowed_orders.round_up(
            problem.demand.average * np.array([0.313, 0.917, 1.531])
        )
        pieces = problem.objectives.at
        orders = orders[pieces(orders).cost + 0 * orders == pieces(orders + step).cost]
        gain, loss = gain_and_loss(problem, orders)
        added = problem.expected_profit(orders + step) - problem.expected_profit(orders)
        assert gain - loss == approx(added / step, abs=1e-3)


def test_the_curves_cross_at_the_best_profit_order():
    gain, loss, marks = nb.plot(nb.solve(paper()), "marginal").data
    crossing = np.interp(0, loss.y - gain.y, gain.x)
    assert crossing == approx(15 * np.log(35 / 25), abs=1e-3) == marks.x[0]


def test_the_title_says_both_amounts_at_the_own_order():
    # Half of the demands from 1 to 300 are above 150: a margin of 9, and a cost of 3.
    classic = nb.Problem(12, 3, 0, None, nb.Empirical(range(1, 301)), whole_units=True)
    assert title_at(classic, 150) == "The 151st unit gains 4.50 and risks 1.50"
    # 10·exp(−8 / 15), and 25 times the rest.
    assert title_at(paper(), 8) == "One more unit gains 5.87 and risks 10.33"
    assert (
        title_at(paper(demand=nb.Empirical([2, 9])), 2) == "The 3rd unit gains 5.00 and risks 12.50"
    )
    packs = paper(demand=nb.Empirical([2, 9]), pack_size=2)
    assert title_at(packs, 4) == "The next pack gains 10.00 and risks 25.00"
    assert (
        title_at(paper(discounts={8: 9}, whole_units=True), 7) == "The 8th unit earns the discount"
    )
    assert title_at(paper(fixed_cost=2, whole_units=True), 0) == "The 1st unit bears the fixed cost"


def test_a_table_draws_as_steps_and_a_discount_as_a_jump():
    gain = nb.plot(nb.solve(paper(None, nb.Empirical([2, 5, 9]))), "marginal").data[0]
    is_level, is_upright = np.diff(gain.y) == 0, np.diff(gain.x) < 1e-5
    assert (is_level | is_upright).all() and not is_level.all()
    jump = nb.plot(nb.solve(paper(discounts={8: 9})), "marginal").data[0]
    assert jump.x[:2] == approx([8, 8], abs=1e-4)
    assert jump.y[:2] == approx(np.array([10, 11]) * np.exp(-8 / 15))
