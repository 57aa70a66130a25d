import json
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import newsboy as nb
from newsboy.analysis.supply_chain import range_of, usual_production_cost, with_term
from newsboy.figures.supply_chain import TERMS, along
from tests.helpers.problems import KINDS, ROOT, from_case, paper, random_problem, supply_problem

SHOP = nb.Problem.with_salvage(20, 10, 2, None, nb.Normal(100, 30))
CASES = json.loads((ROOT / "tests/reference/chain.json").read_text("utf-8"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_reference_case(case):
    chain, expected = nb.supply_chain(from_case(case), **case["contract"]), dict(case["expected"])
    assert chain.efficiency == approx(expected.pop("efficiency"), abs=1e-4)
    found = {
        "quantity": chain.retailer.order.quantity,
        "retailer_profit": chain.retailer_profit,
        "supplier_profit": chain.supplier_profit,
        "integrated_quantity": chain.integrated.order.quantity,
    }
    assert found == approx(expected, rel=1e-6, abs=case.get("tolerance", 1e-6))


@pytest.mark.parametrize(
    ("buyback", "target", "row"),
    [
        (None, None, (104.19, 786.66, 625.15, 94.26)),
        (8.75, None, (136.62, 936.08, 561.65, 100)),
        (None, 700, (83.57, 736.63, 501.43, 82.66)),
        (8.75, 700, (107.98, 895.55, 537.33, 95.67)),
    ],
)
def test_a_buyback_coordinates_only_a_retailer_without_a_target(buyback, target, row):
    frame = nb.supply_chain(replace(SHOP, target=target), 4, buyback).to_frame().set_index("party")
    profits = frame.expected_profit
    found = frame.quantity.retailer, profits.retailer, profits.supplier, 100 * frame.share.chain
    assert found == approx(row, abs=0.01) and profits.integrated == approx(1497.73, abs=0.01)


def test_the_supplier_earns_what_its_payments_add_up_to():
    problem = nb.Problem(20, 10, 3, 60, nb.Poisson(12), 2, True, discounts={15: 9}, fixed_cost=5)
    chain, x = nb.supply_chain(problem, 4, 6, 0.1), np.arange(80)
    for q, wholesale in ((8, 10), (16, 9)):
        payments = (wholesale - 4) * q + 2 * np.minimum(x, q) - (6 + 3) * np.maximum(q - x, 0)
        assert chain.supplier_profit_at(float(q)) == approx(payments @ stats.poisson.pmf(x, 12))
    assert chain.coordinating_buyback_price is chain.best_wholesale_price is None


@pytest.mark.parametrize("options", [{}, {"shortage_cost": 3}, {"second_order_cost": 14}], ids=str)
@pytest.mark.parametrize("share", [0, 0.2])
def test_a_coordinating_term_gives_one_firms_order(options, share):
    problem = replace(SHOP, **options)
    buyback = nb.supply_chain(problem, 4, None, share).coordinating_buyback_price
    assert nb.supply_chain(problem, 4, buyback, share).efficiency == approx(1)
    wholesale = nb.supply_chain(problem, 4, 7, share).coordinating_wholesale_price
    assert nb.supply_chain(replace(problem, cost=wholesale), 4, 7, share).efficiency == approx(1)


def test_a_term_that_would_not_be_valid_is_none():
    assert nb.supply_chain(SHOP, 4).coordinating_wholesale_price == 4
    assert nb.supply_chain(SHOP, 4, revenue_share=0.3).coordinating_wholesale_price is None
    assert nb.supply_chain(paper(), 5).coordinating_buyback_price is None
    assert nb.supply_chain(replace(SHOP, fixed_cost=1e4), 4).efficiency is None


def test_the_best_wholesale_price_of_the_example():
    assert nb.supply_chain(SHOP, 4).best_wholesale_price == approx(16.44, abs=0.01)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(3))
def test_no_wholesale_price_earns_the_supplier_more(kind, seed):
    problem = random_problem(kind, seed, options=False)
    problem = replace(problem, whole_units=seed == 1, target=problem.target if seed else None)
    if kind == "normal":  # That is solved for all prices at once.
        problem = replace(problem, demand=replace(problem.demand, clip_negative=False))
    making, buyback = usual_production_cost(problem), problem.cost / 2 if seed == 2 else None
    chain = nb.supply_chain(problem, making, buyback)
    best = nb.supply_chain(replace(problem, cost=chain.best_wholesale_price), making, buyback)
    prices = np.linspace(*range_of(problem, chain.contract, "cost"), 20_001)
    assert np.nanmax(chain.split("cost", prices).supplier) <= best.supplier_profit * (1 + 1e-4)


@pytest.mark.parametrize("kind", ["normal", "poisson", "empirical", "uniform"])
def test_a_terms_curve_has_each_contracts_own_profits_and_draws(kind):
    for problem in (supply_problem(kind, seed) for seed in range(7)):
        chain = nb.supply_chain(problem, usual_production_cost(problem), problem.cost / 20)
        for term in TERMS:
            values, split = along(chain, term)
            changed, contract = with_term(problem, chain.contract, term, float(values[3]))
            other = nb.supply_chain(changed, *contract)
            assert split.supplier[3] == approx(other.supplier_profit, abs=1e-6)
            assert split.integrated[3] == approx(other.integrated.order.expected_profit)
            assert nb.plot(chain, term).layout.xaxis.title.text == TERMS[term]
        assert len(list(nb.plot(chain).select_xaxes())) == 2 and "<table>" in chain._repr_html_()


@pytest.mark.parametrize(
    ("terms", "says"),
    [
        ((11,), "production_cost is 11, but it must be from 0 to the wholesale price"),
        ((2,), "above what a leftover brings back"),
        (("4",), "production_cost is '4'"),
        ((4, 10), "buyback_price is 10"),
        ((4, -1), "buyback_price is -1"),
        ((4, None, 0.5), "revenue_share is 0.5, but it must be from 0 to below 0.5"),
    ],
)
def test_bad_terms_are_refused(terms, says):
    with pytest.raises(nb.InputError, match=says):
        nb.supply_chain(SHOP, *terms)


def test_a_loss_is_printed_as_a_share_below_zero():
    assert "-7.9%" in str(nb.supply_chain(SHOP, 8, 9.5))
